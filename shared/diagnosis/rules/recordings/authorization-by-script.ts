import { header, redirectOf } from '../../../http/message.ts';
import { endpointOf } from '../../../http/url.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';

export const authorizationByScript: Rule = {
  code: 'authorization-by-script',
  severity: 'error',
  summary: "A script's call was redirected to the IdP, where only a window can sign in.",
  spec: rfc(6749, '4.1.1'),
  detect({ sees, step }) {
    const entry = step(8)?.exchange;
    const byScript = entry?.request.from === 'ui' || header(entry?.request, 'sec-fetch-mode') === 'cors';
    if (sees.backChannel || !entry?.response || !byScript || !redirectOf(entry) || step(12)) return undefined;
    return {
      step: 8,
      cause: `A script called ${endpointOf(entry.request.url)} and was redirected to the IdP. A fetch or XHR cannot show a login page, and the browser reports it as a CORS error.`,
      fix: 'Have the backend answer such calls with 401, and have the page then navigate the window to the login.',
      evidence: [entry.response.seq],
    };
  },
};
