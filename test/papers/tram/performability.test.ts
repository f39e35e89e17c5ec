import {
  markovPerformability,
  markovStateProbabilities,
  tramMarkovChain,
  tramMinimalPerformance,
  tramPerformability,
} from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const rates = fc.oneof({ weight: 5, arbitrary: logUniform(1e-3, 3) }, { weight: 1, arbitrary: fc.constant(0) });
const operations = fc.integer({ min: 1, max: 12 }).chain((leaves) =>
  fc.record({
    leaves: fc.constant(leaves),
    minLeaves: fc.integer({ min: 1, max: leaves }),
    time: fc.constant(1),
    leafFailureRate: rates,
    interconnectFailureRate: rates,
    failureCoverage: fc.constantFrom(0, 0.9, 1, 1),
    // Twelfths put the deadline exactly on a knot.
    minWork: fc.oneof(
      logUniform(0.05, 1.1),
      fc.nat(12).map((twelfths) => twelfths / 12),
    ),
  }),
);

const operation = {
  leaves: 16,
  minLeaves: 8,
  time: 1e4,
  leafFailureRate: 3e-5,
  interconnectFailureRate: 2e-5,
  failureCoverage: 0.9,
  minWork: 7000,
};

describe('tramPerformability', () => {
  const general = (one) => markovPerformability(tramMarkovChain(one), one.time, one.minWork);

  test('agrees with the general method', () => {
    fc.assert(
      fc.property(operations, (one) => {
        expect(tramPerformability(one)).toBeCloseTo(general(one), 13);
      }),
      { numRuns: 200 },
    );
  });

  test.each([
    { leaves: 64, minLeaves: 32, failureCoverage: 1, minWork: 8500 },
    // The interconnect fails so fast that long delays are cut off before the deadline.
    { minLeaves: 1, leafFailureRate: 1e-3, interconnectFailureRate: 0.01, failureCoverage: 1, minWork: 600 },
  ])('agrees with it for %j', (change) => {
    expectClose(tramPerformability({ ...operation, ...change }), general({ ...operation, ...change }));
  });

  test('is the reliability at minWork if no leaf may be lost', () => {
    expectClose(tramPerformability({ ...operation, minLeaves: 16 }), Math.exp(-(16 * 3e-5 + 2e-5) * 7000));
  });

  test('no longer depends on a deadline that no living chip can miss', () => {
    expectClose(tramPerformability({ ...operation, time: 1e90 }), general({ ...operation, time: 14_000 }));
  });

  test('is 0 where a huge tree is sure to lose too many leaves', () => {
    const doomed = { leaves: 16_384, minLeaves: 8192, leafFailureRate: 0.01, failureCoverage: 1 };
    expect(tramPerformability({ ...operation, ...doomed })).toBe(0);
  });

  test('has a small chain for a huge tree that may lose few leaves', () => {
    expect(tramMarkovChain({ ...operation, leaves: 4 ** 9, minLeaves: 4 ** 9 - 2 }).states).toHaveLength(4);
    expectRefusal(() => tramMarkovChain({ ...operation, leaves: 4 ** 9 }), 'minLeaves', '100000 states');
  });

  test('is certain of no work, and rules out a perfect mission', () => {
    expect(tramPerformability({ ...operation, minWork: 0 })).toBe(1);
    expect(tramPerformability({ ...operation, minWork: 1e4 })).toBe(0);
    expect(tramPerformability({ ...operation, time: 0, minWork: 0 })).toBe(0);
  });
});

test('tramMinimalPerformance is the chance that the chain has not failed', () => {
  fc.assert(
    fc.property(operations, (one) => {
      const { failed, ...living } = markovStateProbabilities(tramMarkovChain(one), one.time, { maxError: 1e-60 });
      expectClose(
        tramMinimalPerformance(one),
        Object.values(living).reduce((sum, chance) => sum + chance),
      );
    }),
  );
});

test.each([
  ['minLeaves', { minLeaves: 17 }, /at most leaves \(16\)/],
  ['minLeaves', { minLeaves: 0 }],
  ['leafFailureRate', { leafFailureRate: -1e-5 }],
  ['interconnectFailureRate', { interconnectFailureRate: undefined }],
  ['failureCoverage', { failureCoverage: 90 }],
  ['time', { time: Infinity }],
  ['minWork', { minWork: undefined }],
  ['coverage', { coverage: 1 }],
  ['leaves', { leaves: 4 ** 10, failureCoverage: 1 }, /more than 4096/],
])('refuses a bad %s', (path, change, message = path) =>
  expectRefusal(() => tramPerformability({ ...operation, ...change }), path, message),
);
