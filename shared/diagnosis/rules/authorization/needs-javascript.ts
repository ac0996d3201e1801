import { failedCall } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import { verifiedSoFar } from '../../facts/verified.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const needsJavascript: Rule = {
  code: 'needs-javascript',
  severity: 'error',
  summary: 'The login page needs JavaScript, which check does not run.',
  spec: coreSpec('Authenticates'),
  detect(evidence) {
    const stop = stopOf(evidence, 'needs-javascript');
    if (!stop || failedCall(evidence)) return undefined;
    return {
      step: 10,
      cause: `The IdP's login page needs JavaScript, which check does not run, so the user could not be signed in. ${verifiedSoFar(evidence)}`,
      fix: "Log in from the tracer's page in a real browser, or run check without --username to verify the settings alone.",
      evidence: [stop.seq],
    };
  },
};
