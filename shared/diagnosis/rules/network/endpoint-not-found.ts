import { endpointOf } from '../../../http/url.ts';
import { answerAt, explain } from '../../facts/refusal.ts';
import { PUBLIC_URL_SETTING, vendorHint } from '../../facts/vendor.ts';
import type { Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const endpointNotFound: Rule = {
  code: 'endpoint-not-found',
  severity: 'error',
  summary: 'An endpoint that discovery names does not exist, or does not take the method.',
  spec: discoverySpec('ProviderMetadata'),
  detect(evidence) {
    const call = answerAt(evidence, 'authorize', 'par', 'token', 'refresh-token', 'userinfo');
    if (call?.status !== 404 && call?.status !== 405) return undefined;
    const { method, url } = call.exchange.request;
    return explain(
      call,
      `${endpointOf(url)} ${call.status === 404 ? 'was not found' : `does not take a ${method} request`}. Either the IdP publishes a wrong URL, or its proxy does not route this path.`,
      `Correct the IdP's public URL or the proxy's routes.${vendorHint(evidence, PUBLIC_URL_SETTING)}`,
    );
  },
};
