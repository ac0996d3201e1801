import { explain, refusalFor } from '../../facts/refusal.ts';
import { askedOf, flag } from '../../facts/setup.ts';
import { vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const clientSecretExpired: Rule = {
  code: 'client-secret-expired',
  severity: 'error',
  summary: 'The client secret has expired.',
  spec: rfc(6749, '2.3.1'),
  detect(evidence) {
    const call = refusalFor(evidence, 'secret-expired');
    return (
      call &&
      explain(
        call,
        `The client secret of ${quoted(askedOf(evidence).clientId)} has expired.`,
        `Create a new secret at the IdP, and use that${flag(evidence, '--client-secret')}.${vendorHint(evidence, { 'Entra ID': 'Certificates & secrets > New client secret, then copy its Value' })}`,
      )
    );
  },
};
