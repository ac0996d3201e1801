import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const userinfoJwtInvalid: Rule = {
  code: 'userinfo-jwt-invalid',
  severity: 'error',
  summary: 'A signed userinfo response fails a check.',
  spec: coreSpec('UserInfoResponse'),
  detect(evidence) {
    const check = failedCheck(evidence, 'userinfo', 'alg', 'key', 'signature', 'iss', 'aud');
    return (
      check &&
      at(
        check,
        `The userinfo response is a JWT, and fails its ${check.name} check: expected ${quoted(check.expected)}, got ${quoted(check.actual ?? 'nothing')}.`,
        'Have the IdP sign userinfo for this client with a published key, or turn userinfo signing off.',
      )
    );
  },
};
