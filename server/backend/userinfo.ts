// Steps 17 and 18.
import * as oidc from 'openid-client';
import { parseJsonObject, type JsonObject } from '../../shared/json.ts';
import { claimsOf } from '../../shared/tokens/jwt.ts';
import { audienceCheck } from './claims.ts';
import { configure, dpopFor } from './client.ts';
import { check, enforce, LoginError, type RelyingParty } from './relying-party.ts';
import { signatureChecks } from './signature.ts';
import type { Tokens } from './token-request.ts';

export async function fetchUserinfo(
  rp: RelyingParty,
  metadata: oidc.ServerMetadata,
  tokens: Tokens,
  idClaims: JsonObject,
): Promise<JsonObject> {
  if (!metadata.userinfo_endpoint) return {};
  const configuration = configure(rp, metadata);
  const response = await oidc.fetchProtectedResource(
    configuration,
    tokens.accessToken,
    new URL(metadata.userinfo_endpoint),
    'GET',
    undefined,
    new Headers({ accept: 'application/json, application/jwt' }),
    tokens.tokenType === 'dpop' ? dpopFor(rp, configuration) : {},
  );
  if (response.status !== 200) throw new LoginError(`Userinfo answered with status ${response.status}.`);

  const text = (await response.text()).trim();
  const signed = claimsOf(text);
  const claims = signed ?? parseJsonObject(text);
  const checks = [
    claims ? check('sub', String(idClaims.sub), claims.sub) : check('format', 'JSON or a signed JWT', 'something else'),
  ];
  if (signed) {
    checks.push(...(await signatureChecks(rp, metadata, text, metadata.userinfo_signing_alg_values_supported)));
    if (signed.iss !== undefined) checks.push(check('iss', String(idClaims.iss), signed.iss));
    if (signed.aud !== undefined) checks.push(audienceCheck(signed.aud, rp.settings.clientId));
  }
  await enforce(rp, 'userinfo', checks);
  return claims ?? {};
}
