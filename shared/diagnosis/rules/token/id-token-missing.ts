import { textOf } from '../../../json.ts';
import { failedCheck } from '../../facts/notes.ts';
import { askedOf } from '../../facts/setup.ts';
import { refusedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const idTokenMissing: Rule = {
  code: 'id-token-missing',
  severity: 'error',
  summary: 'The token response has no ID token.',
  spec: coreSpec('TokenResponse'),
  detect(evidence) {
    const check = failedCheck(evidence, 'token-response', 'id_token');
    if (!check) return undefined;
    const { scopes } = askedOf(evidence);
    if (!scopes.includes('openid')) {
      return at(
        check,
        `The token response has no ID token (id_token), because the scope ${quoted(scopes.join(' '))} lacks openid.`,
        'Add openid to the scope (--scope).',
      );
    }
    const granted = textOf(refusedTokens(evidence)?.body.scope);
    const why =
      granted && !granted.split(' ').includes('openid')
        ? `: the IdP granted only the scope ${quoted(granted)}, without openid`
        : ', although the scope openid was requested. The IdP seems to treat this client as plain OAuth 2.0';
    return at(
      check,
      `The token response has no ID token (id_token)${why}.`,
      'Enable OpenID Connect for the client at the IdP, and allow it the openid scope.',
    );
  },
};
