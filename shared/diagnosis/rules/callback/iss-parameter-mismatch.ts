import { failedCheck } from '../../facts/notes.ts';
import { PUBLIC_URL_SETTING, vendorHint } from '../../facts/vendor.ts';
import { differenceOf } from '../../issuers.ts';
import { at, type Rule } from '../../rule.ts';
import { rfc } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const issParameterMismatch: Rule = {
  code: 'iss-parameter-mismatch',
  severity: 'error',
  summary: "The callback's iss parameter names another issuer.",
  spec: rfc(9207, '2.4'),
  detect(evidence) {
    const check = failedCheck(evidence, 'callback', 'iss');
    if (!check) return undefined;
    return at(
      check,
      `The callback's iss parameter is ${quoted(check.actual)}, but the login went to the issuer ${check.expected}. They differ ${differenceOf(check.expected, check.actual ?? '')}. Either the IdP goes by two names, or another IdP answered (a mix-up attack).`,
      `Give the IdP one public URL for browsers and backends alike.${vendorHint(evidence, PUBLIC_URL_SETTING)}`,
    );
  },
};
