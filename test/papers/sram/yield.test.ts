import {
  sramArrayFailure,
  sramCode,
  sramColumnFailure,
  sramEquivalentCellFailure,
  sramLoss,
  sramSegmentFailure,
  sramWordFailure,
  sramYield,
} from 'chip-yield';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chanceByCell } from '../../../src/papers/sram/model.js';
import { logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { designs } from './support.js';

const array = { rows: 256, columns: 128, spareColumns: 4 };
const atMostOne = (count, fail) => (1 - fail) ** count + count * fail * (1 - fail) ** (count - 1);

describe('the printed equations, where doubles can follow them', () => {
  // A segment changes method at one failing column in it: these lie on both sides.
  test.each([2e-5, 1.2e-4, 1.3e-4, 5e-4])('Kim et al. 2012, eqs. 1 to 4 at a cell failure of %d', (cellFailure) => {
    const column = 1 - (1 - cellFailure) ** 256;
    expectClose(sramColumnFailure(array, cellFailure), column, 1e-10);
    for (const sparesCanFail of [true, false]) {
      const redundancy = { ...array, sparesCanFail };
      const segment = atMostOne(sparesCanFail ? 33 : 32, column);
      expectClose(sramSegmentFailure(redundancy, cellFailure), 1 - segment, 1e-10);
      expectClose(sramArrayFailure(redundancy, cellFailure), 1 - segment ** 4, 1e-10);
      expectClose(sramYield({ bits: 2.5 * 32768, cellFailure, redundancy }), segment ** 10, 1e-10);
      expectClose(sramEquivalentCellFailure(redundancy, cellFailure), 1 - segment ** (4 / 32768), 1e-8);
    }
  });

  test('Kim et al. 2012, eqs. 5 and 6, for words that are whole or not', () => {
    const ecc = sramCode(64, 1);
    expectClose(sramWordFailure(ecc, 0.01), 1 - atMostOne(72, 0.01));
    expectClose(sramYield({ bits: 160, cellFailure: 0.01, ecc }), atMostOne(72, 0.01) ** 2.5);
  });

  test('10 columns among 3 spares make segments of 4, 3 and 3', () => {
    const redundancy = { rows: 1, columns: 10, spareColumns: 3 };
    expectClose(sramYield({ bits: 10, cellFailure: 0.1, redundancy }), atMostOne(5, 0.1) * atMostOne(4, 0.1) ** 2);
    expectClose(sramSegmentFailure(redundancy, 0.1), 1 - atMostOne(5, 0.1));
  });
});

test('the joint estimate holds where the yield of a single segment underflows', () => {
  // Of 129 columns, the segment passes with 1 + 128 × (1 − e^−c) times the chance that 128 are clean.
  const redundancy = { rows: 8192, columns: 128, spareColumns: 1 };
  const hazard = -Math.log1p(-1e-3);
  const expected = -Math.expm1(-hazard + Math.log(129 - 128 * Math.exp(-8192 * hazard)) / 2 ** 20);
  expectClose(sramEquivalentCellFailure(redundancy, 1e-3), expected);
});

test('no spares, no correction and no disabled words are no protection', () => {
  const bare = { bits: 2 ** 20, cellFailure: 1e-20 };
  const redundancy = { ...array, spareColumns: 0 };
  const ecc = sramCode(256, 0);
  for (const protection of [{}, { redundancy }, { ecc }, { redundancy, ecc, disabling: { tolerated: 0 } }]) {
    expectClose(sramLoss({ ...bare, ...protection }), 2 ** 20 * 1e-20);
  }
  expectClose(sramSegmentFailure(redundancy, 1e-20), 32768e-20);
  expectClose(sramLoss({ ...bare, redundancy: array, ecc }), sramLoss({ ...bare, redundancy: array }));
});

test('cells that never fail, and cells that always do', () => {
  fc.assert(
    fc.property(designs, (design) => {
      expect([sramYield({ ...design, cellFailure: 0 }), sramLoss({ ...design, cellFailure: 0 })]).toEqual([1, 0]);
      expect([sramYield({ ...design, cellFailure: 1 }), sramLoss({ ...design, cellFailure: 1 })]).toEqual([0, 1]);
    }),
  );
  const mirrored = { rows: 4, columns: 4, spareColumns: 4, sparesCanFail: false };
  expect(sramYield({ bits: 16, cellFailure: 1, redundancy: mirrored, clustering: 2 })).toBe(1);
});

test('yield and loss total 1, and a worse cell loses more', () => {
  fc.assert(
    fc.property(designs, logUniform(1e-12, 1e-2), (design, cellFailure) => {
      // One model serves both cells, since its tables are most of the work.
      const chanceAt = chanceByCell(design);
      const { pass, fail } = chanceAt(cellFailure);
      expectClose(pass + fail, 1, 1e-15);
      expect(chanceAt(1.5 * cellFailure).fail).toBeGreaterThanOrEqual(fail);
    }),
  );
});

test.each([
  [{ cellFailure: 1.5 }, 'cellFailure', 'cellFailure is 1.5; it must be a fraction from 0 to 1'],
  [{ cellFailure: undefined }, 'cellFailure', 'missing'],
  [{ bits: 0 }, 'bits', 'whole number'],
  [{ spares: 2 }, 'spares', 'not a known key'],
  [{ redundancy: null }, 'redundancy', 'plain object'],
  [{ redundancy: { ...array, spareColumns: 129 } }, 'redundancy.spareColumns', 'at most 128'],
  [{ redundancy: { ...array, sparesCanFail: 'no' } }, 'redundancy.sparesCanFail', 'true or false'],
  [{ ecc: { dataBits: 64, corrects: 1 } }, 'ecc.checkBits', 'missing'],
  [{ disabling: { tolerated: 1 } }, 'ecc', 'size of a word'],
  [{ disabling: { tolerated: 1 }, ecc: sramCode(100, 1) }, 'bits', 'multiple of 100'],
  [{ model: 'exact' }, 'model', 'one of "layout", "published"'],
  [{ interleave: 0 }, 'interleave', 'whole number'],
  [{ repair: 'optimal' }, 'repair', 'one of'],
  [{ repair: 'code-aware', model: 'published' }, 'model', 'no model of'],
  [{ redundancy: { ...array, spareRows: 1 } }, 'redundancy.spareRows', "repair: 'code-aware'"],
  [{ repair: 'code-aware', ecc: sramCode(64, 1), disabling: { tolerated: 257 } }, 'disabling.tolerated', 'at most 256'],
  [{ clustering: 0 }, 'clustering', 'poisson'],
  [{ clustering: 1, clusterScope: 'module' }, 'clusterScope', 'one of'],
  [{ clustering: 1, clusterScope: 'array' }, 'redundancy', 'size of an array'],
])('%j is refused', (change, path, message) => {
  expectRefusal(() => sramYield({ bits: 2 ** 20, cellFailure: 1e-6, ...change }), path, message);
});
