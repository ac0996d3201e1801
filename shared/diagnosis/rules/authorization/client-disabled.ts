import { explain, refusalFor } from '../../facts/refusal.ts';
import { askedOf } from '../../facts/setup.ts';
import { vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const clientDisabled: Rule = {
  code: 'client-disabled',
  severity: 'error',
  summary: 'The client is disabled or deleted at the IdP.',
  spec: rfc(6749, '4.1.2.1'),
  detect(evidence) {
    const call = refusalFor(evidence, 'client-disabled');
    return (
      call &&
      explain(
        call,
        `Client ${quoted(askedOf(evidence).clientId)} is disabled at the IdP.`,
        `Enable the client again, or register a new one.${vendorHint(evidence, {
          'Entra ID': 'Enterprise applications > Properties > Enabled for users to sign-in',
          Keycloak: "the Enabled switch on the client's page",
        })}`,
      )
    );
  },
};
