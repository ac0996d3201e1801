import { endpointOf } from '../../../http/url.ts';
import { networkFailure } from '../../facts/refusal.ts';
import { flag } from '../../facts/setup.ts';
import { at, type Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const timedOut: Rule = {
  code: 'timed-out',
  severity: 'error',
  summary: 'An endpoint gave no answer in time.',
  spec: discoverySpec('ProviderConfig'),
  detect(evidence) {
    const call = networkFailure(evidence, /TIMEOUT|TIMEDOUT|TIMED_OUT/);
    if (!call) return undefined;
    const limit = call.problem.code === 'TIMEOUT' ? evidence.setup.timeout : undefined;
    const through = call.problem.proxy ? ` through the proxy ${call.problem.proxy},` : '';
    return at(
      call,
      `The request to ${call.name}, ${endpointOf(call.exchange.request.url)},${through} timed out: no answer came within ${limit ?? Math.round(call.problem.durationMs / 1000)} s. Either the server hangs, or a firewall drops the traffic.${call.elsewhere}`,
      `Check that ${call.host} answers from this machine, and whether it takes a proxy or VPN. If it is only slow, allow more time${flag(evidence, '--timeout')}.`,
    );
  },
};
