import { json, page, signJwt } from '../../../support/faulty-idp.ts';
import { fails, spareKey, typing } from './replies.ts';

const challenge = (status, value) => ({ userinfo: () => ({ status, headers: { 'www-authenticate': value } }) });

export default {
  'userinfo with no sub': { user: () => ({ id: 35 }), ...fails('userinfo-subject', 18, /missing/, /35/) },
  'userinfo with sub as a number': { user: () => ({ sub: 35 }), ...fails('userinfo-subject', 18, /number/) },
  'a reason only in the header': {
    ...challenge(401, 'Bearer realm="demo", error="invalid_token", error_description="Token verification failed"'),
    ...fails('userinfo-token-refused', 18, /401/, /Token verification failed/),
  },
  'the scope that the header asks for': {
    ...challenge(403, 'Bearer error=insufficient_scope, scope="email"'),
    ...fails('userinfo-scope-insufficient', 18, /email/),
  },
  'a token for an API': {
    ...typing({ authParams: { resource: 'urn:orders' } }),
    userinfo: () => json(401, { error: { code: 'InvalidAuthenticationToken', message: 'Invalid audience.' } }),
    ...fails('userinfo-token-refused', 18, /urn:orders/, /Invalid audience/),
  },
  'a refusal with no reason': {
    userinfo: () => ({ status: 403 }),
    ...fails('userinfo-token-refused', 18, /403/, /Either/),
  },
  'userinfo as a page': { userinfo: () => page(200, 'Sign in', ''), ...fails('answer-not-json', 18, /HTML/) },
  'userinfo crashes': { userinfo: () => json(500, { error: 'unknown_error' }), ...fails('idp-error', 18, /userinfo/) },
  'userinfo signed by another key': {
    userinfo: () => ({ status: 200, body: signJwt({ sub: '35' }, { ...spareKey, kid: 'key-1' }) }),
    ...fails('userinfo-jwt-invalid', 18, /signature/),
  },
};
