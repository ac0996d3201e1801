import { cookieSpec, lostCookieRule } from './lost-cookie-rule.ts';

export const cookiePrefix = lostCookieRule({
  code: 'cookie-prefix',
  summary: 'The browser refused a __Host- or __Secure- cookie that breaks the rules of its prefix.',
  spec: cookieSpec('cookie-name-prefixes'),
  reasons: ['prefix'],
  explain({ cookie: { name, secure, hostOnly, domain, path } }) {
    const forHost = /^__Host-/i.test(name);
    const fault = !secure ? 'is not Secure' : hostOnly ? `has Path=${path}` : `has Domain=${domain}`;
    return {
      why: `Its name has the prefix ${forHost ? '__Host-' : '__Secure-'} but it ${fault}, so the browser refused to store it.`,
      fix: `Set it with Secure${forHost ? ', Path=/ and no Domain' : ''}, over https, or drop the prefix.`,
    };
  },
});
