import { expect, test } from 'vitest';
import { gammaRule } from '../../../src/base/numerics/gauss-rule.js';
import { average } from '../../../src/model/engine/average/average.js';
import { clusterNodes } from '../../../src/model/engine/average/cluster-nodes.js';

const meanOn = (nodes, figure) => nodes.reduce((sum, { x, weight }) => sum + weight * figure(x), 0);

test.each([0.05, 2, 1000])('a Gauss rule of 6 points has the first 12 moments of a gamma of shape %d', (alpha) => {
  const rule = gammaRule(alpha, 6);
  for (let power = 0, moment = 1; power < 12; moment *= 1 + power++ / alpha) {
    expect(meanOn(rule, (x) => x ** power) / moment).toBeCloseTo(1, 11);
  }
});

const mixtures = [1e-12, 0.05, 0.5, 2, 30, 1e9, 1e15].flatMap((alpha) =>
  [0, 0.01, 1.4, 8, 300].map((faults) => ({ alpha, fatalFaults: 0.4, faults, sharpness: 0 })),
);

test.each(mixtures)('the nodes give a closed form, for α = $alpha and $faults faults', (mixture) => {
  const { alpha, fatalFaults, faults } = mixture;
  // The chance that no fault falls in a share of the circuits, nor where it is fatal.
  const shares = [0, 0.3, 1];
  const response = {
    cover: { ...mixture, given: null },
    at: (x) => shares.map((share) => Math.exp(-x * share * faults)),
    answer: (means, survival) => means.map((mean) => mean * survival.pass),
  };
  const means = average({ alpha, density: 1 }, { respond: () => response, accuracy: { negligible: 1e-15 } });
  for (const [at, share] of shares.entries()) {
    const expected = Math.exp(-alpha * Math.log1p((fatalFaults + share * faults) / alpha));
    expect(Math.abs(means[at] - expected)).toBeLessThan(1e-10);
  }
});

test('a usual chip needs few nodes, and they hold on the roughest chance: that its faults are even in number', () => {
  const nodes = clusterNodes({ alpha: 2, fatalFaults: 0, faults: 1, sharpness: 60 }, 1e-10);
  expect(nodes.length).toBeLessThan(16);
  expect(Math.abs(meanOn(nodes, (x) => (1 + Math.exp(-2 * x)) / 2) - (1 + 2 ** -2) / 2)).toBeLessThan(1e-10);
});
