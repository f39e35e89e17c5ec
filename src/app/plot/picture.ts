import type { PlotOptions as ChartOptions, Markish, ScaleOptions } from '@observablehq/plot';
import { type Axis, extentOf, type Scale, scaleOf, widestLabel } from './axis.js';
import { headingOf, INK, type Key, LINE_HEIGHT, PADDING } from './heading.js';
import { DEFAULT_WIDTH, type PlotOptions } from './options.js';
import { type Peers, peers, type SvgNode } from './peers.js';
import { contentOf, escaped, SVG_NAMESPACE } from './svg.js';
import { FONT_FAMILY, FONT_SIZE, oneLine, wrapped } from './text.js';

/** What marks are drawn with: the peers, and where values fall, in pixels. */
export interface Canvas extends Peers {
  x(value: number): number;
  y(value: number): number;
  /** The size of the area inside the axes. */
  width: number;
  height: number;
}

export interface Picture {
  /** Unless the user gives one. */
  title: string;
  /** What the reader must know, such as a result's `warning`. They follow the user's note. */
  notes?: readonly (string | undefined | false)[];
  legend?: readonly Key[];
  x: Axis;
  y: Axis;
  /** The height inside the axes: in pixels, or as its ratio to the width for a map, which has no grid. */
  size?: { height: number } | { ratio: number };
  /** The room to keep for labels, right of the axes. */
  marginRight?: number;
  /** The same, between the y axis and the least x. */
  insetLeft?: number;
  /** The same, between the heading and the axes. */
  marginTop?: number;
  marks(canvas: Canvas): Markish[];
}

const TICK_ROOM = 12;
const LEAST_SIDE = 60;

function scaleOptions(axis: Axis, { domain, ticks, label }: Scale, grid: boolean): ScaleOptions {
  const type = axis.log ? 'log' : 'linear';
  const shown = ticks.length === 0 ? { axis: null } : { ticks, tickFormat: label, grid };
  return { type, domain: axis.reverse ? domain.toReversed() : domain, label: null, ...shown };
}

function placer({ log, reverse }: Axis, { domain }: Scale, start: number, length: number): (value: number) => number {
  const along = log ? Math.log : Number;
  const [low, high] = extentOf(domain.map(along));
  return (value) => start + (length * (reverse ? high - along(value) : along(value) - low)) / (high - low);
}

function axisTitle(lines: readonly string[], transform: string): string {
  const texts = lines.map((line, index) => `<text y="${index * LINE_HEIGHT}">${escaped(line)}</text>`);
  return `<g aria-label="axis title" text-anchor="middle" transform="${transform}">${texts.join('')}</g>`;
}

/** The margins at the sides and the area between them, which the labels of the axes decide. */
function frameOf({ x, y, size, marginRight = 0, insetLeft = 0 }: Picture, width: number) {
  const ratio = size && 'ratio' in size ? size.ratio : null;
  const usualHeight = size && 'height' in size ? size.height : Math.round(Math.max(220, 0.45 * width));
  const roughHeight = ratio === null ? usualHeight : Math.max(LEAST_SIDE, Math.min(1, ratio) * (width - 80));
  const yScale = scaleOf(y, roughHeight, 'y');
  const yTitle = wrapped(y.title, roughHeight + 40);
  const labels = yScale.ticks.length === 0 ? 0 : Math.ceil(widestLabel(yScale)) + TICK_ROOM;
  const left = PADDING + LINE_HEIGHT * yTitle.length + 4 + labels;
  const overhang = Math.ceil(widestLabel(scaleOf(x, width - left, 'x')) / 2);
  const room = Math.max(LEAST_SIDE, width - left - PADDING - Math.max(overhang, Math.ceil(marginRight)));
  const innerWidth = ratio === null ? room : Math.max(LEAST_SIDE, room / Math.max(1, ratio));
  const innerHeight = ratio === null ? usualHeight : Math.max(LEAST_SIDE, Math.min(room, room * ratio));
  const inset = Math.round(Math.min(insetLeft, innerWidth / 3));
  const xScale = scaleOf(x, innerWidth - inset, 'x');
  return { left, inset, innerWidth, innerHeight, xScale, yScale, yTitle, grid: ratio === null };
}

/** A picture as an SVG file that stands alone, and may as well be put in a page. The options are checked. */
export function draw(picture: Picture, options: PlotOptions): string {
  const { Plot, document } = peers();
  const { title = picture.title } = options;
  const { marginTop = 0 } = picture;
  const width = Math.round(options.width ?? DEFAULT_WIDTH);
  const notes = [options.note, ...(picture.notes ?? [])].filter((note) => typeof note === 'string');
  const { markup: heading, height: headingHeight } = headingOf(title, notes, picture.legend ?? [], width);
  const top = headingHeight + marginTop;

  const { left, inset, innerWidth, innerHeight, xScale, yScale, yTitle, grid } = frameOf(picture, width);
  const centre = Math.round(left + innerWidth / 2);
  const xTitle = wrapped(picture.x.title, 2 * (Math.min(centre, width - centre) - PADDING));
  const bottom = Math.round(top + innerHeight);
  const height = bottom + 22 + LINE_HEIGHT * xTitle.length + PADDING;
  const plot = Plot.plot({
    document: document as ChartOptions['document'],
    width,
    height,
    marginTop: top,
    marginLeft: left,
    marginRight: width - left - innerWidth,
    marginBottom: height - top - innerHeight,
    x: { ...scaleOptions(picture.x, xScale, grid && yScale.ticks.length === 0), insetLeft: inset },
    y: scaleOptions(picture.y, yScale, grid),
    color: { type: 'identity' },
    marks: picture.marks({
      Plot,
      document,
      x: placer(picture.x, xScale, left + inset, innerWidth - inset),
      y: placer(picture.y, yScale, top + innerHeight, -innerHeight),
      width: innerWidth,
      height: innerHeight,
    }),
  });

  const name = escaped(oneLine(title) || picture.title);
  return [
    `<svg xmlns="${SVG_NAMESPACE}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"`,
    ` aria-label="${name}" font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}" color="${INK}" fill="${INK}">`,
    `<rect width="${width}" height="${height}" fill="white"/>${heading}`,
    axisTitle(xTitle, `translate(${centre},${bottom + 22 + LINE_HEIGHT})`),
    axisTitle(yTitle, `translate(${PADDING + 10},${Math.round(top + innerHeight / 2)}) rotate(-90)`),
    `<g text-anchor="middle">${contentOf(plot as unknown as SvgNode)}</g></svg>\n`,
  ].join('');
}
