// Step 15, and the same call for a refresh.
import * as oidc from 'openid-client';
import { parseJsonObject, textOf, type JsonObject } from '../../shared/json.ts';
import { asClient, dpopFor } from './client.ts';
import { check, enforce, type RelyingParty } from './relying-party.ts';
import { nowInSeconds } from './seal.ts';

export interface Tokens {
  accessToken: string;
  tokenType: string;
  expiresAt?: number;
  refreshToken?: string;
}

type GrantType = 'authorization_code' | 'refresh_token';

async function checkShape(rp: RelyingParty, body: JsonObject, grantType: GrantType): Promise<void> {
  const present = (name: string): ReturnType<typeof check> =>
    check(name, 'present', textOf(body[name]) ? 'present' : null);
  await enforce(rp, 'token-response', [
    ...(body.error ? [check('error', 'none', body.error, false)] : []),
    present('access_token'),
    check('token_type', 'Bearer or DPoP', body.token_type, /^(bearer|dpop)$/i.test(String(body.token_type))),
    ...(grantType === 'authorization_code' ? [present('id_token')] : []),
  ]);
}

export async function requestTokens(
  rp: RelyingParty,
  metadata: oidc.ServerMetadata,
  grantType: GrantType,
  params: Record<string, string>,
): Promise<{ tokens: Tokens; idToken?: string }> {
  let body: JsonObject | undefined;
  const response = await asClient(rp, metadata, (configuration) => {
    const fetch = configuration[oidc.customFetch] as oidc.CustomFetch;
    // The ID token is held back for id-token.ts. openid-client would stop at its first bad claim, and skip the signature.
    configuration[oidc.customFetch] = async (url, options) => {
      const answer = await fetch(url, options);
      body = answer.status === 200 ? parseJsonObject(await answer.clone().text()) : undefined;
      if (!body) return answer;
      if (!body.error || body.access_token) await checkShape(rp, body, grantType);
      const { id_token, scope, ...rest } = body;
      const filled = Object.entries(rest).filter(([, value]) => value !== null && value !== '');
      return Response.json(Object.fromEntries(filled), { headers: answer.headers });
    };
    const all = { ...rp.settings.tokenParams, ...params };
    return oidc.genericGrantRequest(configuration, grantType, all, dpopFor(rp, configuration));
  });
  const tokens = {
    accessToken: response.access_token,
    tokenType: response.token_type,
    expiresAt: response.expires_in ? nowInSeconds() + response.expires_in : undefined,
    refreshToken: response.refresh_token,
  };
  return { tokens, idToken: textOf(body?.id_token) || undefined };
}
