import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const idTokenMalformed: Rule = {
  code: 'id-token-malformed',
  severity: 'error',
  summary: 'The ID token is not a JWT.',
  spec: coreSpec('IDToken'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'format');
    return (
      check &&
      at(
        check,
        'The ID token (id_token) is malformed: it is not a JWT of three base64url parts with JSON in the first two.',
        'Have the IdP issue a signed JWT, and check that no gateway cuts or replaces it.',
      )
    );
  },
};
