import { acceptedTokens, publishedKeys } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const keyWithoutId: Rule = {
  code: 'key-without-id',
  severity: 'warning',
  summary: 'The ID token or its key has no kid.',
  spec: coreSpec('Signing'),
  detect(evidence) {
    const [tokens, published] = [acceptedTokens(evidence), publishedKeys(evidence)];
    if (!tokens || !published?.keys.length) return undefined;
    const { kid } = tokens.header;
    if (kid !== undefined && published.keys.some((key) => key.kid === kid)) return undefined;
    return at(
      tokens,
      `${kid === undefined ? 'The ID token' : 'The published key'} has no key ID (kid), so the key was found by trying. A stricter client fails, at the latest when the IdP publishes a second key.`,
      'Have the IdP give each key a kid, and name it in the token.',
    );
  },
};
