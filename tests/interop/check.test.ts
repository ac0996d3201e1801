// The built command against two independent IdPs.
import { beforeAll, describe, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import { startRealIdp } from '../support/real-idps.ts';

const REDIRECT_URI = 'http://localhost:4400/login/oauth2/code/localhost';
const idps = {};

beforeAll(async () => {
  for (const name of ['lemonldap', 'glewlwyd']) idps[name] = await startRealIdp(name, REDIRECT_URI);
});

async function check(name, ...flags) {
  const { issuer, clientId, clientSecret } = idps[name];
  const args = [
    'check',
    '--json',
    '--issuer',
    issuer,
    '--client-id',
    clientId,
    '--client-secret',
    clientSecret,
    ...flags,
  ];
  const { status, stdout } = await cli(args);
  const { outcome, failedStep, findings } = JSON.parse(stdout);
  expect(stdout).not.toContain(clientSecret);
  return {
    status,
    outcome,
    failedStep,
    says: `${findings[0]?.cause} ${findings[0]?.fix}`,
    last: findings.at(-1)?.cause,
  };
}

const asUser = (name, password = idps[name].password) => ['--username', idps[name].username, '--password', password];

describe.each(['lemonldap', 'glewlwyd'])('%s, with no user', (name) => {
  test('the right secret is incomplete', async () => {
    expect(await check(name)).toMatchObject({
      status: 0,
      outcome: 'incomplete',
      last: expect.stringContaining('made-up ones were refused'),
    });
  });

  test('a wrong secret fails', async () => {
    expect(await check(name, '--client-secret', 'not-the-secret-0123456789')).toMatchObject({
      status: 1,
      outcome: 'failed',
      failedStep: 15,
      says: expect.stringMatching(/secret/),
    });
  });
});

test('LemonLDAP::NG logs in', async () => {
  expect(await check('lemonldap', ...asUser('lemonldap'))).toMatchObject({ status: 0, outcome: 'authenticated' });
});

test('LemonLDAP::NG refuses a wrong password', async () => {
  const { status, says } = await check('lemonldap', ...asUser('lemonldap', 'wrong-password-1'));
  expect([status, says]).toEqual([1, expect.stringMatching(/refused.*password|password.*refused/)]);
});

test.each(['lemonldap', 'glewlwyd'])('%s refuses another redirect URI', async (name) => {
  const { status, says } = await check(name, ...asUser(name), '--redirect-uri', 'http://localhost:4400/other');
  expect([status, says]).toEqual([1, expect.stringMatching(/redirect[_ ]uri/i)]);
});

test("Glewlwyd's login page needs JavaScript", async () => {
  expect((await check('glewlwyd', ...asUser('glewlwyd'))).says).toContain('needs JavaScript');
});
