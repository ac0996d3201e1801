// The floor for a traced login: the same backend, making the same calls, with nothing attached.
import { readFileSync } from 'node:fs';
import Fastify from 'fastify';
import { KeyRing } from '../../../server/backend/key-ring.ts';
import { callbackUrlAt } from '../../../server/backend/paths.ts';
import { backendRoutes } from '../../../server/backend/routes.ts';
import { asFetch } from '../../../server/capture/back-channel.ts';
import { createTransport } from '../../../server/net/transport.ts';
import { DEFAULT_SETTINGS } from '../../../shared/settings/fields.ts';

const [issuer, clientId, clientSecret] = process.argv.slice(2);
const page = readFileSync('dist/web/app/index.html', 'utf8');
const app = Fastify();
const rp = {
  keyRing: new KeyRing(),
  fetch: asFetch(createTransport({ ...DEFAULT_SETTINGS, localOrigin: () => undefined })),
  note: async () => {},
  cache: {},
};
// Each traced login fetches the IdP's keys, so each of these does too.
app.get('/start', async (_, reply) => {
  rp.cache = {};
  for (const name of ['SPRING_SEC_OAUTH2_AUTHZ_CLIENT', 'SPRING_SEC_SECURITY_CONTEXT'])
    reply.header('set-cookie', `${name}=; Max-Age=0`);
  return '';
});
app.get('/app/', async (_, reply) => reply.type('text/html').send(page));
backendRoutes(app, () => rp);
rp.origin = (await app.listen({ host: '127.0.0.1', port: 0 })).replace('127.0.0.1', 'localhost');
rp.settings = { ...DEFAULT_SETTINGS, issuer, clientId, clientSecret, redirectUri: callbackUrlAt(rp.origin) };
console.log(rp.origin);
