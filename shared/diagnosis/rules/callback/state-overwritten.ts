import { wrongState } from '../../facts/callback.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const stateOverwritten: Rule = {
  code: 'state-overwritten',
  severity: 'error',
  summary: 'A second login in the same browser replaced the state of the first.',
  spec: rfc(6749, '10.12'),
  detect(evidence) {
    const state = wrongState(evidence);
    if (!state?.superseded) return undefined;
    return at(
      state,
      `The callback has this login's state, ${quoted(state.actual)}, but the app now expects ${quoted(state.expected)}: a second login in the same browser, as from another tab, has overwritten the login cookie.`,
      'Finish one login at a time. An app that must allow several keeps one cookie for each state.',
    );
  },
};
