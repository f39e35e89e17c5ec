import {
  faultCountAtMost,
  faultCountProbability,
  faultCountTail,
  repairLoss,
  repairProbability,
  repairSparesUsed,
  repairUnderTest,
  repairYield,
} from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../support/expect.js';
import { arrays, policies } from './arbitraries.js';

const POLICIES = ['optimal', 'sequential'];
const ROUNDING = 1 + 1e-12;
const ROW = [1, 0];
const COLUMN = [0, 1];
const WAYS = {
  singleCell: [ROW, COLUMN],
  wordLinePair: [ROW, [0, 2]],
  bitLinePair: [COLUMN, [2, 0]],
  wordLine: [ROW],
  doubleWordLine: [[2, 0]],
  bitLine: [COLUMN],
  doubleBitLine: [[0, 2]],
  fatal: [],
};
const faults = {
  singleCell: 1.1,
  wordLinePair: 0.7,
  bitLinePair: 0.5,
  wordLine: 0.3,
  doubleWordLine: 0.2,
  bitLine: 0.4,
  doubleBitLine: 0.1,
  fatal: 0.05,
};
const total = 3.35;
const array = { spareRows: 2, spareColumns: 3, faults, clustering: 1.5 };

/** The lines that a policy spends on these faults, by trying every way that it allows. Infinity if it fails. */
function linesSpent([type, ...rest], rows, columns, policy) {
  if (type === undefined) return 0;
  const ways = type === 'singleCell' && columns > rows ? [COLUMN, ROW] : WAYS[type];
  const open = ways.filter(([r, c]) => r <= rows && c <= columns).slice(0, policy === 'sequential' ? 1 : 2);
  return Math.min(...open.map(([r, c]) => r + c + linesSpent(rest, rows - r, columns - c, policy)));
}

/** The chance of repair, and the lines used times that chance, over every sequence of `count` faults. */
function enumerate(count, design, policy, drawn = []) {
  const lines = linesSpent(drawn, design.spareRows, design.spareColumns, policy);
  if (lines === Infinity) return [0, 0];
  if (drawn.length === count) return [1, lines];
  return Object.entries(faults).reduce(
    (sums, [type, mean]) =>
      enumerate(count, design, policy, [...drawn, type]).map((x, i) => sums[i] + (x * mean) / total),
    [0, 0],
  );
}

describe.each(POLICIES)('the %s policy', (policy) => {
  test.each([
    [0, 0],
    [0, 3],
    [4, 0],
    [1, 1],
    [2, 3],
    [4, 1],
  ])('agrees with every sequence of faults on %i rows and %i columns', (spareRows, spareColumns) => {
    const design = { ...array, spareRows, spareColumns };
    let [good, used] = [0, 0];
    for (let count = 0; count <= spareRows + spareColumns + 1; count++) {
      const [repaired, lines] = enumerate(count, design, policy);
      expectClose(repairProbability(design, count, { policy }), repaired);
      const chance = faultCountProbability({ meanFaults: total, clustering: 1.5 }, count);
      good += chance * repaired;
      used += chance * lines;
    }
    expectClose(repairYield(design, { policy }), good);
    expectClose(repairSparesUsed(design, { policy }), used / good);
  });

  test('repairs as many single cells as it has spares, up to the limit', () => {
    const design = { spareRows: 256, spareColumns: 64, faults: { singleCell: 20 }, clustering: 3 };
    expectClose(repairLoss(design, { policy }), faultCountTail({ meanFaults: 20, clustering: 3 }, 320));
  });

  test('treats rows and columns apart when only lines fail, at 64 spares of each', () => {
    const design = {
      spareRows: 64,
      spareColumns: 64,
      faults: { wordLine: 60, doubleBitLine: 25 },
      clustering: 'poisson',
    };
    const atMost = (meanFaults, count) => faultCountAtMost({ meanFaults, clustering: 'poisson' }, count);
    expectClose(repairYield(design, { policy }), atMost(60, 64) * atMost(25, 32));
  });

  test('loses nothing without faults', () => {
    const flawless = { ...array, faults: {} };
    expect(repairYield(flawless, { policy })).toBe(1);
    expect(repairLoss(flawless, { policy })).toBe(0);
    expect(repairSparesUsed(flawless, { policy })).toBe(0);
    expect(repairProbability(flawless, 0, { policy })).toBe(1);
  });
});

describe('repairYield', () => {
  test('is optimal by default, and that is never below sequential', () => {
    expect(repairYield(array)).toBeGreaterThan(repairYield(array, { policy: 'sequential' }));
    fc.assert(
      fc.property(arrays, (design) => {
        expect(repairYield(design) * ROUNDING).toBeGreaterThanOrEqual(repairYield(design, { policy: 'sequential' }));
        expect(repairLoss(design)).toBeLessThanOrEqual(repairLoss(design, { policy: 'sequential' }) * ROUNDING);
      }),
    );
  });

  test('never falls with more spares', () => {
    fc.assert(
      fc.property(arrays, policies, fc.constantFrom('spareRows', 'spareColumns'), (design, policy, kind) => {
        const more = { ...design, [kind]: design[kind] + 1 };
        expect(repairYield(more, { policy }) * ROUNDING).toBeGreaterThanOrEqual(repairYield(design, { policy }));
        expect(repairLoss(more, { policy })).toBeLessThanOrEqual(repairLoss(design, { policy }) * ROUNDING);
      }),
    );
  });

  test('meets the inequality of the optimal policy, summed over Poisson counts, at 24 rows and 17 columns', () => {
    const means = {
      singleCell: 9,
      wordLinePair: 12,
      bitLinePair: 8,
      wordLine: 3,
      doubleWordLine: 4,
      bitLine: 2,
      doubleBitLine: 3,
    };
    const law = (meanFaults) => ({ meanFaults, clustering: 'poisson' });
    function linesTaken(spares, ...kinds) {
      const [pairs, lines, doubles] = kinds.map((mean) =>
        Array.from({ length: 42 }, (_, k) => faultCountProbability(law(mean), k)),
      );
      const taken = Array(42).fill(0);
      for (let d = 0; 2 * d <= spares; d++) {
        for (let needed = 2 * d; needed <= spares; needed++) {
          for (let wanted = needed; wanted + Math.max(0, wanted - spares) <= 41; wanted++) {
            taken[wanted + Math.max(0, wanted - spares)] += doubles[d] * lines[needed - 2 * d] * pairs[wanted - needed];
          }
        }
      }
      return taken;
    }
    const [byRows, byColumns] = [linesTaken(24, 12, 3, 4), linesTaken(17, 8, 2, 3)];
    let expected = 0;
    for (let u = 0; u <= 41; u++) {
      for (let v = 0; u + v <= 41; v++) expected += byRows[u] * byColumns[v] * faultCountAtMost(law(9), 41 - u - v);
    }
    expectClose(repairYield({ spareRows: 24, spareColumns: 17, faults: means, clustering: 'poisson' }), expected);
  });

  test('is the same, under the optimal policy, for an array turned on its side', () => {
    const turn = (type) =>
      type.replace(/word|bit|Word|Bit/, (kind) => ({ word: 'bit', bit: 'word', Word: 'Bit', Bit: 'Word' })[kind]);
    const turned = Object.fromEntries(Object.entries(faults).map(([type, mean]) => [turn(type), mean]));
    const loss = (spareRows, spareColumns, means) =>
      repairLoss({ spareRows, spareColumns, faults: { ...means, fatal: 0 }, clustering: 2 });
    expectClose(loss(40, 23, faults), loss(23, 40, turned));
  });
});

describe('repairUnderTest', () => {
  test('changes nothing with a perfect test', () => {
    const result = repairUnderTest(array, 1);
    expectClose(result.apparentYield, repairYield(array));
    expectClose(result.loss, repairLoss(array));
    expect(result.defectLevel).toBe(0);
  });

  test('passes everything with no test', () => {
    const result = repairUnderTest(array, 0);
    expect(result).toMatchObject({ apparentYield: 1, apparentLoss: 0 });
    expectClose(result.defectLevel, 1 - (1 + total / 1.5) ** -1.5);
  });

  test('thins the faults by the coverage, and its defect level is the share of passed arrays that are bad', () => {
    const result = repairUnderTest(array, 0.7);
    const found = Object.fromEntries(Object.entries(faults).map(([type, mean]) => [type, 0.7 * mean]));
    expectClose(result.apparentYield, repairYield({ ...array, faults: found }));
    expectClose(result.defectLevel, 1 - result.yield / result.apparentYield);
  });

  test('gives the defect level of Williams and Brown without spares or clustering', () => {
    const plain = { spareRows: 0, spareColumns: 0, faults, clustering: 'poisson' };
    expectClose(repairUnderTest(plain, 0.9).defectLevel, 1 - Math.exp(-total) ** 0.1);
  });

  test('has no defect level if nothing passes', () => {
    const hopeless = { ...array, faults: { wordLine: 1e6 }, clustering: 'poisson' };
    expect(repairUnderTest(hopeless, 0.9)).toMatchObject({ apparentYield: 0, defectLevel: null });
  });
});

test.each([
  ['faults.wordline', () => repairYield({ ...array, faults: { wordline: 1 } }), /not a known key.*wordLine/],
  ['faults.bitLine', () => repairLoss({ ...array, faults: { bitLine: -1 } }), /is -1/],
  ['faults', () => repairYield({ ...array, faults: 3 })],
  ['spareRows', () => repairYield({ ...array, spareRows: 1.5 })],
  ['spareColumns', () => repairYield({ ...array, spareColumns: 257 }), /at most 256/],
  ['clustering', () => repairYield({ ...array, clustering: 0 })],
  ['spares', () => repairYield({ ...array, spares: 1 })],
  ['options.policy', () => repairYield(array, { policy: 'greedy' })],
  ['options.clusterScope', () => repairYield(array, { clusterScope: 'chip' })],
  ['faultCount', () => repairProbability(array, -1)],
  ['faults', () => repairProbability({ ...array, faults: {} }, 1), /no type/],
  ['faults', () => repairSparesUsed({ ...array, faults: { wordLine: 1e6 }, clustering: 'poisson' }), /yield/],
  ['testCoverage', () => repairUnderTest(array, 99)],
])('refuses a bad %s', (path, call, message = path) => expectRefusal(call, path, message));
