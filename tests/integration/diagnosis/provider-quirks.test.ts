// Public providers publish documents that leave things out or stretch them. None of that is an error.
import { expect, test } from 'vitest';
import { html, LOGIN_FORM, withMetadata } from './cases/replies.ts';
import { runCase } from './run-case.ts';

const QUIRKS = {
  'no optional lists': withMetadata({
    scopes_supported: undefined,
    token_endpoint_auth_methods_supported: undefined,
    code_challenge_methods_supported: undefined,
  }),
  'no userinfo, POST only, and no profile scope': {
    onlyAuth: 'post',
    ...withMetadata({
      userinfo_endpoint: undefined,
      scopes_supported: ['openid', 'name'],
      token_endpoint_auth_methods_supported: ['client_secret_post'],
    }),
  },
  'signing algorithms among the PKCE methods': withMetadata({ code_challenge_methods_supported: ['RS256', 'S256'] }),
  'HS256 listed first': withMetadata({ id_token_signing_alg_values_supported: ['HS256', 'RS256'] }),
  'an issuer that ends with a slash': { path: '', issuer: (base) => `${base}/` },
  'null and unknown fields': withMetadata({ region_scope: null, graph_host: 'graph.example.test' }),
  'keys of two types, with no use or alg': {
    keys: ({ keys }) => ({
      keys: [
        { kty: 'EC', crv: 'P-256', x: 'AA', y: 'AA', kid: '0', acr: ['user'] },
        { ...keys[0], use: undefined, alg: undefined, issuer: '{tenantid}' },
      ],
    }),
  },
};

test.each(Object.entries(QUIRKS))('%s', async (_, fault) => {
  expect((await runCase(fault)).outcome).toBe('authenticated');
  expect((await runCase({ ...fault, authorize: () => html(200, LOGIN_FORM) })).outcome).toBe('incomplete');
});
