import { probesOf, refusedClient } from '../../facts/probes.ts';
import { clientRefusal, explain } from '../../facts/refusal.ts';
import { askedOf, callsTo, flag } from '../../facts/setup.ts';
import { vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { listed, quoted } from '../../wording.ts';

export const clientSecretWrong: Rule = {
  code: 'client-secret-wrong',
  severity: 'error',
  summary: 'The IdP refuses the client secret.',
  spec: rfc(6749, '2.3.1'),
  detect(evidence) {
    const call = clientRefusal(evidence);
    if (!call) return undefined;
    const attempts = [...callsTo(evidence, call.place), ...probesOf(evidence, 'client-credentials')].filter(
      refusedClient,
    );
    const methods = new Set(
      attempts.flatMap(({ request }) =>
        request.clientAuth?.startsWith('client_secret') ? [request.clientAuth.replace('_plain', '')] : [],
      ),
    );
    // A client that got a code exists. Before that, a wrong ID looks the same.
    const orId = evidence.step(12) ? '' : ' (or else the client ID is)';
    const tried =
      methods.size > 1
        ? `: it was refused by ${listed([...methods])} alike`
        : ', or the client is registered for another authentication method';
    return explain(
      call,
      `The client secret for ${quoted(askedOf(evidence).clientId)} is wrong or out of date${orId}${tried}.`,
      `Copy the current secret from the IdP${flag(evidence, '--client-secret')}.${vendorHint(evidence, {
        Keycloak: "it is on the client's Credentials tab",
        'Entra ID': "use the secret's Value, not its Secret ID",
        Okta: "it is under the app's Client Credentials",
        Authelia: 'the app gets the plain secret, and the configuration its hash',
      })}`,
    );
  },
};
