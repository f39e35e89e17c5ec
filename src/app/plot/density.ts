// Yield and cost against the defect density, with the present value marked. Only the explorer draws them.
import type { DesignEvaluation } from '../../product/design/evaluate.js';
import type { Axis } from './axis.js';
import { colouredBins } from './bins.js';
import { COLOURS, INK, type Key } from './heading.js';
import type { PlotOptions } from './options.js';
import { type Canvas, draw } from './picture.js';
import { figure, oneLine, percent } from './text.js';

export type DensityPoint = Pick<DesignEvaluation, 'bins' | 'costs' | 'perfectYield'> & { density: number };

type Point = [place: number, value: number];

const DASHED = { shape: 'line', colour: INK, dashes: '4 3' } as const;
/** The cost of a die grows without bound, so its curve is cut off at this many times the least. */
const COST_RANGE = 30;
const curve = 'monotone-x';

/** Densities are drawn by their decade, counted from the first point's, so that each tick has its label. */
function densityAxis(points: readonly DensityPoint[]): { x: Axis; place(point: DensityPoint): number } {
  const least = points[0].density;
  const place = ({ density }: DensityPoint): number => Math.log10(density / least);
  const decades = Math.round(place(points[points.length - 1]));
  const names = Array.from({ length: decades + 1 }, (_, decade) => figure(least * 10 ** decade));
  return { x: { title: 'Defect density D0 (/cm², log scale)', values: [0, decades], names }, place };
}

const lineOf = ({ Plot }: Canvas, points: readonly Point[], { colour, dashes }: Key) =>
  Plot.line(points, { stroke: colour, strokeWidth: dashes ? 1.2 : 2, strokeDasharray: dashes, curve, clip: 'frame' });

/** A rule at the present density, a dot on the curve, and its value above the axes. */
function markerOf({ Plot }: Canvas, axis: Axis, now: Point, text: string) {
  const along = now[0] / axis.values[1];
  if (!(along >= 0 && along <= 1)) return [];
  const textAnchor = along < 0.25 ? 'start' : along > 0.75 ? 'end' : 'middle';
  return [
    Plot.ruleX([now[0]], { stroke: INK, strokeOpacity: 0.6 }),
    Plot.dot([now], { fill: INK, stroke: 'white', r: 5 }),
    Plot.text([text], { x: now[0], frameAnchor: 'top', dy: -16, textAnchor, fontWeight: 'bold' }),
  ];
}

/** The bins, stacked, so that their upper edge is the yield. */
export function plotYieldByDensity(points: readonly DensityPoint[], now: DensityPoint, options: PlotOptions): string {
  const { x, place } = densityAxis(points);
  const bins = colouredBins('bins', points[0].bins).slice(0, -1);
  const through = ({ bins: { rows } }: DensityPoint, count = rows.length): number =>
    100 * rows.slice(0, count).reduce((sum, { share }) => sum + share, 0);
  const sold: Key = { name: 'Yield', shape: 'line', colour: INK };
  const perfect: Key = { name: 'Dies with no fault', ...DASHED };
  const yields = points.map((point): Point => [place(point), through(point)]);
  const perfectYields = points.map((point): Point => [place(point), 100 * point.perfectYield]);
  const label = `${percent(Math.min(1, through(now) / 100))} at ${figure(now.density)}`;
  const marks = (canvas: Canvas) => [
    ...bins.map(({ colour }, at) =>
      canvas.Plot.areaY(points, {
        x: place,
        y1: (point) => through(point, at),
        y2: (point) => through(point, at + 1),
        fill: colour,
        fillOpacity: 0.75,
        curve,
      }),
    ),
    lineOf(canvas, yields, sold),
    lineOf(canvas, perfectYields, perfect),
    ...markerOf(canvas, x, [place(now), through(now)], label),
  ];
  const legend = [sold, perfect, ...(bins.length > 1 ? bins.slice(0, COLOURS.length) : [])];
  const y = { title: 'Share of all dies (%)', values: [0, 100] };
  return draw({ title: 'Yield against D0', legend, x, y, marginTop: 12, marks }, options);
}

export function plotCostByDensity(
  points: readonly DensityPoint[],
  now: DensityPoint,
  { currency, ...options }: PlotOptions & { currency?: string },
): string {
  const { x, place } = densityAxis(points);
  const costsOf = (some: readonly DensityPoint[], row: number): Point[] =>
    some.flatMap((point) => {
      const cost = point.costs?.rows[row].costPerGoodDie;
      return cost ? [[place(point), cost]] : [];
    });
  const [bare, designed, [present]] = [costsOf(points, 0), costsOf(points, 1), costsOf([now], 1)];
  const all = [...bare, ...designed].map(([, cost]) => cost);
  const least = Math.min(...all);
  const most = Math.max(Math.min(COST_RANGE * least, Math.max(...all)), 2 * (present?.[1] ?? 0));
  const legend: Key[] = [
    { name: 'As designed', shape: 'line', colour: COLOURS[0] },
    { name: 'With no fault tolerance', ...DASHED },
  ];
  const unit = currency ? ` ${oneLine(currency)}` : '';
  const marks = (canvas: Canvas) => [
    lineOf(canvas, bare, legend[1]),
    lineOf(canvas, designed, legend[0]),
    ...(present ? markerOf(canvas, x, present, `${figure(present[1], 4)}${unit} at ${figure(now.density)}`) : []),
  ];
  const title = `Cost (${currency ?? 'currency of the inputs'}, log scale)`;
  const y = { title, values: all.length > 0 ? [0.9 * least, most] : [], log: true };
  return draw({ title: 'The cost of a good die against D0', legend, x, y, marginTop: 12, marks }, options);
}
