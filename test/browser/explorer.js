import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { syntheticLot } from '../../examples/support/synthetic-lot.js';
import { macros } from '../product/search/macros.js';

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const percent = (share) => `${(100 * share).toFixed(2)} %`;
const MARKUP = '</script><img src=x onerror=alert(1)><b>sold';
const LOT_FILE = inCheckout('examples/data/synthetic-lot.sinf.gz');

/** A die of 1 cm² that tolerates nothing, on a panel that holds 100. Its yield is (1 + D ÷ α)^−α. */
const PLAIN = {
  processor: { logicAreaMm2: 100 },
  process: { clustering: 1, defectsPerCm2: 1 },
  grades: [{ name: MARKUP, tolerances: {} }],
  wafer: { widthMm: 100, heightMm: 100, cost: 1000 },
  currency: 'EUR',
};
const maps = parseWaferMaps(syntheticLot());
const { process: fitted, systematicYield } = fitWaferMaps(maps);
const fittedYield = (areaCm2) =>
  percent(systematicYield * (1 + (areaCm2 * fitted.defectsPerCm2) / fitted.clustering) ** -fitted.clustering);

const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const figureIs = (page, name, text) =>
  shows(page, `#results[aria-busy="false"]:not(.stale) dt:text-is("${name}") + dd`, text);
const field = (page, path) => page.locator(`input[name="${path}"]`);
const slider = (page, label) => page.locator(`input[type="range"][aria-label="${label}"]`);
const hasNoMarkup = async (page) => assert.equal(await page.locator('img, b').count(), 0);

async function paste(page, design) {
  if (!(await page.isVisible('#design'))) await page.click('#editor summary');
  await page.fill('#design', typeof design === 'string' ? design : JSON.stringify(design, null, 2));
}

async function pastePlain(page) {
  await paste(page, PLAIN);
  await figureIs(page, 'Yield', '50.00 %');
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

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.locator(button).first().click()]);
  return readFileSync(await download.path(), 'utf8');
}

async function presets(page) {
  await shows(page, '#bins', '72 TPCs');
  await page.selectOption('#preset', { index: 1 });
  for (const [id, text] of [
    ['plan', '300,000 units'],
    ['clock-1', 'Clock (GHz)'],
    ['loss', 'Too slow'],
  ])
    await shows(page, `#${id}`, text);
  await page.selectOption('#preset', { index: 2 });
  await shows(page, '#choices', 'cores.spareUnits');
  await page.selectOption('#preset', { index: 3 });
  // Nikolos and Vergos print an effective yield of 29.005 % for R = 0, with a factor of 0.9963 for the extra area.
  await shows(page, '#tables', percent(0.29005 / 0.99634));

  await pastePlain(page);
  await page.selectOption('#preset', { index: 0 });
  await field(page, 'wafer.cost').fill('1');
  await page.selectOption('#preset', { label: 'Your earlier design 1' });
  await figureIs(page, 'Cost per good die', '20 EUR');
}

async function controls(page) {
  await paste(page, `// Kept.\n${JSON.stringify(PLAIN)}`);
  await figureIs(page, 'Cost per good die', '20 EUR');
  await hasNoMarkup(page);
  await slider(page, 'Defects per cm²').fill('100');
  await figureIs(page, 'Yield', percent(1 / 1.1));
  // An edit of the text keeps what the slider set.
  await paste(page, (await page.inputValue('#design')).replace('1000', '2000'));
  await figureIs(page, 'Cost per good die', '22 EUR');
  await field(page, 'process.defectsPerCm2').fill('0.01 /mm2');
  await slider(page, 'Clustering α').fill('200');
  await figureIs(page, 'Yield', percent(Math.exp(-1)));
  await field(page, 'process.clustering').fill('1');
  await field(page, `prices.${MARKUP}`).fill('50');
  await field(page, `demand.${MARKUP}`).fill('1,000,000');
  await figureIs(page, 'Wafers to start', '20,000');
  await figureIs(page, 'Profit', '10,000,000 EUR');
  await hasNoMarkup(page);

  assert.match(await saved(page, '#save'), /^\/\/ Kept\.[\s\S]*"demand"/);
  assert.match(await saved(page, '#bins button'), /^<svg[\s\S]*&lt;b&gt;sold/);
  assert.match(await saved(page, '#tables button'), /Share.*\n<\/script>.*,0\.5,/);
}

async function history(page) {
  await pastePlain(page);
  await field(page, 'wafer.cost').fill('3000');
  await figureIs(page, 'Cost per good die', '60 EUR');
  await page.reload();
  await figureIs(page, 'Cost per good die', '60 EUR');
  const link = page.url();
  await page.goBack();
  await figureIs(page, 'Cost per good die', '20 EUR');
  assert.equal(await field(page, 'wafer.cost').inputValue(), '1000');

  await page.goto('about:blank');
  await page.goBack();
  await figureIs(page, 'Cost per good die', '20 EUR');
  assert.equal(await page.locator('#preset option:checked').textContent(), 'Your own design');
  await page.goto(link);
  await figureIs(page, 'Cost per good die', '60 EUR');
  await page.goto(link.slice(0, -40));
  await shows(page, '#status', 'has a fault');
  await page.goto(`${link.split('#')[0]}#design=${encodeURIComponent(JSON.stringify(PLAIN))}`);
  await figureIs(page, 'Cost per good die', '20 EUR');
  await hasNoMarkup(page);
}

async function faults(page) {
  await pastePlain(page);
  for (const [design, message] of [
    ['{\n"processor": ', 'line 2: a value is missing'],
    [{ ...PLAIN, processor: { logicAreaMm2: -1 } }, 'line 3: processor.logicAreaMm2 is -1'],
    [{ ...PLAIN, '<b>': 1 }, '<b> is not a known key'],
    [{ ...PLAIN, wafer: { ...PLAIN.wafer, cost: -5 } }, '“Wafer cost (EUR)” is -5'],
  ]) {
    await paste(page, design);
    await shows(page, '#design-error', message);
    await shows(page, '#results.stale #status', 'out of date');
  }
  await field(page, 'wafer.cost').fill('1000');
  await figureIs(page, 'Cost per good die', '20 EUR');

  await paste(page, {
    ...PLAIN,
    processor: { logicAreaMm2: 2000 },
    process: { clustering: 'poisson', defectsPerCm2: 2 },
  });
  await figureIs(page, 'Yield', '< 0.0001 %');
  await figureIs(page, 'Cost per good die', '× 10¹⁹ EUR');
  await paste(page, { ...PLAIN, processor: { logicAreaMm2: 2000 }, wafer: { diameterMm: 300, cost: 1 } });
  await shows(page, '#warnings', 'reticle');
}

async function slowDesign(page) {
  const { memories, choices } = macros(2000);
  await drop(page, { 'slow.json': JSON.stringify({ ...PLAIN, processor: { logicAreaMm2: 40, memories }, choices }) });
  await page.locator('#results[aria-busy="true"]').waitFor();
  // Its search takes many seconds, and the page must not wait for it.
  await page.selectOption('#preset', { index: 3 });
  await page.locator('#bins', { hasText: 'No faulty block' }).waitFor({ timeout: 5000 });
}

async function severalFiles(page) {
  await pastePlain(page);
  const table = [
    'wafer,x,y,bin',
    ...maps.flatMap(({ wafer, dies }) => dies.map(({ x, y, bin }) => `${wafer},${x},${y},${bin}`)),
  ];
  await drop(page, { [`${MARKUP}.csv`]: table.join('\n') });
  await shows(page, '#maps-error', 'the maps have no die size; give “Die width (mm)”');
  await field(page, 'dieWidthMm').fill('20');
  await field(page, 'dieHeightMm').fill('10');
  await page.keyboard.press('Tab');
  await figureIs(page, 'Yield', fittedYield(0.5));
  await hasNoMarkup(page);

  // The size that was typed is not that of the next files.
  const packed = readFileSync(LOT_FILE);
  await drop(page, { 'lot.sinf.gz': packed });
  await figureIs(page, 'Yield', `${fittedYield(1)} (`);
  await shows(page, '#source', 'fitted to 25 wafers, with 95 % intervals, from lot.sinf.gz');
  for (const [files, message] of [
    [{ 'lot.sinf.gz': packed, 'notes.txt': 'no map\nat all\n' }, 'notes.txt: '],
    [{ 'cut.gz': packed.subarray(0, 500) }, 'cut.gz: it cannot be read or unpacked'],
    [{ 'short.csv': 'x,y,bin\n0,0,1\n1,0\n' }, 'short.csv, line 3'],
  ]) {
    await drop(page, files);
    await shows(page, '#maps-error', message);
  }
  await page.reload();
  await figureIs(page, 'Yield', `${fittedYield(1)} (`);

  // The fit holds only while the design has its process.
  await field(page, 'process.defectsPerCm2').fill('0');
  await figureIs(page, 'Yield', percent(systematicYield));
  assert.equal(await page.textContent('#source'), '');
  await page.click('#use-fit');
  await figureIs(page, 'Yield', `${fittedYield(1)} (`);
}

async function hexadecimalBins(page) {
  const rows = Array.from(
    { length: 8 },
    (_, y) => `RowData:${Array.from({ length: 8 }, (_, x) => ['12', '07'][(x * 3 + y * 5) % 23] ?? '01').join(' ')}`,
  );
  await drop(page, { 'one.sinf': `ROWCT:8\nCOLCT:8\nBCEQU:01\nDUTMS:mm\nXDIES:10\nYDIES:10\n${rows.join('\n')}\n` });
  await shows(page, 'figure#lot', 'Bad, bin 12');
  await page.click('#map-options summary');
  await field(page, 'goodBins').fill('01, 12');
  await page.keyboard.press('Tab');
  await shows(page, 'figure#lot', 'Good, bin 12');
}

async function keyboard(page) {
  await pastePlain(page);
  for (const stop of ['#save', 'input[name="process.defectsPerCm2"]', 'input[type="range"]']) {
    await page.keyboard.press('Tab');
    assert.ok(
      await page
        .locator(stop)
        .first()
        .evaluate((control) => control.matches(':focus-visible')),
      stop,
    );
  }
  await page.keyboard.press('End');
  await figureIs(page, 'Yield', percent(1 / 11));
  await page.keyboard.press('ArrowLeft');
  await figureIs(page, 'Yield', percent(1 / 10.55));
}

async function phone(page) {
  await page.tap('#sample');
  await shows(page, 'figure#lot', 'wafers');
  for (const summary of await page.locator('summary').all()) await summary.tap();
  await slider(page, 'Systematic yield').evaluate((control) => control.scrollIntoView({ block: 'center' }));
  const found = await page.evaluate(() => {
    const svgs = [...document.querySelectorAll('figure svg')];
    const overflows = (svg, text) => {
      const [outer, inner] = [svg, text].map((element) => element.getBoundingClientRect());
      return (
        inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom
      );
    };
    const brightness = (colour) => Number(/\d+/.exec(colour)[0]);
    const [paper, ink] = ['rect', 'text'].map((tag) => brightness(getComputedStyle(svgs[0].querySelector(tag)).fill));
    return {
      pageWidth: document.documentElement.scrollWidth,
      shrunk: svgs.filter((svg) => svg.clientWidth < svg.viewBox.baseVal.width - 1).length,
      cutOff: svgs.flatMap((svg) =>
        [...svg.querySelectorAll('text')].filter((text) => overflows(svg, text)).map((text) => text.textContent),
      ),
      glanceTop: document.getElementById('glance').getBoundingClientRect().top,
      isDark: paper < 64 && ink > 192,
    };
  });
  assert.deepEqual(found, { pageWidth: 320, shrunk: 0, cutOff: [], glanceTop: 0, isDark: true });
  assert.match(await page.textContent('#glance'), /^Yield [\d.]+ %/);
}

export async function checkExplorer(onPage) {
  const folder = mkdtempSync(join(tmpdir(), 'chip-yield-explorer-'));
  const command = (...args) =>
    execFileSync(process.execPath, [inCheckout('dist/cli.js'), ...args], {
      cwd: folder,
      env: { TMPDIR: folder },
      encoding: 'utf8',
    });
  try {
    const [href] = /file:\S+/.exec(command('explore'));
    await onPage(href, 'the explorer draws each example, and keeps a design that one replaces', presets);
    await onPage(href, 'its controls edit the one design, which can be saved with its figures and tables', controls);
    await onPage(href, 'reload, Back and a link bring the design back', history);
    await onPage(href, 'a fault is named, and the old results are marked', faults);
    await onPage(href, 'a slow design does not hold it up', slowDesign);
    await onPage(href, 'wafer maps set the process, one lot after another', severalFiles);
    await onPage(href, "SINF's bins are typed as they are drawn", hexadecimalBins);
    await onPage(href, 'it works by keyboard', keyboard);
    const dark = { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true, colorScheme: 'dark' };
    await onPage(href, 'it fits a phone, in the dark, with a result in sight', phone, dark);

    writeFileSync(join(folder, 'plain.json'), JSON.stringify(PLAIN));
    command('plain.json', '--html', 'report.html', '--maps', LOT_FILE);
    await onPage(
      pathToFileURL(join(folder, 'report.html')).href,
      '--html writes it with a design and a fit inside',
      async (page) => {
        await figureIs(page, 'Yield', `${fittedYield(1)} (`);
        await hasNoMarkup(page);
      },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
