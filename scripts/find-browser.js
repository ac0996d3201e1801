import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The browser for the tests: OIDC_TRACER_BROWSER, else one on PATH, else Playwright's own. */
export function findBrowser() {
  if (process.env.OIDC_TRACER_BROWSER) return process.env.OIDC_TRACER_BROWSER;
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
  const onPath = names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}
