import { advertised } from '../../facts/setup.ts';
import type { Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const codeFlowUnlisted: Rule = {
  code: 'code-flow-unlisted',
  severity: 'warning',
  summary: 'Discovery does not list the authorization code flow.',
  spec: discoverySpec('ProviderMetadata'),
  detect(evidence) {
    const [types, seq] = [advertised(evidence, 'response_types_supported'), evidence.step(7)?.seq];
    if (!types || seq === undefined || types.includes('code')) return undefined;
    return {
      step: 7,
      cause: `Discovery does not list the response type "code", only ${quoted(types.join(', '))}. A stricter client would not try this flow.`,
      fix: 'Enable the authorization code flow at the IdP.',
      evidence: [seq],
    };
  },
};
