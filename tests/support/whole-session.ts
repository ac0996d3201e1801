// Traces with more, or less, in them than `check` gives.
import { HeadlessBrowser } from '../../server/headless/browser.ts';
import { SignIn } from '../../server/headless/sign-in.ts';
import { TEST_ACCOUNT } from '../../server/idp/account.ts';
import { createTransport } from '../../server/net/transport.ts';
import { LOCAL_USER } from '../../server/tracer/access.ts';
import { startUrlOf } from '../../server/tracer/traced-app.ts';
import { analyse } from '../../shared/analysis.ts';
import { serve } from './tracer.ts';

/** A login as from the page, so that an outside IdP's pages are unseen, and then a POST to each of `afterwards`. */
export async function wholeSession(settings = {}, afterwards = ['/api/v1/refresh', '/logout']) {
  const tracer = await serve(settings);
  const pageOrigin = new URL(tracer.url).origin;
  const login = await tracer.logins.start({
    ...tracer.profiles.choose({}),
    visitor: LOCAL_USER,
    pageOrigin,
    source: 'live',
  });
  const browser = new HeadlessBrowser(createTransport({ timeout: 10, allowHttp: true, localOrigin: () => undefined }), (navigation) => navigation);
  await browser.open({ url: new URL(startUrlOf(login)) });
  await browser.call('/api/v1/profile');
  const signIn = new SignIn(login.settings.redirectUri, TEST_ACCOUNT);
  let page = await browser.open({ url: new URL('/appLogin?redirectTo=/app/', pageOrigin) });
  while (page.url.origin !== pageOrigin) page = await browser.open(signIn.next(page));
  await browser.call('/api/v1/profile');
  for (const path of afterwards) await browser.open({ url: new URL(path, pageOrigin), form: '' });
  return analyse(login.run.trace);
}

/** The same login as a HAR file would have it: no notes and no back channel. */
export function asTheBrowserSawIt({ trace, exchanges }, { cookies = true } = {}) {
  const front = new Set(exchanges.filter(({ request }) => request.from !== 'backend').map(({ id }) => id));
  const events = trace.events
    .filter(({ headers, exchange }) => headers && front.has(exchange))
    .map((event, seq) => ({
      ...event,
      seq,
      headers: event.headers.filter(([name]) => cookies || !name.endsWith('cookie')),
    }));
  return analyse({ ...trace, source: 'har', sees: { backChannel: false, idpPages: true, cookies }, events });
}

export const EVERY_OPTION = {
  par: true,
  jarm: true,
  dpop: true,
  signedRequest: true,
  responseMode: 'form_post',
  clientAuth: 'private_key_jwt',
};
