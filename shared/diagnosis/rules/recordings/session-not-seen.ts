import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { aftermathOf, leadsToLoginPage } from '../cookies/facts/aftermath.ts';
import { sessionCookies } from '../cookies/facts/candidates.ts';
import { answerOf } from './app-words.ts';

export const sessionNotSeen: Rule = {
  code: 'session-not-seen',
  severity: 'warning',
  summary: "A recorded callback reported no error, but set no session cookie and returned to the app's login page.",
  spec: coreSpec('AuthResponseValidation'),
  detect(evidence) {
    const { sees, step } = evidence;
    const aftermath = sees.cookies && !sees.backChannel && step(20) ? aftermathOf(evidence) : undefined;
    if (!aftermath || aftermath.restart || !leadsToLoginPage(aftermath.callback)) return undefined;
    const { callback } = aftermath;
    if (sessionCookies(evidence, callback, Infinity).length) return undefined;
    return {
      step: 20,
      cause: `The callback ${answerOf(callback)} and set no session cookie. The app may have refused the login without saying so.`,
      fix: "If the user is not signed in, read the app's log for the callback.",
      evidence: [callback.request.seq],
    };
  },
};
