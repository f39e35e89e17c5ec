import { dieYield } from 'chip-yield';
import { fitDieYields } from 'chip-yield/fit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { covers, drawGood, seeded } from './synthetic.js';

/** 100 dies each of 100 mm², 200 mm², and so on. */
const samplesOf = (...goods) => goods.map((good, index) => ({ areaMm2: 100 * (index + 1), good, tested: 100 }));

test('undoes dieYield', () => {
  const systematic = fc.constantFrom(1, 0.85);
  fc.assert(
    fc.property(logUniform(0.05, 2), logUniform(0.01, 50), systematic, (defectsPerCm2, clustering, systematicYield) => {
      const samples = [10, 80, 400].map((areaMm2) => {
        const share = dieYield({ areaMm2 }, { defectsPerCm2, clustering }, { systematicYield });
        return { areaMm2, good: Math.round(1e12 * share), tested: 1e12 };
      });
      const fit = fitDieYields(samples, { systematicYield });
      expectClose(fit.process.defectsPerCm2, defectsPerCm2, 1e-7);
      expectClose(fit.process.clustering, clustering, 1e-7);
      expect(fit.clusteringDetermined).toBe(true);
      expect(fit).not.toHaveProperty('reason');
      for (const row of fit.rows) expectClose(row.fittedYield, row.yield, 1e-7);
    }),
    { numRuns: 40 },
  );
});

test('95 % intervals cover the truth', () => {
  const random = seeded(6);
  const draw = (areaMm2) => ({ areaMm2, tested: 300, good: drawGood(random, 300, (1 + areaMm2 / 400) ** -2) });
  const fits = Array.from({ length: 400 }, () => fitDieYields([100, 300, 800].map(draw)));
  // 380 should cover, with a standard deviation of 4.4.
  expect(Math.abs(fits.filter((fit) => covers(fit.defectsPerCm2Interval, 0.5)).length - 380)).toBeLessThan(13);
  expect(Math.abs(fits.filter((fit) => covers(fit.clusteringInterval, 2)).length - 380)).toBeLessThan(13);
});

test('with clustering given, one area fixes the density', () => {
  const fit = fitDieYields(samplesOf(25), { clustering: 2 });
  expectClose(fit.process.defectsPerCm2, 2);
  expect(fit).toMatchObject({ clusteringInterval: null, clusteringDetermined: true });
  // At each end, the deviance is the 95 % point of χ² with one degree of freedom.
  for (const density of Object.values(fit.defectsPerCm2Interval)) {
    const share = (1 + density / 2) ** -2;
    expectClose(2 * (25 * Math.log(0.25 / share) + 75 * Math.log(0.75 / (1 - share))), 3.841458820694124, 1e-9);
  }
});

describe('where the samples cannot determine clustering, it says so', () => {
  test.each([
    ['one area', [...samplesOf(50), ...samplesOf(60)], 'one area'],
    ['equal yields', samplesOf(50, 50), 'do not clearly fall'],
    ['equal, tiny losses', [1, 2].map((areaMm2) => ({ areaMm2, good: 1e12 - 5, tested: 1e12 })), 'do not clearly fall'],
    ['rising yields', samplesOf(50, 60), 'do not clearly fall'],
    ['no good die', samplesOf(0, 0), 'too few dies are good'],
  ])('and gives no process for %s', (_, samples, reason) => {
    const fit = fitDieYields(samples);
    expect(fit).toMatchObject({ process: null, clusteringDetermined: false, defectsPerCm2Interval: { high: null } });
    expect(fit.reason).toContain(reason);
    expect(fit.rows[0].fittedYield).toBeNull();
  });

  test('for yields that fall as fast as Poisson allows', () => {
    const fit = fitDieYields(samplesOf(50, 0));
    // The score, 50 − 50 y/(1 − y) − 200 y²/(1 − y²), is 0 at a yield y of 1/3.
    expectClose(fit.process.defectsPerCm2, Math.log(3));
    expect(fit).toMatchObject({ process: { clustering: 'poisson' }, clusteringDetermined: false });
    expect(fit.reason).toContain('any clustering from');
  });

  test('for yields that barely fall', () => {
    const fit = fitDieYields(samplesOf(50, 45));
    expect(fit).toMatchObject({ clusteringInterval: { low: 0 }, clusteringDetermined: false });
    expectClose(dieYield({ areaMm2: 200 }, fit.process), 0.45, 1e-9);
  });

  test('for a yield of 1', () => {
    const fit = fitDieYields(samplesOf(100, 100));
    expect(fit).toMatchObject({ process: { defectsPerCm2: 0, clustering: 'poisson' }, clusteringDetermined: false });
    expectClose(Math.exp(-300 * fit.defectsPerCm2Interval.high), 0.025, 1e-9);
  });
});

test.each([
  ['samples', []],
  ['samples[0]', Array(1)],
  ['samples[1].good', samplesOf(50, 101)],
  ['samples[0].good', samplesOf(0.5)],
  ['samples[0].areaMm2', [{ good: 1, tested: 2 }]],
  ['samples[0].yield', [{ areaMm2: 1, yield: 0.5 }]],
  ['options.clustering', samplesOf(50), { clustering: null }],
  ['options.systematicYield', samplesOf(50), { systematicYield: 2 }],
])('refuses a bad %s', (path, samples, options) => expectRefusal(() => fitDieYields(samples, options), path));
