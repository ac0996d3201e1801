import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { quoted } from '../../wording.ts';

export const signedResponseInvalid: Rule = {
  code: 'signed-response-invalid',
  severity: 'error',
  summary: 'The signed authorization response (JARM) is missing, or fails a check.',
  spec: 'https://openid.net/specs/oauth-v2-jarm.html#section-2.4',
  detect(evidence) {
    const check = failedCheck(evidence, 'jarm');
    if (!check) return undefined;
    return check.name === 'response'
      ? at(
          check,
          'A signed response (JARM) was asked for, but the callback has no JWT in a response parameter.',
          'Enable JARM for the client at the IdP, unencrypted, or turn --jarm off.',
        )
      : at(
          check,
          `The signed response (JARM) fails its ${check.name} check: expected ${quoted(check.expected)}, got ${quoted(check.actual ?? 'nothing')}.`,
          'Have the IdP sign the response for this client with a key that it publishes, and check both clocks.',
        );
  },
};
