import type { Settings } from '../../shared/settings/fields.ts';

/** An IdP registers a client for one method, so there is a client for each. */
export const CLIENT_IDS = {
  client_secret_basic: 'tracer',
  client_secret_post: 'tracer-post',
  client_secret_jwt: 'tracer-secret-jwt',
  private_key_jwt: 'tracer-private-key',
  none: 'tracer-public',
} as const;

export function clientIdFor(method: Settings['clientAuth']): string {
  return CLIENT_IDS[method === 'auto' ? 'client_secret_basic' : method];
}
