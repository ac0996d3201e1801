import { failedCheck } from '../../facts/notes.ts';
import { vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const idTokenAudience: Rule = {
  code: 'id-token-audience',
  severity: 'error',
  summary: 'The ID token is not addressed to this client.',
  spec: coreSpec('IDTokenValidation'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'aud');
    if (!check) return undefined;
    const client = quoted(check.expected);
    const cause =
      check.actual === null
        ? `The ID token is missing its audience (aud), which must name client ${client}.`
        : `The ID token is for ${quoted(check.actual)}, not for client ${client}: its audience (aud) must include the client ID.`;
    return at(
      check,
      cause,
      `Have the IdP put the client ID in the ID token's aud.${vendorHint(evidence, { Keycloak: "check the client's mappers for one that overwrites aud" })}`,
    );
  },
};
