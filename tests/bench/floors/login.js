// The floor for `check`: the same login with openid-client alone.
import * as oidc from 'openid-client';

const [issuer, clientId, secret] = process.argv.slice(2);
const execute = [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks];
const client = await oidc.discovery(new URL(issuer), clientId, secret, undefined, { execute });
const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];
const request = oidc.buildAuthorizationUrl(client, {
  redirect_uri: 'http://localhost:4400/callback',
  scope: 'openid profile',
  code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
  code_challenge_method: 'S256',
  state,
  nonce,
});
const callback = new URL((await fetch(request, { redirect: 'manual' })).headers.get('location'));
const expected = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce };
const tokens = await oidc.authorizationCodeGrant(client, callback, expected);
console.log(await oidc.fetchUserInfo(client, tokens.access_token, tokens.claims().sub));
