import { cookieSpec, lostCookieRule } from './lost-cookie-rule.ts';

export const cookieCleared = lostCookieRule({
  code: 'cookie-cleared',
  summary: 'A cookie was cleared before it was needed.',
  spec: cookieSpec('storage-model'),
  reasons: ['cleared'],
  explain: ({ role }) => ({
    why: 'A response in between had cleared it.',
    fix: `Find the Set-Cookie line that clears it, in the Cookies tab, and keep it until ${role === 'login' ? 'the callback' : 'the logout'}.`,
  }),
});
