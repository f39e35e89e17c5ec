import { refuse } from '../../base/checks/error.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkChoice, checkName, checkRecord } from '../../base/checks/shapes.js';
import { FIGURE_COLUMNS } from '../../model/processor/processor.js';
import type { Axis } from './axis.js';
import { factorOf, onLogScale, titleOf } from './columns.js';
import { COLOURS, type Key } from './heading.js';
import { checkOptions, checkRows, MAX_DRAWN, type PlotOptions, warningsIn } from './options.js';
import { type Canvas, draw } from './picture.js';
import { counted, figure, shortened } from './text.js';

export interface CurvePlotOptions extends PlotOptions {
  /**
   * The column along the x axis. By default it is the tolerance that was varied, or the first column that varies. A
   * column of text, such as `'26Q1'`, gives labels in the order of the rows.
   */
  x?: string;
  /** The column along the y axis: `'yield'` by default. */
  y?: string;
  /** A column with a curve for each of its values. By default, the other tolerances that vary in a grid, or `name`. */
  series?: string;
  /** The title of the x axis, with its unit. By default it comes from the column's name. Fractions are in percent. */
  xTitle?: string;
  /** The same for the y axis. */
  yTitle?: string;
  /** Which axes have a log scale: `'none'` by default. */
  log?: 'none' | 'x' | 'y' | 'both';
}

type Row = Readonly<Record<string, unknown>>;
/** A y of NaN is a gap in the line. */
type Point = [x: number, y: number];

interface Table {
  path: string;
  name: string;
  rows: readonly Row[];
}

interface Column {
  name: string;
  factor: number;
  title: string;
  log: boolean;
  /** For a column of text: each label's place on the axis. */
  labels?: Map<unknown, number>;
}

const MAX_ROWS = 100_000;
const DASHES = ['none', '6 3', '2 3', '8 3 2 3'];
/** This many curves can be told apart by colour and dashes. */
const MAX_CURVES = COLOURS.length * DASHES.length;
/** With more points than this, markers would hide the line. */
const MAX_MARKERS = 40;
const WIDEST_LABEL = 120;
const REMARKS = ['warning', 'reason'];

function tablesIn(curves: object): Table[] {
  if (!Array.isArray(curves)) checkRecord('curves', curves);
  const { rows } = curves as { rows?: unknown };
  // A result with `rows` has other fields too, which are no tables.
  const isResult = Array.isArray(rows) && !Object.values(curves).every(Array.isArray);
  let tables = Object.entries(curves).map(([name, table]) => ({ path: `curves.${name}`, name, rows: table }));
  if (isResult) tables = [{ path: 'curves.rows', name: '', rows }];
  if (Array.isArray(curves)) tables = [{ path: 'curves', name: '', rows: curves }];
  if (tables.length === 0) refuse('curves', curves, 'it must hold at least one table');
  for (const table of tables) checkRows(table.path, table.rows, MAX_ROWS, () => {});
  return tables;
}

/** The columns of numbers that vary within a table, those with the most values first. */
function varyingColumns(tables: readonly Table[], candidates: readonly string[]): string[] {
  const valuesOf = (column: string) =>
    tables.reduce((most, { rows }) => Math.max(most, new Set(rows.map((row) => row[column])).size), 0);
  const counts = candidates.map((column) => ({ column, values: valuesOf(column) }));
  return counts
    .filter(({ values }) => values > 1)
    .sort((a, b) => b.values - a.values)
    .map(({ column }) => column);
}

function labelsIn(tables: readonly Table[], column: string): Map<unknown, number> {
  const labels = new Map<unknown, number>();
  for (const { path, rows } of tables) {
    for (const [index, { [column]: label }] of rows.entries()) {
      if (typeof label !== 'string')
        refuse(`${path}[${index}].${column}`, label, 'it must be a string, as in the first row');
      if (!labels.has(label)) labels.set(label, labels.size);
    }
  }
  return labels;
}

/** Which columns to draw, and which tell the curves apart. */
function columnsOf(tables: readonly Table[], options: CurvePlotOptions): { x: Column; y: Column; series: string[] } {
  const [first] = tables[0].rows;
  const numeric = Object.keys(first).filter((column) => typeof first[column] === 'number' || first[column] === null);
  const texts = Object.keys(first).filter((column) => typeof first[column] === 'string' && !REMARKS.includes(column));
  if (numeric.length < (texts.length > 0 ? 1 : 2)) {
    refuse(`${tables[0].path}[0]`, first, 'it must have at least two columns of numbers, or one of labels');
  }
  const { y = 'yield', log = 'none' } = options;
  checkChoice('options.y', y, numeric);
  checkChoice('options.log', log, ['none', 'x', 'y', 'both']);

  const inputs = numeric.filter((column) => column !== y && !FIGURE_COLUMNS.includes(column));
  const varying = varyingColumns(tables, inputs);
  // In a grid, every column but the figures is a tolerance. Other tables have their input first.
  const isGrid = 'effectiveYield' in first && 'loss' in first && !('areaMm2' in first);
  const ranked = isGrid ? varying : inputs.filter((column) => varying.includes(column));
  const { x = ranked.find((column) => column !== options.series) ?? inputs[0] ?? texts[0] } = options;
  checkChoice('options.x', x, [...numeric, ...texts]);
  if (texts.includes(x) && (log === 'x' || log === 'both')) refuse('options.log', log, 'labels have no log scale');
  if (options.series !== undefined) checkChoice('options.series', options.series, Object.keys(first));
  const others = isGrid && inputs.includes(x) ? varying.filter((column) => column !== x) : [];

  if (x === 'clockGHz' && texts.includes('name')) others.push('name');

  function column(axis: 'x' | 'y', name: string): Column {
    const isTolerance = isGrid && inputs.includes(name) && name !== 'tolerated';
    const usual = isTolerance ? `Tolerance of ${name} (faulty blocks or units)` : titleOf(name);
    const { [`${axis}Title` as const]: title = usual } = options;
    checkName(`options.${axis}Title`, title);
    const labels = texts.includes(name) ? labelsIn(tables, name) : undefined;
    return { name, labels, factor: isTolerance ? 1 : factorOf(name), title, log: log === axis || log === 'both' };
  }
  return { x: column('x', x), y: column('y', y), series: options.series === undefined ? others : [options.series] };
}

function valueIn(at: string, row: Row, { name, factor, log, labels }: Column): number {
  const value = row[name];
  if (labels) return labels.get(value) as number;
  if (value === null) return NaN;
  checkBetween(`${at}.${name}`, value, -MAX_DRAWN, MAX_DRAWN);
  return log && value < 1 / MAX_DRAWN ? NaN : factor * value;
}

function seriesName(at: string, row: Row, column: string): string {
  const value = row[column];
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return `${column} = ${figure(value, 12)}`;
  if (typeof value === 'boolean' || value === null) return `${column} = ${value}`;
  return refuse(`${at}.${column}`, value, 'it must be a number, a string, a boolean or null');
}

function curvesIn(tables: readonly Table[], x: Column, y: Column, series: readonly string[]): Map<string, Point[]> {
  const curves = new Map<string, Point[]>();
  for (const { path, name, rows } of tables) {
    for (const [index, row] of rows.entries()) {
      const at = `${path}[${index}]`;
      const key = [name, ...series.map((column) => seriesName(at, row, column))].filter(Boolean).join(', ');
      const points = curves.get(key) ?? [];
      points.push([valueIn(at, row, x), valueIn(at, row, y)]);
      if (curves.set(key, points).size > MAX_CURVES) {
        refuse(path, rows, `it makes more than ${MAX_CURVES} curves, which cannot be told apart; filter the rows`);
      }
    }
  }
  return curves;
}

function axisOf({ title, log, labels }: Column, values: number[]): Axis {
  if (labels) {
    const names = [...labels.keys()].map((label) => shortened(label as string, WIDEST_LABEL));
    return { title, values: [-0.5, labels.size - 0.5], names };
  }
  return { title: log ? onLogScale(title) : title, values, log, whole: values.every(Number.isInteger) };
}

function marksOf({ Plot }: Canvas, points: readonly Point[], { colour, dashes }: Key) {
  const line = points.filter(([x]) => !Number.isNaN(x)).sort((a, b) => a[0] - b[0]);
  const isGap = (index: number) => Number.isNaN(line[index]?.[1] ?? NaN);
  const marked = line.filter((_, index) => line.length <= MAX_MARKERS || (isGap(index - 1) && isGap(index + 1)));
  return [
    Plot.line(line, { stroke: colour, strokeWidth: 2, strokeDasharray: dashes, strokeLinecap: 'butt' }),
    Plot.dot(marked, { fill: colour, r: 2.5 }),
  ];
}

/**
 * Draws yield curves, or any column of a table against another.
 *
 * @param curves Up to 100,000 rows, as of `yieldCurve` or `yieldGrid`; a result with `rows`; or several tables by name.
 * @param options The columns `x`, `y` and `series` (up to 28 curves), the axes' titles, `log`, and `title`, `note` and `width`.
 * @returns The text of an SVG file. A `null`, or a value not above 0 on a log scale, leaves a gap and is counted in a note.
 * @example
 * const cache = { sizeBytes: 16384, blockBytes: 32, ways: 2, addressBits: 32 };
 * const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 1000 }, caches: { cache } };
 * const at = (defectsPerCm2) => yieldCurve(processor, { clustering: 2, defectsPerCm2 }, 4);
 * plotCurves(at(1)).includes('Yield (%)'); // true
 * plotCurves({ mature: at(0.5), new: at(2) }, { y: 'loss', log: 'y' }).includes('Loss (%, log scale)'); // true
 */
export function plotCurves(
  curves: readonly object[] | { rows: readonly object[] } | Readonly<Record<string, readonly object[]>>,
  options: CurvePlotOptions = {},
): string {
  const tables = tablesIn(curves);
  checkOptions(options, ['x', 'y', 'series', 'xTitle', 'yTitle', 'log']);
  const { x, y, series } = columnsOf(tables, options);
  const lines = [...curvesIn(tables, x, y, series)];
  const legend: Key[] = lines.map(([name], index) => ({
    name,
    shape: 'line',
    colour: COLOURS[index % COLOURS.length],
    dashes: DASHES[Math.floor(index / COLOURS.length)],
  }));
  const all = lines.flatMap(([, points]) => points);
  const drawn = all.filter((point) => !point.some(Number.isNaN));
  const [xs, ys] = [0, 1].map((side) => drawn.map((point) => point[side]));
  const missing = all.length - drawn.length;
  return draw(
    {
      title: y.title.replace(/ \([^()]*\)$/, ''),
      notes: [
        missing > 0 && `Left out: ${counted(missing, 'point')} with no value${x.log || y.log ? ' above 0' : ''}.`,
        ...(tables[0].path === 'curves.rows' && tables[0].name === '' ? warningsIn('curves', curves) : []),
        ...new Set(tables.flatMap(({ path, rows }) => warningsIn(path, rows))),
      ],
      legend: legend.filter(({ name }) => name !== ''),
      x: axisOf(x, xs),
      y: axisOf(y, ys),
      marks: (canvas) => lines.map(([, points], index) => marksOf(canvas, points, legend[index])),
    },
    options,
  );
}
