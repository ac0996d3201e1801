import type { Adapter, AdapterFactory, AdapterPayload } from 'oidc-provider';

/** A login leaves about six entries, so this is room for every run that the tracer keeps. */
const CAPACITY = 5000;

/** In memory and bounded. oidc-provider checks expiry itself. */
export function createStore(): AdapterFactory {
  const entries = new Map<string, AdapterPayload>();
  const put = (key: string, payload: AdapterPayload): void => {
    entries.delete(key);
    entries.set(key, payload);
    if (entries.size > CAPACITY) entries.delete(entries.keys().next().value as string);
  };

  return (model): Adapter => ({
    async upsert(id, payload) {
      put(`${model}:${id}`, payload);
      if (model === 'Session') put(`uid:${payload.uid}`, { jti: id });
    },
    find: async (id) => entries.get(`${model}:${id}`),
    findByUid: async (uid) => entries.get(`Session:${entries.get(`uid:${uid}`)?.jti}`),
    findByUserCode: async () => undefined,
    async consume(id) {
      const payload = entries.get(`${model}:${id}`);
      if (payload) payload.consumed = Math.floor(Date.now() / 1000);
    },
    destroy: async (id) => void entries.delete(`${model}:${id}`),
    async revokeByGrantId(grantId) {
      for (const [key, payload] of entries) {
        if (payload.grantId === grantId && key.startsWith(`${model}:`)) entries.delete(key);
      }
    },
  });
}
