import { endpointOf } from '../../../http/url.ts';
import { turnedAway } from '../../../steps/callback-answer.ts';
import type { Exchange } from '../../../trace/exchanges.ts';
import type { Evidence } from '../../evidence.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { carries, loginCookies } from '../cookies/facts/candidates.ts';
import { answerOf } from './app-words.ts';
import { HOW_TO_RECORD_COOKIES } from './cookies-not-recorded.ts';

const READ_THE_LOG =
  'Read the app\'s log for this request. "oidc-tracer check" with its settings shows the back channel.';

function explain(evidence: Evidence, callback: Exchange): [why: string, fix: string] {
  const status = callback.response?.status;
  if (!status)
    return ['', 'Check that the app is running there, and that the redirect URI has the right scheme, host and port.'];
  if (status === 404 || status === 405) {
    return [
      `The app seems not to handle a ${callback.request.method} at this path.`,
      "Make the redirect URI the app's real callback, and check that a proxy passes it on.",
    ];
  }
  if (status === 502) {
    return [
      'A proxy got no usable answer: either the app is down, or its Set-Cookie headers are larger than the proxy allows (4 to 8 KB).',
      'Read the proxy\'s log. If nginx says "upstream sent too big header", raise proxy_buffer_size.',
    ];
  }
  if (!evidence.sees.cookies)
    return [
      'The cookies were not recorded and the back channel cannot be seen, so the reason is unknown.',
      `Read the app's log. ${HOW_TO_RECORD_COOKIES}`,
    ];
  const arrived = loginCookies(evidence, callback).find(carries(callback));
  const cookie = arrived ? `The login cookie ${arrived.cookie.name} did arrive. ` : '';
  return [`${cookie}The reason lies in the app or on the back channel, which a browser cannot see.`, READ_THE_LOG];
}

export const callbackFailed: Rule = {
  code: 'callback-failed',
  severity: 'error',
  summary: 'A recorded app turned its callback away, for a reason that the browser could not see.',
  spec: coreSpec('AuthResponseValidation'),
  detect(evidence) {
    const callback = evidence.step(12)?.exchange;
    if (evidence.sees.backChannel || !callback || !(callback.error || turnedAway(callback))) return undefined;
    // Static hosts serve a single-page app's routes with status 404, and it works all the same.
    if (evidence.step(15)?.from === 'ui') return undefined;
    const [why, fix] = explain(evidence, callback);
    return {
      step: 12,
      cause: `The app's callback ${endpointOf(callback.request.url)} ${answerOf(callback)}. ${why}`,
      fix,
      evidence: [(callback.response ?? callback.error ?? callback.request).seq],
    };
  },
};
