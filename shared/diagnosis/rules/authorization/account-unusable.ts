import { explain, refusalFor } from '../../facts/refusal.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const accountUnusable: Rule = {
  code: 'account-unusable',
  severity: 'error',
  summary: 'The account is locked, disabled, expired, or not in this tenant.',
  spec: coreSpec('Authenticates'),
  detect(evidence) {
    const call = refusalFor(evidence, 'account');
    return (
      call &&
      explain(
        call,
        "The user's account cannot sign in here: it is locked, disabled or expired, or belongs to another tenant.",
        'Have an administrator restore or invite the account, or sign in with another.',
      )
    );
  },
};
