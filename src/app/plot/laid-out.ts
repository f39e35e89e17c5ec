import { refuse } from '../../base/checks/error.js';
import { createRandom, drawIndex } from '../../base/numerics/random.js';
import { sizeOf } from '../../model/wafer/die.js';
import { diePositions } from '../../model/wafer/die-positions.js';
import { type WaferLayout, waferLayout } from '../../model/wafer/layout.js';
import { type Outline, outlineOf } from '../../model/wafer/outline.js';
import { gridOf } from '../../model/wafer/placement.js';
import { isPanel } from '../../model/wafer/wafer.js';
import type { BinShares } from '../../product/sale/revenue.js';
import { colouredBins } from './bins.js';
import { dieMarks, MAX_DRAWN_DIES, pathMark } from './dies.js';
import { COLOURS, FAINT_INK, type Key } from './heading.js';
import { warningsIn } from './options.js';
import type { Canvas, Picture } from './picture.js';
import { counted, figure, percent } from './text.js';

function pathOf(outline: Outline, { x, y }: Canvas): string {
  if (outline.shape === 'rectangle') {
    const { halfWidth, halfHeight } = outline;
    if (halfWidth <= 0 || halfHeight <= 0) return '';
    return `M${x(-halfWidth)},${y(halfHeight)}H${x(halfWidth)}V${y(-halfHeight)}H${x(-halfWidth)}z`;
  }
  const { radius, bottom } = outline;
  if (radius <= 0 || bottom >= radius) return '';
  const half = Math.sqrt(radius ** 2 - bottom ** 2);
  const arc = `A${x(radius) - x(0)},${y(0) - y(radius)} 0 0 1 `;
  return `M${x(-half)},${y(bottom)}${arc}${x(0)},${y(radius)}${arc}${x(half)},${y(bottom)}z`;
}

/** The bins in proportion to their shares, to the nearest die, in a random order. The last takes in all the rest. */
function dealt(count: number, bins: BinShares, seed: number): { colours: string[]; legend: Key[] } {
  const all = colouredBins('options.bins', bins);
  const grades = all.slice(0, -1);
  const rest = grades.length > COLOURS.length ? grades.splice(COLOURS.length - 1) : [];
  const share = rest.reduce((sum, bin) => sum + bin.share, 0);
  const pooled = rest.length > 0 ? [{ ...rest[0], name: `${rest.length} other bins`, share }] : [];
  const shown = [...grades, ...pooled, all[all.length - 1]];

  const colours = new Array<string>(count).fill(shown[shown.length - 1].colour);
  let through = 0;
  for (const bin of shown) {
    colours.fill(bin.colour, Math.round(through * count), Math.round((through + bin.share) * count));
    through += bin.share;
  }
  // The shuffle does not depend on the shares, so that a small change in them recolours few dies.
  const random = createRandom(seed);
  for (let last = count - 1; last > 0; last--) {
    const other = drawIndex(random, last + 1);
    [colours[last], colours[other]] = [colours[other], colours[last]];
  }
  return { colours, legend: shown.map((bin) => ({ name: `${bin.name}: ${percent(bin.share)}`, colour: bin.colour })) };
}

export function layoutPicture({ die, wafer }: WaferLayout, bins: BinShares | undefined, seed: number): Picture {
  const layout = waferLayout(die, wafer);
  if (layout.dies > MAX_DRAWN_DIES) refuse('wafer.dies', layout.dies, `at most ${MAX_DRAWN_DIES} dies are drawn`);
  const { widthMm, heightMm } = layout.die;
  const grid = gridOf(sizeOf(layout.die), layout.wafer);
  const deal = bins === undefined ? null : dealt(layout.dies, bins, seed);
  const dies = diePositions(layout.die, layout.wafer).map(({ xMm, yMm }, index) => ({
    x: xMm,
    y: yMm,
    colour: deal?.colours[index] ?? COLOURS[0],
  }));
  const [across, up] = isPanel(wafer) ? [wafer.widthMm, wafer.heightMm] : [wafer.diameterMm, wafer.diameterMm];
  const substrate = isPanel(wafer) ? `${figure(across)} × ${figure(up)} mm panel` : `${figure(across)} mm wafer`;
  const edge = outlineOf({ ...wafer, edgeExclusionMm: 0, flatExclusionMm: 0 });
  const axis = (name: string, side: number) => ({
    title: `${name} from the centre (mm)`,
    values: [-0.52 * side, 0.52 * side],
    tight: true,
  });
  return {
    title: `${counted(layout.dies, 'die')} of ${figure(widthMm)} × ${figure(heightMm)} mm on a ${substrate}`,
    notes: [
      deal !== null && 'The bins have their expected shares. Which die is in which is drawn at random.',
      ...warningsIn('options.bins', bins ?? []),
    ],
    legend: deal?.legend,
    x: axis('x', across),
    y: axis('y', up),
    size: { ratio: up / across },
    marks: (canvas) => [
      pathMark(canvas, { d: pathOf(edge, canvas), fill: '#e8e8e8' }),
      pathMark(canvas, { d: pathOf(outlineOf(wafer), canvas), fill: 'white' }),
      pathMark(canvas, { d: pathOf(edge, canvas), fill: 'none', stroke: FAINT_INK }),
      dieMarks(canvas, dies, [widthMm, heightMm], [grid.x.pitch, grid.y.pitch]),
    ],
  };
}
