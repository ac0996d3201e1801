import { networkFailure } from '../../facts/refusal.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';

export const certificateExpired: Rule = {
  code: 'certificate-expired',
  severity: 'error',
  summary: 'The TLS certificate has expired, or is not valid yet.',
  spec: rfc(5280, '4.1.2.5'),
  detect(evidence) {
    const call = networkFailure(evidence, /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID|CERT_DATE_INVALID|EXPIRED_CERT/);
    if (!call) return undefined;
    const state = call.problem.code.includes('EXPIRED') ? 'has expired' : 'is not valid at this date';
    return at(
      call,
      `The TLS certificate of ${call.host} (${call.name}) ${state}, by this machine's clock (${call.problem.code}).`,
      "Renew the certificate. If its dates are right, set this machine's clock.",
    );
  },
};
