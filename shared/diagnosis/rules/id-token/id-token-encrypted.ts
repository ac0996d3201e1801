import { failedCheck } from '../../facts/notes.ts';
import { refusedTokens } from '../../facts/tokens.ts';
import { vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const idTokenEncrypted: Rule = {
  code: 'id-token-encrypted',
  severity: 'error',
  summary: 'The ID token is encrypted.',
  spec: coreSpec('Encryption'),
  detect(evidence) {
    const check = failedCheck(evidence, 'id-token', 'format');
    if (!check?.actual?.includes('encrypted')) return undefined;
    const { alg, enc } = refusedTokens(evidence)?.header ?? {};
    return at(
      check,
      `The ID token is encrypted (a JWE with alg ${quoted(alg)} and enc ${quoted(enc)}), and this backend has no key to decrypt it.`,
      `Turn ID token encryption off for this client.${vendorHint(evidence, {
        authentik: "clear the provider's Encryption Key",
        Keycloak: "clear the ID token encryption algorithms on the client's Advanced tab",
        Authelia: 'set id_token_encrypted_response_alg to none',
      })}`,
    );
  },
};
