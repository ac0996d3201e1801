import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const idTokenUnsigned: Rule = {
  code: 'id-token-unsigned',
  severity: 'error',
  summary: 'The ID token has no signature.',
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'alg');
    if (check?.actual?.toLowerCase() !== 'none') return undefined;
    return at(
      check,
      'The ID token is unsigned: its alg is "none", so it has no signature and anyone could have written it.',
      "Set the client's ID token signing algorithm at the IdP to RS256.",
    );
  },
};
