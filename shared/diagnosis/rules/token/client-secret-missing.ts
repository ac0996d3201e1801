import { header, paramsOf } from '../../../http/message.ts';
import { clientRefusal, explain } from '../../facts/refusal.ts';
import { askedOf, flag } from '../../facts/setup.ts';
import { vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const clientSecretMissing: Rule = {
  code: 'client-secret-missing',
  severity: 'error',
  summary: 'The client is confidential, and no secret was sent.',
  spec: rfc(6749, '3.2.1'),
  detect(evidence) {
    const call = clientRefusal(evidence);
    if (!call) return undefined;
    const { request } = call.exchange;
    const bare = request.clientAuth
      ? request.clientAuth === 'none'
      : !header(request, 'authorization') &&
        !['client_secret', 'client_assertion'].some((name) => paramsOf(request).has(name));
    if (!bare) return undefined;
    if (request.from === 'ui') {
      return explain(
        call,
        `The IdP does not take ${quoted(askedOf(evidence).clientId)} for a public client, and the single-page app sent no client secret.`,
        'Register the client as public, with PKCE. A secret in a browser would be no secret.',
      );
    }
    return explain(
      call,
      `The client secret is missing: none was sent, and the IdP does not take ${quoted(askedOf(evidence).clientId)} for a public client.`,
      `Give the client's secret${flag(evidence, '--client-secret or OIDC_TRACER_CLIENT_SECRET')}, or register the client as public.${vendorHint(evidence, { Keycloak: "it is on the client's Credentials tab" })}`,
    );
  },
};
