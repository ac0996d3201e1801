import { mayRefuseMethod } from '../../../http/client-refusal.ts';
import { jsonOf } from '../../../http/message.ts';
import { refusedClient } from '../../facts/probes.ts';
import { methodOf } from '../../facts/refusal.ts';
import { callsTo } from '../../facts/setup.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { listed } from '../../wording.ts';

export const clientAuthDetected: Rule = {
  code: 'client-auth-detected',
  severity: 'info',
  summary: 'Says which client authentication method worked, when it was left to auto.',
  spec: coreSpec('ClientAuthentication'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    const { clientAuth, builtInIdp } = evidence.setup;
    if (!tokens || clientAuth !== 'auto' || builtInIdp) return undefined;
    const { request } = tokens.exchange;
    const refused = callsTo(evidence, 'par', 'token')
      .filter((call) => refusedClient(call) || mayRefuseMethod(jsonOf(call.response)))
      .map(methodOf);
    const after = refused.length ? `, after the IdP had refused ${listed(refused)}` : '';
    return {
      step: 15,
      cause: `Client authentication worked with ${methodOf(tokens.exchange)}${after}.`,
      fix: `Set your app to ${request.clientAuth?.replace('_plain', '')}.`,
      evidence: [request.seq],
    };
  },
};
