import { endpointOf } from '../../../http/url.ts';
import { networkFailure } from '../../facts/refusal.ts';
import { PUBLIC_URL_SETTING, vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const nameNotFound: Rule = {
  code: 'name-not-found',
  severity: 'error',
  summary: 'The host name of an endpoint is not in DNS.',
  spec: discoverySpec('ProviderConfig'),
  detect(evidence) {
    const call = networkFailure(evidence, /ENOTFOUND|EAI_|NAME_NOT_RESOLVED|UNKNOWN_HOST/);
    if (!call) return undefined;
    return at(
      call,
      `The host name in ${endpointOf(call.exchange.request.url)}, ${call.name}, was not found: DNS does not resolve ${call.host} (${call.problem.code}).${call.elsewhere}`,
      call.elsewhere
        ? `Have the IdP publish a host name that resolves from here.${vendorHint(evidence, PUBLIC_URL_SETTING)}`
        : 'Check the spelling of the host. If it is an internal name, connect to its network or VPN, or set HTTPS_PROXY.',
    );
  },
};
