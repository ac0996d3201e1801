import { wrongState } from '../../facts/callback.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const stateMissing: Rule = {
  code: 'state-missing',
  severity: 'error',
  summary: 'The callback has no state.',
  spec: rfc(6749, '4.1.2'),
  detect(evidence) {
    const state = wrongState(evidence);
    if (!state || state.actual) return undefined;
    return at(
      state,
      `The callback is missing the state parameter; the request sent ${quoted(state.expected)}. Without it, the answer cannot be told from a forged one (CSRF). Either the IdP or a redirect on the way dropped it, or this login began at the IdP.`,
      'Start the login from the app, and have the IdP and any proxy return state unchanged.',
    );
  },
};
