import { endpointOf } from '../../../http/url.ts';
import { lastIdpPage } from '../../facts/failed-call.ts';
import { stopOf } from '../../facts/notes.ts';
import { PUBLIC_URL_SETTING, vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';

export const idpRedirectLoop: Rule = {
  code: 'idp-redirect-loop',
  severity: 'error',
  summary: "The IdP's pages lead round in a circle.",
  spec: rfc(9110, '15.4'),
  detect(evidence) {
    const stop = stopOf(evidence, 'too-many-redirects');
    const page = lastIdpPage(evidence);
    if (!stop || !page) return undefined;
    return {
      step: evidence.step(10) ? 10 : 9,
      cause: `The IdP is in a redirect loop at ${endpointOf(page.request.url)}. ${stop.detail} Either its own cookie does not come back, or it and its proxy disagree on the scheme or host.`,
      fix: `Set the IdP's public URL, and have the proxy send X-Forwarded-Proto and X-Forwarded-Host.${vendorHint(evidence, { Keycloak: PUBLIC_URL_SETTING.Keycloak })}`,
      evidence: [stop.seq, page.request.seq],
    };
  },
};
