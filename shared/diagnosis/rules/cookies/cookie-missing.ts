import { cookieSpec, lostCookieRule } from './lost-cookie-rule.ts';

export const cookieMissing = lostCookieRule({
  code: 'cookie-missing',
  summary: 'A cookie did not arrive, and nothing in its attributes explains why.',
  spec: cookieSpec('retrieval-model'),
  reasons: ['unknown'],
  explain: () => ({
    why: 'The reason is unknown: by its attributes it should have been sent.',
    fix: 'Check whether the browser blocks or clears cookies, or the login went on in another browser or profile. "oidc-tracer record" shows the browser\'s own reason.',
  }),
});
