import { paramsOf } from '../../../http/message.ts';
import { endpointOf, sameEndpoint } from '../../../http/url.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { carries, loginCookies } from '../cookies/facts/candidates.ts';
import { whyMissing } from '../cookies/facts/reason.ts';

export const falseStart: Rule = {
  code: 'false-start',
  severity: 'warning',
  summary: 'A recorded login worked only on its second trip to the IdP.',
  spec: coreSpec('CodeFlowSteps'),
  detect(evidence) {
    const { sees, exchanges, step } = evidence;
    const [authorize, callback] = [step(9)?.exchange?.request, step(12)?.exchange?.request];
    if (sees.backChannel || !authorize || !callback) return undefined;
    const first = exchanges.find(
      ({ request }) =>
        request.seq < authorize.seq && sameEndpoint(request.url, callback.url) && paramsOf(request).has('code'),
    );
    if (!first) return undefined;
    const arrived = carries(first);
    const missing = loginCookies(evidence, first).find((life) => !arrived(life));
    const why = missing
      ? ` The login cookie ${missing.cookie.name} was not sent with it (reason: ${whyMissing(evidence, missing, first)}).`
      : '';
    return {
      step: null,
      cause: `A first callback at ${endpointOf(callback.url)} did not sign the user in, and the app began again.${why} The second trip worked.`,
      fix: 'Compare the cookies of the two callbacks. Often the login begins on another host name than that of the redirect URI.',
      evidence: [first.request.seq],
    };
  },
};
