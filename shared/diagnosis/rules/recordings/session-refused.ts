import { endpointOf, sameEndpoint } from '../../../http/url.ts';
import type { Exchange } from '../../../trace/exchanges.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { aftermathOf } from '../cookies/facts/aftermath.ts';
import { carries, sessionCookies } from '../cookies/facts/candidates.ts';
import { answerOf } from './app-words.ts';

export const sessionRefused: Rule = {
  code: 'session-refused',
  severity: 'error',
  summary: 'A recorded app accepted the callback, and then refused the user with 401 or 403.',
  spec: rfc(9110, '15.5.2'),
  detect(evidence) {
    const { sees, step } = evidence;
    const aftermath = sees.backChannel ? undefined : aftermathOf(evidence);
    const refusal = aftermath?.refusals[0];
    if (!aftermath || !refusal?.response) return undefined;
    // One call among many may be refused for reasons of its own.
    const worked = aftermath.atApp.filter(
      ({ request, response }) => request.purpose === 'api' && response?.status === 200,
    );
    const isSame = (other: Exchange | undefined): boolean => sameEndpoint(other?.request.url, refusal.request.url);
    if (worked.some(isSame) || (worked.length && !isSame(step(2)?.exchange))) return undefined;

    const session = sessionCookies(evidence, aftermath.callback, refusal.request.seq).find(carries(refusal));
    const cookies = sees.cookies ? 'The callback had set no session cookie.' : 'The cookies were not recorded.';
    const credentials = step(16)?.to === 'ui' ? 'The app had received its tokens.' : cookies;
    return {
      step: refusal === step(21)?.exchange ? 21 : 23,
      cause: `After the login, ${endpointOf(refusal.request.url)} ${answerOf(refusal)}. ${session ? `The session cookie ${session.cookie.name} was sent.` : credentials}`,
      fix:
        refusal.response.status === 403
          ? 'Check which roles, groups or claims the app requires of this user.'
          : "Read the app's log for this request: it did not accept the session or the token.",
      evidence: [refusal.response.seq],
    };
  },
};
