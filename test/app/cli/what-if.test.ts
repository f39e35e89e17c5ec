import { describe, expect, test } from 'vitest';
import { expectClose } from '../../support/expect.js';
import { PLAIN, rowsOf, run, scratch } from './run.js';

const { saved } = scratch();
const SOLD = { ...PLAIN, prices: { good: 30 }, demand: { good: 200 } };

describe('--scenarios', () => {
  const scenarios = (text, flags = [], design = SOLD) =>
    run(['-', '--scenarios', saved('ramp.csv', text), ...flags], design);
  const RAMP = 'Quarter,process.defectsPerCm2,demand.good\nQ1,3,100\nQ2,,\nQ3,0.25,800\n';

  test('evaluates each row, and an empty cell keeps the value', async () => {
    const rows = rowsOf(await scenarios(RAMP, ['--csv']));
    expect(rows.map((row) => [row.scenario, row['process.defectsPerCm2'], row['plan.wafers']])).toEqual([
      ['Q1', 3, 4],
      ['Q2', 1, 4],
      ['Q3', 0.25, 10],
    ]);
  });

  test('totals the wafers, the revenue and the cost', async () => {
    expect((await scenarios(RAMP)).stdout).toMatch(/together\n.*\n +18 +33,000 +18,000 +15,000\n/);
  });

  test('counts one-off costs once', async () => {
    const { stdout } = await scenarios(RAMP, [], { ...SOLD, oneOffCost: 5000 });
    expect(stdout).toMatch(/together\n.*\n +18 +33,000 +23,000 +5,000 +10,000\n/);
    // Q2 sells 200 units at 30 from 4 wafers at 1,000.
    expect(stdout).toMatch(/Profit before NRE[\s\S]* Q2 +4 +6,000 +9,000 +-3,000 +good +2,000\n/);
  });

  test('warns of spares that add no units', async () => {
    const design = { ...PLAIN, processor: { logicAreaMm2: 20, pools: { core: { units: 8, unitAreaMm2: 10 } } } };
    const [spares, units] = ['spareUnits', 'units'].map((key) => `processor.pools.core.${key}`);
    expect((await scenarios(`${spares}\n0\n1\n`, [], design)).stdout).toMatch(/^Warning: .* counts among/);
    expect((await scenarios(`${spares},${units}\n0,8\n1,9\n`, [], design)).stdout).not.toMatch('counts among');
  });

  test("follows each product's DPPM, and totals each chiplet's wafers", async () => {
    const chiplets = { io: { processor: PLAIN.processor } };
    const packages = { good: { yield: 0.5, parts: [{ die: 'io' }] } };
    const design = { ...PLAIN, chiplets, packages, demand: { good: 100 } };
    // Untested, 100 packages take 200 dies of each kind. Tested, they take twice that.
    const { stdout } = await scenarios('packages.good.test.detection\n0\n1\n', [], design);
    expect(stdout).toMatch(/in DPPM\n.*\n +0 +500,000\n +1 +0\n/);
    expect(stdout).toMatch(/together\n +Wafers +io wafers.*\n +6 +6(\.0+)? /);
  });

  test('adds no money in two currencies, and nothing if a plan is missing', async () => {
    expect((await scenarios('currency\nEUR\nUSD\n')).stdout).toMatch(/together\n +Wafers\n +8\n/);
    expect((await scenarios('Q,wafers\nQ1,2\nQ2,\n', [], PLAIN)).stdout).toMatch('There are no totals');
  });

  test.each([
    ['semicolons and decimal commas', RAMP.replaceAll(',', ';').replace('0.25', '0,25')],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${RAMP.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['a title, a comment and a total', `The ramp,,\n\n${RAMP}# as of May\n,,\nTotal,,900\n`],
    ['quantities', RAMP.replace('0.25', '0.0025 /mm²')],
  ])('reads %s alike', async (_, text) => {
    expect(await scenarios(text, ['--json'])).toEqual(await scenarios(RAMP, ['--json']));
  });

  test('takes a first column that is a path, and warns of one that may be misspelt', async () => {
    expect(rowsOf(await scenarios('wafers,wafer.cost\n2,5\n', ['--csv']))[0]['plan.cost']).toBe(10);
    expect((await scenarios('wafres,wafer.cost\n2,5\n')).stdout).toMatch(/^Warning: "wafres" is no key/);
  });

  test.each([
    ['Q,wafer.cots,wafers\nQ1,1,1\nQ2,2,2\n', 'line 1: wafer.cots is not a known key'],
    ['systematicYeild,wafers\n0.9,1\n', 'line 1: systematicYeild is not a known key'],
    ['wafers,wafers\n1,2\n', 'line 1: the column wafers would undo wafers'],
    ['a,b\n1,2\n', 'line 1: no header is a path'],
    ['Q,wafer.cost\nQ1,1\n\nQ2,-1\n', 'line 4: wafer.cost is -1'],
    ['wafer.cost\n1\n#DIV/0!\n', 'line 3: wafer.cost is "#DIV/0!"'],
    ['Q,wafer.cost\nQ1,17,000\n', "line 2: the row's 3 cells do not match"],
    ['Q,wafer.cost\nQ1,"17,000"\n', 'line 2: wafer.cost is "17,000"; the comma is ambiguous'],
    ['Q;wafer.cost\nQ1;17.000\n', 'line 2: the point in 17.000 is ambiguous'],
  ])('refuses %j with its line', async (text, message) => {
    const { stdout, stderr, status } = await scenarios(text);
    expect([status, stdout, stderr.split('\n').length]).toEqual([1, '', 2]);
    expect(stderr).toContain(`ramp.csv, ${message}`);
  });
});

describe('--sensitivity', () => {
  const ranked = async (design) => JSON.parse((await run('- --sensitivity --json', design)).stdout);

  test('ranks the continuous inputs, and no count', async () => {
    const { headline, figure, rows } = await ranked(PLAIN);
    expect(headline).toBe('costPerGoodDie');
    expectClose(figure, 20);
    // A good die costs wafer.cost ÷ 100 × (1 + area × D ÷ α)^α.
    const byAlpha = 10 * ((1 + 1 / 1.1) ** 1.1 - (1 + 1 / 0.9) ** 0.9);
    const swings = { 'wafer.cost': 4, 'processor.logicAreaMm2': 2, 'process.defectsPerCm2': 2 };
    expect(rows).toHaveLength(4);
    expect([rows[0].input, rows[3].input]).toEqual(['wafer.cost', 'process.clustering']);
    for (const { input, swing } of rows) expectClose(swing, swings[input] ?? byAlpha, 1e-9);
  });

  test.each([
    ['plan.profit', SOLD],
    ['revenuePerWafer', { ...SOLD, demand: undefined }],
    ['plan.cost', { ...SOLD, prices: undefined }],
    ['products[0].unitCost', { ...PLAIN, packages: { good: { cost: 5 } } }],
    ['yield', { ...PLAIN, wafer: undefined }],
  ])('goes by %s', async (headline, design) => expect((await ranked(design)).headline).toBe(headline));

  test('reaches the chiplets, the repair and the one-off costs', async () => {
    const sram = { areaMm2: 10, arrays: 4, rows: 64, columns: 64, spareRows: 1, repairAreaMm2: 2, densityFactor: 2 };
    const chiplets = { io: { processor: { logicAreaMm2: 50, memories: { sram } }, oneOffCost: 300 } };
    const packages = {
      good: { parts: [{ die: 'io', count: 2, bondYield: 0.9 }], test: { detection: 0.5 }, returnCost: 7 },
    };
    const { rows } = await ranked({ ...SOLD, chiplets, packages });
    const swings = Object.fromEntries(rows.map(({ input, swing }) => [input.split('.').at(-1), swing]));
    expectClose(swings.oneOffCost, 60, 1e-9);
    for (const key of ['repairAreaMm2', 'densityFactor', 'returnCost', 'detection'])
      expect(swings[key]).toBeGreaterThan(0);
    for (const key of ['count', 'arrays', 'spareRows']) expect(swings).not.toHaveProperty(key);
  });

  test('stops a share at 1, and says so', async () => {
    const design = { ...PLAIN, wafer: undefined, systematicYield: 0.96 };
    const [row] = rowsOf(await run('- --sensitivity --csv', design));
    expect([row.input, row['higher.value']]).toEqual(['systematicYield', 1]);
    expectClose(row['higher.figure'], 0.5);
    expect((await run('- --sensitivity', design)).stdout).toMatch(/systematicYield +0.96 +-4.80 +2.00 +stops at 1/);
  });

  test('tells a warning that only a changed input has', async () => {
    const design = { ...PLAIN, processor: { logicAreaMm2: 820 }, wafer: { diameterMm: 300 } };
    expect((await run('- --sensitivity', design)).stdout).toMatch(
      /^Warning: at processor.logicAreaMm2=902: .*reticle/s,
    );
  });
});
