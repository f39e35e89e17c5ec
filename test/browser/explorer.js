import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { syntheticLot } from '../../examples/support/synthetic-lot.js';
import { macros } from '../product/search/macros.js';

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const percent = (share) => `${(100 * share).toFixed(2)} %`;
/** How long any wait may last. A busy machine needs much of it. */
export const PATIENCE_MS = 120_000;
const MARKUP = '</script><img src=x onerror=alert(1)><b>sold';
const D0 = 'Defect density D0 (/cm²)';
const LOT_FILE = inCheckout('examples/data/synthetic-lot.sinf.gz');

/** A die of 1 cm² that tolerates nothing, on a panel that holds 100. Its yield is (1 + D ÷ α)^−α. */
const PLAIN = {
  processor: { logicAreaMm2: 100 },
  process: { clustering: 1, defectsPerCm2: 1 },
  grades: [{ name: MARKUP, tolerances: {} }],
  wafer: { widthMm: 100, heightMm: 100, cost: 1000 },
  currency: 'EUR',
};
/** The explorer of 0.3.0 made this, of a die like that one at a D0 of 3, under a comment. */
export const LINK_OF_0_3 =
  '#design=09dX8E1MSVVIqlQw0DPWM7BSOLRVR-FRw5xzGx81zNXjquZSUFAqKMpPTi0uzi9SslKoVlDKyU_PTHYsSk30zTUCiigZKiQDGQq1OkhqISqTc0qLS1KLMvPSgXxDHQWllNS01OSS4oDUImewXmOorvLEtFSo6eWZKSUZvrkgDQYGQC0ZqZnpGSVIAsn5xSUQjgFUd3JpUVFqXnIlyDGuoUFKXLVcAA';
const maps = parseWaferMaps(syntheticLot());

/** The yield of a die of 1 cm² that tolerates nothing, in the process that the lot shows for a die of that size. */
function fittedYield(options) {
  const { process, systematicYield } = fitWaferMaps(maps, { chipAreaMm2: 100, ...options });
  return percent(systematicYield * (1 + process.defectsPerCm2 / process.clustering) ** -process.clustering);
}

const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const figureIs = (page, name, text) =>
  shows(page, `#results[aria-busy="false"]:not(.stale) dt:text-is("${name}") + dd`, text);
const field = (page, path) => page.locator(`input[name="${path}"]`);
const slider = (page, label) => page.locator(`input[type="range"][aria-label="${label}"]`);
const hasNoMarkup = async (page) => assert.equal(await page.locator('img, b').count(), 0);

async function paste(page, design) {
  if (!(await page.isVisible('#design'))) await page.click('#editor summary');
  await page.click('#design');
  await page.keyboard.press('ControlOrMeta+a');
  await page.locator('#design').evaluate(
    (editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    typeof design === 'string' ? design : JSON.stringify(design, null, 2),
  );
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

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
}

const saved = async (page, button) => (await download(page, page.locator(button).first()))[1];
const settled = (page) => page.locator('#work[hidden]').waitFor({ state: 'attached' });

async function type(page, name, text) {
  await field(page, name).fill(text);
  await page.keyboard.press('Tab');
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
  await shows(page, '#products', '8 cores, stacked');
  // The I/O die has 1.2 cm², at a D0 of 0.08 and an α of 3.
  await shows(page, '#chiplet-2', percent((1 + (1.2 * 0.08) / 3) ** -3));
  await page.click('#chiplet-2 [data-part]');
  await field(page, 'chiplets.I/O.process.defectsPerCm2').fill('2.5');
  await shows(page, '#chiplet-2', 'Yield 12.50 %');
  await page.selectOption('#preset', { index: 3 });
  await shows(page, '#choices', 'cores.spareUnits');
  // A heading, the ten best, and the design as given.
  assert.equal((await saved(page, '#choices-table button')).trim().split('\n').length, 12);
  await page.selectOption('#preset', { index: 4 });
  // Nikolos and Vergos print an effective yield of 29.005 % for R = 0, with a factor of 0.9963 for the extra area.
  await shows(page, '#tables', percent(0.29005 / 0.99634));

  await pastePlain(page);
  await page.selectOption('#preset', { index: 0 });
  await field(page, 'wafer.cost').fill('1');
  await page.reload();
  await page.selectOption('#preset', { label: 'Your earlier design 2' });
  await figureIs(page, 'Cost per good die', '20 EUR');
}

async function omissions(page) {
  await paste(page, { ...PLAIN, process: { clustering: 1, defectsPerCm2: { logic: 0, tags: 1, data: 1 } } });
  await shows(page, '#warnings', 'no curves against D0');

  const speed = { meanGHz: 3, dieSigmaGHz: 0.1, unitSigmaGHz: 0.1 };
  const grades = Array.from({ length: 9 }, (_, core) => ({
    name: `${core}`,
    tolerances: { core },
    minGHz: { core: 3 },
  }));
  await paste(page, {
    ...PLAIN,
    processor: { logicAreaMm2: 1, pools: { core: { units: 12, unitAreaMm2: 5, speed } } },
    grades,
  });
  await shows(page, '#warnings', 'first 8 of the 9 clock curves');

  const pools = Object.fromEntries(Array.from({ length: 201 }, (_, at) => [`p${at}`, { units: 1, unitAreaMm2: 1 }]));
  await paste(page, { ...PLAIN, processor: { logicAreaMm2: 1, pools } });
  await shows(page, '#warnings', 'no sensitivities');

  await paste(page, { ...PLAIN, processor: { logicAreaMm2: 0.25 } });
  await shows(page, '#warnings', 'over 30,000 dies is not drawn');

  const chiplets = Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`c${at}`, { processor: PLAIN.processor }]));
  await paste(page, { ...PLAIN, chiplets });
  await shows(page, '#warnings', 'Only 8 of the 9 chiplets');
}

async function controls(page) {
  await paste(page, `// Kept.\n${JSON.stringify(PLAIN)}`);
  await figureIs(page, 'Cost per good die', '20 EUR');
  await hasNoMarkup(page);
  await slider(page, D0).fill('100');
  await figureIs(page, 'Yield', percent(1 / 1.1));
  // An edit of the text keeps what the slider set.
  await paste(page, (await saved(page, '#save')).replace('1000', '2000'));
  await figureIs(page, 'Cost per good die', '22 EUR');
  await field(page, 'process.defectsPerCm2').fill('0.01 /mm2');
  await slider(page, 'Clustering α').fill('200');
  await figureIs(page, 'Yield', percent(Math.exp(-1)));
  await field(page, 'systematicYield').fill('90%');
  await field(page, 'process.clustering').fill('Poisson');
  await figureIs(page, 'Yield', percent(0.9 * Math.exp(-1)));
  await field(page, 'systematicYield').fill('');
  await field(page, 'process.clustering').fill('1');
  await field(page, `prices.${MARKUP}`).fill('50');
  await field(page, `demand.${MARKUP}`).fill('1,000,000');
  await figureIs(page, 'Wafers to start', '20,000');
  await figureIs(page, 'Profit', '10,000,000 EUR');
  await hasNoMarkup(page);

  assert.match(await saved(page, '#save'), /^\/\/ Kept\.[\s\S]*"demand"/);
  assert.match(await saved(page, '#bins button'), /^<svg[\s\S]*&lt;b&gt;sold/);
  await shows(page, '#sensitivities-table', 'wafer.cost');
  await settled(page);
  const files = [];
  for (const button of await page.getByText('Save as CSV').all()) files.push(await download(page, button));
  const sheets = Object.fromEntries(files);
  assert.equal(Object.keys(sheets).length, files.length);
  assert.match(sheets['headline-figures.csv'], /^\ufeffDie area \(mm²\),Yield \(%\),.*\(EUR\).*\n100,50,/);
  assert.match(sheets['bins.csv'], /Share \(%\).*\n<\/script>[^,]*,50,/);
  assert.match(sheets['loss.csv'], /\(percentage points\)\nlogic,50\n/);
}

/** With no clustering, a chip of two cores of 1 cm² that may lose one yields 1 − (1 − e^−D)². */
async function parts(page) {
  const processor = { logicAreaMm2: 50, pools: { [MARKUP]: { units: 2, unitAreaMm2: 100 } } };
  await paste(page, { ...PLAIN, processor, process: { clustering: 'poisson', defectsPerCm2: 1 } });
  await figureIs(page, 'Yield', percent(Math.exp(-2.5)));
  await shows(page, '#chip', '250 mm²');
  const areas = await page.$$eval('[data-part] rect', (all) =>
    all.map((tile) => tile.getBBox().width * tile.getBBox().height),
  );
  assert.deepEqual(
    areas.map((area) => (area / areas[0]).toFixed(1)),
    ['1.0', '2.0', '2.0'],
  );
  await field(page, `grades[0].tolerances.${MARKUP}`).fill('1');
  await page.click('[data-part="logic"]');
  await field(page, 'processor.logicAreaMm2').fill('0');
  await figureIs(page, 'Yield', percent(1 - (1 - Math.exp(-1)) ** 2));
  await shows(page, '#yield-by-d0', '60 % at 1');
  await shows(page, '#cost-by-d0', 'EUR at 1');
  await hasNoMarkup(page);
}

/** Each frame moves the slider, so there is no pause in which a page that waits for one could answer. */
async function drag(page) {
  await pastePlain(page);
  await page.click('#editor summary');
  await shows(page, '#yield-by-d0', '50 % at 1');
  const frames = await slider(page, D0).evaluate(async (control, patience) => {
    const [seen, end] = [[], performance.now() + patience];
    const hasChanged = (key) => new Set(seen.map((frame) => frame[key])).size > 5;
    while (!(hasChanged('glance') && hasChanged('curve')) && performance.now() < end) {
      control.value = 151 + (seen.length % 49);
      control.dispatchEvent(new Event('input'));
      const canSave = document.querySelector('#results button:enabled') !== null;
      await new Promise(requestAnimationFrame);
      const [glance, curve] = ['glance', 'yield-by-d0'].map((id) => document.getElementById(id).textContent);
      seen.push({ density: +control.ariaValueText, glance, curve, canSave, top: control.getBoundingClientRect().top });
    }
    return seen;
  }, PATIENCE_MS);
  const valuesOf = (key) => [...new Set(frames.map((frame) => frame[key]))];
  assert.ok(valuesOf('glance').length > 5 && valuesOf('curve').length > 5);
  const right = [1, ...valuesOf('density')].map((density) => `Yield ${percent(1 / (1 + density))}`);
  for (const glance of valuesOf('glance')) assert.ok(right.includes(glance.split(' · ')[0]), glance);
  assert.deepEqual([valuesOf('top').length, valuesOf('canSave')], [1, [false]]);
}

async function slips(page) {
  await pastePlain(page);
  await page.keyboard.type(' // Mine.');
  const mine = await saved(page, '#save');
  await page.click('#design');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('x');
  await shows(page, '.cm-lintRange-error', 'x');
  await page.goBack();
  await figureIs(page, 'Yield', '50.00 %');
  assert.equal(await saved(page, '#save'), mine);

  await slider(page, D0).fill('100');
  await figureIs(page, 'Yield', percent(1 / 1.1));
  await page.click('#design');
  await page.keyboard.press('ControlOrMeta+z');
  await figureIs(page, 'Yield', '50.00 %');
  assert.equal(await saved(page, '#save'), mine);

  // A pause ends a step, though the focus stays.
  await page.clock.install();
  await field(page, 'wafer.cost').fill('2000');
  await page.clock.fastForward(2000);
  await field(page, 'wafer.cost').fill('3000');
  await page.goBack();
  await figureIs(page, 'Cost per good die', '40 EUR');
}

async function oldLink(page) {
  await figureIs(page, 'Yield', '25.00 %');
  assert.match(await saved(page, '#save'), /^\/\/ Made by 0\.3\.0: µ, “α”\./);
}

async function fitForm(page) {
  const goodBins = () => field(page, 'goodBins').inputValue();
  await pastePlain(page);
  await page.click('#sample');
  await shows(page, '#source', 'Good bins: 01. Die size: 10 × 10 mm. Radius: the whole wafer.');
  await page.click('#map-options summary');
  assert.equal(await goodBins(), '01');
  await type(page, 'maxRadiusMm', '12 cm');
  await shows(page, '#source', 'Radius: up to 12 cm');
  await type(page, 'dieWidthMm', 'wide');
  await shows(page, '#maps-error', '“Die width (mm)” is "wide"');
  await page.goBack();
  await shows(page, '#source', 'Radius: the whole wafer');
  assert.deepEqual(
    [await field(page, 'maxRadiusMm').inputValue(), await field(page, 'dieWidthMm').inputValue()],
    ['', '10'],
  );

  await field(page, 'processor.logicAreaMm2').fill('400');
  await page.click('#use-fit');
  await shows(page, '#source', 'for a chip of 400 mm²');
  await page.goBack();
  await page.goBack();
  await figureIs(page, 'Yield', fittedYield());

  await page.reload();
  await figureIs(page, 'Yield', fittedYield());
  await shows(page, '#figures', ' to ');
  await page.click('#map-options summary');
  await shows(page, '#maps-locked', 'drop them here again');
  assert.deepEqual([await goodBins(), await field(page, 'goodBins').isDisabled()], ['01', true]);
}

/** The browser itself drops the folder, since a script cannot make one. */
async function droppedFolder(page, folder) {
  const lot = join(folder, 'lot');
  mkdirSync(join(lot, 'maps'), { recursive: true });
  writeFileSync(join(lot, 'maps', 'all.sinf.gz'), readFileSync(LOT_FILE));
  writeFileSync(join(lot, '.DS_Store'), '\0');
  writeFileSync(join(lot, 'notes.txt'), 'no map\nat all\n');
  writeFileSync(join(lot, 'a.json'), JSON.stringify(PLAIN));
  writeFileSync(join(lot, 'b.json'), JSON.stringify({ ...PLAIN, currency: 'CHF' }));
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [lot], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 99, y: 20, data });
  await figureIs(page, 'Yield', fittedYield());
  await shows(page, '#source', 'from lot/maps/all.sinf.gz');
  await shows(page, '#warnings', 'are skipped: lot/notes.txt');
  await page.selectOption('#preset', { label: 'lot/b.json' });
  await figureIs(page, 'Cost per good die', '20 CHF');
}

/** The PDF is read back by Poppler, with the box of each word. */
async function printed(page, folder) {
  await page.click('#sample');
  await shows(page, 'figure#lot', 'wafers');
  await settled(page);
  const wanted = await page.$$eval('#results :is(h2, dd, td), figure svg > text:first-of-type', (all) =>
    all.map((one) => one.textContent),
  );
  const path = join(folder, 'results.pdf');
  await page.pdf({ path, format: 'A4' });
  const read = (option) => execFileSync('pdftotext', [option, path, '-'], { encoding: 'utf8' });
  const squeezed = (text) => text.normalize('NFKC').replace(/\s/g, '');
  const text = squeezed(read('-raw'));
  assert.deepEqual(
    wanted.filter((one) => !text.includes(squeezed(one))),
    [],
  );
  assert.doesNotMatch(text, /SaveasCSV|Wafercost\(|Editorpaste/);
  for (const sheet of read('-bbox').split('<page').slice(1)) {
    const words = [...sheet.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)];
    const overlap = (one, other, side) => Math.min(one[side + 2], other[side + 2]) - Math.max(one[side], other[side]);
    // A label with a halo is printed twice.
    const covered = words.filter((one) =>
      words.some((other) => other[5] !== one[5] && [1, 2].every((side) => overlap(one, other, side) > 3)),
    );
    assert.deepEqual(
      covered.map((word) => word[5]),
      [],
    );
  }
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
    [{ ...PLAIN, processor: { logicAreaMm2: -1 } }, 'line 3: “Area (mm²)” is -1'],
    [{ ...PLAIN, '<b>': 1 }, '<b> is not a known key'],
    [{ ...PLAIN, wafer: { ...PLAIN.wafer, cost: -5 } }, '“Wafer cost (EUR)” is -5'],
  ]) {
    await paste(page, design);
    await shows(page, '#design-error', message);
    await shows(page, '#results.stale #status', 'out of date');
  }
  await field(page, 'wafer.cost').fill('1000');
  await figureIs(page, 'Cost per good die', '20 EUR');
  await paste(page, '{');
  await page.click('#sample');
  await shows(page, '#maps-error', 'mend the design');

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
  // Its search takes many seconds, and neither its own figures nor the next design may wait for it.
  await shows(page, 'body:has(#task:has-text("Searching the choices")) #name', 'slow.json');
  await page.selectOption('#preset', { index: 4 });
  await shows(page, '#bins', 'No faulty block');
  await settled(page);
  assert.equal(await page.locator('#choices').count(), 0);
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
  await figureIs(page, 'Yield', fittedYield({ dieWidthMm: 20, dieHeightMm: 10 }));
  await hasNoMarkup(page);

  // The size that was typed is not that of the next files.
  const packed = readFileSync(LOT_FILE);
  await drop(page, { 'lot.sinf.gz': packed });
  await figureIs(page, 'Yield', fittedYield());
  await shows(page, '#source', 'fitted to 25 wafers for a chip of 100 mm², with 95 % intervals, from lot.sinf.gz');
  for (const [files, message] of [
    [{ 'notes.txt': 'no map\nat all\n' }, 'notes.txt: '],
    [{ 'cut.gz': packed.subarray(0, 500) }, 'cut.gz: '],
    [{ 'short.csv': 'x,y,bin\n0,0,1\n1,0\n' }, 'short.csv, line 3'],
  ]) {
    await drop(page, files);
    await shows(page, '#maps-error', message);
  }
  await page.reload();
  await figureIs(page, 'Yield', fittedYield());

  // The fit holds only while the design has its process.
  await field(page, 'process.defectsPerCm2').fill('0');
  await figureIs(page, 'Yield', percent(fitWaferMaps(maps).systematicYield));
  assert.doesNotMatch(await page.textContent('#source'), /fitted/);
  await page.click('#use-fit');
  await figureIs(page, 'Yield', fittedYield());
}

async function hexadecimalBins(page) {
  const rows = Array.from(
    { length: 8 },
    (_, y) => `RowData:${Array.from({ length: 8 }, (_, x) => ['12', '07'][(x * 3 + y * 5) % 23] ?? '01').join(' ')}`,
  );
  await drop(page, { 'one.sinf': `ROWCT:8\nCOLCT:8\nBCEQU:01\nDUTMS:mm\nXDIES:10\nYDIES:10\n${rows.join('\n')}\n` });
  await shows(page, 'figure#lot', 'Bad, bin 12');
  await page.click('#map-options summary');
  await type(page, 'goodBins', '12');
  await shows(page, '#warnings, #maps-error', '“Good bins”');
  await type(page, 'goodBins', '01, 12');
  await shows(page, 'figure#lot', 'Good, bin 12');
}

async function keyboard(page) {
  await pastePlain(page);
  for (const stop of ['input[name="process.defectsPerCm2"]', 'input[type="range"]']) {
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
      glanceTop: document.getElementById('bar').getBoundingClientRect().top,
      areResultsFirst: document.getElementById('results').offsetTop < document.getElementById('parts').offsetTop,
      isDark: paper < 64 && ink > 192,
    };
  });
  assert.deepEqual(found, { pageWidth: 320, shrunk: 0, cutOff: [], glanceTop: 0, areResultsFirst: true, isDark: true });
  assert.match(await page.textContent('#glance'), /^Yield [\d.]+ %/);
}

async function report(page) {
  await figureIs(page, 'Yield', fittedYield());
  await shows(page, '#name', 'plain.json, with wafer.cost=2000');
  await shows(page, '#source', 'Good bins: 01. Die size: 10 × 10 mm. Radius: the whole wafer.');
  await shows(page, '#tables th', 'logicAreaMm2');
  assert.ok(await field(page, 'goodBins').isDisabled());
  await hasNoMarkup(page);

  await page.selectOption('#preset', { index: 1 });
  await page.reload();
  await page.selectOption('#preset', { index: 0 });
  await shows(page, '#source', 'fitted to 25 wafers');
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
    await onPage(href + LINK_OF_0_3, 'a link of 0.3.0 opens', oldLink);
    await onPage(href, 'the results change during a drag, and the slider stays put', drag);
    await onPage(href, 'the die is drawn to scale, and its parts have fields', parts);
    await onPage(href, 'Back and undo take back a slip, and no more', slips);
    await onPage(href, 'the form for maps matches the fit, after Back and a reload', fitForm);
    await onPage(href, 'a dropped folder gives its maps and its designs', (page) => droppedFolder(page, folder));
    await onPage(href, 'it prints the results alone, and whole', (page) => printed(page, folder));
    await onPage(href, 'a fault is named, and the old results are marked', faults);
    await onPage(href, 'it says what it leaves out', omissions);
    await onPage(href, 'a slow design does not hold it up', slowDesign);
    await onPage(href, 'wafer maps set the process, one lot after another', severalFiles);
    await onPage(href, "SINF's bins are typed as they are drawn", hexadecimalBins);
    await onPage(href, 'it works by keyboard', keyboard);
    const dark = { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true, colorScheme: 'dark' };
    await onPage(href, 'it fits a phone, in the dark, with a result in sight', phone, dark);

    writeFileSync(join(folder, 'plain.json'), JSON.stringify(PLAIN));
    const flags = ['--maps', LOT_FILE, '--set', 'wafer.cost=2000', '--sweep', 'processor.logicAreaMm2=50,100'];
    command('plain.json', '--html', 'report.html', ...flags);
    await onPage(pathToFileURL(join(folder, 'report.html')).href, '--html states all that it was made from', report);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
