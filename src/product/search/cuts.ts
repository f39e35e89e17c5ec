// Where to cut a range of designs in two. It bears on the speed of a search, and never on its result.

import type { Range } from './bounds.js';
import type { Picks } from './choices.js';

/** Picks up to `last` of the choice `at` go to the lower part. */
export interface Cut {
  at: number;
  last: number;
}

/** A loss below this only makes a tie. It counts as this much, so that the other loss still tells two cuts apart. */
const LEAST_LOSS = 1e-10;

export function withPick(picks: Picks, at: number, pick: number): Picks {
  return picks.map((own, index) => (index === at ? pick : own));
}

/** A figure for each pick of each choice, worked out when it is first needed. */
function tabulated(figureOf: (at: number, pick: number) => number): (at: number, pick: number) => number {
  const known: number[][] = [];
  return (at, pick) => {
    known[at] ??= [];
    known[at][pick] ??= figureOf(at, pick);
    return known[at][pick];
  };
}

/** The cuts worth trying, in rising order: after a half of the picks, a quarter, and so on. */
function cutsBetween(low: number, high: number): number[] {
  const cuts: number[] = [];
  for (let kept = (high - low + 1) >> 1; kept > 0; kept >>= 1) cuts.unshift(low + kept - 1);
  return cuts;
}

/**
 * Gives the function that picks a range's cut, or `null` for a single design.
 *
 * A cut tightens the lower part's bound by the yield that it can no longer claim, and the upper part's by the area that it
 * must now pay for. Both are judged once, with the other choices left open, and the greatest product wins. So the spares
 * that every good design needs are charged for first, and not again in each branch.
 */
export function cutterOf(
  whole: Range,
  wholeBound: () => number,
  areaOf: (picks: Picks) => number,
  boundOn: (range: Range) => number,
): (range: Range) => Cut | null {
  const logArea = tabulated((at, pick) => Math.log(areaOf(withPick(whole.high, at, pick))));
  // By choice, a pick past which there is no more to gain. Bounds are costly, so none is worked out beyond it.
  const enough = [...whole.high];
  const probed = tabulated((at, pick) => {
    const loss = Math.log(wholeBound() / boundOn({ low: whole.low, high: withPick(whole.high, at, pick) }));
    if (loss < LEAST_LOSS) enough[at] = pick;
    return loss;
  });
  const lossUpTo = (at: number, pick: number): number => (pick < enough[at] ? probed(at, pick) : 0);
  const atLeast = (loss: number): number => (loss > LEAST_LOSS ? Math.min(loss, 1) : LEAST_LOSS);

  return ({ low, high }) => {
    let best: Cut | null = null;
    let greatest = 0;
    for (const [at, first] of low.entries()) {
      for (const last of cutsBetween(first, high[at])) {
        const product =
          atLeast(lossUpTo(at, last) - lossUpTo(at, high[at])) * atLeast(logArea(at, last + 1) - logArea(at, first));
        if (product > greatest) [best, greatest] = [{ at, last }, product];
      }
    }
    return best;
  };
}
