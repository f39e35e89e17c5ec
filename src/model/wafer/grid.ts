import type { Outline } from './outline.js';

/** Along one axis, site i runs from `offset` + i × `pitch` to the start of the next. Lengths are in mm. */
export interface Axis {
  pitch: number;
  offset: number;
}

/** The sites, and the outline that they must lie in. */
export interface Grid<Shape extends Outline = Outline> {
  x: Axis;
  y: Axis;
  outline: Shape;
}

/** A site that crosses the outline by no more than this only touches it, and counts. */
export const TOUCH_MM = 1e-9;

export function shifted<Shape extends Outline>({ x, y, outline }: Grid<Shape>, xMm: number, yMm: number): Grid<Shape> {
  return { x: { pitch: x.pitch, offset: xMm }, y: { pitch: y.pitch, offset: yMm }, outline };
}

/** How many sites fit side by side in `length`. */
export function sitesAlong(length: number, pitch: number): number {
  return Math.floor((length + TOUCH_MM) / pitch);
}

/** The first site that starts at `start` or later. */
function firstFrom({ pitch, offset }: Axis, start: number): number {
  // Adding 0 turns −0 into 0.
  return Math.ceil((start - offset) / pitch) + 0;
}

/** One past the last site that ends by `end`. */
function endBy({ pitch, offset }: Axis, end: number): number {
  return Math.floor((end - offset) / pitch);
}

/** Visits each row that holds a whole site, from the bottom up. The row's sites are `first` to `end` − 1. */
export function forEachRow({ x, y, outline }: Grid, visit: (row: number, first: number, end: number) => void): void {
  const isDisc = outline.shape === 'disc';
  const top = (isDisc ? outline.radius : outline.halfHeight) + TOUCH_MM;
  const bottom = isDisc ? outline.bottom - TOUCH_MM : -top;
  const endRow = endBy(y, top);
  for (let row = firstFrom(y, bottom); row < endRow; row++) {
    const farEdge = Math.max(Math.abs(y.offset + row * y.pitch), Math.abs(y.offset + (row + 1) * y.pitch));
    const reach = isDisc ? Math.sqrt(Math.max(0, (top - farEdge) * (top + farEdge))) : outline.halfWidth + TOUCH_MM;
    const first = firstFrom(x, -reach);
    const end = endBy(x, reach);
    if (end > first) visit(row, first, end);
  }
}

export function countSites(grid: Grid): number {
  let sites = 0;
  forEachRow(grid, (_row, first, end) => {
    sites += end - first;
  });
  return sites;
}

/** Whether one site fits at some offset. If so, it fits in the middle, or as near to it as the flat allows. */
export function holdsOne(grid: Grid): boolean {
  const { x, y, outline } = grid;
  const lowest = outline.shape === 'disc' ? outline.bottom : -Infinity;
  return countSites(shifted(grid, -x.pitch / 2, Math.max(-y.pitch / 2, lowest))) > 0;
}

/** A count that is smooth in the size of a site. It ignores the offset and the flat. */
export function approximateSites({ x, y, outline }: Grid): number {
  if (outline.shape === 'rectangle') {
    // Rounding down loses half a site each way, on average.
    const along = (length: number, { pitch }: Axis): number => (sitesAlong(length, pitch) ? length / pitch - 0.5 : 0);
    return along(2 * outline.halfWidth, x) * along(2 * outline.halfHeight, y);
  }
  // πd²/4A − πd/√(2A): the circle's area in sites, less those that its edge cuts (Hennessy and Patterson).
  const { radius } = outline;
  if (Math.hypot(x.pitch, y.pitch) > 2 * radius) return 0;
  const area = x.pitch * y.pitch;
  return Math.max(0, Math.PI * radius * (radius / area - Math.sqrt(2 / area)));
}
