import { textOf } from '../../../json.ts';
import { askedOf } from '../../facts/setup.ts';
import { acceptedTokens } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const scopeNarrowed: Rule = {
  code: 'scope-narrowed',
  severity: 'warning',
  summary: 'The IdP granted fewer scopes than were asked for.',
  spec: rfc(6749, '3.3'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    const granted = textOf(tokens?.body.scope);
    if (!tokens || !granted) return undefined;
    // Google answers "profile" with a URL that ends in ".profile". Many IdPs never repeat the other two.
    const got = new Set([
      'openid',
      'offline_access',
      ...granted.split(/[ ,]/).flatMap((scope) => [scope, scope.split(/[./]/).at(-1)]),
    ]);
    const lost = askedOf(evidence).scopes.filter((scope) => !got.has(scope) && !scope.endsWith('/.default'));
    return lost.length
      ? at(
          tokens,
          `The IdP granted the scope ${quoted(granted)}, without ${quoted(lost.join(' '))}. The app gets fewer claims or rights than it asked for.`,
          'Allow the missing scope for this client at the IdP, or stop asking for it.',
        )
      : undefined;
  },
};
