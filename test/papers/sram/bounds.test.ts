// Where the models give a bound or an estimate: that it errs the right way, and that results say so.
import {
  bchCode,
  compareSramProtection,
  smallestSram,
  smallestSramVoltage,
  sramCapacity,
  sramCode,
  sramFailureLimit,
  sramLoss,
  sramSoftErrors,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { sumOf } from '../../../src/base/numerics/polynomial.js';
import { placementOf } from '../../../src/papers/sram/layout/placement.js';
import { pairRatio } from '../../../src/papers/sram/layout/shared-spares.js';
import { failingInPieces } from '../../../src/papers/sram/layout/word-failure.js';
import { expectClose } from '../../support/expect.js';

describe('past the budget of work', () => {
  const clustered = { bits: 2 ** 14, clustering: 3000 };

  test.each([
    ['two words', 32, 4096, { cellFailure: 3e-3, disabling: { tolerated: 2 } }, { rows: 2, spareColumns: 32 }],
    ['a stripe', 75, 2048, { cellFailure: 0.02 }, { rows: 2, spareColumns: 1 }],
  ])('on %s, a stronger code still loses less, and spares still help', (_, from, dataBits, rest, array) => {
    const withCode = (corrects) => ({ ...clustered, ...rest, ecc: bchCode(dataBits, corrects) });
    const redundancy = { ...array, columns: dataBits };
    const losses = [0, 1, 2].map((more) => sramLoss({ ...withCode(from + more), redundancy }));
    expect(losses[1]).toBeLessThan(losses[0]);
    expect(losses[2]).toBeLessThan(losses[1]);
    expect(losses[2]).toBeLessThan(sramLoss(withCode(from + 2)));
  });

  const ecc = { dataBits: 512, checkBits: 0, corrects: 24 };
  const layout = { redundancy: { rows: 4, columns: 512, spareColumns: 4 }, ecc, interleave: 1 };

  test('a lower cap on stripes gives a looser bound, and never one worse than no spares', () => {
    const lostWith = (each, cap) => sumOf(failingInPieces(each, placementOf(each), cap, 0.03)[0], 25);
    const lost = [25, 12, 8, 4, 1].map((cap) => lostWith(layout, cap));
    for (const [index, loss] of lost.slice(1).entries()) expect(loss).toBeGreaterThan(lost[index]);
    expect(lost[4]).toBeLessThan(lostWith({ ...layout, redundancy: { ...layout.redundancy, spareColumns: 0 } }, 25));
  });

  test('two words that are scaled down are both lost about as often', () => {
    expectClose(pairRatio(layout, 12, 0.03, 1), pairRatio(layout, 24, 0.03, 1), 0.02);
  });
});

describe('a warning', () => {
  const redundancy = { rows: 64, columns: 32, spareColumns: 2 };
  const plain = { bits: 2 ** 14, cellFailure: 1e-4, redundancy, ecc: sramCode(64, 1) };
  const curve = [{ voltageMv: 600, cellFailure: 1e-4 }];
  const space = { bits: 2 ** 14, cells: [{ name: 'cell', areaUm2: 0.1, failureCurve: curve }], dataBits: 64 };
  const warningsOf = (sram) =>
    [
      sramCapacity(sram),
      sramFailureLimit(sram, 0.9),
      smallestSramVoltage(sram, curve, 0.9),
      sramSoftErrors(sram, { fitPerMibit: 1, clockHz: 1e9 }),
    ].map(({ warning }) => warning);

  test('is absent from an ordinary result', () => {
    expect(warningsOf(plain)).toEqual(Array(4).fill(undefined));
    const search = smallestSram(space, 600, 0.9);
    expect(search).not.toHaveProperty('warning');
    expect(search.rows.filter(({ bound }) => bound)).toEqual([]);
  });

  test.each([
    [{ repair: 'code-aware' }, 'upper bound'],
    [{ model: 'published' }, 'can understate'],
  ])('is in every result for %j', (change, words) => {
    expect(warningsOf({ ...plain, ...change })).toEqual(Array(4).fill(expect.stringContaining(words)));
    expect(smallestSram({ ...space, ...change }, 600, 0.9999).warning).toContain(words);
  });

  test('comes with disabled words only if they span clustered arrays', () => {
    const disabling = { ...plain, disabling: { tolerated: 1 }, clustering: 2 };
    expect(sramCapacity({ ...disabling, clusterScope: 'array' }).warning).toContain('may be too low');
    expect(sramCapacity(disabling)).not.toHaveProperty('warning');
  });

  test('comes with a code that is too strong to follow', () => {
    const strong = { bits: 2 ** 14, cellFailure: 0.02, clustering: 3000, ecc: bchCode(2048, 77) };
    const array = { rows: 2, columns: 2048, spareColumns: 1 };
    expect(sramCapacity({ ...strong, redundancy: array }).warning).toContain('too strong');
    expect(sramCapacity({ ...strong, redundancy: { ...array, spareColumns: 32 } })).not.toHaveProperty('warning');
  });

  test('goes with the rows of a search that are a bound: those with spares under code-aware repair', () => {
    const aware = { ...space, repair: 'code-aware' };
    const [spares, code] = compareSramProtection(aware, 600, 0.9);
    expect(spares).toMatchObject({ bound: true, warning: expect.stringContaining('upper bound') });
    expect([code.bound, code.warning]).toEqual([false, undefined]);
    const { rows } = smallestSram(aware, 600, 0.9);
    expect(rows.map(({ bound }) => bound)).toEqual(rows.map((row) => row.spareColumns + row.spareRows > 0));
  });
});

test("a search hands back its code's field polynomial", () => {
  const cells = [{ name: 'cell', areaUm2: 0.1, failureCurve: [{ voltageMv: 600, cellFailure: 1e-6 }] }];
  const code = bchCode(113, 2, { fieldPolynomial: 0x89 });
  expect(smallestSram({ bits: 2 ** 14, cells, codes: [code] }, 600, 0.9).sram.ecc).toEqual(code);
});
