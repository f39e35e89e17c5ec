import { readFileSync } from 'node:fs';
import { costSensitivity, evaluateDesign, waferLayout, yieldByClock } from 'chip-yield';
import { parseDesign } from 'chip-yield/design';
import { fitFaultCounts } from 'chip-yield/fit';
import { parseWaferMaps, repairBitmaps } from 'chip-yield/maps';
import {
  plotBins,
  plotBitmap,
  plotCosts,
  plotCurves,
  plotFit,
  plotLossSources,
  plotPlan,
  plotTradeOff,
  plotWafer,
} from 'chip-yield/plot';
import { expect, test } from 'vitest';
import { SINF } from '../../measured/maps/files.js';
import { expectRefusal } from '../../support/expect.js';
import { read, rounded } from './svg.js';

const cpu = await parseDesign(readFileSync('examples/cpu.json'));
const result = evaluateDesign(cpu);
const textOf = (svg) => read(svg).texts.join(' ');
const numbersIn = (path) =>
  path
    .getAttribute('d')
    .match(/[\d.]+/g)
    .map(Number);

const warning = 'A first doubt\nA second.';
test.each([
  ['bins', () => plotBins({ ...result.bins, warning })],
  [
    'a layout',
    () => plotWafer(waferLayout({ areaMm2: 900 }, { diameterMm: 100 }), { bins: { ...result.bins, warning } }),
  ],
  ['a map', () => plotWafer({ ...parseWaferMaps(SINF)[0], warning })],
  ['a fit', () => plotFit({ ...fitFaultCounts([0, 1, 5]), warning })],
  ['curves', () => plotCurves({ rows: [{ tolerated: 0, yield: 0.5 }], warning })],
  ['a trade-off', () => plotTradeOff([{ l1: 1, yield: 0.5, loss: 0.5, slowdownAtLimit: 0, warning }])],
  ['a plan', () => plotPlan({ ...result.plan, warning })],
])('the picture of %s shows its warnings', (_, draw) =>
  expect(textOf(draw())).toContain('Warning: A first doubt. Warning: A second.'),
);

test('sensitivities are bars of their elasticities, the largest first', () => {
  // With no clustering and a fixed count, the cost is exp(area × density), so both have that elasticity.
  const processor = { logicAreaMm2: 30, pools: { core: { units: 7, unitAreaMm2: 10 } } };
  const picture = read(
    plotCosts(costSensitivity(processor, { clustering: 'poisson', defectsPerCm2: 1 }, { dies: 1, cost: 1 })),
  );
  expect(
    rounded(
      picture.bars().map(([, end]) => end),
      2,
    ),
  ).toEqual([1, 0.7, 0.3, 0]);
  expect(picture.texts).toEqual(expect.arrayContaining(['defectsPerCm2', 'core.areaMm2']));
});

test('loss sources name speed and systematic loss apart from the parts', () =>
  expect(read(plotLossSources(result.lossSources)).texts).toEqual(
    expect.arrayContaining(['Too slow', 'Systematic loss', 'core']),
  ));

test('labels stand along an axis in the order of the rows', () => {
  const picture = read(plotCurves(['26Q4', '26Q1', '27Q1'].map((quarter, at) => ({ quarter, yield: 0.5 + at / 10 }))));
  expect(picture.ticks('x')).toEqual(['26Q4', '26Q1', '27Q1']);
  expect(rounded(picture.lines()[0].map(([, y]) => y))).toEqual([50, 60, 70]);
});

test('yield against the clock has a curve for each grade', () => {
  const picture = read(
    plotCurves(yieldByClock(cpu.processor, cpu.process, 'core', cpu.grades, { clocksGHz: [4.8, 5.2] })),
  );
  expect(picture.lines()).toHaveLength(4);
  expect(picture.axes).toContain('Clock (GHz)');
});

test("a plan's ribbons are as thick as their dies", () => {
  const flows = [
    { bin: 'a', product: 'a', dies: 50 },
    { bin: 'a', product: 'b', dies: 30 },
    { bin: 'b', product: null, dies: 20 },
  ];
  const picture = read(
    plotPlan({
      wafers: 2,
      scrappedDies: 5,
      rows: [
        { name: 'a', units: 25 },
        { name: 'b', units: 30 },
      ],
      flows,
    }),
  );
  const thicknesses = picture
    .all('[aria-label="flow"]')
    .map(numbersIn)
    .map((numbers) => numbers.at(-1) - numbers[1]);
  expect(rounded(thicknesses.map((own) => (50 * own) / thicknesses[0]))).toEqual([50, 30, 20]);
  expect(picture.texts).toEqual(expect.arrayContaining(['80 dies', '25 units', 'Left over']));
});

test("a bitmap's replaced lines cover its failing cells", () => {
  const cells = [
    [2, 5],
    [9, 5],
    [12, 1],
    [12, 14],
  ].map(([row, column]) => ({ array: 1, row, column }));
  const repair = repairBitmaps(cells, { arrays: 3, rows: 16, columns: 16, spareRows: 1, spareColumns: 1 });
  const picture = read(plotBitmap(cells, repair));
  const [row, column, failing] = ['Replaced row', 'Replaced column', 'Failing cell'].map((name) =>
    numbersIn(picture.all(`[aria-label="${name}"]`)[0]),
  );
  expect([failing[0], failing[5]]).toEqual([column[0], column[0]]);
  expect([failing[11], failing[16]]).toEqual([row[1], row[1]]);
  expect(textOf(plotBitmap(cells, repair, { array: 0 }))).toContain('Array 0: 0 failing cells');
  expectRefusal(() => plotBitmap(cells, repair, { array: 3 }), 'options.array');
});
