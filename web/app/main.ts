// The UI app. It knows nothing of OpenID Connect: it calls its API, and on a 401 it goes to /appLogin.

/** What this tab left the app for. Without it, a session that does not stick would make the app loop. */
const AWAY = 'example-app-away';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function show(heading: string, status: string, offer?: 'signed-in' | 'again'): void {
  element('heading').textContent = heading;
  element('status').textContent = status;
  for (const id of ['signed-in', 'again']) element(id).hidden = id !== offer;
}

function goToLogin(): void {
  show('Not signed in', 'Going to the login…');
  sessionStorage.setItem(AWAY, 'login');
  location.replace(`/appLogin?redirectTo=${encodeURIComponent(location.pathname + location.search)}`);
}

async function call(method: string, path: string, onUnauthorized: (reason: string) => void): Promise<void> {
  try {
    const response = await fetch(path, { method });
    const body = (await response.json()) as { name?: string; error?: string };
    if (response.status === 401) return onUnauthorized(body.error ?? '');
    const status = `${method} ${path} answered ${response.status} at ${new Date().toLocaleTimeString()}.`;
    if (response.ok) show(`Hello, ${body.name}`, status, 'signed-in');
    else element('status').textContent = `${status} ${body.error}`;
  } catch {
    show('No answer', 'The backend cannot be reached. Is the tracer still running?', 'again');
  }
}

const sessionEnded = (reason: string): void => show('The session has ended', reason, 'again');

/** One thing at a time: a refresh that is answered after a logout would set the session cookies again. */
let queue = Promise.resolve();
const inTurn = (action: () => Promise<void> | void): void => void (queue = queue.then(action));

element('call').onclick = () => inTurn(() => call('GET', '/api/v1/profile', sessionEnded));
element('refresh').onclick = () => inTurn(() => call('POST', '/api/v1/refresh', sessionEnded));
element('signed-in').onsubmit = (event) => {
  event.preventDefault();
  sessionStorage.setItem(AWAY, 'logout');
  inTurn(() => (element('signed-in') as HTMLFormElement).submit());
};
element('again').onclick = goToLogin;

const cameBackFrom = location.hash === '#start' ? null : sessionStorage.getItem(AWAY);
sessionStorage.removeItem(AWAY);
if (location.hash) history.replaceState(null, '', location.pathname + location.search);

void call('GET', '/api/v1/profile', () => {
  if (cameBackFrom === 'logout') show('Signed out', 'The session cookies are gone.', 'again');
  else if (cameBackFrom === 'login')
    show('Still not signed in', 'The login left no session. Trying again at once would loop.', 'again');
  else goToLogin();
});
