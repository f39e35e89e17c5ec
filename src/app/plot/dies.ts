import type { RenderFunction } from '@observablehq/plot';
import type { Canvas } from './picture.js';
import { SVG_NAMESPACE } from './svg.js';

/** A die by its lower left corner, in the units of the axes. */
export interface DrawnDie {
  x: number;
  y: number;
  colour: string;
}

export const MAX_DRAWN_DIES = 500_000;
/** Dies smaller than this, in pixels, are drawn with no gap, and those of one colour in a row as one strip. */
const LEAST_OUTLINED = 4;

/** A mark for a path that is already in pixels. */
export function pathMark({ document }: Canvas, attributes: Record<string, string>): RenderFunction {
  return () => {
    const path = document.createElementNS(SVG_NAMESPACE, 'path');
    for (const [name, value] of Object.entries(attributes)) path.setAttribute(name, value);
    return path as unknown as ReturnType<RenderFunction>;
  };
}

/** One path for each colour, since an element for each die would be ten times the size. Dies come row by row. */
export function dieMarks(canvas: Canvas, dies: readonly DrawnDie[], size: number[], pitch: number[]): RenderFunction[] {
  const { x, y } = canvas;
  const [across, up] = [x(pitch[0]) - x(0), Math.abs(y(pitch[1]) - y(0))];
  const apart = Math.min(across, up) >= LEAST_OUTLINED;
  const [width, height] = apart ? size : pitch;
  // Where the scribe lane is too narrow to see, the die gives up a little of its own size.
  const gap = apart ? Math.max(0, 0.8 - (across - (x(width) - x(0)))) : 0;
  const paths = new Map<string, string>();
  for (let first = 0, last = 0; first < dies.length; first = ++last) {
    const die = dies[first];
    const joins = (next?: DrawnDie) =>
      next?.colour === die.colour && next.y === die.y && Math.abs(next.x - dies[last].x - width) < width / 2;
    while (!apart && joins(dies[last + 1])) last++;
    const [top, bottom] = [y(die.y), y(die.y + height)].sort((a, b) => a - b);
    const [left, right] = [x(die.x) + gap / 2, x(dies[last].x + width) - gap / 2];
    const outline = `M${left},${top + gap / 2}H${right}V${bottom - gap / 2}H${left}z`;
    paths.set(die.colour, (paths.get(die.colour) ?? '') + outline);
  }
  return [...paths].map(([fill, d]) => pathMark(canvas, { 'aria-label': 'dies', fill, d }));
}
