import { dieYield } from 'chip-yield';
import { fitDieYields } from 'chip-yield/fit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const FIT = { fitSystematicYield: true };
const samplesOf = (tested, ...goods) => goods.map((good, index) => ({ areaMm2: 50 * 2 ** index, good, tested }));

test('undoes dieYield', () => {
  fc.assert(
    fc.property(
      logUniform(0.05, 2),
      logUniform(0.2, 20),
      logUniform(0.3, 0.999),
      (defectsPerCm2, clustering, systematicYield) => {
        const samples = [10, 80, 400].map((areaMm2) => {
          const share = dieYield({ areaMm2 }, { defectsPerCm2, clustering }, { systematicYield });
          return { areaMm2, good: Math.round(1e12 * share), tested: 1e12 };
        });
        const fit = fitDieYields(samples, FIT);
        expectClose(fit.process.defectsPerCm2, defectsPerCm2, 1e-7);
        expectClose(fit.process.clustering, clustering, 1e-6);
        expectClose(fit.systematicYield, systematicYield, 1e-8);
        expect(fit.clusteringDetermined).toBe(true);
      },
    ),
    { numRuns: 8 },
  );
});

test('the estimate and its profile intervals are those of scipy.optimize', () => {
  const fit = fitDieYields(samplesOf(5000, 3570, 2860, 2020, 1110, 505), FIT);
  const { process, defectsPerCm2Interval, clusteringInterval, systematicYieldInterval } = fit;
  const ends = [defectsPerCm2Interval, clusteringInterval, systematicYieldInterval].flatMap(({ low, high }) => [
    low,
    high,
  ]);
  const expected = [0.509487, 1.94671, 0.9056638, 0.4510274, 0.5811338, 1.602329, 2.446633, 0.8733528, 0.941958];
  for (const [index, value] of [process.defectsPerCm2, process.clustering, fit.systematicYield, ...ends].entries()) {
    expectClose(value, expected[index], 1e-5);
  }
  expect(fit.goodnessOfFit.degreesOfFreedom).toBe(2);
});

test('stops at 1, where the fit is the one without it', () => {
  const samples = samplesOf(1000, 900, 700, 480, 250);
  const fit = fitDieYields(samples, FIT);
  expect(fit).toMatchObject({ systematicYield: 1, systematicYieldInterval: { high: 1 } });
  expectClose(fit.process.defectsPerCm2, fitDieYields(samples).process.defectsPerCm2, 1e-9);
  expect(fitDieYields(samples)).toMatchObject({ systematicYield: 1, systematicYieldInterval: null });
});

test('with clustering given, two areas fix it', () => {
  const fit = fitDieYields(samplesOf(1000, 400, 200), { ...FIT, clustering: 'poisson' });
  expectClose(fit.systematicYield, 0.8, 1e-9);
  expectClose(fit.process.defectsPerCm2, 2 * Math.LN2, 1e-9);
});

test.each([
  ['two areas', samplesOf(100, 80, 70), {}, null],
  ['one area', samplesOf(100, 80), { clustering: 2 }, null],
  ['equal yields', samplesOf(100, 80, 80, 80), {}, { defectsPerCm2: 0 }],
  ['few dies', samplesOf(60, 45, 38, 29), {}, {}],
])('says that %s cannot separate it', (_, samples, options, process) => {
  const fit = fitDieYields(samples, { ...FIT, ...options });
  expect(fit).toMatchObject({ process, systematicYieldInterval: { high: 1 } });
  expect(fit.reason).toMatch(/cannot separate.*systematic loss/);
});

test('cannot be both given and fitted', () => {
  expectRefusal(() => fitDieYields(samplesOf(9, 5), { ...FIT, systematicYield: 0.9 }), 'options.systematicYield');
});
