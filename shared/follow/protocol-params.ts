import { formOf } from '../http/message.ts';
import { claimsOf } from '../tokens/jwt.ts';
import type { RequestEvent } from '../trace/schema.ts';
import { urlParams } from './fields.ts';

/** Query, fragment and form together, with the claims of a request object or a JARM response in place of its JWT. */
export function protocolParams(request: Pick<RequestEvent, 'url' | 'headers' | 'body'>): URLSearchParams {
  const params = new URLSearchParams([...urlParams(request.url), ...formOf(request)]);
  const claims = claimsOf(params.get('request') ?? params.get('response')) ?? {};
  for (const [name, value] of Object.entries(claims)) if (typeof value === 'string') params.set(name, value);
  return params;
}

export function paramsOfUrl(url: URL | undefined): URLSearchParams {
  return protocolParams({ url: url?.href ?? '', headers: [] });
}
