import { chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.js';

let browser;
afterAll(async () => (await browser)?.close());

/** A page with cookies of its own, closed when the test ends. One Chromium serves a whole test file. */
export async function newPage(options = {}) {
  browser ??= chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  const context = await (await browser).newContext({ viewport: { width: 1366, height: 768 }, ...options });
  context.setDefaultTimeout(30_000);
  onTestFinished(() => context.close());
  return context.newPage();
}
