import { failureOf } from '../../facts/notes.ts';
import { askedOf } from '../../facts/setup.ts';
import { REFRESH_TOKEN_SETTING, vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const refreshTokenMissing: Rule = {
  code: 'refresh-token-missing',
  severity: 'error',
  summary: 'A refresh was needed, and the IdP had issued no refresh token.',
  spec: coreSpec('OfflineAccess'),
  detect(evidence) {
    const failure = failureOf(evidence);
    if (failure?.step !== null || !/no refresh token/.test(failure.message)) return undefined;
    const asked = askedOf(evidence).scopes.includes('offline_access');
    return {
      step: null,
      cause: `The tokens cannot be refreshed: the IdP issued no refresh token, ${asked ? 'although the scope had' : 'and the scope did not have'} offline_access.`,
      fix: `${asked ? 'Allow the client the refresh_token grant, and send prompt=consent' : 'Add offline_access to the scope'}, then log in again.${vendorHint(evidence, REFRESH_TOKEN_SETTING)}`,
      evidence: [failure.seq],
    };
  },
};
