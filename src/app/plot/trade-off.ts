import { refuse } from '../../base/checks/error.js';
import { checkBetween } from '../../base/checks/numbers.js';
import { checkArray, checkName, checkRecord } from '../../base/checks/shapes.js';
import { FIGURE_COLUMNS } from '../../model/processor/processor.js';
import { type ChoiceOptions, type ChoiceRow, paretoFront, type ToleranceSearch } from '../../papers/slowdown/choice.js';
import { CALLOUT_HEIGHT, calloutMarks, calloutWidth } from './callouts.js';
import { titleOf } from './columns.js';
import { COLOURS, GREY, INK, type Key } from './heading.js';
import { checkOptions, checkRows, checkText, MAX_DRAWN, type PlotOptions, warningsIn } from './options.js';
import { type Canvas, draw, type Picture } from './picture.js';
import { figure, oneLine, percent } from './text.js';

export interface TradeOffPlotOptions extends PlotOptions, ChoiceOptions {}

interface Point {
  x: number;
  y: number;
  row: ChoiceRow;
}

const MAX_ROWS = 2 ** 21;
const FRONT: Key = { name: 'Pareto front', colour: COLOURS[0], shape: 'dot' };
const OTHERS: Key = { name: 'Other tolerances', colour: GREY, shape: 'dot' };
const BEST: Key = { name: 'The best within the budget', colour: COLOURS[1], shape: 'ring' };

const numberIn = (row: ChoiceRow, column: string) => (row as unknown as Record<string, number>)[column];

/** One point for each spot of two pixels, which keeps the file small however large the grid. */
function thinned(points: readonly Point[], { x, y }: Canvas): Point[] {
  const spotOf = (point: Point) => 4096 * Math.round(x(point.x) / 2) + Math.round(y(point.y) / 2);
  const spots = new Map<number, Point>();
  for (const point of points) spots.set(spotOf(point), point);
  return [...spots.values()];
}

/** The start of a front, and then its other points by the yield that each gains over the one before. */
function byGain(front: readonly Point[]): Point[] {
  const steps = front.slice(1).map((point, index) => ({ point, gain: point.y - front[index].y }));
  return [...front.slice(0, 1), ...steps.sort((a, b) => b.gain - a.gain).map(({ point }) => point)];
}

function winnerNote({ x, row }: Point, columns: readonly string[]): string {
  const tolerances = columns.map((column) => `${column} = ${figure(numberIn(row, column))}`);
  return `The best: ${[...tolerances, `yield ${percent(row.yield)}`, `slowdown ${figure(x)} %`].join(', ')}.`;
}

/** The rows to draw, and whether a search ranked them, so that the first is its choice. */
type Choices = { rows: readonly ChoiceRow[]; ranked: boolean };

function choicesIn(result: readonly ChoiceRow[] | ToleranceSearch<ChoiceRow>): Choices {
  if (Array.isArray(result)) return { rows: result, ranked: false };
  checkRecord('rows', result);
  const { best, rows, reason } = result as ToleranceSearch<ChoiceRow>;
  checkText('rows.reason', reason);
  if (best === null)
    refuse('rows.best', best, `there is nothing to draw, since ${oneLine(reason ?? 'there is no best')}`);
  checkArray('rows.rows', rows);
  return { rows, ranked: true };
}

function pictureOf({ rows, ranked }: Choices, { by = 'slowdownAtLimit' }: ChoiceOptions): Picture {
  const best = paretoFront(rows, { by });
  const columns = Object.keys(rows[0] ?? {}).filter(
    (column) => typeof numberIn(rows[0], column) === 'number' && !FIGURE_COLUMNS.includes(column),
  );
  checkRows('rows', rows, MAX_ROWS, (at, row) => {
    for (const column of [by, ...columns]) {
      if (row[by] !== null) checkBetween(`${at}.${column}`, numberIn(row, column), -MAX_DRAWN, MAX_DRAWN);
    }
  });
  const pointOf = (row: ChoiceRow): Point => ({ x: 100 * numberIn(row, by), y: 100 * row.yield, row });
  const points = rows.filter((row) => row[by] !== null).map(pointOf);
  const front = best.map(pointOf);
  const ringed = ranked ? points.slice(0, 1) : [];
  const { untimedCaches = [] } = rows[0];
  checkArray('rows[0].untimedCaches', untimedCaches);
  for (const [index, name] of untimedCaches.entries()) checkName(`rows[0].untimedCaches[${index}]`, name);
  const labelOf = ({ row }: Point) => columns.map((column) => figure(numberIn(row, column))).join(', ');

  function marks(canvas: Canvas) {
    const { Plot } = canvas;
    const place = { x: 'x', y: 'y' };
    const corners = thinned(front, canvas);
    const others = byGain(corners).filter(({ row }) => row !== ringed[0]?.row);
    const callouts = [...ringed, ...others].map((point) => {
      return { ...point, text: labelOf(point), colour: ringed.includes(point) ? BEST.colour : INK };
    });
    return [
      Plot.dot(thinned(points, canvas), { ...place, fill: OTHERS.colour, r: 2.5 }),
      ...calloutMarks(columns.length > 0 ? callouts : [], canvas),
      Plot.line(corners, { ...place, stroke: FRONT.colour, strokeWidth: 2, curve: 'step-after' }),
      Plot.dot(corners, { ...place, fill: FRONT.colour, r: 3.5 }),
      Plot.dot(ringed, { ...place, stroke: BEST.colour, strokeWidth: 2, r: 6.5 }),
    ];
  }
  return {
    title: 'Yield against slowdown',
    notes: [
      columns.length > 0 && `Labels: the tolerances of ${columns.join(', ')}, where the yield gains most.`,
      ...ringed.map((point) => winnerNote(point, columns)),
      untimedCaches.length > 0 && `The slowdown leaves out the faults of ${untimedCaches.join(', ')}.`,
      ...warningsIn('rows', rows),
    ],
    legend: [FRONT, ...(points.length > front.length ? [OTHERS] : []), ...ringed.map(() => BEST)],
    x: { title: titleOf(by), values: [0, ...points.map(({ x }) => x)] },
    y: { title: titleOf('yield'), values: points.map(({ y }) => y) },
    insetLeft: calloutWidth(front.length > 0 ? labelOf(front[0]) : '') + 10,
    marginTop: CALLOUT_HEIGHT,
    marks,
  };
}

/**
 * Draws yield against slowdown for each choice of tolerances, with the Pareto front and the tolerances along it.
 *
 * @param rows The result of `yieldTradeOff`; or that of `bestTolerances`, whose choice is then ringed.
 * @param options The column to judge speed `by` (`'slowdownAtLimit'` by default), and the `title`, `note` and `width`.
 * @returns The text of an SVG file.
 * @example
 * const rows = [
 *   { l1: 0, l2: 4, yield: 0.5, loss: 0.5, slowdownAtLimit: 0.001 },
 *   { l1: 1, l2: 0, yield: 0.4, loss: 0.6, slowdownAtLimit: 0.02 },
 *   { l1: 1, l2: 4, yield: 0.6, loss: 0.4, slowdownAtLimit: 0.021 },
 * ];
 * plotTradeOff(rows, { by: 'slowdownAtLimit' }).includes('Pareto front'); // true
 */
export function plotTradeOff(
  rows: readonly ChoiceRow[] | ToleranceSearch<ChoiceRow>,
  options: TradeOffPlotOptions = {},
): string {
  const choices = choicesIn(rows);
  checkOptions(options, ['by']);
  return draw(pictureOf(choices, options), options);
}
