import { isObject } from '../../../json.ts';
import { acceptedTokens, userinfoOf } from '../../facts/tokens.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const groupsLeftOut: Rule = {
  code: 'groups-left-out',
  severity: 'warning',
  summary: "The token has a pointer in place of the user's groups.",
  spec: coreSpec('AggregatedDistributedClaims'),
  detect(evidence) {
    const tokens = acceptedTokens(evidence);
    if (!tokens) return undefined;
    const { _claim_names: pointers, hasgroups } = { ...tokens.claims, ...userinfoOf(evidence) };
    const names = isObject(pointers) ? Object.keys(pointers) : hasgroups ? ['groups'] : [];
    if (!names.length) return undefined;
    return at(
      tokens,
      `The claim ${quoted(names.join(', '))} is left out, with a pointer (${pointers ? '_claim_names' : 'hasgroups'}) in its place. Entra ID does this for a user in over 200 groups (overage), and the app then sees no groups.`,
      'Emit only the groups assigned to the application, use app roles, or fetch them from the source (Microsoft Graph).',
    );
  },
};
