// The floor for start-up: the three big libraries, and a port.
import Fastify from 'fastify';
import 'oidc-provider';
import 'openid-client';

const app = Fastify().get('/', async () => 'ok');
console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
