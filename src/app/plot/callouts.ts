// Labels for the points of a rising front. Each stands above and to the left of its point, where no other point can lie,
// and a leader joins the two.
import type { Markish } from '@observablehq/plot';
import type { Canvas } from './picture.js';
import { widthOf } from './text.js';

interface Callout {
  x: number;
  y: number;
  text: string;
  colour: string;
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const FONT_SIZE = 11;
const MOST_SHOWN = 8;
/** How far above its point a label may stand, in pixels. */
const RISES = [12, 27, 42];
/** The leader slants, since an upright one would hide in a step of the front. It ends level, a gap from the text. */
const SLANT = 12;
const ARM = SLANT + 4;
const GAP = 2;
/** The room that labels need above the highest point. */
export const CALLOUT_HEIGHT = 36;

/** The room that a label needs left of its point. */
export const calloutWidth = (text: string): number => widthOf(text, FONT_SIZE) + ARM + GAP + 4;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** What a label and its leader cover, with a margin. */
function boxesOf({ x, y, text }: Callout, rise: number, canvas: Canvas): Box[] {
  const [across, down] = [canvas.x(x), canvas.y(y)];
  return [
    { left: across - calloutWidth(text), right: across - SLANT, top: down - rise - 7, bottom: down - rise + 7 },
    { left: across - SLANT - 1, right: across + 1, top: down - rise, bottom: down },
  ];
}

function marksOf(callout: Callout, rise: number, { Plot }: Canvas): Markish[] {
  const { colour } = callout;
  const place = { x: 'x', y: 'y' };
  const leader = {
    draw(path: { moveTo(x: number, y: number): void; lineTo(x: number, y: number): void }): void {
      path.moveTo(0, 0);
      path.lineTo(-SLANT, -rise);
      path.lineTo(-ARM, -rise);
    },
  };
  const style = { fill: colour, stroke: 'white', strokeWidth: 3, textAnchor: 'end', fontSize: FONT_SIZE } as const;
  return [
    Plot.vector([callout], { ...place, shape: leader, anchor: 'start', stroke: colour, strokeWidth: 1 }),
    Plot.text([callout], { ...place, ...style, text: 'text', dx: -ARM - GAP, dy: -rise }),
  ];
}

/** Marks for the first few callouts that have room, so give the most important first. */
export function calloutMarks(callouts: readonly Callout[], canvas: Canvas): Markish[] {
  const taken: Box[] = [];
  const shown: Markish[][] = [];
  for (const callout of callouts) {
    const isClear = (box: Box): boolean => !taken.some((other) => overlap(box, other));
    const rise = RISES.find((height) => boxesOf(callout, height, canvas).every(isClear));
    if (rise === undefined) continue;
    taken.push(...boxesOf(callout, rise, canvas));
    if (shown.push(marksOf(callout, rise, canvas)) === MOST_SHOWN) break;
  }
  return shown.flat();
}
