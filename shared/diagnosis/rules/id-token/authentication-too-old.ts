import { failedCheck } from '../../facts/notes.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const authenticationTooOld: Rule = {
  code: 'authentication-too-old',
  severity: 'error',
  summary: 'max_age was sent, and auth_time is missing or older.',
  spec: coreSpec('AuthRequest'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'auth_time');
    return (
      check &&
      at(
        check,
        `The request had max_age, so the ID token's auth_time must be ${check.expected}, but it is ${check.actual ?? 'missing'}. The IdP did not honour max_age.`,
        'Have the IdP support max_age, or force a fresh sign-in with prompt=login.',
      )
    );
  },
};
