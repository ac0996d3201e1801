// The login, top to bottom. The numbers are those of docs/flow.md.
import { COOKIE } from '../../shared/cookies/names.ts';
import { authorizationUrl, newAuthorizationRequest, type AuthorizationRequest } from './authorization-request.ts';
import { acceptAuthorizationResponse } from './authorization-response.ts';
import type { SealedCookies } from './cookies.ts';
import { discover, metadataOf } from './discovery.ts';
import { step } from './failure.ts';
import { validateIdToken } from './id-token.ts';
import { APP_PATH, ENTRY_PATH } from './paths.ts';
import { allowedTarget } from './redirect-target.ts';
import { check, enforce, type RelyingParty } from './relying-party.ts';
import { saveSession, userOf } from './session.ts';
import { requestTokens } from './token-request.ts';
import { fetchUserinfo } from './userinfo.ts';

/** Steps 4 and 5. Like the two below, it returns where to send the browser. */
export async function rememberWhereToReturn(
  rp: RelyingParty,
  cookies: SealedCookies,
  query: URLSearchParams,
): Promise<string> {
  const redirectTo = query.get('redirectTo') ?? APP_PATH;
  const url = allowedTarget(redirectTo, rp.origin, rp.settings.allowedOrigins);
  const allowed = check('redirectTo', 'a path on this origin, or a URL on an allowed origin', redirectTo, !!url);
  await step(rp, 4, () => enforce(rp, 'redirect-target', [allowed], 400));

  await cookies.write(COOKIE.redirectUrl, { url });
  return `${ENTRY_PATH}/${new URL(rp.origin).hostname}`;
}

/** Steps 6 to 8. */
export async function sendToIdp(rp: RelyingParty, cookies: SealedCookies): Promise<string> {
  const metadata = await step(rp, 7, () => discover(rp));
  const request = newAuthorizationRequest(rp);
  const url = await step(rp, 8, () => authorizationUrl(rp, metadata, request));

  await cookies.write(COOKIE.authorizationRequest, request);
  return url.href;
}

/** Steps 12 to 20. */
export async function finishLogin(rp: RelyingParty, cookies: SealedCookies, params: URLSearchParams): Promise<string> {
  const remembered = await cookies.read<AuthorizationRequest>(COOKIE.authorizationRequest);
  const returnTo = await cookies.read<{ url: string }>(COOKIE.redirectUrl);
  const metadata = await step(rp, 7, () => metadataOf(rp));
  const { code, sent } = await step(rp, 13, () => acceptAuthorizationResponse(rp, metadata, params, remembered));

  const grant = {
    code,
    redirect_uri: sent.redirectUri,
    ...(sent.codeVerifier && { code_verifier: sent.codeVerifier }),
  };
  const { tokens, idToken = '' } = await step(rp, 15, () => requestTokens(rp, metadata, 'authorization_code', grant));
  const claims = await step(rp, 16, () => validateIdToken(rp, metadata, idToken, { nonce: sent.nonce }));
  const userinfo = await step(rp, 18, () => fetchUserinfo(rp, metadata, tokens, claims));

  await saveSession(cookies, { tokens, idToken, user: userOf(claims, userinfo, rp.settings.nameClaim) });
  cookies.clear(COOKIE.redirectUrl, COOKIE.authorizationRequest);
  return returnTo?.url ?? APP_PATH;
}
