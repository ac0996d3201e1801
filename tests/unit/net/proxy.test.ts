import { afterEach, expect, test, vi } from 'vitest';
import { proxyFor } from '../../../server/net/proxy.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['', 'https://sso.example.test', true],
  ['*', 'https://sso.example.test', false],
  ['example.test', 'https://sso.example.test', false],
  ['.Example.test', 'https://example.test', false],
  ['*.example.test', 'https://sso.example.test', false],
  ['example.test', 'https://badexample.test', true],
  ['a.test, example.test:443', 'https://example.test', false],
  ['example.test:8443', 'https://example.test', true],
  ['127.0.0.0/8', 'https://127.0.0.5', false],
  ['::1', 'https://[::1]:8443', false],
])('NO_PROXY=%s: %s goes through the proxy: %s', (exempt, url, proxied) => {
  vi.stubEnv('https_proxy', 'proxy.example.test:3128');
  vi.stubEnv('no_proxy', exempt);
  vi.stubEnv('NO_PROXY', '');
  expect(proxyFor(new URL(url))?.host).toBe(proxied ? 'proxy.example.test:3128' : undefined);
});
