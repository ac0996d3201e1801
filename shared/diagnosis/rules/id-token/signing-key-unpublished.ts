import { textOf } from '../../../json.ts';
import { failedCheck } from '../../facts/notes.ts';
import { publishedKeys, refusedTokens } from '../../facts/tokens.ts';
import { vendorHint } from '../../facts/vendor.ts';
import { at, type Rule } from '../../rule.ts';
import { coreSpec } from '../../specs.ts';
import { quoted } from '../../wording.ts';

export const signingKeyUnpublished: Rule = {
  code: 'signing-key-unpublished',
  severity: 'error',
  summary: "The key that signed the ID token is not in the IdP's key set.",
  spec: coreSpec('RotateSigKeys'),
  detect(evidence) {
    const [check, published] = [failedCheck(evidence, 'id-token', 'key'), publishedKeys(evidence)];
    const fix = `Have the IdP publish its signing key at jwks_uri, and clear any cache in front of that URL.${vendorHint(
      evidence,
      {
        'Entra ID': 'an app with a signing key of its own needs ?appid= on the key set URL',
        Okta: 'check that the token and the keys come from one authorization server',
      },
    )}`;
    if (!check) return undefined;
    const { kid, alg } = refusedTokens(evidence)?.header ?? {};
    const keys = published?.keys ?? [];
    const holds = keys.length
      ? `holds only ${quoted(keys.map((key) => textOf(key.kid) ?? textOf(key.kty)).join(', '))}`
      : 'is empty: it has no keys';
    const namesake = kid === undefined ? undefined : keys.find((key) => key.kid === kid);
    const problem = namesake
      ? `has that key only with kty ${quoted(namesake.kty)} and use ${quoted(namesake.use ?? 'sig')}, which cannot verify it`
      : holds;
    return at(
      check,
      `The ID token's signature (${textOf(alg)}) is by ${kid === undefined ? 'a key with no kid' : `the key ${quoted(kid)} (kid)`}, which is not published: the key set (JWKS) ${problem}, also on a second fetch.`,
      fix,
    );
  },
};
