import { failedCheck } from '../../facts/notes.ts';
import { vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';

export const issParameterMissing: Rule = {
  code: 'iss-parameter-missing',
  severity: 'error',
  summary: 'The IdP advertises the iss parameter, and its callback has none.',
  spec: rfc(9207, '2.4'),
  detect(evidence) {
    const check = failedCheck(evidence, 'callback', 'iss');
    if (!check || check.actual !== null) return undefined;
    return at(
      check,
      'The callback is missing the iss parameter, although discovery advertises it (authorization_response_iss_parameter_supported). RFC 9207 then requires a client to refuse the answer.',
      `Have the IdP, and any proxy, pass on iss=${check.expected}, or stop advertising it.${vendorHint(evidence, { Keycloak: 'turn off Exclude Issuer From Authentication Response' })}`,
    );
  },
};
