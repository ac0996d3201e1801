// The calls to the IdP that a recording can show: a single-page app's own, or a backend's through the same proxy.
import { header, jsonOf } from '../http/message.ts';
import { endpointOf, sameEndpoint } from '../http/url.ts';
import { textOf } from '../json.ts';
import type { Purpose } from '../trace/schema.ts';
import { comesFrom } from './attempts.ts';
import { originOf, type Entry, type Role } from './entry.ts';
import { sentByBrowser, type Parties } from './parties.ts';
import { authorizationRequestIn, grantTypeOf, isDiscovery } from './shapes.ts';

function purposeOf(entry: Entry, { idp, app, metadata }: Parties): Purpose | undefined {
  const origin = originOf(entry.url);
  const isAt = (name: string): boolean => !!metadata && sameEndpoint(entry.url, textOf(metadata[name]));
  if (entry.kind === 'call' && isAt('userinfo_endpoint')) return 'userinfo';
  if (entry.kind === 'call' && isAt('jwks_uri')) return 'jwks';
  if (isDiscovery(entry) && (idp.has(origin) || comesFrom(entry, app))) return 'discovery';
  const grant = grantTypeOf(entry);
  if (grant === 'authorization_code') return 'token';
  if (grant === 'refresh_token') return 'refresh-token';
  if (entry.kind !== 'call' || !idp.has(origin)) return undefined;

  const answer = jsonOf(entry.response());
  if (answer?.request_uri && authorizationRequestIn(entry)) return 'par';
  if (metadata) return undefined;
  if (Array.isArray(answer?.keys)) return 'jwks';
  // Chrome's default export drops the Authorization header.
  const bearsToken = /^(Bearer|DPoP) /i.test(header(entry.request(), 'authorization') ?? '');
  const named = /user_?info\/?$/i.test(endpointOf(entry.url));
  return named || (!!answer?.sub && bearsToken && !app.has(origin)) ? 'userinfo' : undefined;
}

export function protocolCall(entry: Entry, parties: Parties): Role | undefined {
  const purpose = purposeOf(entry, parties);
  if (!purpose) return undefined;
  if (parties.inBrowser) return { purpose, from: 'ui', to: 'idp' };
  if (!sentByBrowser(entry)) return { purpose, from: 'backend', to: 'idp' };
  // The IdP's own login page may read its metadata too.
  return comesFrom(entry, parties.app) ? { purpose, from: 'ui', to: 'idp' } : undefined;
}
