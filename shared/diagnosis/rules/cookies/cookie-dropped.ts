import type { Rule } from '../../rule.ts';
import { bytes } from './bytes.ts';
import { lostCookie } from './facts/lost.ts';
import { cookieSpec } from './lost-cookie-rule.ts';

export const cookieDropped: Rule = {
  code: 'cookie-dropped',
  severity: 'warning',
  summary: 'The browser dropped a cookie over 4,096 bytes, and the trace does not show the login failing for it.',
  spec: cookieSpec('the-set-cookie-header-field'),
  detect(evidence) {
    const life = evidence.cookies.find(({ rejected }) => rejected === 'size');
    if (!life || lostCookie(evidence)?.reason === 'size') return undefined;
    return {
      step: life.setBy === evidence.step(20)?.exchange?.response ? 20 : null,
      cause: `The cookie ${life.cookie.name} is ${bytes(life.cookie.size)}. Browsers silently drop a cookie over 4,096 bytes.`,
      fix: 'Split it into numbered chunks, or put less in it.',
      evidence: [life.since],
    };
  },
};
