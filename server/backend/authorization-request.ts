// Step 8: the request that the browser carries to the IdP, and what the backend must remember of it.
import * as oidc from 'openid-client';
import { asClient, configure, dpopFor } from './client.ts';
import type { RelyingParty } from './relying-party.ts';

export interface AuthorizationRequest {
  state: string;
  nonce: string;
  codeVerifier?: string;
  scope: string;
  redirectUri: string;
}

export function newAuthorizationRequest({ settings }: RelyingParty): AuthorizationRequest {
  return {
    state: oidc.randomState(),
    nonce: oidc.randomNonce(),
    codeVerifier: settings.pkce ? oidc.randomPKCECodeVerifier() : undefined,
    scope: settings.scope,
    redirectUri: settings.redirectUri,
  };
}

export async function authorizationUrl(
  rp: RelyingParty,
  metadata: oidc.ServerMetadata,
  { state, nonce, codeVerifier, scope, redirectUri }: AuthorizationRequest,
): Promise<URL> {
  const { clientId, responseMode, jarm, signedRequest, par, authParams } = rp.settings;
  const required = { response_type: 'code', client_id: clientId, scope };
  let params = new URLSearchParams({ ...required, state, nonce, redirect_uri: redirectUri, ...authParams });
  if (codeVerifier) {
    params.set('code_challenge', await oidc.calculatePKCECodeChallenge(codeVerifier));
    params.set('code_challenge_method', 'S256');
  }
  if (jarm || responseMode !== 'query') params.set('response_mode', jarm ? `${responseMode}.jwt` : responseMode);

  const configuration = configure(rp, metadata);
  if (signedRequest && rp.signingKey) {
    const signed = await oidc.buildAuthorizationUrlWithJAR(configuration, params, rp.signingKey);
    // OpenID Connect wants these three outside the request object as well.
    params = new URLSearchParams({ ...required, request: signed.searchParams.get('request') ?? '' });
  }
  if (!par) return oidc.buildAuthorizationUrl(configuration, params);
  return asClient(rp, metadata, (client) => oidc.buildAuthorizationUrlWithPAR(client, params, dpopFor(rp, client)));
}
