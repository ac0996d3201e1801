import { endpointOf } from '../../../http/url.ts';
import { networkFailure } from '../../facts/refusal.ts';
import { PUBLIC_URL_SETTING, vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const connectionRefused: Rule = {
  code: 'connection-refused',
  severity: 'error',
  summary: 'Nothing listens at the host and port of an endpoint, or no route leads there.',
  spec: discoverySpec('ProviderConfig'),
  detect(evidence) {
    const call = networkFailure(
      evidence,
      /ECONNREFUSED|CONNECTION_REFUSED|UNREACH|EADDRNOTAVAIL|INTERNET_DISCONNECTED/,
    );
    if (!call) return undefined;
    const why = call.problem.code.includes('REFUSED')
      ? 'was refused: nothing is listening there'
      : 'failed: the host is unreachable';
    return at(
      call,
      `The connection to ${call.host} ${why} (${call.problem.code}). The request was for ${call.name}, ${endpointOf(call.exchange.request.url)}.${call.elsewhere}`,
      call.elsewhere
        ? `Have the IdP publish an address that can be reached from here.${vendorHint(evidence, PUBLIC_URL_SETTING)}`
        : 'Start the IdP, or correct the host and port. Inside a container, localhost is the container itself.',
    );
  },
};
