import { metadataOf } from '../../facts/setup.ts';
import type { Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const userinfoAbsent: Rule = {
  code: 'userinfo-absent',
  severity: 'info',
  summary: 'The IdP has no userinfo endpoint.',
  spec: discoverySpec('ProviderMetadata'),
  detect(evidence) {
    const [metadata, seq] = [metadataOf(evidence), evidence.step(7)?.seq];
    if (!metadata || metadata.userinfo_endpoint || seq === undefined || !evidence.step(19)) return undefined;
    return {
      step: 17,
      cause: 'The IdP has no userinfo endpoint, so steps 17 and 18 were skipped and all claims come from the ID token.',
      fix: 'Have the IdP put the claims that the app needs in the ID token.',
      evidence: [seq],
    };
  },
};
