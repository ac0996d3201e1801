import { failedCheck } from '../../facts/notes.ts';
import { PUBLIC_URL_SETTING, vendorHint } from '../../facts/vendor.ts';
import { differenceOf } from '../../issuers.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';

export const idTokenIssuer: Rule = {
  code: 'id-token-issuer',
  severity: 'error',
  summary: "The ID token's iss is not the issuer of discovery.",
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'iss');
    if (!check) return undefined;
    const cause =
      check.actual === null
        ? `The ID token is missing its issuer (iss), which must be ${check.expected}.`
        : `The ID token's issuer (iss) is ${check.actual}, but by discovery it must be ${check.expected}. They differ ${differenceOf(check.expected, check.actual)}.`;
    const version = check.actual?.includes('sts.windows.net')
      ? ' This is a v1.0 token of Entra ID: use the v2.0 endpoints throughout.'
      : vendorHint(evidence, PUBLIC_URL_SETTING);
    return at(
      check,
      cause,
      `Have the IdP use one issuer in discovery and in tokens, by whatever address it is reached.${version}`,
    );
  },
};
