import { defineConfig } from 'vitest/config';

const project = (name: string, testTimeout: number) => ({
  test: { name, include: [`tests/${name}/**/*.test.ts`], testTimeout, hookTimeout: Math.max(testTimeout, 60_000) },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('unit', 30_000),
      project('integration', 60_000),
      project('browser', 120_000),
      // The first run installs the IdPs.
      project('interop', 900_000),
    ],
  },
});
