import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const idTokenAlgorithm: Rule = {
  code: 'id-token-algorithm',
  severity: 'error',
  summary: 'The ID token is signed with an algorithm that is not advertised, or cannot be checked.',
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'alg');
    if (!check) return undefined;
    const why = check.actual?.startsWith('HS')
      ? 'which is keyed by a client secret, and this client has none'
      : `but discovery allows only ${check.expected} (id_token_signing_alg_values_supported)`;
    return at(
      check,
      `The ID token's signature algorithm (alg) is ${quoted(check.actual ?? 'missing')}, ${why}.`,
      "Set the client's ID token signing algorithm at the IdP to an advertised one, such as RS256.",
    );
  },
};
