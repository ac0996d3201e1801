// Steps 13 and 14: is this the answer to the request that this browser made?
import type { ServerMetadata } from 'openid-client';
import { COOKIE } from '../../shared/cookies/names.ts';
import { claimsOf } from '../../shared/tokens/jwt.ts';
import type { AuthorizationRequest } from './authorization-request.ts';
import { audienceCheck, expiryCheck } from './claims.ts';
import { issuerMatches } from './discovery.ts';
import { check, enforce, shown, type RelyingParty } from './relying-party.ts';
import { signatureChecks } from './signature.ts';

/** With JARM the parameters are the claims of one signed JWT. */
async function openSignedResponse(
  rp: RelyingParty,
  metadata: ServerMetadata,
  jwt: string | null,
): Promise<URLSearchParams> {
  const claims = claimsOf(jwt);
  if (!jwt || !claims) await enforce(rp, 'jarm', [check('response', 'a signed JWT', jwt && 'something else', false)]);
  await enforce(rp, 'jarm', [
    ...(await signatureChecks(rp, metadata, jwt ?? '', metadata.authorization_signing_alg_values_supported)),
    check('iss', metadata.issuer, claims?.iss),
    audienceCheck(claims?.aud, rp.settings.clientId),
    expiryCheck(claims?.exp),
  ]);
  return new URLSearchParams(
    Object.entries(claims ?? {}).map(([name, value]): [string, string] => [name, shown(value) ?? '']),
  );
}

export async function acceptAuthorizationResponse(
  rp: RelyingParty,
  metadata: ServerMetadata,
  received: URLSearchParams,
  sent: AuthorizationRequest | undefined,
): Promise<{ code: string; sent: AuthorizationRequest }> {
  const signed = rp.settings.jarm && !received.has('error');
  const params = signed ? await openSignedResponse(rp, metadata, received.get('response')) : received;
  const [error, code, iss] = [params.get('error'), params.get('code'), params.get('iss')];
  const states = params.getAll('state');

  // The error comes first: some IdPs send one without the state, and it is what the user needs to hear.
  const checks = [
    check('error', 'none', error ?? 'none', error === null),
    check('login-cookie', `a readable ${COOKIE.authorizationRequest}`, sent && 'present', !!sent),
  ];
  if (sent) checks.push(check('state', sent.state, states.length > 1 ? states : states[0]));
  if (iss !== null || metadata.authorization_response_iss_parameter_supported === true) {
    checks.push(check('iss', metadata.issuer, iss, issuerMatches(metadata.issuer, iss ?? '')));
  }
  if (error === null) checks.push(check('code', 'present', code ? 'present' : null));
  await enforce(rp, 'callback', checks);

  const accepted = { code: code as string, sent: sent as AuthorizationRequest };
  await rp.note({ type: 'code-read', code: accepted.code });
  return accepted;
}
