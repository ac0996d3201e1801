import { endpointOf } from '../../../http/url.ts';
import { networkFailure } from '../../facts/refusal.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const plainHttp: Rule = {
  code: 'plain-http',
  severity: 'error',
  summary: 'An address beyond loopback uses plain http, so nothing was sent to it.',
  spec: coreSpec('TLSRequirements'),
  detect(evidence) {
    const call = networkFailure(evidence, /INSECURE_HTTP/);
    if (!call) return undefined;
    return at(
      call,
      `The address of ${call.name}, ${endpointOf(call.exchange.request.url)}, is plain http, not https. Secrets would cross the network in the clear, so nothing was sent.`,
      'Use the https address. For a test IdP that has none, pass --allow-http.',
    );
  },
};
