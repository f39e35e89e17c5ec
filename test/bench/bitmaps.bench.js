import { fitBitmaps } from 'chip-yield/fit';
import { parseFailingCells, repairBitmaps } from 'chip-yield/maps';
import { drawBitmaps, quicklySeeded } from '../measured/fit/synthetic.js';
import { bestMs, report } from './measure.js';

const CELLS = 1e6;
const ecc = { dataBits: 32, checkBits: 7, corrects: 1 };
const timed = (work) => bestMs(work, { rounds: 2 });

/** A million failing cells, in as many arrays of 512 rows as that takes. */
function drawn(arrays, columns, faults) {
  const cells = drawBitmaps(quicklySeeded(1), { arrays, rows: 512, columns }, faults, 4, 256).slice(0, CELLS);
  if (cells.length < CELLS) throw new Error('too few cells were drawn');
  return { cells, size: { arrays: cells.at(-1).array + 1, rows: 512, columns } };
}

const scattered = drawn(130_000, 512, { singleCell: 6, bitLinePair: 0.5, wordLinePair: 0.5 });
const lines = drawn(1200, 512, { singleCell: 4, bitLine: 2, wordLine: 2 });
const coded = drawn(6000, 624, { singleCell: 120, bitLine: 0.3 });
for (const [name, { cells, size }, design] of [
  ['scattered, 4 + 4 spares', scattered, { spareRows: 4, spareColumns: 4 }],
  ['scattered, 4 + 4 by segment', scattered, { spareRows: 4, spareColumns: 4, columnRepair: 'segment' }],
  ['in lines, 4 + 4 spares', lines, { spareRows: 4, spareColumns: 4 }],
  ['with a code, 2 + 2 spares', coded, { spareRows: 2, spareColumns: 2, columns: 512, ecc, interleave: 4 }],
]) {
  let undecided;
  const ms = timed(() => ({ undecided } = repairBitmaps(cells, { ...size, ...design })));
  report(`repair of a million cells: ${name}`, ms, 'ms', { atMost: 5000 });
  report('  arrays left undecided', undecided, '', { atMost: 0 });
}

const { cells, size } = scattered;
const table = `array,row,column\n${cells.map(({ array, row, column }) => `${array},${row},${column}\n`).join('')}`;
report(
  'table of a million cells read',
  timed(() => parseFailingCells(table, size)),
  'ms',
);
report(
  'fit of a million cells',
  timed(() => fitBitmaps(cells, size)),
  'ms',
);
