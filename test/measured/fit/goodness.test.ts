import { faultCountTail } from 'chip-yield';
import { fitDieYields, fitFaultCounts } from 'chip-yield/fit';
import { expect, test } from 'vitest';
import { expectClose } from '../../support/expect.js';
import { drawCounts, seeded } from './synthetic.js';

const pearson = (cells) => cells.reduce((sum, [observed, expected]) => sum + (observed - expected) ** 2 / expected, 0);

test('small expected counts are pooled in the test, and not in the rows', () => {
  // Red mites on 150 apple leaves (Bliss and Fisher 1953). Only with the last three rows joined do 5 leaves remain.
  const { frequencies, goodnessOfFit } = fitFaultCounts({ histogram: [70, 38, 17, 10, 9, 3, 2, 1] });
  const cells = frequencies.slice(0, 5).map(({ observed, expected }) => [observed, expected]);
  const statistic = pearson([...cells, [6, 150 - cells.reduce((sum, [, expected]) => sum + expected, 0)]]);
  expect(frequencies).toHaveLength(8);
  expect(goodnessOfFit).toMatchObject({ degreesOfFreedom: 3, rejected: false });
  expectClose(goodnessOfFit.statistic, statistic);
  // scipy.stats.chi2.sf, on a fit by scipy.optimize.
  expectClose(goodnessOfFit.pValue, 0.4770365, 1e-5);
});

test('faults that come in pairs are rejected', () => {
  const pairs = drawCounts(seeded(1), 900, 0.4, 0.3).map((defects) => 2 * defects);
  expect(fitFaultCounts(pairs).goodnessOfFit.pValue).toBeLessThan(1e-20);
  expect(fitFaultCounts(pairs).goodnessOfFit.rejected).toBe(true);
});

test('counts that follow the model are rejected about once in 20', () => {
  const random = seeded(2);
  const tests = Array.from({ length: 300 }, () => fitFaultCounts(drawCounts(random, 400, 2, 1.5)).goodnessOfFit);
  // 15 should be, with a standard deviation of 3.8.
  expect(Math.abs(tests.filter(({ rejected }) => rejected).length - 15)).toBeLessThan(11);
});

test('there is no test where the data leave no freedom', () => {
  expect(fitFaultCounts([0, 1, 0, 4]).goodnessOfFit).toBeNull();
  const samples = [
    { areaMm2: 100, good: 640, tested: 1000 },
    { areaMm2: 400, good: 250, tested: 1000 },
  ];
  expect(fitDieYields(samples).goodnessOfFit).toBeNull();
});

test('yields at one area are tested as a table of good and bad dies', () => {
  const samples = [40, 50, 60].map((good) => ({ areaMm2: 100, good, tested: 100 }));
  const { goodnessOfFit } = fitDieYields(samples, { clustering: 2 });
  expect(goodnessOfFit).toMatchObject({ degreesOfFreedom: 2, rejected: true });
  expectClose(goodnessOfFit.statistic, 8, 1e-9);
  expectClose(goodnessOfFit.pValue, Math.exp(-4), 1e-9);
  expect(fitDieYields(samples, { clustering: 2, confidence: 0.99 }).goodnessOfFit.rejected).toBe(false);
});

test.each([[[0, 0, 0, 20_000]], [[2000, 2100, 1900, 2222]], [{ histogram: { 0: 1e9, 20000: 1 } }]])(
  'expected frequencies of large counts agree with the integral for the tail: %j',
  (counts) => {
    const { frequencies, law, units } = fitFaultCounts(counts);
    let beyond = 0;
    for (const { minFaults, expected } of frequencies.slice(1).reverse()) {
      beyond += expected;
      expectClose(beyond, units * faultCountTail(law, minFaults - 1), 1e-9);
    }
  },
);

test('the largest count has its expected frequency', () => {
  // mpmath's incomplete beta function, at the α that solves the score there.
  expectClose(fitFaultCounts([0, 0, 0, 1e8]).frequencies.at(-1).expected, 0.136937108555, 1e-9);
});
