import { dieYield, processorYield } from 'chip-yield';
import { fitDieYields, fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import { waferMapFromGrid, yieldByWindow } from 'chip-yield/maps';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { covers, drawLot, quicklySeeded } from './synthetic.js';

const TRUTH = { radiusDies: 12, regionDies: 6, defectsPerCm2: 0.15, alpha: 2, systematicYield: 0.92 };
const lot = drawLot(quicklySeeded(1), { ...TRUTH, wafers: 20 });
const fit = fitWaferMaps(lot, { samples: 200 });
const samplesOf = (maps, options) =>
  yieldByWindow(maps, options).map(({ areaMm2, good, tested }) => ({ areaMm2, good, tested }));
const yieldOf = (areaMm2) => (process, options) => dieYield({ areaMm2 }, process, options);

test('recovers the three parameters of a large lot, and predicts larger windows', () => {
  const large = fitWaferMaps(drawLot(quicklySeeded(2), { ...TRUTH, wafers: 600 }), { samples: 40 });
  // Each limit is about three standard errors.
  expectClose(large.process.defectsPerCm2, 0.15, 0.05);
  expectClose(large.process.clustering, 2, 0.15);
  expectClose(large.systematicYield, 0.92, 0.012);
  expect(large.rows.map(({ heldOut }) => heldOut)).toEqual([false, false, false, true, true, true]);
  for (const row of large.rows) expect(Math.abs(row.fittedYield - row.yield)).toBeLessThan(0.015);
  expect(large).not.toHaveProperty('reason');
});

test('95 % intervals cover the truth, and the test seldom rejects it', () => {
  const random = quicklySeeded(3);
  const predicted = 0.92 * (1 + 1.2) ** -2;
  const outcomes = Array.from({ length: 80 }, (_, seed) => {
    const one = fitWaferMaps(drawLot(random, { ...TRUTH, radiusDies: 9, wafers: 20 }), { samples: 120, seed });
    return [
      covers(one.defectsPerCm2Interval, 0.15),
      covers(one.clusteringInterval, 2),
      covers(one.systematicYieldInterval, 0.92),
      covers(predictWithInterval(one, yieldOf(1600)), predicted),
      !one.goodnessOfFit?.rejected,
    ];
  });
  // Of each 80, 76 should hold, with a standard deviation of 2. Intervals that are too wide would miss none.
  const held = outcomes[0].map((_, column) => outcomes.filter((one) => one[column]).length);
  expect(Math.min(...held)).toBeGreaterThanOrEqual(70);
  expect(Math.min(...held.slice(0, 4))).toBeLessThan(79);
});

test('rejects a model that lacks the systematic loss', () => {
  const maps = drawLot(quicklySeeded(4), { ...TRUTH, regionDies: 12, systematicYield: 0.7, wafers: 60 });
  expect(fitWaferMaps(maps, { samples: 40, systematicYield: 1 }).goodnessOfFit).toMatchObject({
    areaMm2: 3600,
    rejected: true,
  });
});

test.each([
  [{}, TRUTH],
  [{}, { ...TRUTH, alpha: Infinity, systematicYield: 1 }],
  [{ windows: [1, [2, 1], 2, 4] }, { ...TRUTH, alpha: 0.5, defectsPerCm2: 0.8 }],
  [{ clustering: 3 }, TRUTH],
  [{ systematicYield: 0.9 }, TRUTH],
])('the quick fit without one wafer is the full search on the others (%j, %#)', (options, truth) => {
  const maps = drawLot(quicklySeeded(5), { ...truth, wafers: 6 });
  const { windows = [1, 2, 3], ...known } = options;
  for (const [wafer, quick] of fitWaferMaps(maps, { ...options, samples: 40 }).leaveOneOut.entries()) {
    const full = fitWaferMaps(maps.toSpliced(wafer, 1), { ...known, windows, samples: 40 });
    for (const { areaMm2, fittedYield } of full.rows) {
      expectClose(dieYield({ areaMm2 }, quick.process, { systematicYield: quick.systematicYield }), fittedYield, 1e-3);
    }
  }
});

test('is the fit of fitDieYields, with wider intervals where wafers differ', () => {
  const maps = drawLot(quicklySeeded(6), { ...TRUTH, regionDies: 0, systematicYield: 1, wafers: 20 });
  const byWafers = fitWaferMaps(maps, { systematicYield: 1, samples: 200 });
  const asIndependent = fitDieYields(samplesOf(maps, { windows: [1, 2, 3] }));
  expect(byWafers.process).toEqual(asIndependent.process);
  const width = ({ defectsPerCm2Interval: { low, high } }) => high - low;
  expect(width(byWafers)).toBeGreaterThan(3 * width(asIndependent));
  expect(byWafers.systematicYieldInterval).toBeNull();
});

test('is plain data that feeds the other models, and depends on its seed alone', () => {
  const copy = JSON.parse(JSON.stringify(fit));
  expect(copy).toStrictEqual(fitWaferMaps(JSON.parse(JSON.stringify(lot)), { samples: 200, seed: 1 }));
  expectClose(copy.systematicYield * processorYield({ logicAreaMm2: 400 }, copy.process), fit.rows[1].fittedYield);
  const progress = [];
  const other = fitWaferMaps(lot, { samples: 150, seed: 2, onProgress: ({ done }) => progress.push(done) });
  expect(other.resamples[0]).not.toEqual(fit.resamples[0]);
  expect(progress).toEqual([100, 150]);
});

describe('a prediction', () => {
  test("of a parameter is that parameter's interval", () => {
    const { low, high } = predictWithInterval(fit, (process) => process.defectsPerCm2);
    expect({ low, high }).toEqual(fit.defectsPerCm2Interval);
  });

  test("of the die's own yield is about Student's interval for the mean of the wafers", () => {
    const yields = lot.map(({ dies }) => dies.filter(({ good }) => good).length / dies.length);
    const mean = yields.reduce((sum, value) => sum + value) / 20;
    const error = Math.sqrt(yields.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 19 / 20);
    const { value, low, high } = predictWithInterval(fitWaferMaps(lot, { samples: 3000 }), yieldOf(100));
    expectClose(value, mean, 1e-9);
    expectClose(high - low, 2 * 2.093 * error, 0.06);
  });

  test('has an open end where the figure has no value', () => {
    const { defectsPerCm2: fitted } = fit.process;
    const figure = ({ defectsPerCm2 }) => (defectsPerCm2 > fitted ? null : defectsPerCm2);
    expect(predictWithInterval(fit, figure)).toMatchObject({ value: fitted, low: expect.any(Number), high: null });
  });

  test('of a list or a flat object is that of each number alone, from one call for each process', () => {
    const { defectsPerCm2: fitted } = fit.process;
    const figures = [yieldOf(100), yieldOf(900), ({ defectsPerCm2 }) => (defectsPerCm2 > fitted ? null : 1)];
    const [small, large, open] = figures.map((figure) => predictWithInterval(fit, figure));
    let calls = 0;
    const reused = [];
    const list = predictWithInterval(fit, (...given) => {
      calls++;
      for (const [index, figure] of figures.entries()) reused[index] = figure(...given);
      return reused;
    });
    expect(list).toStrictEqual([small, large, open]);
    expect(calls).toBe(1 + 200 + 20);
    const byName = (...given) => ({ warning: figures[0](...given), large: figures[1](...given) });
    expect(predictWithInterval(fit, byName)).toStrictEqual({ warning: small, large });
  });

  test.each([1.05, 0.95])('takes a null in place of the whole list, above %d times the fitted density', (ratio) => {
    const below = (figure) => (process) =>
      process.defectsPerCm2 > ratio * fit.process.defectsPerCm2 ? null : figure(process.defectsPerCm2);
    const alone = predictWithInterval(fit, below(Math.sqrt));
    expect(alone).toMatchObject({ low: expect.any(Number), high: null });
    expect(predictWithInterval(fit, below(Array.of)).length).toBe(1);
    expect(
      predictWithInterval(
        fit,
        below((density) => ({ root: Math.sqrt(density) })),
      ),
    ).toEqual({ root: alone });
  });

  test("carries the fit's warning", () => {
    const warned = { ...fit, warning: 'Mind the rim.' };
    expect(predictWithInterval(warned, yieldOf(100)).warning).toBe('Mind the rim.');
    expect(predictWithInterval(warned, () => [1])[0].warning).toBe('Mind the rim.');
  });

  test.each([
    [() => NaN, 'the result of figure is NaN'],
    [async () => 1, 'a list or a flat object'],
    [() => new Map([['a', 1]]), 'a list or a flat object'],
    [() => ({ bins: [1] }), 'item "bins" in the result'],
    [() => [1, undefined], 'item 1 in the result'],
    [({ defectsPerCm2 }) => (defectsPerCm2 > 0.15 ? [1] : [1, 2]), 'differ in their length or keys'],
    [({ defectsPerCm2 }) => (defectsPerCm2 > 0.15 ? { a: 1 } : { b: 1 }), 'differ in their length or keys'],
  ])('refuses the figure %s', (figure, message) => {
    expectRefusal(() => predictWithInterval(fit, figure), 'figure', message);
  });
});

describe('says what the maps cannot tell', () => {
  const size = { dieWidthMm: 10, dieHeightMm: 10 };
  const copies = (grid) => Array(6).fill(waferMapFromGrid(grid, { goodBins: [1] }));

  test('with few wafers', () => {
    const few = fitWaferMaps(lot.slice(0, 4));
    expect(few).toMatchObject({
      defectsPerCm2Interval: null,
      goodnessOfFit: null,
      clusteringDetermined: false,
      resamples: [],
    });
    expect(few.reason).toContain('too few wafers');
    expect(predictWithInterval(few, yieldOf(100))).toEqual({ value: few.rows[0].fittedYield, low: null, high: null });
    expect(fitWaferMaps(lot.slice(0, 8), { samples: 40 }).reason).toContain('may be too narrow');
  });

  test.each([
    [['111', '111', '111'], { defectsPerCm2: 0, clustering: 'poisson' }, 'no random defect'],
    [['222', '222', '222'], null, 'too few dies are good'],
    [['1121', '1111'], null, 'no window of 3 × 3 tested dies fits on the maps; yields at two areas cannot separate'],
  ])('for %j', (grid, process, reason) => {
    const result = fitWaferMaps(copies(grid), size);
    expect(result).toMatchObject({ process, defectsPerCm2Interval: null });
    expect(result.reason).toContain(reason);
  });

  test('or refuses', () => {
    expectRefusal(() => fitWaferMaps(copies(['1'])), 'options.dieWidthMm', 'the maps have no die size');
    expectRefusal(() => fitWaferMaps(lot, { samples: 20 }), 'options.samples', 'needs at least 40');
    expectRefusal(() => fitWaferMaps(lot, { confidence: 0.999999 }), 'options.confidence');
    expectRefusal(() => predictWithInterval(fitWaferMaps(copies(['2']), size), yieldOf(1)), 'fit.process');
  });
});
