import { explain, refusalFor } from '../../facts/refusal.ts';
import { advertised, askedOf, flag } from '../../facts/setup.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const responseModeRefused: Rule = {
  code: 'response-mode-refused',
  severity: 'error',
  summary: 'The IdP does not take this response mode.',
  spec: coreSpec('AuthRequest'),
  detect(evidence) {
    const call = refusalFor(evidence, 'response-mode');
    if (!call) return undefined;
    const supported = advertised(evidence, 'response_modes_supported');
    return explain(
      call,
      `The IdP refuses the response_mode ${quoted(askedOf(evidence).params.get('response_mode') ?? 'query')} for this request.`,
      `Choose another${flag(evidence, '--response-mode, --jarm')}.${supported ? ` Discovery lists ${quoted(supported.join(', '))}.` : ''}`,
    );
  },
};
