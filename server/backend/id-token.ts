// Step 16. Every check is made and noted, even after one has failed.
import type { ServerMetadata } from 'openid-client';
import type { JsonObject } from '../../shared/json.ts';
import { decodeJose, secondsOf } from '../../shared/tokens/jwt.ts';
import type { Check } from '../../shared/trace/schema.ts';
import { audienceCheck, expiryCheck, notBeforeCheck, notInFutureCheck } from './claims.ts';
import { issuerOfTenant } from './discovery.ts';
import { check, enforce, shown, type RelyingParty } from './relying-party.ts';
import { nowInSeconds } from './seal.ts';
import { signatureChecks } from './signature.ts';

/** At a login the token must carry our nonce; at a refresh it must be about the same user as the one before. */
export type Expectation = { nonce: string } | { previous: JsonObject };

const notPresent = (name: string, expected: string): Check => check(name, `${expected}, if present`, undefined, true);

function loginChecks({ settings }: RelyingParty, claims: JsonObject, nonce: string): Check[] {
  const maxAge = secondsOf(settings.authParams.max_age);
  return [
    check('sub', 'a non-empty string', claims.sub, typeof claims.sub === 'string' && claims.sub !== ''),
    check('nonce', nonce, claims.nonce),
    ...(maxAge >= 0 ? [notBeforeCheck('auth_time', claims.auth_time, nowInSeconds() - maxAge)] : []),
  ];
}

function refreshChecks(claims: JsonObject, previous: JsonObject): Check[] {
  const nonce = shown(previous.nonce) ?? '';
  return [
    check('sub', String(previous.sub), claims.sub),
    claims.nonce === undefined ? notPresent('nonce', nonce) : check('nonce', nonce, claims.nonce),
  ];
}

export async function validateIdToken(
  rp: RelyingParty,
  metadata: ServerMetadata,
  idToken: string,
  expectation: Expectation,
): Promise<JsonObject> {
  const subject = 'nonce' in expectation ? 'id-token' : 'refreshed-id-token';
  const decoded = decodeJose(idToken);
  if (decoded?.kind !== 'jws') {
    await enforce(rp, subject, [check('format', 'a signed JWT', decoded ? 'an encrypted JWT' : 'not a JWT')]);
    return {};
  }
  const { claims } = decoded;
  const { clientId } = rp.settings;
  await enforce(rp, subject, [
    ...(await signatureChecks(rp, metadata, idToken, metadata.id_token_signing_alg_values_supported)),
    check('iss', issuerOfTenant(metadata.issuer, claims.tid), claims.iss),
    audienceCheck(claims.aud, clientId),
    claims.azp === undefined ? notPresent('azp', clientId) : check('azp', clientId, claims.azp),
    expiryCheck(claims.exp),
    notInFutureCheck('iat', claims.iat),
    claims.nbf === undefined ? notPresent('nbf', 'not in the future') : notInFutureCheck('nbf', claims.nbf),
    ...('nonce' in expectation
      ? loginChecks(rp, claims, expectation.nonce)
      : refreshChecks(claims, expectation.previous)),
  ]);
  return claims;
}
