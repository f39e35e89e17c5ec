// Drives the explorer, and every entry but /node, in Chromium, found through CHROMIUM or on the PATH. Build first.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { checkEntries } from './entries.js';
import { checkExplorer } from './explorer.js';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
assert.ok(executablePath, 'Chromium was not found: install it, or set CHROMIUM to its path');
const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });

/** Runs a check on a fresh page, which may neither throw nor ask for anything that is not beside it. */
async function onPage(url, name, check, options) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(20_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  await page.route(
    ({ href }) => !href.startsWith(new URL('.', url).href) && !href.startsWith('blob:'),
    (route) => {
      faults.push(`it asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  await check(page);
  assert.deepEqual(faults, []);
  await page.close();
  console.log(`ok  ${name}`);
}

try {
  await checkEntries(onPage);
  await checkExplorer(onPage);
} finally {
  await browser.close();
}
