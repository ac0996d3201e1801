// openid-client, set up for this IdP and for each way in which a client can prove who it is.
import * as oidc from 'openid-client';
import { mayRefuseMethod, refusesClient } from '../../shared/http/client-refusal.ts';
import { parseJsonObject } from '../../shared/json.ts';
import type { ClientAuthUsed } from '../../shared/trace/schema.ts';
import { LoginError, type RelyingParty } from './relying-party.ts';

/** RFC 6749 wants both parts form-encoded first, but many IdPs never decode them. */
function plainBasic(secret: string): oidc.ClientAuth {
  return (_server, client, _body, headers) => {
    headers.set('authorization', `Basic ${Buffer.from(`${client.client_id}:${secret}`).toString('base64')}`);
  };
}

function authentication({ settings, signingKey }: RelyingParty, method: ClientAuthUsed): oidc.ClientAuth {
  const secret = settings.clientSecret ?? '';
  switch (method) {
    case 'client_secret_basic':
      return oidc.ClientSecretBasic(secret);
    case 'client_secret_basic_plain':
      return plainBasic(secret);
    case 'client_secret_post':
      return oidc.ClientSecretPost(secret);
    case 'client_secret_jwt':
      return oidc.ClientSecretJwt(secret);
    case 'private_key_jwt':
      if (!signingKey) throw new LoginError('private_key_jwt needs a private key.', 500);
      return oidc.PrivateKeyJwt(signingKey);
    case 'none':
      return oidc.None();
  }
}

export function configure(
  rp: RelyingParty,
  metadata: oidc.ServerMetadata,
  method: ClientAuthUsed = 'none',
): oidc.Configuration {
  const { supportsPKCE, ...server } = metadata;
  const configuration = new oidc.Configuration(server, rp.settings.clientId, {}, authentication(rp, method));
  configuration[oidc.customFetch] = rp.fetch;
  // Discovery has already refused every http endpoint that the settings do not allow.
  oidc.allowInsecureRequests(configuration);
  return configuration;
}

export function dpopFor({ dpopKeys }: RelyingParty, configuration: oidc.Configuration): oidc.DPoPOptions {
  return dpopKeys ? { DPoP: oidc.getDPoPHandle(configuration, dpopKeys) } : {};
}

/** The spellings of Basic that differ for this client. */
export function basicMethods({ settings }: RelyingParty): ClientAuthUsed[] {
  const needsEncoding = /[^a-z\d]/i.test(settings.clientId + (settings.clientSecret ?? ''));
  return needsEncoding ? ['client_secret_basic', 'client_secret_basic_plain'] : ['client_secret_basic'];
}

/** A method that the user chose is never replaced. Both spellings of Basic are the same method. */
export function methodsToTry(rp: RelyingParty, metadata: oidc.ServerMetadata): ClientAuthUsed[] {
  const { clientAuth, clientSecret } = rp.settings;
  if (clientAuth === 'client_secret_basic') return basicMethods(rp);
  if (clientAuth !== 'auto') return [clientAuth];
  if (!clientSecret) return [rp.signingKey ? 'private_key_jwt' : 'none'];
  const listed = String(metadata.token_endpoint_auth_methods_supported);
  const postFirst = listed.includes('client_secret_post') && !listed.includes('client_secret_basic');
  return postFirst ? ['client_secret_post', ...basicMethods(rp)] : [...basicMethods(rp), 'client_secret_post'];
}

/** Makes a call as the client, moving on to the next method for as long as the IdP refuses the client itself. */
export async function asClient<Result>(
  rp: RelyingParty,
  metadata: oidc.ServerMetadata,
  call: (configuration: oidc.Configuration) => Promise<Result>,
): Promise<Result> {
  let lastError: unknown;
  for (const method of rp.cache.clientAuth ? [rp.cache.clientAuth] : methodsToTry(rp, metadata)) {
    let refused = false;
    // Read from the response itself: behind a WWW-Authenticate header, openid-client hides the body's error.
    const fetch: oidc.CustomFetch = async (url, options) => {
      const response = await rp.fetch(url, options);
      const body = parseJsonObject(await response.clone().text());
      refused = refusesClient(response.status, body) || mayRefuseMethod(body);
      return response;
    };
    try {
      const result = await call(configure({ ...rp, fetch }, metadata, method));
      rp.cache.clientAuth = method;
      return result;
    } catch (error) {
      if (!refused) throw error;
      lastError = error;
    }
  }
  throw lastError;
}
