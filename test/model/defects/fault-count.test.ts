import {
  faultCountAtMost,
  faultCountProbability,
  faultCountTail,
  probabilityToSigma,
  sigmaToProbability,
} from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clusterings, logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

test('the terms add up to the tails', () => {
  const distributions = fc.record({ meanFaults: logUniform(1e-6, 100), clustering: clusterings });
  fc.assert(
    fc.property(distributions, fc.nat(40), (law, count) => {
      const terms = Array.from({ length: count + 1 }, (_, k) => faultCountProbability(law, k));
      expectClose(
        faultCountAtMost(law, count),
        terms.reduce((sum, term) => sum + term),
      );
      expectClose(faultCountTail(law, count), faultCountTail(law, count + 1) + faultCountProbability(law, count + 1));
    }),
  );
});

test.each([
  [1e-9, 20],
  [3, 500],
  [1e6, 1e8],
])('with α = 1 and mean %f, the tail beyond %i is geometric', (meanFaults, count) =>
  expectClose(
    faultCountTail({ meanFaults, clustering: 1 }, count),
    Math.exp(-(count + 1) * Math.log1p(1 / meanFaults)),
  ),
);

test('with a mean of 0 there is no fault', () => {
  const law = { meanFaults: 0, clustering: 'poisson' };
  expect([faultCountProbability(law, 0), faultCountProbability(law, 1), faultCountTail(law, 0)]).toEqual([1, 0, 0]);
});

test('the sigma conversions undo each other', () => {
  fc.assert(
    fc.property(logUniform(1e-3, 37), (sigma) => expectClose(probabilityToSigma(sigmaToProbability(sigma)), sigma)),
  );
});

test('bad input is refused', () => {
  expectRefusal(() => faultCountTail({ mean: 1, clustering: 2 }, 1), 'mean', 'not a known key');
  expectRefusal(() => faultCountTail({ meanFaults: 1, clustering: 2 }, -1), 'faultCount');
  expectRefusal(() => probabilityToSigma(0), 'probability', 'infinite');
  expectRefusal(() => sigmaToProbability(NaN), 'sigma');
});
