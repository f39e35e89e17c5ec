import { checkField } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkChoice, checkRecord } from '../../base/checks/shapes.js';
import { bitmapsOf, type FailingCell, SIZE_FIELDS } from '../../measured/bitmaps/cells.js';
import type { BitmapRepair } from '../../measured/bitmaps/repair.js';
import { pathMark } from './dies.js';
import { COLOURS, FAINT_INK, INK, type Key } from './heading.js';
import { checkOptions, type PlotOptions, warningsIn } from './options.js';
import { type Canvas, draw } from './picture.js';
import { counted } from './text.js';

export interface BitmapPlotOptions extends PlotOptions {
  /** The number of the array to draw. By default, that with the most failing cells. */
  array?: number;
}

/** The first and the last of some columns, and of some rows. */
type Area = [left: number, right: number, top: number, bottom: number];

const CELL: Key = { name: 'Failing cell', colour: INK };
const ROW: Key = { name: 'Replaced row', colour: COLOURS[4] };
const COLUMN: Key = { name: 'Replaced column', colour: COLOURS[5] };
const OUTCOMES = {
  good: 'It works after repair',
  bad: 'No use of the spares repairs it',
  undecided: 'It is too crowded to decide',
};

/** Areas of at least `least` pixels each way, so that one cell of a million shows. Those that coincide are drawn once. */
function areasMark(canvas: Canvas, areas: readonly Area[], least: number, { name, colour }: Key) {
  const { x, y } = canvas;
  function span(from: number, to: number): string[] {
    const growth = Math.max(0, least - (to - from)) / 2;
    return [from - growth, to + growth].map((pixel) => String(Math.round(2 * pixel) / 2));
  }
  const outlines = areas.map(([first, last, firstRow, lastRow]) => {
    const [left, right] = span(x(first - 0.5), x(last + 0.5));
    const [top, bottom] = span(y(firstRow - 0.5), y(lastRow + 0.5));
    return `M${left},${top}H${right}V${bottom}H${left}z`;
  });
  return pathMark(canvas, { 'aria-label': name, fill: colour, d: [...new Set(outlines)].join('') });
}

function checkLines(path: string, lines: readonly number[], count: number): void {
  checkArray(path, lines);
  for (const [place, line] of lines.entries()) checkWhole(`${path}[${place}]`, line, 0, count - 1);
}

function checkRepairs({ repairs, size }: BitmapRepair): void {
  checkArray('repair.repairs', repairs);
  for (const [index, repair] of repairs.entries()) {
    const at = `repair.repairs[${index}]`;
    checkRecord(at, repair);
    checkWhole(`${at}.array`, repair.array, 0, size.arrays - 1);
    checkChoice(`${at}.outcome`, repair.outcome, Object.keys(OUTCOMES));
    checkLines(`${at}.replacedRows`, repair.replacedRows, size.rows);
    checkLines(`${at}.replacedColumns`, repair.replacedColumns, size.columns);
  }
}

/**
 * Draws one array's failing cells, with the rows and columns that its repair replaces.
 *
 * @param cells The failing cells of all the arrays.
 * @param repair What `repairBitmaps` made of them.
 * @param options The `array`, by default that with the most failing cells; and the `title`, `note` and `width`.
 * @returns The text of an SVG file.
 * @example
 * const cells = [3, 9, 12].map((row) => ({ array: 0, row, column: 5 }));
 * const repair = repairBitmaps(cells, { arrays: 1, rows: 16, columns: 16, spareColumns: 1 });
 * plotBitmap(cells, repair).includes('0 rows and 1 column replaced'); // true
 */
export function plotBitmap(
  cells: readonly FailingCell[],
  repair: BitmapRepair,
  options: BitmapPlotOptions = {},
): string {
  checkRecord('repair', repair);
  const { size, repairs } = repair;
  checkRecord('repair.size', size);
  for (const key of ['arrays', 'rows', 'columns'] as const)
    checkField(`repair.size.${key}`, size[key], SIZE_FIELDS[key]);
  checkRepairs(repair);
  checkOptions(options, ['array']);
  const bitmaps = bitmapsOf(cells, size);
  const fullest = bitmaps.reduce((most, own) => (own.rows.length > most.rows.length ? own : most), bitmaps[0]);
  const { array = fullest?.array ?? 0 } = options;
  checkWhole('options.array', array, 0, size.arrays - 1);
  const { rows, columns } = bitmaps.find((bitmap) => bitmap.array === array) ?? { rows: [], columns: [] };
  const repaired = repairs.find((own) => own.array === array);
  const { outcome = 'good', replacedRows = [], replacedColumns = [] } = repaired ?? {};
  const replaced = `, with ${counted(replacedRows.length, 'row')} and ${counted(replacedColumns.length, 'column')} replaced`;
  const [lastRow, lastColumn] = [size.rows - 1, size.columns - 1];
  const rowAreas = replacedRows.map((row): Area => [0, lastColumn, row, row]);
  const columnAreas = replacedColumns.map((column): Area => [column, column, 0, lastRow]);
  const cellAreas = rows.map((row, at): Area => [columns[at], columns[at], row, row]);
  const axis = (last: number) => ({ values: [-0.5, last + 0.5], tight: true, whole: true });
  return draw(
    {
      title: `Array ${array}: ${counted(rows.length, 'failing cell')}`,
      notes: [`${OUTCOMES[outcome]}${outcome === 'good' ? replaced : ''}.`, ...warningsIn('repair', repair)],
      legend: [CELL, ROW, COLUMN],
      x: { ...axis(lastColumn), title: 'Column (cells)' },
      y: { ...axis(lastRow), title: 'Row (cells)', reverse: true },
      size: { ratio: Math.max(0.4, Math.min(1, size.rows / size.columns)) },
      marks: (canvas) => [
        areasMark(canvas, rowAreas, 5, ROW),
        areasMark(canvas, columnAreas, 5, COLUMN),
        areasMark(canvas, cellAreas, 3, CELL),
        canvas.Plot.frame({ stroke: FAINT_INK }),
      ],
    },
    options,
  );
}
