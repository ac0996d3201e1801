import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';

export const CLI = 'dist/server/cli.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** Runs the sides in turn, so that a slow spell of the machine falls on all. Gives the samples of each. */
export async function alternating(rounds, ...sides) {
  const samples = sides.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, side] of sides.entries()) samples[index].push(await side());
  return samples;
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** A whole Node process that must succeed: its time, and its peak memory. */
export async function wholeProcess(...args) {
  let stderr;
  const ms = await timed(async () => {
    ({ stderr } = await promisify(execFile)(process.execPath, ['--import', REPORT_MEMORY, ...args], {
      maxBuffer: 1 << 28,
    }));
  });
  return { ms, megabytes: /peak (\d+)/.exec(stderr)[1] / 1024 };
}

/** A server that prints its URL on its first line. */
export async function startServer(...args) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [line] = await once(createInterface(child.stdout), 'line');
  return { url: /http\S+/.exec(line)[0], stop: () => (child.kill(), once(child, 'exit')) };
}
