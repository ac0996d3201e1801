import { endpointOf } from '../../http/url.ts';
import { failedCall } from '../facts/failed-call.ts';
import { failureOf } from '../facts/notes.ts';
import { explain } from '../facts/refusal.ts';
import { at, type Rule } from '../rule.ts';
import { coreSpec } from '../specs.ts';
import { quoted } from '../wording.ts';

export const unexplainedFailure: Rule = {
  code: 'unexplained-failure',
  severity: 'error',
  summary: 'The login failed in a way that no other rule knows.',
  spec: coreSpec('CodeFlowAuth'),
  detect(evidence) {
    const [call, failure] = [failedCall(evidence), failureOf(evidence)];
    const fix = "Look at the request in the trace, and read the IdP's log for that time.";
    if (call) {
      const { request, error } = call.exchange;
      const failed = `The request to ${endpointOf(request.url)} failed`;
      return error
        ? at(call, `${failed} with no answer: ${error.code}, ${quoted(error.message)}.`, fix)
        : explain(call, `${failed}.`, fix);
    }
    return (
      failure && {
        step: failure.step,
        cause: `The backend gave up: ${quoted(failure.message)}`,
        fix,
        evidence: [failure.seq],
      }
    );
  },
};
