import { repairUnderTest, tramLoss, tramUnderTest, tramYield } from 'chip-yield';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src/base/numerics/random.js';
import { drawClusterFactor, drawPoisson } from '../../../src/base/numerics/variates.js';
import { arrays, policies } from '../../model/memory/repair/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const Exact = Decimal.clone({ precision: 60 });

/** The [rows, columns] that repair each fault, the preferred way first. */
const WAYS = {
  singleCell: [
    [1, 0],
    [0, 1],
  ],
  wordLinePair: [
    [1, 0],
    [0, 2],
  ],
  bitLine: [[0, 1]],
  fatal: [],
};

/** Repairs a list of faults by the rules in the manual: by trying every way, or by taking the first that fits. */
function isRepaired([type, ...rest], rows, columns, policy) {
  if (type === undefined) return true;
  const ways = type === 'singleCell' && columns > rows ? WAYS[type].toReversed() : WAYS[type];
  const fitting = ways.filter(([down, across]) => down <= rows && across <= columns);
  const tried = policy === 'optimal' ? fitting : fitting.slice(0, 1);
  return tried.some(([down, across]) => isRepaired(rest, rows - down, columns - across, policy));
}

/** Coefficient n is the sum, over the lists of n faults that are found and repaired, of Π (mean × coverage) ÷ n!. */
function leafPolynomial({ spareRows, spareColumns, faults }, coverage, policy) {
  const coefficients = Array(spareRows + spareColumns + 1).fill(new Exact(0));
  const extend = (list, weight) => {
    if (!isRepaired(list, spareRows, spareColumns, policy)) return;
    coefficients[list.length] = coefficients[list.length].plus(weight);
    for (const type in faults)
      extend(
        [...list, type],
        weight
          .times(faults[type])
          .times(coverage)
          .div(list.length + 1),
      );
  };
  extend([], new Exact(1));
  return coefficients;
}

function product(first, second) {
  const result = Array(first.length + second.length - 1).fill(new Exact(0));
  for (const [i, a] of first.entries())
    for (const [j, b] of second.entries()) result[i + j] = result[i + j].plus(a.times(b));
  return result;
}

/** E[exp(−mean X) Σ cₙ Xⁿ], term by term. */
function gammaAverage(coefficients, mean, alpha) {
  let moment = mean.div(alpha).plus(1).pow(-alpha);
  let sum = new Exact(0);
  for (const [count, coefficient] of coefficients.entries()) {
    sum = sum.plus(coefficient.times(moment));
    moment = moment.times(new Exact(alpha).plus(count)).div(mean.plus(alpha));
  }
  return sum;
}

/** The five results as finite sums in 60 digits, with no quadrature and nothing of the library's. */
function bySums({ leaves, leaf, interconnectFaults, clustering }, coverage, { policy, clusterScope }) {
  const one = leafPolynomial(leaf, coverage, policy);
  const all = Array(leaves).fill(one).reduce(product);
  // A passed chip has no other fault among those found; a good one has no other at all.
  const [passed, good] = [coverage, 1].map((share) => {
    const inLeaf = Exact.sum(...Object.values(leaf.faults)).times(share);
    const inTree = new Exact(interconnectFaults).times(share);
    if (clusterScope === 'chip') return gammaAverage(all, inLeaf.times(leaves).plus(inTree), clustering);
    return gammaAverage(one, inLeaf, clustering)
      .pow(leaves)
      .times(gammaAverage([new Exact(1)], inTree, clustering));
  });
  const rest = (share) => new Exact(1).minus(share);
  return {
    apparentYield: passed,
    apparentLoss: rest(passed),
    yield: good,
    loss: rest(good),
    defectLevel: rest(good.div(passed)),
  };
}

/** Makes chips, and tosses for each fault whether the test finds it. */
function sample({ leaves, leaf, interconnectFaults, clustering }, coverage, { policy, clusterScope }, chips) {
  const random = createRandom(1);
  const modules = [
    { spareRows: 0, spareColumns: 0, faults: { fatal: interconnectFaults } },
    ...Array(leaves).fill(leaf),
  ];
  const counts = { passed: 0, good: 0 };
  for (let chip = 0; chip < chips; chip++) {
    const chipFactor = drawClusterFactor(random, clustering);
    let missed = 0;
    const passes = modules.every(({ spareRows, spareColumns, faults }) => {
      const factor = clusterScope === 'chip' ? chipFactor : drawClusterFactor(random, clustering);
      const found = [];
      for (const type in faults) {
        for (let left = drawPoisson(random, factor * faults[type]); left > 0; left--) {
          if (random() < coverage) found.splice(Math.floor(random() * (found.length + 1)), 0, type);
          else missed++;
        }
      }
      return isRepaired(found, spareRows, spareColumns, policy);
    });
    if (passes) counts.passed++;
    if (passes && missed === 0) counts.good++;
  }
  return counts;
}

const faults = { singleCell: 0.5, wordLinePair: 0.2, bitLine: 0.3, fatal: 0.01 };
const tram = { leaves: 4, leaf: { spareRows: 1, spareColumns: 2, faults }, interconnectFaults: 0.2, clustering: 1.5 };

describe.each([
  { policy: 'optimal', clusterScope: 'chip' },
  { policy: 'optimal', clusterScope: 'module' },
  { policy: 'sequential', clusterScope: 'chip' },
  { policy: 'sequential', clusterScope: 'module' },
])('$policy repair, clustered by $clusterScope', (options) => {
  test.each([
    [{}, 0.75],
    [{}, 1 - 2 ** -45],
    [{}, 2 ** -30],
    [{ leaves: 16, clustering: 0.01 }, 0.875],
    [{ leaves: 7, clustering: 1000, interconnectFaults: 30 }, 1 - 2 ** -10],
    [{ interconnectFaults: 0, leaf: { ...tram.leaf, faults: { singleCell: 1e-5, bitLine: 1e-6 } } }, 0.5],
  ])('%o at coverage %f equals the finite sums', (change, coverage) => {
    const result = tramUnderTest({ ...tram, ...change }, coverage, options);
    // Decimal would read only the digits that a number prints with.
    const exact = bySums({ ...tram, ...change }, coverage.toFixed(50), options);
    for (const key in exact) expectClose(result[key], exact[key].toNumber());
  });

  test('agrees with chips tested fault by fault', () => {
    const chips = 20_000;
    const { passed, good } = sample(tram, 0.85, options, chips);
    const result = tramUnderTest(tram, 0.85, options);
    const expectShare = (count, total, share) =>
      expect(Math.abs(count / total - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / total));
    expectShare(passed, chips, result.apparentYield);
    expectShare(good, chips, result.yield);
    expectShare(passed - good, passed, result.defectLevel);
  });

  test('a perfect test passes the good chips, and no test passes all', () => {
    const [good, loss] = [tramYield(tram, options), tramLoss(tram, options)];
    expect(tramUnderTest(tram, 1, options)).toEqual({
      apparentYield: good,
      apparentLoss: loss,
      yield: good,
      loss,
      defectLevel: 0,
    });
    const untested = tramUnderTest(tram, 0, options);
    expect(untested.apparentYield).toBe(1);
    expectClose(untested.defectLevel, tramLoss({ ...tram, leaf: { faults, spareRows: 0, spareColumns: 0 } }, options));
  });

  test('there is no defect level if no chip passes', () => {
    const hopeless = { ...tram, interconnectFaults: 1e4, clustering: 'poisson' };
    expect(tramUnderTest(hopeless, 0.9, options)).toMatchObject({ apparentYield: 0, defectLevel: null });
  });
});

test('one leaf is one array', () => {
  fc.assert(
    fc.property(arrays, policies, fc.constantFrom(0.1, 0.9, 1 - 1e-9), (array, policy, coverage) => {
      const { clustering, ...leaf } = array;
      const result = tramUnderTest({ leaves: 1, leaf, interconnectFaults: 0, clustering }, coverage, { policy });
      const expected = repairUnderTest(array, coverage, { policy });
      for (const key in expected) expectClose(result[key], expected[key]);
    }),
  );
});

test('bad input is refused', () => {
  expectRefusal(() => tramUnderTest(tram, 99), 'testCoverage');
  expectRefusal(() => tramUnderTest({ ...tram, leaves: 0 }, 0.9), 'leaves');
  expectRefusal(() => tramUnderTest(tram, 0.9, { clusterScope: 'leaf' }), 'options.clusterScope');
});
