import { textOf } from '../../../json.ts';
import { canSign, publishedKeys } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const unusableKeys: Rule = {
  code: 'unusable-keys',
  severity: 'warning',
  summary: 'The key set has keys that cannot be read, beside a good one.',
  spec: rfc(7517, '5'),
  detect(evidence) {
    const published = publishedKeys(evidence);
    const odd = published?.keys.filter((key) => key.use !== 'enc' && !canSign(key)) ?? [];
    if (!published?.keys.some(canSign) || !odd.length) return undefined;
    return at(
      published,
      `The key set (JWKS) has unusable keys beside the good one: ${quoted(odd.map((key) => textOf(key.kid) ?? textOf(key.kty) ?? 'unnamed').join(', '))}. They were skipped, but a stricter client refuses the whole set.`,
      'Remove them from the key set at the IdP.',
    );
  },
};
