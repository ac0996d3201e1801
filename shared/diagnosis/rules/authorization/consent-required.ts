import { explain, refusalFor } from '../../facts/refusal.ts';
import { askedOf } from '../../facts/setup.ts';
import { vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const consentRequired: Rule = {
  code: 'consent-required',
  severity: 'error',
  summary: "The client needs a consent, often an administrator's, that has not been given.",
  spec: coreSpec('AuthError'),
  detect(evidence) {
    const call = refusalFor(evidence, 'consent-required');
    if (!call) return undefined;
    const { params, scopes } = askedOf(evidence);
    const silent = params.get('prompt') === 'none';
    return explain(
      call,
      `Consent to ${quoted(scopes.join(' '))} is required and has not been given${silent ? ', and prompt=none forbids asking for it' : ''}.`,
      silent
        ? 'Log in once without prompt=none.'
        : `Have the user consent (prompt=consent), or an administrator for everyone.${vendorHint(evidence, { 'Entra ID': 'API permissions > Grant admin consent' })}`,
    );
  },
};
