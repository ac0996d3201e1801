import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const idTokenAuthorizedParty: Rule = {
  code: 'id-token-authorized-party',
  severity: 'error',
  summary: 'The ID token was issued to another client.',
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'azp');
    return (
      check &&
      at(
        check,
        `The ID token's authorized party (azp) is ${quoted(check.actual)}, not client ${quoted(check.expected)}: it was issued to another client.`,
        'Check the client ID, and any mapper at the IdP that sets azp.',
      )
    );
  },
};
