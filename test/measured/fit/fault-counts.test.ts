import { dieYield, faultCountProbability, processorYield } from 'chip-yield';
import { fitFaultCounts } from 'chip-yield/fit';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { covers, drawCounts, seeded } from './synthetic.js';

// Red mites on 150 apple leaves (Bliss and Fisher 1953).
const histogram = [70, 38, 17, 10, 9, 3, 2, 1];
const list = histogram.flatMap((units, faults) => Array(units).fill(faults));
const total = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0);

describe('the estimate', () => {
  test("is Bliss and Fisher's", () => {
    const fit = fitFaultCounts({ histogram });
    expect(fit.meanFaults).toBeCloseTo(1.146667, 6);
    expect(fit.clustering).toBeCloseTo(1.024592, 6);
    expect(fit.units).toBe(150);
  });

  test('is the same from every form of the counts', () => {
    const forms = [list, list.toReversed(), Uint8Array.from(list), { histogram: { ...histogram } }];
    for (const form of [...forms, { histogram: Float64Array.from([...histogram, 0, 0]) }]) {
      expect(fitFaultCounts(form)).toEqual(fitFaultCounts({ histogram }));
    }
    expect(fitFaultCounts([900, 2, 70, 900, 0, 5])).toEqual(
      fitFaultCounts({ histogram: { 0: 1, 2: 1, 5: 1, 70: 1, 900: 2 } }),
    );
  });

  test.each([
    [0.01, 0.001],
    [2.5, 0.1],
    [5, 3],
    [40, 500],
    [3000, 2],
  ])('recovers the distribution with mean %d and α = %d', (meanFaults, clustering) => {
    const bar = (_, faults) => Math.round(9e11 * faultCountProbability({ meanFaults, clustering }, faults));
    const fit = fitFaultCounts({ histogram: Array.from({ length: 50_000 }, bar) });
    expectClose(fit.meanFaults, meanFaults, 1e-6);
    expectClose(fit.clustering, clustering, 1e-6);
  });

  test.each([
    [[3]],
    [[0, 1]],
    [[0, 2]],
    [[4, 4, 4]],
    [[0, 0, 0, 0, 0, 1, 1, 2, 2]],
    [[99_980_001 - 9999, 99_980_001 + 9999]],
  ])('is Poisson where the variance does not exceed the mean, ties included: %j', (counts) => {
    expect(fitFaultCounts(counts)).toMatchObject({
      clustering: Infinity,
      law: { clustering: 'poisson' },
      clusteringInterval: { high: 'poisson' },
      poissonTest: { statistic: 0, pValue: 1 },
    });
  });

  test('of all-zero counts is a clean process, with an upper bound on its mean', () => {
    const fit = fitFaultCounts(Array(100).fill(0), { areaMm2: 50 });
    expect(fit).toMatchObject({
      meanFaults: 0,
      clustering: Infinity,
      clusteringInterval: { low: 0, high: 'poisson' },
      process: { defectsPerCm2: 0, clustering: 'poisson' },
      frequencies: [{ minFaults: 0, maxFaults: null, observed: 100, expected: 100 }],
    });
    expectClose(Math.exp(-100 * fit.meanFaultsInterval.high), 0.025);
    expectClose(fit.defectsPerCm2Interval.high, 2 * fit.meanFaultsInterval.high);
  });

  test('feeds the other models, also through JSON', () => {
    for (const counts of [list, [1, 1, 2]]) {
      const { process, law, frequencies, units } = JSON.parse(JSON.stringify(fitFaultCounts(counts, { areaMm2: 80 })));
      const clean = frequencies[0].expected / units;
      expectClose(faultCountProbability(law, 0), clean);
      expectClose(dieYield({ areaMm2: 80 }, process), clean);
      expectClose(processorYield({ logicAreaMm2: 80 }, process), clean);
    }
    expect(fitFaultCounts(list)).not.toHaveProperty('process');
  });
});

describe('the frequencies', () => {
  test("follow the two distributions' formulas", () => {
    const { frequencies } = fitFaultCounts({ histogram });
    expect(frequencies.map(({ observed }) => observed)).toEqual(histogram);
    const [mean, alpha] = [172 / 150, 1.024592];
    const clean = 150 * (1 + mean / alpha) ** -alpha;
    expectClose(frequencies[0].expected, clean, 1e-6);
    expectClose(frequencies[1].expected, (clean * alpha * mean) / (alpha + mean), 1e-6);
    expectClose(frequencies[5].poissonExpected, (150 * Math.exp(-mean) * mean ** 5) / 120);
  });

  test.each([[[0, 0, 0, 1, 3, 122, 9000]], [[950, 1000, 1001, 1100]], [[7, 7]]])(
    'cover every count once: %j',
    (counts) => {
      const { frequencies } = fitFaultCounts(counts);
      expect(frequencies.length).toBeLessThanOrEqual(43);
      expect(frequencies.map(({ minFaults }) => minFaults)).toEqual([
        0,
        ...frequencies.slice(0, -1).map(({ maxFaults }) => maxFaults + 1),
      ]);
      for (const { minFaults, maxFaults, observed } of frequencies) {
        expect(observed).toBe(counts.filter((count) => covers({ low: minFaults, high: maxFaults }, count)).length);
      }
      expectClose(total(frequencies, 'expected'), counts.length);
      expectClose(total(frequencies, 'poissonExpected'), counts.length);
    },
  );
});

describe('the uncertainty', () => {
  // Of 600 runs, 570 should cover, with a standard deviation of 5.3.
  test.each([
    [200, 1, 2],
    [200, 2.5, 0.1],
  ])('intervals cover the truth 19 times in 20, for %d counts of mean %d and α = %d', (units, mean, alpha) => {
    const random = seeded(6);
    const fits = Array.from({ length: 600 }, () => fitFaultCounts(drawCounts(random, units, mean, alpha)));
    expect(Math.abs(fits.filter((fit) => covers(fit.meanFaultsInterval, mean)).length - 570)).toBeLessThan(16);
    expect(Math.abs(fits.filter((fit) => covers(fit.clusteringInterval, alpha)).length - 570)).toBeLessThan(16);
  });

  test('the test rejects Poisson counts about as often as its level', () => {
    const random = seeded(7);
    const tests = Array.from({ length: 600 }, () => fitFaultCounts(drawCounts(random, 500, 2, Infinity)).poissonTest);
    expect(Math.abs(tests.filter(({ pValue }) => pValue < 0.1).length - 60)).toBeLessThan(22);
  });

  test('the statistic is twice the log of the likelihood ratio', () => {
    const { law, poissonTest } = fitFaultCounts(list);
    const ratio = (faults) =>
      faultCountProbability(law, faults) / faultCountProbability({ ...law, clustering: 'poisson' }, faults);
    expectClose(poissonTest.statistic, 2 * list.reduce((sum, faults) => sum + Math.log(ratio(faults)), 0));
  });

  test('the interval for clustering opens just as the test stops rejecting', () => {
    const counts = { histogram: [42, 31, 15, 7, 3, 2] };
    const edge = 1 - 2 * fitFaultCounts(counts).poissonTest.pValue;
    expect(fitFaultCounts(counts, { confidence: edge + 1e-6 }).clusteringInterval.high).toBe('poisson');
    expect(fitFaultCounts(counts, { confidence: edge - 1e-6 }).clusteringInterval.high).toBeGreaterThan(1e4);
  });

  test('one faulty unit sets no upper bound at high confidence', () => {
    const fit = fitFaultCounts({ histogram: { 0: 889, 2: 1 } }, { confidence: 0.999999, areaMm2: 1 });
    expect([fit.meanFaultsInterval.high, fit.defectsPerCm2Interval.high]).toEqual([null, null]);
  });
});

test.each(
  [
    ['counts', []],
    ['counts', null],
    ['counts', '123'],
    ['counts', new Set([1])],
    ['counts', Array(2 ** 31)],
    ['counts[1]', [1, -2, 0]],
    ['counts[0]', [0.5]],
    ['counts[0]', ['3']],
    ['counts[0]', Array(3)],
    ['counts[0]', [Number.NaN]],
    ['counts[0]', [1e9]],
    ['counts[0]', BigInt64Array.of(1n)],
    ['counts', { histogram: [0, 0] }],
    ['counts', { histogram: [1e12, 1] }],
    ['counts', { histogram: { 0: 1e12 - 1, 1000: 1 } }],
    ['counts.histogram', {}],
    ['counts.histogram', { histogram: { '3+': 4 } }],
    ['counts.histogram', { histogram: new Map([[0, 4]]) }],
    ['counts.histogram[1]', { histogram: [3, 0.5] }],
    ['counts.0', { 0: 5 }],
  ].map(([path, counts]) => ({ path, counts })),
)('refuses a bad $path (%#)', ({ path, counts }) => expectRefusal(() => fitFaultCounts(counts), path));

test.each([
  ['options.confidence', { confidence: 95 }],
  ['options.areaMm2', { areaMm2: 0 }],
  ['options.areaMm2', { areaMm2: 1e-9 }],
  ['options.area', { area: 1 }],
])('refuses a bad %s', (path, options) => expectRefusal(() => fitFaultCounts(list, options), path));
