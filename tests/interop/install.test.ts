// The product as users get it: installed outside the checkout.
import { execFile } from 'node:child_process';
import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/tracer.ts';

// Without the variables of the npm that runs these tests.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|command|config_local)/.test(name)),
);
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;

async function expectItWorks(folder, command) {
  const trace = join(folder, 'trace.json');
  expect(JSON.parse(await run(folder, command, 'check', '--json', '--save', trace)).outcome).toBe('authenticated');
  expect(await run(folder, command, 'export', trace, '--format', 'html')).toMatch(/^<!doctype html>/i);
}

test('from npm pack, within 80 MB', async () => {
  const folder = scratchFolder();
  await run(root, 'npm', 'pack', '--pack-destination', folder);
  const [archive] = readdirSync(folder);
  await run(folder, 'npm', 'install', '--global', '--prefix', folder, `./${archive}`);
  await expectItWorks(folder, join(folder, 'bin/oidc-tracer'));

  const installed = join(folder, 'lib');
  const bytes = readdirSync(installed, { recursive: true }).reduce(
    (sum, path) => sum + lstatSync(join(installed, path)).size,
    0,
  );
  console.log(`Installed: ${(bytes / 1e6).toFixed(1)} MB`);
  expect(bytes).toBeLessThan(80e6);
});

test('from a git URL', async () => {
  const folder = scratchFolder();
  const commit = (await run(root, 'git', 'rev-parse', 'HEAD')).trim();
  await run(folder, 'npm', 'install', '--global', '--prefix', folder, `git+file://${root}#${commit}`);
  await expectItWorks(folder, join(folder, 'bin/oidc-tracer'));
});
