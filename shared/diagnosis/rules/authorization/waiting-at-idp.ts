import { redirectOf } from '../../../http/message.ts';
import { endpointOf, sameEndpoint } from '../../../http/url.ts';
import type { Exchange } from '../../../trace/exchanges.ts';
import type { Evidence } from '../../evidence.ts';
import { failedCall } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import { probesOf, refusalIn } from '../../facts/probes.ts';
import { askedOf } from '../../facts/setup.ts';
import { filterOf } from '../../reading/intermediaries.ts';
import { pageOf } from '../../reading/statement.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';
function found(evidence: Evidence, probe: Exchange): string {
  const target = redirectOf(probe);
  if (probe.error) return `got no answer (${probe.error.code}); the browser may be on another network`;
  if (!probe.response) return 'is under way';
  if (filterOf(probe)) return 'was stopped by a bot filter, which a browser may pass';
  const refusal = refusalIn(evidence, probe);
  if (refusal) return `got ${probe.response.status}, ${quoted(refusal.words)}, which may not hold for the browser`;
  if (!target) return `found ${pageOf(probe.response)?.asksForPassword ? 'a login page' : 'a page'} and no error`;
  return sameEndpoint(target.href, askedOf(evidence).redirectUri)
    ? 'was sent straight back, with no error'
    : `was sent on to ${endpointOf(target)}`;
}

export const waitingAtIdp: Rule = {
  code: 'waiting-at-idp',
  severity: 'info',
  summary: 'The browser went to the IdP and has not come back so far.',
  spec: coreSpec('Authenticates'),
  detect(evidence) {
    const stop = stopOf(evidence, 'waiting');
    if (!stop || failedCall(evidence)) return undefined;
    const probe = probesOf(evidence, 'authorization').at(-1);
    return {
      step: 10,
      cause: `The browser is waiting at the IdP, and has not come back yet.${probe ? ` A probe of the same request ${found(evidence, probe)}.` : ''}`,
      fix: `Finish signing in, in the IdP's window. If that shows an error, check that ${askedOf(evidence).redirectUri} is registered. If it lands on another app, paste its URL here.`,
      evidence: [stop.seq, ...(probe ? [probe.request.seq] : [])],
    };
  },
};
