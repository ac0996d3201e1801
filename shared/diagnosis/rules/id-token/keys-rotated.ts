import { keysIn } from '../../facts/probes.ts';
import { callsTo } from '../../facts/setup.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const keysRotated: Rule = {
  code: 'keys-rotated',
  severity: 'warning',
  summary: 'The signing key appeared only on a second fetch of the key set.',
  spec: coreSpec('RotateSigKeys'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    const kid = tokens?.header.kid;
    const has = callsTo(evidence, 'jwks').map((fetched) => keysIn(fetched)?.some((key) => key.kid === kid));
    if (!tokens || has[0] !== false || !has.includes(true)) return undefined;
    return at(
      tokens,
      `The key ${quoted(kid)} was in the key set only on a second fetch: the IdP rotated its keys a moment ago. A client that caches keys would fail for a while.`,
      'Have the IdP publish a key before it signs with it, and your app fetch again on an unknown kid.',
    );
  },
};
