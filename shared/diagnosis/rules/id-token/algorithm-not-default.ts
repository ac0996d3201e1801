import { textOf } from '../../../json.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const algorithmNotDefault: Rule = {
  code: 'algorithm-not-default',
  severity: 'warning',
  summary: 'The ID token is signed with an asymmetric algorithm other than RS256.',
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    const alg = textOf(tokens?.header.alg);
    if (!tokens || !alg || /^(RS256$|HS|none)/.test(alg)) return undefined;
    return at(
      tokens,
      `The ID token is signed with ${quoted(alg)}. That is sound, but a client that expects the default, RS256, would refuse it.`,
      "Set your app's ID token algorithm to match.",
    );
  },
};
