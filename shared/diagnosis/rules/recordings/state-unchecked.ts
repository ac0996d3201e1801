import { paramsOf } from '../../../http/message.ts';
import { isSanitized } from '../../../recording/sanitized.ts';
import { callsTo } from '../../facts/setup.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';
import { aftermathOf } from '../cookies/facts/aftermath.ts';

export const stateUnchecked: Rule = {
  code: 'state-unchecked',
  severity: 'warning',
  summary: 'A recorded app accepted a callback whose state is not the one that it sent.',
  spec: rfc(6749, '10.12'),
  detect(evidence) {
    const { sees, step } = evidence;
    const aftermath = !sees.backChannel && (step(20) ?? step(15)) ? aftermathOf(evidence) : undefined;
    if (!aftermath || aftermath.restart) return undefined;
    const sent = callsTo(evidence, 'authorize').flatMap(({ request }) => paramsOf(request).get('state') ?? []);
    const received = paramsOf(aftermath.callback.request).get('state');
    if (!received || !sent.length || sent.includes(received) || [received, ...sent].some(isSanitized)) return undefined;
    return {
      step: 12,
      cause: `The callback's state, ${quoted(received)}, does not match the one sent, ${quoted(sent[0])}, and the app went on. Either it does not check the state, or the recording was edited.`,
      fix: 'Have the app refuse a callback whose state it did not send. That check is what stops login CSRF.',
      evidence: [aftermath.callback.request.seq],
    };
  },
};
