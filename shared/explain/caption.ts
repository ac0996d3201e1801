// A line for a projector. It says only what this step's own evidence shows, and never a value.
import { protocolParams, redirectParams } from '../follow/protocol-params.ts';
import { jsonOf } from '../http/message.ts';
import type { Step } from '../steps/step.ts';
import type { Exchange } from '../trace/exchanges.ts';
import type { Party } from '../trace/schema.ts';

const SUBJECTS: Record<Party, string> = {
  browser: 'The browser',
  ui: 'The app',
  backend: 'The backend',
  idp: 'The IdP',
};

/** What the sender does, in words that hold for any app. */
const ACTIONS: Record<number, string> = {
  1: 'opens the app',
  2: 'calls the API, before any login',
  3: 'answers the call',
  4: 'goes to the login address',
  5: 'sends the browser on to where the login starts',
  6: 'arrives where the login starts',
  7: 'asks the IdP for its endpoints',
  8: 'sends the browser to the IdP',
  9: 'brings the request to the IdP',
  10: "is on the IdP's own sign-in pages, where the app takes no part",
  11: 'sends the browser back to the app',
  12: "delivers the IdP's answer",
  13: 'checks the answer before using it',
  14: 'reads the one-time code',
  15: 'sends the code straight to the IdP',
  16: 'answers the token request',
  17: 'asks the IdP about the user',
  18: 'answers the userinfo request',
  19: 'encrypts the session into cookies',
  20: 'answers the callback',
  21: 'opens the app again',
  22: 'calls the API',
  23: 'answers the call',
};

const CARGO = {
  error: 'an error',
  code: 'a one-time code',
  state: 'the state',
  nonce: 'the nonce',
  code_challenge: 'the PKCE challenge',
  request_uri: 'a reference to the parameters',
  code_verifier: 'the PKCE verifier',
  access_token: 'an access token',
  id_token: 'an ID token',
  refresh_token: 'a refresh token',
};

const inWords = new Intl.ListFormat('en-GB');

function namesCarried(number: number | null, exchange: Exchange): string[] {
  if (number === 8 || number === 11) return [...redirectParams(exchange).keys()];
  if (number === 9 || number === 12) return [...protocolParams(exchange.request).keys()];
  if (number === 15) return [...protocolParams(exchange.request).keys()].filter((name) => name !== 'code');
  const answer = number === 16 ? jsonOf(exchange.response) : undefined;
  return Object.keys(answer ?? {}).filter((name) => answer?.[name]);
}

function actionOf({ number, from, title }: Step, exchange: Exchange): string {
  const action = ACTIONS[number ?? 0];
  if (!action) return `${title}.`;
  const names = namesCarried(number, exchange);
  const cargo = Object.entries(CARGO).flatMap(([name, words]) => (names.includes(name) ? [words] : []));
  return `${SUBJECTS[from]} ${action}${cargo.length ? `, with ${inWords.format(cargo)}` : ''}.`;
}

function answerOf({ part, number, exchange }: Step): string | undefined {
  if (part === 'inner') return undefined;
  if (exchange?.error) return 'No answer came.';
  const status = part === 'request' ? undefined : exchange?.response?.status;
  if (number === 3 && status === 401) return 'It says 401: nobody is signed in.';
  return status && (status >= 400 || number === 3 || number === 23) ? `The status is ${status}.` : undefined;
}

function checksOf({ notes, status }: Step): string | undefined {
  const checks = notes.flatMap((note) => (note.type === 'checks' ? note.checks : []));
  const failed = checks.filter(({ ok }) => !ok).map(({ name }) => name);
  if (failed.length) return `The backend's ${inWords.format(failed)} check${failed.length > 1 ? 's' : ''} failed.`;
  if (!checks.length || status === 'failed') return undefined;
  return checks.length > 1 ? `The backend's ${checks.length} checks pass.` : "The backend's check passes.";
}

function sentencesOf(step: Step): (string | undefined)[] {
  const { status, evidence, reason, exchange, title } = step;
  if (status === 'pending') return [`Not reached: ${title}.`];
  if (status === 'skipped') return [`Skipped: ${title}.`, reason];
  if (evidence === 'inferred' || !exchange) {
    return [`${status === 'failed' ? 'Failed (inferred)' : 'Inferred, not seen'}: ${title}.`, reason];
  }
  return [status === 'failed' ? `Failed: ${title}.` : actionOf(step, exchange), answerOf(step), checksOf(step)];
}

export function captionOf(step: Step): string {
  return sentencesOf(step).filter(Boolean).join(' ');
}
