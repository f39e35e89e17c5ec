import { faultCountProbability, repairYield } from 'chip-yield';
import { sampleRepairYield } from 'chip-yield/reference';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isRepairable } from '../../src/reference/line-cover.js';
import { FAULT_TYPES } from '../model/memory/repair/arbitraries.js';
import { expectRefusal } from '../support/expect.js';

const VAST = { rows: 2 ** 30, columns: 2 ** 30 };
const faults = Object.fromEntries(FAULT_TYPES.map((type, index) => [type, 1.2 / (index + 1) ** 1.2]));
const array = { spareRows: 3, spareColumns: 2, faults, clustering: 1.5 };

function expectNear(estimate, expected) {
  expect(Math.abs(estimate.yield - expected)).toBeLessThan(4 * estimate.standardError);
}

function canCover(cells, spareRows, spareColumns) {
  const words = [...new Set(cells.map(String))]
    .map((cell) => cell.split(',').map(Number))
    .map(([row, column]) => ({ row, columns: [column], corrects: 0 }));
  return isRepairable({ deadRows: new Set(), deadColumns: new Set(), words }, { spareRows, spareColumns });
}

test('the search agrees with trying every set of rows', () => {
  const cells = fc.array(fc.tuple(fc.nat(7), fc.nat(9)), { maxLength: 24, size: 'max' });
  fc.assert(
    fc.property(cells, fc.nat(5), (faulty, rows) => {
      let fewest = Infinity;
      for (let chosen = 0; chosen < 256; chosen++) {
        if (chosen.toString(2).replaceAll('0', '').length > rows) continue;
        fewest = Math.min(
          fewest,
          new Set(faulty.filter(([row]) => !((chosen >> row) & 1)).map((cell) => cell[1])).size,
        );
      }
      expect(canCover(faulty, rows, fewest)).toBe(true);
      if (fewest > 0) expect(canCover(faulty, rows, fewest - 1)).toBe(false);
    }),
    { numRuns: 400 },
  );
});

describe('sampleRepairYield', () => {
  test.each([
    array,
    { spareRows: 1, spareColumns: 4, faults: { wordLinePair: 2, bitLine: 0.5 }, clustering: 'poisson' },
    { spareRows: 4, spareColumns: 1, faults: { bitLinePair: 2, doubleWordLine: 0.5 }, clustering: 0.3 },
  ])('agrees with the optimal policy in an array too vast for faults to meet', (design) => {
    expectNear(sampleRepairYield(design, VAST, { samples: 30_000 }), repairYield(design));
  });

  test('lets faults share a line: one spare row repairs any faults that all lie in one of 3 rows', () => {
    const design = {
      spareRows: 1,
      spareColumns: 0,
      faults: { singleCell: 1, wordLinePair: 0.5, wordLine: 0.5 },
      clustering: 2,
    };
    let expected = 0.25;
    for (let n = 1; n < 40; n++) expected += faultCountProbability({ meanFaults: 2, clustering: 2 }, n) * 3 ** (1 - n);
    const estimate = sampleRepairYield(design, { rows: 3, columns: 50 }, { samples: 30_000 });
    expectNear(estimate, expected);
    expect(estimate.yieldInterval.low).toBeGreaterThan(repairYield(design));
  });

  test('repeats itself for one seed only', () => {
    const good = (seed) => sampleRepairYield(array, VAST, { seed, samples: 2000 }).good;
    expect(good(5)).toBe(good(5));
    expect(good(5)).not.toBe(good(6));
  });

  test('drops a hopeless array without placing all its faults', () => {
    const flooded = { ...array, faults: { singleCell: 1e15 }, clustering: 'poisson' };
    expect(sampleRepairYield(flooded, { rows: 4, columns: 3 }, { samples: 100 }).good).toBe(0);
  });

  const dense = { spareRows: 100, spareColumns: 100, faults: { singleCell: 800 }, clustering: 'poisson' };

  test.each([
    ['size.rows', () => sampleRepairYield(array, { rows: 3, columns: 8 }), /more than the spares/],
    ['size.columns', () => sampleRepairYield(array, { rows: 8 })],
    ['size', () => sampleRepairYield(dense, { rows: 200, columns: 200 }), /exact search/],
    ['faults.cell', () => sampleRepairYield({ ...array, faults: { cell: 1 } }, VAST)],
    ['options.policy', () => sampleRepairYield(array, VAST, { policy: 'optimal' })],
  ])('refuses a bad %s', (path, call, message = path) => expectRefusal(call, path, message));
});
