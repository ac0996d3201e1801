import { failedCall } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import { verifiedSoFar } from '../../facts/verified.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const stoppedAtLoginPage: Rule = {
  code: 'stopped-at-login-page',
  severity: 'info',
  summary: "The check reached the IdP's login page with nothing wrong, and says what it verified.",
  spec: coreSpec('Authenticates'),
  detect(evidence) {
    const stop = stopOf(evidence, 'login-page');
    if (!stop || failedCall(evidence)) return undefined;
    return {
      step: 10,
      cause: `The check stopped at the IdP's login page, with no error so far. ${stop.detail} ${verifiedSoFar(evidence)} Some IdPs check the redirect URI only after the login.`,
      fix: `To verify the rest, log in from the tracer's page${evidence.step(10) ? '' : ', or give check --username and --password'}.`,
      evidence: [stop.seq],
    };
  },
};
