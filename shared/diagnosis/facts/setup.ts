// What the client is, what it asked for, and what the IdP published.
import { COOKIE } from '../../cookies/names.ts';
import { jsonOf, paramsOf, redirectOf } from '../../http/message.ts';
import { sameEndpoint } from '../../http/url.ts';
import type { JsonObject } from '../../json.ts';
import type { Exchange } from '../../trace/exchanges.ts';
import type { EventOf, Purpose } from '../../trace/schema.ts';
import { isRecording } from '../../trace/source.ts';
import type { Evidence } from '../evidence.ts';
import { memo } from '../memo.ts';

/** Names a flag of the tracer after a fix, where it would help. */
export function flag(evidence: Evidence, text: string): string {
  return isRecording(evidence) ? '' : ` (${text})`;
}

/** A long trace is mostly the app's own traffic, which no rule about the IdP needs to walk again. */
const protocolCalls = memo(({ exchanges }: Evidence) =>
  exchanges.filter(({ request }) => !['api', 'app-page', 'other'].includes(request.purpose)),
);

export function callsTo(evidence: Evidence, ...purposes: Exclude<Purpose, 'api' | 'app-page' | 'other'>[]): Exchange[] {
  return protocolCalls(evidence).filter(({ request }) => purposes.some((purpose) => purpose === request.purpose));
}

export const metadataOf = memo((evidence: Evidence): JsonObject | undefined => {
  const response = callsTo(evidence, 'discovery').at(-1)?.response;
  return response?.status === 200 ? jsonOf(response) : undefined;
});

/** A list in the discovery document, or undefined if it has none by that name. */
export function advertised(evidence: Evidence, name: string): string[] | undefined {
  const list = metadataOf(evidence)?.[name];
  return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : undefined;
}

export interface Asked {
  params: URLSearchParams;
  clientId: string;
  redirectUri: string;
  scopes: string[];
}

/** In a federated chain that stopped at a further IdP, the request that the first IdP made of it. */
function askedUpstream(evidence: Evidence): URLSearchParams | undefined {
  if (!isRecording(evidence) || evidence.step(12)) return undefined;
  const pages = callsTo(evidence, 'sign-in').map(({ request }) => request);
  const index = pages.findLastIndex((page) => paramsOf(page).has('redirect_uri'));
  const params = pages[index] && paramsOf(pages[index]);
  const returned = pages.slice(index).some(({ url }) => sameEndpoint(url, params?.get('redirect_uri') ?? undefined));
  return params?.has('client_id') && params.get('client_id') !== evidence.setup.clientId && !returned
    ? params
    : undefined;
}

/** The authorization request. */
export const askedOf = memo((evidence: Evidence): Asked => {
  const upstream = askedUpstream(evidence);
  const { step } = evidence;
  const setup = upstream ? {} : evidence.setup;
  const request = callsTo(evidence, 'par').at(-1)?.request ?? step(9)?.exchange?.request;
  const params =
    upstream ?? (request ? paramsOf(request) : (redirectOf(step(8)?.exchange)?.searchParams ?? new URLSearchParams()));
  return {
    params,
    clientId: setup.clientId ?? params.get('client_id') ?? '',
    redirectUri: setup.redirectUri ?? params.get('redirect_uri') ?? '',
    scopes: (params.get('scope') ?? setup.scope ?? '').split(' ').filter(Boolean),
  };
});

export function unlistedScopes(evidence: Evidence): string[] {
  const supported = advertised(evidence, 'scopes_supported');
  const known = new Set(['openid', ...(supported ?? [])]);
  return supported ? askedOf(evidence).scopes.filter((scope) => !known.has(scope)) : [];
}

/** The login cookie's content each time that it was sealed, or opened. */
export function loginCookies({ events }: Evidence, type: 'cookie-sealed' | 'cookie-opened'): EventOf<typeof type>[] {
  return events.filter(
    (event): event is EventOf<typeof type> => event.type === type && event.name === COOKIE.authorizationRequest,
  );
}
