// The die as a treemap: each part by its area, in the colour of the loss that it causes. Only the explorer draws it.
import type { LossSourceRow } from '../../model/processor/loss-sources.js';
import { headingOf, INK, LINE_HEIGHT, PADDING } from './heading.js';
import { DEFAULT_WIDTH, type PlotOptions } from './options.js';
import { escaped, SVG_NAMESPACE } from './svg.js';
import { FONT_FAMILY, FONT_SIZE, figure, oneLine, widthOf } from './text.js';

/** Like units or copies of one part. `areaMm2` is that of one, without what it holds. */
export interface Block {
  name: string;
  count: number;
  areaMm2: number;
  holds: Block[];
}

type Box = [x: number, y: number, width: number, height: number];

/** A class for each decade of loss, the same for every design, so that the die heats up as D0 rises. */
const HEATS = [
  { from: 0, name: 'under 0.01', colour: '#e3edf3' },
  { from: 0.01, name: 'to 0.1', colour: '#fdf0c8' },
  { from: 0.1, name: 'to 1', colour: '#fdd087' },
  { from: 1, name: 'to 10', colour: '#f9a05c' },
  { from: 10, name: 'over 10 points', colour: '#ec6a47' },
];
/** In square pixels. Smaller units are drawn as one tile. */
const LEAST_UNIT = 120;
/** The tiles stay light in a dark page, so their lines and labels do not take its ink. */
const TILE_INK = '#1a1a1a';

const areaOf = ({ count, areaMm2, holds }: Block): number => count * (areaMm2 + sumOf(holds));
const sumOf = (blocks: readonly Block[]): number => blocks.reduce((sum, block) => sum + areaOf(block), 0);

/** Cuts a box across its longer side, between two runs of blocks of about the same area, and so on down. */
function divide(blocks: readonly Block[], box: Box): [Block, Box][] {
  if (blocks.length === 1) return [[blocks[0], box]];
  const [x, y, width, height] = box;
  const whole = sumOf(blocks);
  let [count, first] = [1, areaOf(blocks[0])];
  while (count < blocks.length - 1 && first + areaOf(blocks[count]) / 2 < whole / 2) first += areaOf(blocks[count++]);
  const cut = (Math.max(width, height) * first) / whole;
  const isWide = width > height;
  return [
    ...divide(blocks.slice(0, count), isWide ? [x, y, cut, height] : [x, y, width, cut]),
    ...divide(blocks.slice(count), isWide ? [x + cut, y, width - cut, height] : [x, y + cut, width, height - cut]),
  ];
}

/** Equal shares of a box, in rows. Rows of one length are worth tiles that are not quite square. */
function gridOf(count: number, [x, y, width, height]: Box): Box[] {
  const ideal = Math.min(count, Math.max(1, Math.sqrt((count * height) / width)));
  const rows =
    [Math.round(ideal), Math.floor(ideal), Math.ceil(ideal)].find((some) => count % some === 0) ?? Math.round(ideal);
  return Array.from({ length: rows }, (_, row) => {
    const [before, through] = [row, row + 1].map((at) => Math.round((count * at) / rows));
    const top = y + (height * before) / count;
    const [tall, wide] = [(height * (through - before)) / count, width / (through - before)];
    return Array.from({ length: through - before }, (_, at): Box => [x + at * wide, top, wide, tall]);
  }).flat();
}

const rectOf = ([x, y, width, height]: Box, rest: string): string =>
  `<rect x="${x.toFixed(1)}" y="${y.toFixed(1)}" width="${width.toFixed(1)}" height="${height.toFixed(1)}" ${rest}/>`;

/** As many of the lines as fit in the middle of a box. A tall one takes the first on its side. */
function labelOf(lines: readonly string[], [x, y, width, height]: Box): string {
  const fits = (line: string, at: number, across: number, down: number) =>
    widthOf(line) + 2 < across && LINE_HEIGHT * (at + 1) - 3 < down;
  const isTurned = !fits(lines[0], 0, width, height);
  const count = lines.findIndex(
    (line, at) => !(isTurned ? fits(line, at, height, width) : fits(line, at, width, height)),
  );
  const shown = count < 0 ? lines : lines.slice(0, count);
  const texts = shown.map(
    (line, at) => `<text y="${4 + LINE_HEIGHT * (at - (shown.length - 1) / 2)}">${escaped(line)}</text>`,
  );
  const transform = `translate(${Math.round(x + width / 2)},${Math.round(y + height / 2)})${isTurned ? ' rotate(-90)' : ''}`;
  return texts.length > 0 ? `<g transform="${transform}" fill="${TILE_INK}">${texts.join('')}</g>` : '';
}

export function plotParts(blocks: readonly Block[], losses: readonly LossSourceRow[], options: PlotOptions): string {
  const { width = DEFAULT_WIDTH, title: die = 'The die', note } = options;
  const gains = new Map(losses.filter(({ kind }) => !kind).map(({ name, yieldGain }) => [name, 100 * yieldGain]));

  function tileOf({ name, areaMm2 }: Block, box: Box, instances: number): string {
    const points = gains.get(name) ?? 0;
    const { colour } = HEATS.findLast(({ from }) => points >= from) ?? HEATS[0];
    const size = `${instances > 1 ? `${figure(instances)} × ` : ''}${figure(areaMm2)} mm²`;
    const lines = [oneLine(name), size, `${points < 0.01 ? '< 0.01' : figure(points)} points`];
    const tile = rectOf(box, `fill="${colour}" stroke="${TILE_INK}" stroke-opacity="0.3" stroke-width="0.5"`);
    const label = labelOf(instances > 1 ? lines.slice(0, 1) : lines, box);
    return `<g data-part="${escaped(name)}"><title>${escaped(lines.join(', '))}</title>${tile}${label}</g>`;
  }

  function contentsOf(held: readonly Block[], within: Box, holders: number, depth: number): string {
    const sized = held.filter((block) => areaOf(block) > 0);
    const parts = divide(sized, within).map(([block, box]) => {
      const instances = holders * block.count;
      const units = gridOf((box[2] * box[3]) / block.count < LEAST_UNIT ? 1 : block.count, box);
      if (block.holds.length === 0) return units.map((unit) => tileOf(block, unit, instances)).join('');
      const inside = [{ ...block, count: 1, holds: [] }, ...block.holds];
      const outline = `fill="none" stroke="${TILE_INK}" stroke-opacity="0.7" stroke-width="${1.5 / depth}"`;
      return units.map((unit) => contentsOf(inside, unit, instances, depth + 1) + rectOf(unit, outline)).join('');
    });
    return parts.join('');
  }

  const title = `${die}: ${figure(sumOf(blocks), 4)} mm², by part`;
  const meaning = 'Areas are to scale, places are not. The colour is the yield gained if the part had no faults.';
  const heading = headingOf(title, [[meaning, note].join(' ')], HEATS, width);
  const box: Box = [PADDING, heading.height - 6, width - 2 * PADDING, Math.round(Math.max(240, 0.52 * width))];
  const height = box[1] + box[3] + PADDING;
  return [
    `<svg xmlns="${SVG_NAMESPACE}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"`,
    ` aria-label="${escaped(title)}" font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}" fill="${INK}">`,
    `<rect width="${width}" height="${height}" fill="white"/>${heading.markup}`,
    `<g text-anchor="middle">${contentsOf(blocks, box, 1, 1)}</g>${rectOf(box, `fill="none" stroke="${INK}"`)}</svg>\n`,
  ].join('');
}
