import { endpointOf } from '../../../http/url.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const callbackUnanswered: Rule = {
  code: 'callback-unanswered',
  severity: 'warning',
  summary: "A recording has the request to the app's callback, and no answer to it.",
  spec: coreSpec('AuthResponseValidation'),
  detect({ sees, step }) {
    const callback = step(12)?.exchange;
    if (sees.backChannel || !callback || callback.response || callback.error || step(16)) return undefined;
    return {
      step: 12,
      cause: `The browser requested the app's callback ${endpointOf(callback.request.url)}, and no answer was recorded. Either the app gave none, or the request was cancelled, or the recording ends too early.`,
      fix: "Record again, and wait for the page to load. If it never does, check that the app runs at that address and can reach the IdP's token endpoint.",
      evidence: [callback.request.seq],
    };
  },
};
