import { repairBitmaps } from 'chip-yield/maps';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';
import { quicklySeeded } from '../fit/synthetic.js';
import { columnsOf, isRepairable, rowsLeftBad } from './brute-force.js';

const cellsAt = (places, array = 0) => places.map(([row, column]) => ({ array, row, column }));
const range = (length) => [...Array(length).keys()];

/** Cells of which some gather in a weak row and a weak column. */
function drawArray(random, rows, width, share) {
  const [weakRow, weakColumn] = [rows, width].map((lines) => Math.floor(2 * lines * random()));
  const fails = (row, column) => random() < (row === weakRow || column === weakColumn ? 0.6 : share);
  return cellsAt(
    range(rows).flatMap((row) => range(width).flatMap((column) => (fails(row, column) ? [[row, column]] : []))),
  );
}

test.each([
  ['no code', { columns: 11 }, 0.12],
  ['a code that corrects nothing', { columns: 8, ecc: { dataBits: 4, checkBits: 1, corrects: 0 } }, 0.12],
  ['single errors corrected', { columns: 8, ecc: { dataBits: 4, checkBits: 3, corrects: 1 } }, 0.3],
  ['interleaved words', { columns: 8, ecc: { dataBits: 2, checkBits: 1, corrects: 1 }, interleave: 2 }, 0.45],
  ['double errors corrected', { columns: 6, ecc: { dataBits: 3, checkBits: 3, corrects: 2 }, interleave: 2 }, 0.5],
])('agrees with brute force, and names lines that repair and are all needed: %s', (_, layout, mostShare) => {
  const random = quicklySeeded(1);
  const seen = { good: 0, bad: 0 };
  for (let trial = 0; trial < 300; trial++) {
    const [spareRows, spareColumns] = [4, 5].map((choices) => Math.floor(choices * random()));
    const columnRepair = trial % 2 ? 'any' : 'segment';
    const memory = { arrays: 1, rows: 8, ...layout, spareRows, spareColumns, columnRepair };
    const cells = drawArray(random, 8, columnsOf(memory).words.length, mostShare * random());
    const { good, repairs } = repairBitmaps(cells, memory);
    expect(good === 1, JSON.stringify({ memory, cells })).toBe(isRepairable(cells, memory));
    if (repairs.length === 0) continue;
    const [{ outcome, replacedRows, replacedColumns }] = repairs;
    seen[outcome]++;
    if (outcome !== 'good') continue;
    expect(rowsLeftBad(cells, memory, replacedColumns)).toEqual(replacedRows);
    expect(replacedRows.length).toBeLessThanOrEqual(spareRows);
    for (const index of replacedColumns.keys()) {
      expect(rowsLeftBad(cells, memory, replacedColumns.toSpliced(index, 1))).not.toEqual(replacedRows);
    }
  }
  expect(Math.min(seen.good, seen.bad)).toBeGreaterThan(50);
});

test('finds a repair that taking the fullest line first would miss', () => {
  // Column 0 is the fullest, but its three rows must be replaced anyway, and the one spare column is needed elsewhere.
  const places = [
    ...range(3).flatMap((row) => [
      [row, 0],
      [row, 1 + row],
    ]),
    [5, 7],
    [6, 7],
  ];
  const memory = { arrays: 1, rows: 8, columns: 8, spareRows: 3, spareColumns: 1 };
  expect(repairBitmaps(cellsAt(places), memory).repairs).toEqual([
    { array: 0, failingCells: 8, outcome: 'good', replacedRows: [0, 1, 2], replacedColumns: [7] },
  ]);
});

test('gives a column to a bit line that rows could cover too', () => {
  const memory = { arrays: 1, rows: 8, columns: 8, spareRows: 4, spareColumns: 4 };
  const [repair] = repairBitmaps(
    cellsAt([
      [0, 3],
      [2, 3],
      [4, 3],
    ]),
    memory,
  ).repairs;
  expect(repair).toMatchObject({ replacedRows: [], replacedColumns: [3] });
});

test('counts a cell once, clean arrays as good, and check cells among the columns', () => {
  const ecc = { dataBits: 4, checkBits: 3, corrects: 1 };
  const cells = [
    ...cellsAt(
      [
        [1, 13],
        [1, 13],
      ],
      7,
    ),
    ...cellsAt(
      [
        [0, 7],
        [0, 13],
      ],
      2,
    ),
  ];
  expect(repairBitmaps(cells, { arrays: 10, rows: 2, columns: 8, ecc })).toStrictEqual({
    good: 9,
    bad: 1,
    undecided: 0,
    yield: 0.9,
    size: { arrays: 10, rows: 2, columns: 14 },
    repairs: [
      { array: 2, failingCells: 2, outcome: 'bad', replacedRows: [], replacedColumns: [] },
      { array: 7, failingCells: 1, outcome: 'good', replacedRows: [], replacedColumns: [] },
    ],
  });
  expect(repairBitmaps([], { arrays: 3, rows: 1, columns: 1 })).toMatchObject({ good: 3, repairs: [] });
});

test('decides dead lines and many lone cells at once', () => {
  const memory = { arrays: 1, rows: 1024, columns: 1024, spareRows: 100, spareColumns: 100 };
  const diagonal = (length) => cellsAt(range(length).map((at) => [at, at]));
  expect(repairBitmaps(diagonal(200), memory).good).toBe(1);
  expect(repairBitmaps(diagonal(201), memory).bad).toBe(1);
  const cross = cellsAt(
    range(1024).flatMap((at) => [
      [at, 5],
      [9, at],
    ]),
  );
  expect(repairBitmaps(cross, memory).repairs).toMatchObject([{ replacedRows: [9], replacedColumns: [5] }]);
});

test('counts an array that is too crowded apart, and says so', () => {
  // Each square of four cells takes two rows or two columns, so odd numbers of spares leave one square short. Only
  // that parity rules the repair out, which no bound sees.
  const squares = range(41).flatMap((square) => range(4).map((at) => [2 * square + (at >> 1), 2 * square + (at & 1)]));
  const result = repairBitmaps(cellsAt(squares), { arrays: 2, rows: 82, columns: 82, spareRows: 41, spareColumns: 41 });
  expect(result).toMatchObject({ good: 1, bad: 0, undecided: 1, repairs: [{ outcome: 'undecided' }] });
  expect(result.warning).toContain('between 1 and 2 are good');
});

test('refuses a cell outside the array, and runs that are not whole', () => {
  const memory = { arrays: 2, rows: 4, columns: 8 };
  const ecc = { dataBits: 4, checkBits: 3, corrects: 1 };
  expectRefusal(
    () =>
      repairBitmaps(
        cellsAt([
          [0, 0],
          [4, 0],
        ]),
        memory,
      ),
    'cells[1].row',
    'is 4',
  );
  expectRefusal(() => repairBitmaps(cellsAt([[0, 0]], 2), memory), 'cells[0].array');
  expectRefusal(() => repairBitmaps(cellsAt([[0, 14]]), { ...memory, ecc }), 'cells[0].column', '13');
  expectRefusal(() => repairBitmaps([], { ...memory, ecc, interleave: 4 }), 'memory.columns', 'multiple of 16');
});
