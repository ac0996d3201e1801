export function parseUrl(text: string | null | undefined, base?: string): URL | undefined {
  if (!text) return undefined;
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(hostname);
}

/** The same origin and path, whatever the query. */
export function sameEndpoint(one: string | undefined, other: string | undefined): boolean {
  const [a, b] = [parseUrl(one), parseUrl(other)];
  return !!a && !!b && a.protocol === b.protocol && a.host === b.host && a.pathname === b.pathname;
}

export function discoveryUrl(issuer: string): string {
  return `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
}

/** The query, and the parameters in a fragment such as `#code=…` or `#/route?code=…`. */
export function paramsOfUrl({ searchParams, hash }: URL): URLSearchParams {
  if (!hash.includes('=')) return searchParams;
  return new URLSearchParams([...searchParams, ...new URLSearchParams(hash.replace(/^#([^?=]*\?|\/)?/, ''))]);
}
