import { textOf } from '../../../json.ts';
import { isRecording } from '../../../trace/source.ts';
import { askedOf } from '../../facts/setup.ts';
import { acceptedTokens, userinfoOf } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const nameMissing: Rule = {
  code: 'name-missing',
  severity: 'warning',
  summary: 'Neither the ID token nor userinfo has the name claim.',
  spec: coreSpec('StandardClaims'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    if (!tokens || isRecording(evidence) || !evidence.step(19)) return undefined;
    const claims = { ...tokens.claims, ...userinfoOf(evidence) };
    const wanted = evidence.setup.nameClaim ?? 'name';
    if (textOf(claims[wanted])) return undefined;
    const used = ['name', 'preferred_username', 'email'].find((claim) => textOf(claims[claim])) ?? 'sub';
    const scope = askedOf(evidence).scopes.includes('profile')
      ? 'Map the claim at the IdP'
      : 'Add profile to the scope';
    return at(
      tokens,
      `There is no ${quoted(wanted)} claim in the ID token or userinfo, so the app greets the user by ${used}.`,
      `${scope}, or choose another claim with --name-claim.`,
    );
  },
};
