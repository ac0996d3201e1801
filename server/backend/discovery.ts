// Step 7.
import * as oidc from 'openid-client';
import { discoveryUrl, isLoopback, parseUrl } from '../../shared/http/url.ts';
import type { Check } from '../../shared/trace/schema.ts';
import { check, enforce, type ClientSettings, type RelyingParty } from './relying-party.ts';

const TENANT_PLACEHOLDER = '{tenantid}';
const REQUIRED = ['authorization_endpoint', 'token_endpoint', 'jwks_uri'];

/** Issuers are compared exactly, except that Entra ID's shared endpoints leave a placeholder for the tenant. */
export function issuerMatches(published: string, other: string): boolean {
  const [before = '', after] = published.split(TENANT_PLACEHOLDER);
  if (after === undefined) return published === other;
  const tenant = other.slice(before.length, other.length - after.length);
  return /^[^/]+$/.test(tenant) && before + tenant + after === other;
}

export function issuerOfTenant(published: string, tenant: unknown): string {
  return typeof tenant === 'string' ? published.replace(TENANT_PLACEHOLDER, () => tenant) : published;
}

function endpointCheck(name: string, value: unknown, { allowHttp, issuer }: ClientSettings): Check {
  const url = typeof value === 'string' ? parseUrl(value) : undefined;
  const httpIsFine = allowHttp || (isLoopback(url?.hostname ?? '') && issuer.startsWith('http:'));
  const ok = url?.protocol === 'https:' || (url?.protocol === 'http:' && httpIsFine);
  return check(name, httpIsFine ? 'a URL' : 'an https URL', value, ok);
}

export async function discover(rp: RelyingParty): Promise<oidc.ServerMetadata> {
  const { settings } = rp;
  // Given the full URL, openid-client leaves the issuer to us; its own comparison forgives a slash that tokens do not.
  const configuration = await oidc.discovery(new URL(discoveryUrl(settings.issuer)), settings.clientId, {}, undefined, {
    [oidc.customFetch]: rp.fetch,
    execute: [oidc.allowInsecureRequests],
  });
  const metadata: oidc.ServerMetadata = { ...configuration.serverMetadata() };
  const endpoints = [
    ...REQUIRED,
    ...(metadata.userinfo_endpoint ? ['userinfo_endpoint'] : []),
    ...(settings.par ? ['pushed_authorization_request_endpoint'] : []),
  ];
  const checks = [
    check('issuer', settings.issuer, metadata.issuer, issuerMatches(metadata.issuer, settings.issuer)),
    ...endpoints.map((name) => endpointCheck(name, metadata[name], settings)),
  ];
  await enforce(rp, 'discovery', checks, 502);
  return (rp.cache.metadata = metadata);
}

export async function metadataOf(rp: RelyingParty): Promise<oidc.ServerMetadata> {
  return rp.cache.metadata ?? discover(rp);
}
