import { compareSramProtection, smallestSram, sramCellFailureAt, sramCode, sramYield } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { fittedCells, kimSpace } from '../../../examples/data/kim-cells.js';
import { printedAreas, printedChoices } from '../../../examples/data/kim-printed.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const paperSpace = (sizeMiB) => ({ ...kimSpace(sizeMiB), model: 'published' });

describe('Kim et al., from fitted cell data', () => {
  test('268 of the 270 entries of Table II are within 0.015', () => {
    const entries = printedAreas.flatMap(({ sizeMiB, voltageMv, areas }) =>
      compareSramProtection(paperSpace(sizeMiB), voltageMv, 0.9).map(({ protection, cell, relativeArea }, index) => ({
        name: `${sizeMiB} MiB, ${voltageMv} mV, ${protection}, ${cell}`,
        error: Math.abs((relativeArea ?? 0) - (areas[index] ?? 0)),
      })),
    );
    expect(entries).toHaveLength(270);
    const missed = entries.filter(({ error }) => error > 0.015).map(({ name }) => name);
    // In print, each of these contradicts the entry for both protections with the same cell.
    expect(missed).toEqual(['4 MiB, 625 mV, ecc, C3', '8 MiB, 650 mV, ecc, C3']);
  });

  test('19 of the 20 best choices are found', () => {
    expect(printedChoices).toHaveLength(20);
    const missed = printedChoices.filter(({ voltageMv, cell, spareColumns, corrects }) => {
      const found = smallestSram(paperSpace(4), voltageMv, 0.9).rows.find((row) => row.cell === cell);
      return found.spareColumns !== spareColumns || found.corrects !== corrects;
    });
    expect(missed).toMatchObject([{ voltageMv: 625, cell: 'C4' }]);
  });

  test('at 600 mV the best cell shrinks from C6 to C3 to C2', () => {
    const winners = compareSramProtection(paperSpace(4), 600, 0.9).filter((row) => row.smallest);
    expect(winners.map(({ protection, cell }) => `${protection} ${cell}`)).toEqual([
      'redundancy C6',
      'ecc C3',
      'both C2',
    ]);
  });
});

test.each([
  {},
  { clustering: 0.5 },
  { clustering: 0.1, clusterScope: 'array' },
  { disabling: { tolerated: 10 } },
  { interleave: 2 },
  { model: 'published' },
])('with %j, the rows are those of a search through every design', (shared) => {
  const codes = [sramCode(64, 2), sramCode(128, 0), { dataBits: 512, checkBits: 11, corrects: 1 }];
  const bits = 2 ** 24;
  const shape = { rows: 128, columns: 64 };
  const space = {
    bits,
    cells: fittedCells,
    ...shape,
    spareColumns: [12, 0, 3],
    codes,
    steeringOverhead: 0.02,
    ...shared,
  };
  const expected = fittedCells
    .flatMap(({ areaUm2, failureCurve }) =>
      codes.flatMap((ecc) => {
        const cellFailure = sramCellFailureAt(failureCurve, 640);
        const sramWith = (spareColumns) => ({
          bits,
          cellFailure,
          redundancy: { ...shape, spareColumns },
          ecc,
          ...shared,
        });
        const spares = [0, 3, 12].find((count) => sramYield(sramWith(count)) >= 0.95);
        if (spares === undefined) return [];
        const extraBits = (bits / ecc.dataBits) * (ecc.checkBits + (shared.disabling ? 1 : 0));
        const cells = bits + extraBits + bits * (spares / 64 + (spares > 0 ? 0.02 : 0));
        return [{ areaMm2: cells * areaUm2 * 1e-6, sram: sramWith(spares) }];
      }),
    )
    .sort((first, second) => first.areaMm2 - second.areaMm2);

  const result = smallestSram(space, 640, 0.95);
  expect(result.rows).toHaveLength(expected.length);
  for (const [index, row] of result.rows.entries()) {
    expectClose(row.areaMm2, expected[index].areaMm2);
    expectClose(row.yield, sramYield(expected[index].sram));
  }
  expect(result.best).toBe(result.rows[0]);
  expect(result.sram).toMatchObject(expected[0].sram);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test('a design without clustering comes back in a form that survives JSON', () => {
  expect(smallestSram({ ...kimSpace(8), clustering: Infinity }, 650, 0.9).sram.clustering).toBe('poisson');
});

test('the defaults shrink to fit small words and narrow arrays', () => {
  const { rows } = smallestSram({ bits: 2 ** 10, cells: fittedCells.slice(5), dataBits: 16, columns: 4 }, 700, 0.9);
  expect(rows.map((row) => row.checkBits)).toEqual([0, 6, 11]);
});

test('every row comes with its memory, and says whether its yield may be too high', () => {
  const { rows, srams } = smallestSram(paperSpace(4), 700, 0.9);
  expect(srams.map(sramYield)).toEqual(rows.map((row) => row.yield));
  const flagOf = (cell, corrects) => rows.find((row) => row.cell === cell && row.corrects === corrects).optimistic;
  // As printed: C1 takes a spare with its code, and C3 takes two spares and no code.
  expect([flagOf('C1', 2), flagOf('C3', 0), flagOf('C6', 1)]).toEqual([true, false, false]);
  expect(smallestSram(kimSpace(4), 700, 0.9).rows.filter((row) => row.optimistic)).toEqual([]);
});

const byArray = { clustering: 0.5, clusterScope: 'array' };
const disabling = { tolerated: 2 };
test.each([
  [true, 'spares with disabling', { spareColumns: [1], codes: [sramCode(256, 0)], disabling }],
  [true, 'spares with a parity bit', { spareColumns: [1], codes: [{ dataBits: 8, checkBits: 1, corrects: 0 }] }],
  [true, 'disabled words that span clustered arrays', { spareColumns: [0], ...byArray, disabling }],
  [false, 'disabled words within clustered arrays', { spareColumns: [0], dataBits: 64, ...byArray, disabling }],
  [false, 'a code alone across clustered arrays', { spareColumns: [0], ...byArray }],
])('the published model is optimistic: %s for %s', (optimistic, _, change) => {
  expect(smallestSram({ ...paperSpace(1), ...change }, 700, 0.5).best.optimistic).toBe(optimistic);
});

test('code-aware repair is searched over rows and columns, by area', () => {
  const [bits, ecc, spareColumns, spareRows] = [2 ** 24, sramCode(64, 1), [0, 1, 4], [4, 0, 1, 2]];
  const cells = fittedCells.slice(0, 2);
  const { rows, srams } = smallestSram(
    { bits, cells, codes: [ecc], spareColumns, spareRows, repair: 'code-aware' },
    625,
    0.99,
  );
  expect(srams.map(sramYield)).toEqual(rows.map((row) => row.yield));
  expect(rows).toHaveLength(2);
  for (const [index, { cell, areaMm2 }] of rows.entries()) {
    const areas = spareColumns.flatMap((columns) =>
      spareRows.flatMap((extra) => {
        const redundancy = { rows: 256, columns: 128, spareColumns: columns, spareRows: extra };
        const cellsInArray = (256 + extra) * (128 + columns + 16);
        return sramYield({ ...srams[index], redundancy }) >= 0.99 ? [(bits / 32768) * cellsInArray] : [];
      }),
    );
    expectClose(areaMm2, Math.min(...areas) * cells.find(({ name }) => name === cell).areaUm2 * 1e-6);
  }
});

test('when nothing meets the target, the reason names the nearest design', () => {
  const space = { ...kimSpace(8), cells: fittedCells.slice(0, 2), codes: [sramCode(256, 1)], spareColumns: [0, 4] };
  const { reason, ...rest } = smallestSram(space, 600, 0.9);
  expect(rest).toEqual({ best: null, sram: null, rows: [], srams: [] });
  expect(reason).toMatch('no design reaches a yield of 0.9 at 600 mV; the nearest is cell C2 with spareColumns 4');
  expect(smallestSram({ ...space, codes: [sramCode(256, 0)] }, 600, 0.9).reason).toMatch('every yield is 0');
  expect(compareSramProtection(space, 600, 0.9).filter((row) => row.smallest || row.areaMm2 !== null)).toEqual([]);
});

const [cell] = fittedCells;
test.each([
  [{ cells: [] }, 'cells'],
  [{ cells: new Array(1) }, 'cells[0]'],
  [{ cells: [cell, cell] }, 'cells[1].name'],
  [{ cells: [{ ...cell, areaUm2: 0 }] }, 'cells[0].areaUm2'],
  [
    { cells: [{ ...cell, failureCurve: [{ voltageMv: 650, cellFailure: 2 }] }] },
    'cells[0].failureCurve[0].cellFailure',
  ],
  [{ cells: [{ ...cell, failureCurve: [{ voltageMv: 600, cellFailure: 0.1 }] }] }, 'voltageMv'],
  [{ bits: -1 }, 'bits'],
  [{ columns: 0 }, 'columns'],
  [{ spareColumns: 4 }, 'spareColumns'],
  [{ spareColumns: [0, 129] }, 'spareColumns[1]'],
  [{ codes: [{ dataBits: 8 }] }, 'codes[0].checkBits'],
  [{ codes: [sramCode(64, 1)], dataBits: 64 }, 'dataBits'],
  [{ steeringOverhead: 1.1 }, 'steeringOverhead'],
  [{ spareRows: [0, 1] }, 'spareRows[1]'],
  [{ model: 'exact' }, 'model'],
  [{ clustering: null }, 'clustering'],
  [{ voltageMv: 650 }, 'voltageMv'],
  [{ spareColumns: new Array(1024).fill(0), codes: new Array(1024).fill(sramCode(64, 1)) }, 'space'],
])('bad space %# is refused', (change, path) => {
  expectRefusal(() => smallestSram({ ...kimSpace(8), ...change }, 650, 0.9), path);
});
