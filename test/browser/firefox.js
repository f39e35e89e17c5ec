// Playwright drives only its own build of Firefox, so the stock one is driven by Puppeteer, through WebDriver BiDi.
import assert from 'node:assert/strict';
import puppeteer from 'puppeteer-core';
import { LINK_OF_0_3, PATIENCE_MS } from './explorer.js';

export async function checkFirefox(executablePath) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: PATIENCE_MS,
    extraPrefsFirefox: { 'network.dns.disabled': true },
    defaultViewport: { width: 1280, height: 900 },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    const shows = (id, text) =>
      page.waitForFunction((id, text) => document.getElementById(id)?.textContent.includes(text), {}, id, text);

    await page.goto(new URL(`../../dist/explorer.html${LINK_OF_0_3}`, import.meta.url).href);
    await shows('glance', 'Yield 25.00 %');
    await shows('chip', '100 mm²');
    await shows('yield-by-d0', '25 % at 3');

    // The yield is 1 ÷ (1 + D0), and the slider runs from 0.001 to 10.
    const { x, y, width, height } = await (await page.$('input[type="range"]')).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width + 5, y + height / 2, { steps: 10 });
    await shows('glance', 'Yield 9.09 %');
    await page.mouse.up();

    await page.click('#sample');
    await shows('source', 'fitted to 25 wafers');
    await page.reload();
    await shows('source', 'fitted to 25 wafers');
    await page.evaluate('history.back()');
    await shows('glance', 'Yield 9.09 %');
    assert.deepEqual(faults, []);
    console.log('ok  in Firefox, an old link opens, and a drag, a fit, a reload and Back work');
  } finally {
    await browser.close();
  }
}
