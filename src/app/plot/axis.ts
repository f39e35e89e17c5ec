import { figure, widthOf } from './text.js';

/** What an axis must show. */
export interface Axis {
  /** With its unit. */
  title: string;
  /** Its range covers these. On a log scale they are all above 0. */
  values: readonly number[];
  log?: boolean;
  /** Whether the range ends at the values, and not at the round numbers beyond them. */
  tight?: boolean;
  /** Whether to keep the ticks to whole numbers. */
  whole?: boolean;
  reverse?: boolean;
  /** The labels of the ticks at 0, 1, 2 and so on, in place of numbers. With none, the axis has only its title. */
  names?: readonly string[];
}

export interface Scale {
  domain: [number, number];
  ticks: number[];
  label(tick: number): string;
}

/** Values that differ by less than this, relatively, are drawn as one. */
const FLAT = 1e-10;
const TINY = 1e-300;

const label = (value: number): string => figure(value, 12);

export function extentOf(values: readonly number[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

function steps(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

/** A range with some width, about a lone value. */
function widened([low, high]: [number, number], whole: boolean): [number, number] {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > FLAT * size + TINY) return [low, high];
  if (!(size > TINY && size < Infinity)) return [0, 1];
  const margin = Math.max(whole ? 1 : 0, size / 10);
  return [low - margin, high + margin];
}

function linearScale({ values, tight, whole = false }: Axis, count: number): Scale {
  const [low, high] = widened(extentOf(values), whole);
  const least = Math.max((high - low) / count, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - FLAT)) ?? 10);
  const [down, up] = tight ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
  const slack = tight ? -1e-6 : 1e-6;
  const ticks = steps(down(low / step + slack), up(high / step - slack)).map((index) => index * step);
  return { domain: tight ? [low, high] : [ticks[0], ticks[ticks.length - 1]], ticks, label };
}

function logScale(axis: Axis, count: number): Scale {
  const [least, most] = axis.values.length > 0 ? extentOf(axis.values) : [1, 10];
  const [low, high] = most > least * (1 + FLAT) ? [least, most] : [least / 2, most * 2];
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 0.7) return linearScale({ ...axis, values: [low, high], tight: true }, count);
  const stride = Math.ceil(decades / count);
  const factors = 3 * decades <= count + 1 ? [1, 2, 5] : [1];
  const ticks = steps(Math.floor(Math.log10(low) / stride), Math.ceil(Math.log10(high) / stride))
    .flatMap((index) => factors.map((factor) => Number(`${factor}e${index * stride}`)))
    .filter((tick) => tick >= low && tick <= high);
  return { domain: [low, high], ticks, label };
}

/** Every name has a tick if there is room, or else every second, and so on. */
function namedScale(values: readonly number[], names: readonly string[], pixels: number): Scale {
  const room = names.reduce((widest, name) => Math.max(widest, widthOf(name)), 0) + 8;
  const stride = Math.ceil((room * names.length) / pixels);
  const ticks = [...names.keys()].filter((index) => index % stride === 0);
  return { domain: extentOf(values), ticks, label: (tick) => names[tick] };
}

/** The range and the ticks of an axis that is `pixels` long. Labels that lie side by side need more room. */
export function scaleOf(axis: Axis, pixels: number, direction: 'x' | 'y'): Scale {
  if (axis.names) return namedScale(axis.values, axis.names, pixels);
  for (let count = Math.max(4, Math.floor(pixels / (direction === 'x' ? 48 : 36))); ; count--) {
    const scale = (axis.log ? logScale : linearScale)(axis, count);
    const room = scale.ticks.length * (widestLabel(scale) + 10);
    if (direction === 'y' || room <= pixels + widestLabel(scale) || count === 2) return scale;
  }
}

export function widestLabel(scale: Scale): number {
  return Math.max(0, ...scale.ticks.map((tick) => widthOf(scale.label(tick))));
}
