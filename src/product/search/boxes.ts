// The tree of boxes that a search walks. Each box is cut in two, down to single designs.
import { sizeOfArea } from '../../model/wafer/die.js';
import type { Worth } from '../sale/sale.js';
import { type Corners, mostDies } from './bounds.js';
import type { Picks } from './choices.js';
import type { Front } from './knapsack.js';
import { type Candidate, type DesignSpace, isTooLarge } from './space.js';
import { measureArea } from './variant.js';

export interface Bounded {
  /** The designs whose bound is the box's. */
  corners: Corners;
  /** That bound, by process, as far as it has been worked out. */
  worths: (Worth | undefined)[];
}

/** A range of designs. Its `picks` and area are those of its smallest. Several rankings of one space share boxes. */
export interface Box extends Bounded, Candidate {
  /** Its ends on each axis of its tree. */
  span: Corners;
  /** The most that any of its designs has on a wafer. A die above the largest area has none. */
  dies: number;
  parent: Box | null;
  halves?: Box[];
}

export interface BoxTree {
  root: Box;
  /** The two halves of a box, or none for a single design. */
  halve(box: Box): Box[];
  /** How many boxes have been cut. */
  cuts: number;
}

/** A loss below this only makes a tie. It counts as this much, so that the other loss still tells two cuts apart. */
const LEAST_LOSS = 1e-10;

/** Keeps a figure for each step of each axis, once it has been needed. */
function memoize(work: (axis: number, step: number) => number): (axis: number, step: number) => number {
  const known: number[][] = [];
  return (axis, step) => {
    known[axis] ??= [];
    known[axis][step] ??= work(axis, step);
    return known[axis][step];
  };
}

/** The cuts worth trying, in rising order: after a half of the steps, a quarter, and so on. */
function cutsBetween(low: number, high: number): number[] {
  const cuts: number[] = [];
  for (let kept = (high - low + 1) >> 1; kept > 0; kept >>= 1) cuts.unshift(low + kept - 1);
  return cuts;
}

/** The tree's axes are the knapsack's `fronts`, and then the choices that they leave free. `bound` steers the cuts. */
export function makeTree(space: DesignSpace, fronts: readonly Front[], bound: (box: Bounded) => number): BoxTree {
  const { choices, aspectRatio, wafer } = space;
  const onFronts = new Set(fronts.flatMap((front) => front.picksAt(0).map(([at]) => at)));
  const free = [...choices.keys()].filter((at) => !onFronts.has(at));
  const ends = [...fronts, ...free.map((at) => choices[at].values)].map(({ length }) => length - 1);
  const starts = ends.map(() => 0);

  function picksAt(steps: Picks, frontSteps = steps): Picks {
    const picks = choices.map(() => 0);
    for (const [axis, front] of fronts.entries()) {
      for (const [at, pick] of front.picksAt(frontSteps[axis])) picks[at] = pick;
    }
    for (const [index, at] of free.entries()) picks[at] = steps[fronts.length + index];
    return picks;
  }

  // The last build of a front yields most, so it stands for those before it.
  const cornersFor = ({ low, high }: Corners): Corners => ({ low: picksAt(low, high), high: picksAt(high) });
  const areaAt = (steps: Picks): number => measureArea(space, picksAt(steps));

  function makeBox(span: Corners, parent: Box | null): Box {
    const [least, most] = [span.low, span.high].map((steps) => sizeOfArea(areaAt(steps), aspectRatio));
    const { areaMm2 } = least;
    const dies = isTooLarge(space, areaMm2) ? 0 : mostDies(least, most, wafer, space);
    return { span, picks: picksAt(span.low), areaMm2, dies, corners: cornersFor(span), worths: [], parent };
  }

  const logArea = memoize((axis, step) => Math.log(areaAt(ends.with(axis, step))));
  // On each axis, the step past which no more yield is gained. Bounds are costly, so none is worked out beyond it.
  const enough = [...ends];
  const probe = memoize((axis, step) => {
    const corners = cornersFor({ low: starts, high: ends.with(axis, step) });
    const loss = Math.log(bound(tree.root) / bound({ corners, worths: [] }));
    if (loss < LEAST_LOSS) enough[axis] = step;
    return loss;
  });
  const lossUpTo = (axis: number, step: number): number => (step < enough[axis] ? probe(axis, step) : 0);
  const clamp = (loss: number): number => (loss > LEAST_LOSS ? Math.min(loss, 1) : LEAST_LOSS);

  // A cut tightens the lower half's bound by the yield that it can no longer claim, and the upper half's by the area that
  // it must now pay for. Both are judged once, with the other axes left open, and the greatest product wins. So the spares
  // that every good design needs are charged for first, and not again in each branch.
  function cut(box: Box): Box[] {
    const { low, high } = box.span;
    let best = { axis: -1, last: 0, gain: 0 };
    for (const [axis, first] of low.entries()) {
      for (const last of cutsBetween(first, high[axis])) {
        const yieldLost = lossUpTo(axis, last) - lossUpTo(axis, high[axis]);
        const gain = clamp(yieldLost) * clamp(logArea(axis, last + 1) - logArea(axis, first));
        if (gain > best.gain) best = { axis, last, gain };
      }
    }
    const { axis, last } = best;
    if (axis < 0) return [];
    tree.cuts++;
    return [makeBox({ low, high: high.with(axis, last) }, box), makeBox({ low: low.with(axis, last + 1), high }, box)];
  }

  const root = makeBox({ low: starts, high: ends }, null);
  const tree: BoxTree = { root, halve: (box) => (box.halves ??= cut(box)), cuts: 0 };
  return tree;
}
