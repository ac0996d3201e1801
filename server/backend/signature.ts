// Who signed a JWT? Three checks, each only if the one before passed: `alg`, `key`, `signature`.
import type { JWK } from 'jose';
import { compactVerify } from 'jose/jws/compact/verify';
import { importJWK } from 'jose/key/import';
import type { ServerMetadata } from 'openid-client';
import { isObject, parseJsonObject, textOf } from '../../shared/json.ts';
import { decodeJose } from '../../shared/tokens/jwt.ts';
import type { Check } from '../../shared/trace/schema.ts';
import { check, type RelyingParty } from './relying-party.ts';

const ASYMMETRIC = /^([RPE]S(256|384|512)|EdDSA|Ed25519)$/;
const SYMMETRIC = /^HS(256|384|512)$/;

export async function fetchKeys(rp: RelyingParty, { jwks_uri = '' }: ServerMetadata): Promise<JWK[] | undefined> {
  const request = {
    method: 'GET',
    headers: { accept: 'application/json' },
    body: undefined,
    redirect: 'manual',
  } as const;
  const response = await rp.fetch(jwks_uri, request).catch(() => undefined);
  const keys = response?.status === 200 ? parseJsonObject(await response.text())?.keys : undefined;
  if (!Array.isArray(keys)) return undefined;
  return (rp.cache.keys = { keys: keys.filter(isObject) }).keys;
}

function candidatesAmong(keys: JWK[], alg: string, kid: unknown): JWK[] {
  const type = alg.startsWith('Ed') ? 'OKP' : alg.startsWith('ES') ? 'EC' : 'RSA';
  const usable = keys.filter((key) => key.kty === type && key.use !== 'enc');
  const named = usable.filter((key) => key.kid === kid);
  return kid === undefined ? usable : named.length ? named : usable.filter((key) => key.kid === undefined);
}

/** Undefined if the key verifies the token, else why not. */
async function problemWith(jwt: string, key: JWK | Uint8Array, alg: string): Promise<string | undefined> {
  try {
    await compactVerify(jwt, key instanceof Uint8Array ? key : await importJWK(key, alg), { algorithms: [alg] });
    return undefined;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === 'ERR_JWS_SIGNATURE_VERIFICATION_FAILED' ? 'does not verify' : `cannot be verified: ${message}`;
  }
}

async function verifyWithKeySet(jwt: string, keys: JWK[] | undefined, alg: string, kid: unknown): Promise<Check[]> {
  const wanted = typeof kid === 'string' ? `published key ${kid}` : `a published ${alg} key`;
  if (!keys) return [check('key', wanted, 'no readable key set', false)];
  const candidates = candidatesAmong(keys, alg, kid);
  if (!candidates.length) {
    return [check('key', wanted, `published: ${keys.map((key) => key.kid ?? key.kty).join(', ') || 'none'}`, false)];
  }
  const problems = await Promise.all(candidates.map((key) => problemWith(jwt, key, alg)));
  const problem = problems.includes(undefined) ? undefined : problems[0];
  return [check('key', wanted, 'found', true), check('signature', 'verifies', problem ?? 'verifies')];
}

export async function signatureChecks(
  rp: RelyingParty,
  metadata: ServerMetadata,
  jwt: string,
  advertised: unknown,
): Promise<Check[]> {
  const header = decodeJose(jwt)?.header ?? {};
  const alg = textOf(header.alg) ?? '';
  const { clientSecret } = rp.settings;
  if (SYMMETRIC.test(alg) && clientSecret) {
    const problem = await problemWith(jwt, Buffer.from(clientSecret), alg);
    return [
      check('alg', 'a signing algorithm', alg, true),
      check('key', 'the client secret', 'found', true),
      check('signature', 'verifies', problem ?? 'verifies'),
    ];
  }
  // RS256 is the default of OpenID Connect, listed or not.
  const allowed = Array.isArray(advertised) ? [...new Set(['RS256', ...advertised.map(String)])] : undefined;
  const expected = allowed?.filter((name) => ASYMMETRIC.test(name)).join(' or ') ?? 'an asymmetric algorithm';
  const algorithm = check('alg', expected, header.alg, ASYMMETRIC.test(alg) && (allowed?.includes(alg) ?? true));
  if (!algorithm.ok) return [algorithm];

  const cached = rp.cache.keys?.keys;
  const keys = cached ?? (await fetchKeys(rp, metadata));
  let checks = await verifyWithKeySet(jwt, keys, alg, header.kid);
  // The IdP may have rotated its keys a moment ago.
  const worthAnotherLook = cached ? checks.some(({ ok }) => !ok) : keys && !checks[0]?.ok;
  if (worthAnotherLook) checks = await verifyWithKeySet(jwt, await fetchKeys(rp, metadata), alg, header.kid);
  return [algorithm, ...checks];
}
