import { failureOf } from '../../facts/notes.ts';
import { askedOf } from '../../facts/setup.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import { REFRESH_TOKEN_SETTING, vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const noRefreshToken: Rule = {
  code: 'no-refresh-token',
  severity: 'info',
  summary: 'No refresh token was asked for, and none came.',
  spec: coreSpec('OfflineAccess'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    const { scopes, params } = askedOf(evidence);
    const asked = scopes.includes('offline_access') || params.get('access_type') === 'offline';
    if (!tokens || tokens.body.refresh_token || asked || failureOf(evidence) || !evidence.step(19)) return undefined;
    return at(
      tokens,
      'The IdP issued no refresh token, so the session ends when the access token expires.',
      `If the app needs one, add offline_access to the scope.${vendorHint(evidence, REFRESH_TOKEN_SETTING)}`,
    );
  },
};
