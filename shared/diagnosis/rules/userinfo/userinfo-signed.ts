import { claimsOf } from '../../../tokens/jwt.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const userinfoSigned: Rule = {
  code: 'userinfo-signed',
  severity: 'warning',
  summary: 'Userinfo comes as a signed JWT.',
  spec: coreSpec('UserInfoResponse'),
  detect(evidence) {
    const response = evidence.step(18)?.exchange?.response;
    if (!response || !evidence.step(19) || !claimsOf(response.body?.text?.trim())) return undefined;
    return {
      step: 18,
      cause: 'Userinfo came as a signed JWT (application/jwt). A client that expects JSON would fail.',
      fix: 'Check that your library reads it, or turn userinfo signing off for the client.',
      evidence: [response.seq],
    };
  },
};
