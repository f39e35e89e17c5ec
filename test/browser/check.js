// Drives the explorer, and every entry but /node, in Chromium, and the explorer in Firefox too. Build first.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { checkEntries } from './entries.js';
import { checkExplorer, PATIENCE_MS } from './explorer.js';
import { checkFirefox } from './firefox.js';

/** A browser's path, from a variable of the environment or else from the PATH. */
function findBrowser(variable, ...names) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? paths.find(existsSync);
  assert.ok(path, `${names[0]} was not found: install it, or set ${variable} to its path`);
  return path;
}

const OFFLINE = ['quic', 'background-networking', 'component-update', 'sync'].map((use) => `--disable-${use}`);
const browser = await chromium.launch({
  executablePath: findBrowser('CHROMIUM', 'chromium'),
  args: ['--disable-gpu', '--no-first-run', ...OFFLINE],
});

/** Runs a check on a fresh page, which may neither throw nor ask for anything else. An argument picks checks by name. */
async function onPage(url, name, check, options) {
  if (!name.includes(process.argv[2] ?? '')) return;
  const page = await browser.newPage(options);
  page.setDefaultTimeout(PATIENCE_MS);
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
if ('Firefox'.includes(process.argv[2] ?? '')) await checkFirefox(findBrowser('FIREFOX', 'firefox-esr', 'firefox'));
