import { failedCall } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import { askedOf, unlistedScopes } from '../../facts/setup.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const scopeDoubtful: Rule = {
  code: 'scope-doubtful',
  severity: 'warning',
  summary: 'Before any login, the scope lacks openid or has one that discovery does not list.',
  spec: coreSpec('AuthRequest'),
  detect(evidence) {
    const stop = stopOf(evidence, 'login-page', 'needs-javascript');
    const [{ scopes }, unlisted] = [askedOf(evidence), unlistedScopes(evidence)];
    if (!stop || failedCall(evidence)) return undefined;
    const where = { step: 9, evidence: [stop.seq] };
    if (!scopes.includes('openid'))
      return at(
        where,
        `The scope ${quoted(scopes.join(' '))} lacks openid, so the IdP will issue no ID token.`,
        'Add openid to --scope.',
      );
    return unlisted.length
      ? at(
          where,
          `Discovery does not list the scope ${quoted(unlisted.join(' '))} in scopes_supported. The IdP may refuse or ignore it after the login.`,
          'Check its spelling, or remove it from --scope.',
        )
      : undefined;
  },
};
