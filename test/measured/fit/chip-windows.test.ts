import { processorYield } from 'chip-yield';
import { fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import { describe, expect, test } from 'vitest';
import { badDieCounts } from '../../../src/measured/fit/bad-die-counts.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { covers, drawClusteredLot, quicklySeeded, trueShares } from './synthetic.js';

const TRUTH = { wafers: 20, radiusDies: 10, defectsPerCm2: 0.3, alpha: 2 };
const lot = drawClusteredLot(quicklySeeded(1), TRUTH);
const QUICK = { chipAreaMm2: 900, samples: 100 };
const fit = fitWaferMaps(lot, QUICK);
const chipOf = (units) => ({ logicAreaMm2: 0, pools: { unit: { units, unitAreaMm2: 25 } } });
const withDies = (good) =>
  lot.map((map, wafer) => ({ ...map, dies: map.dies.map((die) => ({ ...die, good: good(die, wafer) })) }));

describe('the peak of the likelihood', () => {
  const padded = (counts, dies) => Int32Array.from({ length: dies + 1 }, (_, bad) => counts[bad] ?? 0);
  const peakOf = (counts, dies, known) =>
    badDieCounts(dies, 100, { systematicYield: null, ...known }).fit(padded(counts, dies));

  // From SciPy's Nelder–Mead, with no integral: negative binomial defects, thrown on the dies one by one.
  test.each([
    ['counts that vary less than Poisson’s', 16, [10, 500, 900, 500, 10], {}, 0.1335314, 0, 1],
    ['rare, tight clusters', 16, [99793, 159, 27, 13, 5, 2, 0, 1], {}, 0.0001809467, 314.0828, 0.9999871],
    ['four dies, with a systematic loss', 4, [3132, 1098, 219, 33, 518], {}, 0.09703167, 0.4566809, 0.8954346],
    [
      'nearly all dies bad',
      16,
      [0, 0, 0, 0, 0, 0, 0, 0, 1, 4, 10, 40, 113, 325, 784, 1590, 2133],
      {},
      2.9783,
      0.04648424,
      0.992734,
    ],
    [
      'most windows wrecked',
      36,
      { 0: 509, 1: 340, 2: 112, 3: 27, 4: 7, 6: 1, 36: 4004 },
      {},
      0.01913804,
      0.1066074,
      0.1992,
    ],
    [
      'a pooled tail that known parameters all but rule out',
      200,
      { 0: 883, 1: 1249, 2: 1092, 3: 720, 4: 421, 5: 217, 6: 95, 7: 49, 8: 13, 9: 2, 10: 3, 11: 1, 200: 255 },
      { alpha: 1e4, systematicYield: 1 },
      0.02271778,
      0.0001,
      1,
    ],
  ])('%s', (_, dies, counts, known, density, dispersion, systematicYield) => {
    const model = peakOf(counts, dies, known);
    expectClose(model.defectsPerCm2, density, 2e-5);
    expectClose(1 / model.alpha, dispersion, 2e-5);
    expectClose(model.systematicYield, systematicYield, 2e-5);
  });

  test('with no clustering and no systematic loss it is the share of bad dies, even where the terms underflow', () => {
    const model = peakOf({ 0: 1, 1400: 3 }, 3000, { alpha: Infinity, systematicYield: 1 });
    expectClose(model.defectsPerCm2, -Math.log(1 - 1050 / 3000), 1e-6);
  });

  test.each([
    [36, 0.3, 0.01],
    [36, 30, 2],
    [3000, 0.3, 5],
    [3000, 0.3, 1e9],
  ])('the shares of %i dies at %d /cm² and α = %d are the yields of a pool', (dies, defectsPerCm2, alpha) => {
    const most = Math.min(dies - 1, 750);
    const shares = badDieCounts(dies, 25, {}).predict({ defectsPerCm2, alpha, systematicYield: 1 }, most);
    for (const unit of [0, 1, Math.floor(most / 3), most]) {
      expectClose(shares[unit], processorYield(chipOf(dies), { defectsPerCm2, clustering: alpha }, { unit }), 1e-9);
    }
  });
});

test('the evidence is that of looking at every window, on maps with holes and oblong dies', () => {
  const random = quicklySeeded(2);
  const maps = lot.map((map) => ({ ...map, dieHeightMm: 8, dies: map.dies.filter(() => random() > 0.02) }));
  const counts = maps.flatMap(({ dies }) => {
    const bad = new Map(dies.map(({ x, y, good }) => [100 * x + y, Number(!good)]));
    const inWindow = ({ x, y }) =>
      Array.from({ length: 15 }, (_, at) => bad.get(100 * (x + (at % 5)) + y + Math.floor(at / 5)));
    return dies.map((die) => inWindow(die).reduce((sum, one) => sum + one)).filter((count) => count >= 0);
  });
  const { rows, evidence, process, systematicYield } = fitWaferMaps(maps, { ...QUICK, chipAreaMm2: 600 });
  expect(rows).toMatchObject([{ columns: 5, rows: 3, tested: counts.length }]);
  expect(evidence.length).toBeGreaterThan(3);
  const chip = { logicAreaMm2: 0, pools: { unit: { units: 15, unitAreaMm2: 40 } } };
  for (const [unit, row] of evidence.entries()) {
    expect(row).toMatchObject({ tolerated: unit, yield: counts.filter((bad) => bad <= unit).length / counts.length });
    expectClose(row.fittedYield, processorYield(chip, process, { unit }, { systematicYield }), 1e-9);
  }
});

test.each([3, undefined])(
  'intervals hold the true yield of a chip with spares, where clusters are %s dies wide',
  (clusterDies) => {
    const random = quicklySeeded(3);
    const truth = trueShares({ ...TRUTH, clusterDies }, 4)[1];
    const fits = Array.from({ length: 20 }, (_, seed) =>
      fitWaferMaps(drawClusteredLot(random, { ...TRUTH, radiusDies: 7, clusterDies }), {
        chipAreaMm2: 400,
        samples: 60,
        seed,
      }),
    );
    const yieldIn = (process, options) => processorYield(chipOf(16), process, { unit: 1 }, options);
    // Of 20, 19 should, with a standard deviation of 1.
    expect(fits.filter((one) => covers(predictWithInterval(one, yieldIn), truth)).length).toBeGreaterThanOrEqual(16);
    expect(fits.filter(({ warning }) => warning).length).toBeLessThanOrEqual(4);
  },
);

test('three shares that fix three parameters are no test of the fit', () => {
  const maps = withDies(({ good }, wafer) => good && wafer > 0);
  const { evidence, goodnessOfFit } = fitWaferMaps(maps, { ...QUICK, chipAreaMm2: 100 });
  expect(evidence).toHaveLength(3);
  for (const row of evidence) expectClose(row.fittedYield, row.yield, 1e-5);
  expect(goodnessOfFit).toBeNull();
});

test('known parameters are held, also in every resample', () => {
  const held = fitWaferMaps(lot, { ...QUICK, clustering: 7, systematicYield: 0.9 });
  for (const one of [held, ...held.resamples]) {
    expect(one).toMatchObject({ process: { clustering: 7 }, systematicYield: 0.9 });
  }
  expect(held).toMatchObject({ clusteringInterval: null, systematicYieldInterval: null });
});

test('a chip of fewer than four dies gets the fit of wholly good windows', () => {
  expect(fitWaferMaps(lot, { ...QUICK, chipAreaMm2: 50 })).toEqual({
    ...fitWaferMaps(lot, { samples: 100 }),
    chipAreaMm2: 50,
  });
});

test('a wafer-scale chip gets the largest window of which there are 100, and a warning', () => {
  // Each of the 20 wafers holds five squares of 14 × 14 dies, since 7.5² + 6.5² < 10², and none larger.
  const { rows, warning } = fitWaferMaps(lot, { ...QUICK, chipAreaMm2: 46_000 });
  expect(rows).toMatchObject([{ columns: 14, rows: 14, tested: 100 }]);
  expect(warning).toMatch(/too few windows of 46000 mm².*14 × 14/);
  const tiny = { ...lot[0], dies: lot[0].dies.slice(0, 50) };
  expect(fitWaferMaps([tiny], QUICK).warning).toMatch(/too few windows.*wholly good/);
});

test('counts that no gamma law explains are warned of, and so are few wafers', () => {
  const random = quicklySeeded(4);
  const twoKinds = fitWaferMaps(
    withDies((_, wafer) => random() > (wafer % 2 ? 0.3 : 0.03)),
    QUICK,
  );
  expect(twoKinds.goodnessOfFit.rejected).toBe(true);
  expect(twoKinds.warning).toMatch(/beyond sampling error/);
  expect(fitWaferMaps(lot.slice(0, 8), QUICK).warning).toMatch(/too narrow/);
  expect(fitWaferMaps(lot.slice(0, 3), QUICK)).toMatchObject({
    resamples: [],
    reason: expect.stringMatching(/too few/),
  });
});

test.each([
  ['no bad die', () => true, {}, { process: { defectsPerCm2: 0, clustering: 'poisson' }, systematicYield: 1 }],
  ['no good die', () => false, {}, { process: null }],
  ['one dead wafer', (_, wafer) => wafer > 0, {}, { process: { defectsPerCm2: 0 }, systematicYield: 0.95 }],
  ['a dead wafer, but no systematic loss', (_, wafer) => wafer > 0, { systematicYield: 1 }, { process: null }],
])('maps with %s say what they cannot tell', (_, good, options, expected) => {
  expect(fitWaferMaps(withDies(good), { ...QUICK, ...options })).toMatchObject({
    ...expected,
    reason: expect.any(String),
  });
});

test('resamples that hold only dead wafers still serve a prediction', () => {
  const mostlyDead = fitWaferMaps(
    withDies(({ good }, wafer) => good && wafer === 0),
    QUICK,
  );
  const yieldIn = (process, options) => processorYield(chipOf(36), process, { unit: 9 }, options);
  expect(predictWithInterval(mostlyDead, yieldIn).low).toBeCloseTo(0, 6);
});

test('a fit survives JSON, and ranks its wafers and rings', () => {
  expect(JSON.parse(JSON.stringify(fit))).toEqual(fit);
  const { yieldByWafer, yieldByRing } = fitWaferMaps(
    withDies(({ x, y }, wafer) => wafer !== 2 || Math.hypot(x, y) < 7),
    QUICK,
  );
  expect(yieldByWafer.map((row) => [row.wafer, row.yield < 1]).slice(0, 2)).toEqual([
    ['#3', true],
    ['#1', false],
  ]);
  expect([yieldByRing[0].yield, yieldByRing[4].yield]).toEqual([1, 0.95]);
});

test.each([
  ['options.windows', { chipAreaMm2: 900, windows: [1, 2] }],
  ['options.chipAreaMm2', { chipAreaMm2: 0 }],
  ['options.chipAreaMm2', { chipAreaMm2: '900' }],
])('refuses a bad %s', (path, options) => expectRefusal(() => fitWaferMaps(lot, options), path));
