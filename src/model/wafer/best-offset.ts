// The offset at which the most sites fit in a disc, by branch and bound over boxes of offsets.
//
// Over a box, a site is always inside, always outside, or in doubt. The first and last kinds bound the count, and the
// box's middle gives a count that can be had. A box that may still beat the best is halved, and its halves look only
// at the sites in doubt. Those lie along the rim and halve with the box, so the work grows far slower than the dies.
import { countSites, forEachRow, type Grid, shifted, TOUCH_MM } from './grid.js';
import type { Disc } from './outline.js';

/** The offsets within `halfX` and `halfY` of (`x`, `y`). */
interface Box {
  x: number;
  y: number;
  halfX: number;
  halfY: number;
}

/** A box, with its sites sorted. Those in doubt lie from `start` to `end` on the search's stack. */
interface SortedBox {
  box: Box;
  /** How many halvings made it. */
  depth: number;
  inside: number;
  /** The most sites that any offset in it may give. */
  bound: number;
  start: number;
  end: number;
}

// The bound is a little stricter about touching than the count at a box's middle, so a box small enough attains its
// bound and the search ends. Both are stricter than `countSites`, which therefore never finds fewer.
const BOUND_TOUCH_MM = 0.8 * TOUCH_MM;
const MIDDLE_TOUCH_MM = 0.99 * TOUCH_MM;

function halvesOf({ x, y, halfX, halfY }: Box): Box[] {
  return [-0.5, 0.5].map((side) =>
    halfX > halfY
      ? { x: x + side * halfX, y, halfX: halfX / 2, halfY }
      : { x, y: y + side * halfY, halfX, halfY: halfY / 2 },
  );
}

/**
 * Every offset, up to whole pitches and mirror images. With a flat, row 0 rises from resting on it to one pitch above,
 * so that the rows that clear the flat are the same throughout.
 */
function allOffsets({ x, y, outline }: Grid<Disc>): Box {
  const hasFlat = outline.bottom > -outline.radius;
  const halfX = x.pitch / 4;
  const halfY = y.pitch / (hasFlat ? 2 : 4);
  return { x: halfX, y: (hasFlat ? outline.bottom : 0) + halfY, halfX, halfY };
}

class OffsetSearch {
  best: Grid<Disc>;
  private mostSites = -1;
  /** Of equal counts, the one from the largest box is kept, since it tends to leave the most room. */
  private bestDepth = 0;
  /** The middles of the sites in doubt at offset (0, 0), as x and y in turn, for each box that is open. */
  private readonly stack: number[] = [];

  constructor(private readonly grid: Grid<Disc>) {
    const { x, y } = grid;
    this.best = grid;
    // The symmetric grids come first. Only they let opposite corners touch at once, which halving is slow to find.
    for (const yMm of [0, y.pitch / 2]) {
      for (const xMm of [0, x.pitch / 2]) this.offer(countSites(shifted(grid, xMm, yMm)), xMm, yMm, 0);
    }
    const box = allOffsets(grid);
    const inside = this.stackRim(box);
    const end = this.stack.length;
    this.search({ box, depth: 0, inside, bound: inside + end / 2, start: 0, end }, end);
  }

  private beatsBest(sites: number, depth: number): boolean {
    return sites > this.mostSites || (sites === this.mostSites && depth < this.bestDepth);
  }

  private offer(sites: number, xMm: number, yMm: number, depth: number): void {
    if (!this.beatsBest(sites, depth)) return;
    this.best = shifted(this.grid, xMm, yMm);
    this.mostSites = sites;
    this.bestDepth = depth;
  }

  /** Stacks the sites that are near enough to the rim to be in doubt, and counts those further in. */
  private stackRim(box: Box): number {
    const { x, y, outline } = this.grid;
    const radius = outline.radius + Math.hypot(box.halfX, box.halfY);
    const bottom = outline.bottom > -outline.radius ? outline.bottom : -radius;
    let inside = 0;
    forEachRow({ ...shifted(this.grid, box.x, box.y), outline: { ...outline, radius, bottom } }, (row, first, end) => {
      const middleY = (row + 0.5) * y.pitch;
      const farY = Math.abs(middleY + box.y) + box.halfY + y.pitch / 2;
      const stacked = (column: number): boolean => {
        const middleX = (column + 0.5) * x.pitch;
        const farX = Math.abs(middleX + box.x) + box.halfX + x.pitch / 2;
        if (farX * farX + farY * farY <= outline.radius ** 2) return false;
        this.stack.push(middleX, middleY);
        return true;
      };
      let [left, right] = [first, end];
      while (left < right && stacked(left)) left++;
      while (left < right && stacked(right - 1)) right--;
      inside += right - left;
    });
    return inside;
  }

  /** Sorts the sites that `parent` left in doubt for a box within it, stacking from `start`, and tries its middle. */
  private sort(parent: SortedBox, box: Box, start: number): SortedBox {
    const { stack, grid } = this;
    const { x, y, halfX, halfY } = box;
    const [cornerX, cornerY] = [grid.x.pitch / 2, grid.y.pitch / 2];
    const boundSquared = (grid.outline.radius + BOUND_TOUCH_MM) ** 2;
    const middleSquared = (grid.outline.radius + MIDDLE_TOUCH_MM) ** 2;
    let { inside } = parent;
    let insideAtMiddle = 0;
    let end = start;
    for (let at = parent.start; at < parent.end; at += 2) {
      // The site's corner that is furthest from the centre, at the box's middle.
      const farX = Math.abs(stack[at] + x) + cornerX;
      const farY = Math.abs(stack[at + 1] + y) + cornerY;
      if ((farX + halfX) ** 2 + (farY + halfY) ** 2 <= boundSquared) inside++;
      else if (Math.max(farX - halfX, cornerX) ** 2 + Math.max(farY - halfY, cornerY) ** 2 <= boundSquared) {
        if (farX * farX + farY * farY <= middleSquared) insideAtMiddle++;
        stack[end++] = stack[at];
        stack[end++] = stack[at + 1];
      }
    }
    const depth = parent.depth + 1;
    this.offer(inside + insideAtMiddle, x, y, depth);
    return { box, depth, inside, bound: inside + (end - start) / 2, start, end };
  }

  /** Searches a box, the more promising half first. The stack is free from `free` on. */
  private search(parent: SortedBox, free: number): void {
    if (!this.beatsBest(parent.bound, parent.depth + 1)) return;
    const [lowBox, highBox] = halvesOf(parent.box);
    const low = this.sort(parent, lowBox, free);
    const high = this.sort(parent, highBox, low.end);
    const lowFirst = low.bound >= high.bound;
    this.search(lowFirst ? low : high, high.end);
    this.search(lowFirst ? high : low, high.end);
  }
}

/** The grid, moved to where it has the most sites. Each offset is from 0 to below its pitch. */
export function bestOnDisc(grid: Grid<Disc>): Grid<Disc> {
  const { x, y } = new OffsetSearch(grid).best;
  return shifted(grid, x.offset, y.offset - y.pitch * Math.floor(y.offset / y.pitch));
}
