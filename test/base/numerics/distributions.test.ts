import { describe, expect, test } from 'vitest';
import { ChipYieldError } from '../../../src/base/checks/error.js';
import { binomialTails, binomialTerm } from '../../../src/base/numerics/binomial.js';
import { aboveIn, atMostIn, binomialTable, poissonTable } from '../../../src/base/numerics/count-table.js';
import { poissonTails, poissonTerm } from '../../../src/base/numerics/poisson.js';
import { findRoot } from '../../../src/base/numerics/roots.js';
import { stirlingError } from '../../../src/base/numerics/saddle-point.js';
import { expectClose } from '../../support/expect.js';

/** Checks a distribution's terms, tails and table against whole-number weights that are exact. */
function expectDistribution(weights, most, { term, tails, table }) {
  const total = weights.reduce((sum, weight) => sum + weight);
  const share = (weight) => Number((weight << 900n) / total) / 2 ** 900;
  let within = 0n;
  for (let k = 0; k <= most; k++) {
    within += weights[k];
    expectClose(term(k), share(weights[k]), 1e-13);
    for (const pass of [tails(k).pass, atMostIn(table, k)]) expectClose(pass, share(within), 1e-13);
    for (const fail of [tails(k).fail, aboveIn(table, k)]) expectClose(fail, share(total - within), 1e-13);
  }
}

describe('against exact fractions', () => {
  test.each([
    [1, 8],
    [40, 1],
    [100, 8],
    [150, 15],
  ])('the binomial of %i units, each failing %i times in 16', (n, sixteenths) => {
    const unit = { pass: 1 - sixteenths / 16, fail: sixteenths / 16 };
    const weights = [BigInt(16 - sixteenths) ** BigInt(n)];
    for (let k = 1; k <= n; k++)
      weights.push((weights[k - 1] * BigInt((n - k + 1) * sixteenths)) / BigInt(k * (16 - sixteenths)));
    expectDistribution(weights, n, {
      term: (k) => binomialTerm(k, n, unit),
      tails: (k) => binomialTails(k, n, unit),
      table: binomialTable(n, n, unit),
    });
  });

  test.each([1, 7, 60])('the Poisson distribution of mean %i', (mean) => {
    const last = 400;
    const weights = [Array.from({ length: last }, (_, k) => BigInt(k + 1)).reduce((product, k) => product * k)];
    for (let k = 1; k <= last; k++) weights.push((weights[k - 1] * BigInt(mean)) / BigInt(k));
    expectDistribution(weights, 90, {
      term: (k) => poissonTerm(k, mean),
      tails: (k) => poissonTails(k, mean),
      table: poissonTable(90, mean),
    });
  });
});

test('units that always fail, or never', () => {
  expect(binomialTails(3, 4, { pass: 0, fail: 1 })).toEqual({ pass: 0, fail: 1 });
  expect(binomialTails(0, 4, { pass: 1, fail: 0 })).toEqual({ pass: 1, fail: 0 });
  expect([3, 4].map((k) => atMostIn(binomialTable(9, 4, { pass: 0, fail: 1 }), k))).toEqual([0, 1]);
  expect(aboveIn(binomialTable(2, 4, { pass: 1, fail: 0 }), 1)).toBe(0);
});

test("Stirling's error gives known values of log-gamma", () => {
  const logGamma = (x) => (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingError(x);
  expectClose(logGamma(0.5), Math.log(Math.PI) / 2, 1e-14);
  expectClose(logGamma(21), Math.log(2432902008176640000), 1e-15);
});

test('a root is found to the last bits, and a bracket without one is an error', () => {
  expectClose(
    findRoot((x) => x * x - 2, 0, 1e10),
    Math.SQRT2,
    1e-15,
  );
  expectClose(
    findRoot((x) => (x < 1e-200 ? -1 : 1), 0, 1),
    1e-200,
    1e-15,
  );
  // The source has an error class of its own, which `expectRefusal` does not know.
  const rootless = () => findRoot((x) => x * x + 1, -1, 1);
  expect(rootless).toThrow(ChipYieldError);
  expect(rootless).toThrow(expect.objectContaining({ path: 'result' }));
  expect(rootless).toThrow('did not converge');
});
