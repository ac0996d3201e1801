import { canSign, publishedKeys } from '../../facts/tokens.ts';
import { vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { discoverySpec } from '../../specs.ts';

export const noSigningKey: Rule = {
  code: 'no-signing-key',
  severity: 'warning',
  summary: "Before any login, the IdP's key set has no key that could verify an ID token.",
  spec: discoverySpec('ProviderMetadata'),
  detect(evidence) {
    const published = publishedKeys(evidence);
    if (!published || evidence.step(12) || published.keys.some(canSign)) return undefined;
    return at(
      published,
      `The IdP's key set (JWKS) has no signing key, among ${published.keys.length} keys. Only an ID token signed with the client secret could be verified.`,
      `Give the IdP an RSA or EC signing key.${vendorHint(evidence, { authentik: "the provider's Signing Key" })}`,
    );
  },
};
