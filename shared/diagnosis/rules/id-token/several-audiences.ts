import { acceptedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const severalAudiences: Rule = {
  code: 'several-audiences',
  severity: 'warning',
  summary: 'The ID token has audiences beside this client.',
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    const audiences = tokens?.claims.aud;
    if (!tokens || !Array.isArray(audiences) || audiences.length < 2) return undefined;
    return at(
      tokens,
      `The ID token has several audiences (aud): ${quoted(audiences)}${tokens.claims.azp ? '' : ', and no azp'}. A stricter client refuses audiences that it does not trust.`,
      'Have the IdP address the ID token to this client alone, or list the others as trusted in your app.',
    );
  },
};
