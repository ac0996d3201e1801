import { wrongState } from '../../facts/callback.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const stateMismatch: Rule = {
  code: 'state-mismatch',
  severity: 'error',
  summary: "The callback's state is not the one that was sent.",
  spec: rfc(6749, '10.12'),
  detect(evidence) {
    const state = wrongState(evidence);
    if (!state) return undefined;
    return at(
      state,
      `The callback's state, ${quoted(state.actual)}, does not match the one sent, ${quoted(state.expected)}. Either it was changed on the way, or the callback belongs to another login, as in a CSRF attack.`,
      'Start a new login. If it recurs, find what rewrites or re-encodes state between the IdP and the app.',
    );
  },
};
