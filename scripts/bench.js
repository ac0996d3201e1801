// Node 20 cannot run TypeScript, so the benchmarks are built first, as the server is.
import { spawnSync } from 'node:child_process';
import { build } from 'vite';

const outDir = '.bench';
const input = ['tests/bench/main.ts', 'tests/bench/floors/untraced.ts'];
const rolldownOptions = { input, output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' } };
await build({ configFile: false, logLevel: 'warn', build: { ssr: true, target: 'node20', outDir, rolldownOptions } });
process.exitCode =
  spawnSync(process.execPath, ['--expose-gc', `${outDir}/main.js`, ...process.argv.slice(2)], { stdio: 'inherit' })
    .status ?? 1;
