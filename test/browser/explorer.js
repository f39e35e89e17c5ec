import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { syntheticLot } from '../../examples/support/synthetic-lot.js';

const example = (path) => fileURLToPath(new URL(`../../examples/${path}`, import.meta.url));
const percent = (share) => `${(100 * share).toFixed(1)} %`;

/** A die of 1 cm² that tolerates nothing, on a panel that holds 100. Its yield is (1 + D ÷ α)^−α. */
const PLAIN = {
  processor: { logicAreaMm2: 100 },
  process: { clustering: 1, defectsPerCm2: 1 },
  grades: [{ name: '<b>sold</b>', tolerances: {} }],
  wafer: { widthMm: 100, heightMm: 100, cost: 1000 },
};

const figure = (page, name) => page.locator(`dt:text-is("${name}") + dd`).textContent();
const pictures = (page) => page.innerHTML('#pictures');
const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const isClear = (page, selector) => page.locator(`${selector}:empty`).waitFor({ state: 'attached' });

async function paste(page, text) {
  if (!(await page.isVisible('#design'))) await page.click('#editor summary');
  await page.fill('#design', text);
}

async function pastePlain(page) {
  await paste(page, JSON.stringify(PLAIN));
  await shows(page, '#bins text', '<b>sold</b>');
}

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (all) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
}

async function presets(page) {
  for (const [index, bin] of ['72 TPCs', '3 + 3 cores', 'No faulty block'].entries()) {
    await page.selectOption('#preset', { index });
    await shows(page, '#bins', bin);
    assert.equal(await page.locator('figure svg').count(), 4);
  }
  // Nikolos and Vergos print an effective yield of 29.005 % for R = 0, with a factor of 0.9963 for the extra area.
  await shows(page, '#bins', percent(0.29005 / 0.9963));
}

async function sliders(page) {
  await pastePlain(page);
  assert.equal(await figure(page, 'Sellable'), '50.0 %');
  assert.equal(await figure(page, 'Cost per good die'), '20');
  assert.equal(await page.locator('#pictures b').count(), 0);
  await page.fill('#density', '-1');
  assert.equal(await figure(page, 'Sellable'), percent(1 / 1.1));
  assert.equal(await figure(page, 'Cost per good die'), '11');
  await page.fill('#density', '0');
  await page.fill('#clustering', '1');
  assert.equal(await figure(page, 'Sellable'), percent(1.1 ** -10));
  await page.fill('#clustering', '2');
  assert.equal(await figure(page, 'Sellable'), percent(Math.exp(-1)));
  await page.click('#reset');
  assert.equal(await figure(page, 'Sellable'), '50.0 %');
}

async function designs(page) {
  await pastePlain(page);
  const before = await pictures(page);
  for (const [text, message] of [
    ['{ "processor": ', 'a value is missing'],
    [JSON.stringify({ ...PLAIN, processor: { logicAreaMm2: -1 } }), 'processor.logicAreaMm2 is -1'],
    [JSON.stringify({ ...PLAIN, wafer: { diameter: 300 } }), 'wafer.diameter is not a known key'],
    [JSON.stringify({ ...PLAIN, '<i>': 1 }), '<i> is not a known key'],
  ]) {
    await paste(page, text);
    await shows(page, '#design-error', message);
    assert.equal(await pictures(page), before);
  }
  // The sliders go on moving the last good design.
  await page.fill('#density', '-1');
  assert.equal(await figure(page, 'Sellable'), percent(1 / 1.1));

  await paste(page, readFileSync(example('design.json'), 'utf8'));
  await isClear(page, '#design-error');
  await shows(page, '#bins', 'Within');
  await shows(page, '#remarks', 'the design has no wafer');
  await paste(page, JSON.stringify({ processor: PLAIN.processor, process: PLAIN.process }));
  await shows(page, '#figures', '50.0 %');
}

async function waferMaps(page) {
  await pastePlain(page);
  const packed = readFileSync(example('data/synthetic-lot.sinf.gz'));
  const maps = parseWaferMaps(syntheticLot());
  const { process, systematicYield } = fitWaferMaps(maps);
  const expected = percent(systematicYield * (1 + process.defectsPerCm2 / process.clustering) ** -process.clustering);
  await drop(page, { 'lot.sinf.gz': packed });
  await shows(page, '#source', 'Fitted to 25 wafers');
  assert.equal(await figure(page, 'Sellable'), expected);
  assert.equal(await page.locator('figure svg').count(), 6);

  const before = await pictures(page);
  for (const [files, message] of [
    [{ 'lot.sinf.gz': packed, 'notes.txt': 'no map\nat all\n' }, 'notes.txt: '],
    [{ 'cut.gz': packed.subarray(0, 500) }, 'cut.gz: the browser cannot unpack it'],
  ]) {
    await drop(page, files);
    await shows(page, '#maps-error', message);
    assert.equal(await pictures(page), before);
  }

  // The same wafers as a table for each, which gives no die size.
  await page.click('#reset');
  const tables = maps.map(({ wafer, dies }) => ({
    name: `${wafer}.csv`,
    mimeType: 'text/csv',
    buffer: Buffer.from(['x,y,bin', ...dies.map(({ x, y, bin }) => `${x},${y},${bin}`)].join('\n')),
  }));
  await page.setInputFiles('#files', tables);
  await shows(page, '#maps-error', 'the maps have no die size');
  assert.equal(await figure(page, 'Sellable'), '50.0 %');
  for (const field of ['#die-width', '#die-height']) await page.fill(field, '10');
  await page.keyboard.press('Tab');
  await isClear(page, '#maps-error');
  assert.equal(await figure(page, 'Sellable'), expected);
}

async function keyboard(page) {
  async function tabTo(selector) {
    await page.keyboard.press('Tab');
    assert.ok(await page.locator(selector).evaluate((control) => control.matches(':focus-visible')), selector);
  }
  async function changesPictures(key) {
    const before = await pictures(page);
    await page.keyboard.press(key);
    await page.waitForFunction((old) => document.getElementById('pictures').innerHTML !== old, before);
  }
  await tabTo('#preset');
  await changesPictures('ArrowDown');
  await tabTo('#editor summary');
  await page.keyboard.press('Enter');
  await tabTo('#design');
  for (const slider of ['#density', '#clustering']) {
    await tabTo(slider);
    for (const key of ['ArrowRight', 'ArrowRight', 'End', 'ArrowLeft', 'Home', 'ArrowRight'])
      await changesPictures(key);
  }
  await tabTo('#reset');
  await changesPictures('Space');
  for (const control of ['#files', '#map-options summary', '#sample']) await tabTo(control);
  await changesPictures('Enter');
}

async function phone(page) {
  await page.tap('#sample');
  await shows(page, '#source', 'Fitted');
  for (const summary of await page.locator('summary').all()) await summary.tap();
  const found = await page.evaluate(() => {
    const svgs = [...document.querySelectorAll('figure svg')];
    const overflows = (svg, text) => {
      const [outer, inner] = [svg, text].map((element) => element.getBoundingClientRect());
      return (
        inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom
      );
    };
    return {
      pageWidth: document.documentElement.scrollWidth,
      unshrunk: svgs.filter((svg) => svg.clientWidth >= svg.viewBox.baseVal.width - 1).length,
      cutOff: svgs.flatMap((svg) =>
        [...svg.querySelectorAll('text')].filter((text) => overflows(svg, text)).map((text) => text.textContent),
      ),
    };
  });
  assert.deepEqual(found, { pageWidth: 320, unshrunk: 6, cutOff: [] });
}

export async function checkExplorer(onPage) {
  const folder = mkdtempSync(join(tmpdir(), 'chip-yield-explorer-'));
  const file = join(folder, 'explorer.html');
  try {
    execFileSync(process.execPath, [example('browser/build.js'), file]);
    const { href } = pathToFileURL(file);
    await onPage(href, 'the explorer draws each preset', presets);
    await onPage(href, 'its sliders give the yields and costs of the closed form', sliders);
    await onPage(href, 'a bad design gets its message, and the pictures stay', designs);
    await onPage(href, 'wafer maps set the process, and bad files get their message', waferMaps);
    await onPage(href, 'it works by keyboard', keyboard);
    await onPage(href, 'it fits a phone', phone, {
      viewport: { width: 320, height: 640 },
      isMobile: true,
      hasTouch: true,
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
