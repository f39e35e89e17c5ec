// What a segment's repair leaves among some watched cells, such as those of one word.
//
// A segment drops the first of its columns with the most failing cells, counting the spare as its first column. Fix
// that column and its count v, the level. Then the columns before it hold fewer than v, those after it at most v, and
// they are independent. The sum over the dropped column and the level has only positive terms.
import { atMostIn, type CountTable } from '../../../base/numerics/count-table.js';
import { addTo, ONE, type Polynomial, repeated, sumOf, times } from '../../../base/numerics/polynomial.js';
import { NEGLIGIBLE } from '../../../base/numerics/sum.js';
import type { Stripe } from './placement.js';

/** The failing cells of one column: among its watched cells, and among its other cells. */
export interface Column {
  watched: Polynomial;
  others: CountTable;
}

/** Neighbouring columns at one level. Each polynomial counts the failing cells that are watched. */
interface ColumnRun {
  /** All the columns are below the level. */
  below: Polynomial;
  /** None is above it. */
  within: Polynomial;
  /** None is above it, and the first that reaches it has given way to a spare that is below it. */
  dropped: Polynomial;
}

/** The levels that matter, for all the segments of a memory. */
export interface Levels {
  /** The chance that a column is clean, and that the spare is. */
  clean: number;
  cleanSpare: number;
  each: { watched: ColumnRun; unwatched: ColumnRun; spareDropped: number }[];
}

/** Among many levels the terms change smoothly, so this many to a standard deviation stand for them all. */
const LEVELS_PER_DEVIATION = 8;
/** A table holds about this many standard deviations, before its terms underflow. */
const DEVIATIONS_PER_TABLE = 75;

const NO_COLUMNS: ColumnRun = { below: ONE, within: ONE, dropped: [0] };

/** `width` is that of the widest segment. */
export function levelsOf({ watched, others }: Column, width: number, sparesCanFail: boolean): Levels {
  const upTo = (level: number): number[] => watched.map((term, count) => term * atMostIn(others, level - count));
  const reaching = (level: number): number =>
    sumOf(watched.map((term, count) => term * (others.terms[level - count - others.first] ?? 0)));
  const clean = reaching(0);
  const levels: Levels = { clean, cleanSpare: sparesCanFail ? clean : 1, each: [] };

  const stride = Math.max(1, Math.floor(others.terms.length / DEVIATIONS_PER_TABLE / LEVELS_PER_DEVIATION));
  const last = others.first + others.terms.length + watched.length;
  for (let level = Math.max(1, others.first), reached = 0; level < last; level += stride) {
    const exactly = stride * reaching(level);
    if (exactly * width ** 2 < NEGLIGIBLE * reached) break;
    reached += exactly;
    const [below, within] = [upTo(level - 1), upTo(level)];
    // The narrowest segment may have one column fewer. Where it cannot stay within the level, no segment can.
    if ((sumOf(within) / watched[0]) ** Math.max(1, width - 1) < NEGLIGIBLE) continue;
    const dropped = (sparesCanFail ? below : ONE).map((term) => exactly * term);
    levels.each.push({
      watched: { below, within, dropped },
      unwatched: { below: [sumOf(below)], within: [sumOf(within)], dropped: [sumOf(dropped)] },
      spareDropped: sparesCanFail ? exactly : 0,
    });
  }
  return levels;
}

/** The distribution of the failing cells that repair leaves in a stripe, up to `cap`. */
export function leftInStripe(levels: Levels, stripe: Stripe, interleave: number, cap: number): Polynomial {
  const { width, first, cells } = stripe;
  const last = first + (cells - 1) * interleave;

  function join(before: ColumnRun, after: ColumnRun): ColumnRun {
    if (before === NO_COLUMNS || after === NO_COLUMNS) return before === NO_COLUMNS ? after : before;
    return {
      below: times(before.below, after.below, cap),
      within: times(before.within, after.within, cap),
      dropped: addTo(times(before.dropped, after.within, cap), times(before.below, after.dropped, cap)),
    };
  }
  const copies = (count: number, one: ColumnRun): ColumnRun => (count > 0 ? repeated(one, count, join) : NO_COLUMNS);

  const left = [levels.cleanSpare * levels.clean ** width];
  for (const { watched, unwatched, spareDropped } of levels.each) {
    const segment = [
      copies(first, unwatched),
      cells > 1 ? copies(cells - 1, join(watched, copies(interleave - 1, unwatched))) : NO_COLUMNS,
      watched,
      copies(width - 1 - last, unwatched),
    ].reduce(join);
    addTo(addTo(left, segment.dropped), segment.within, spareDropped);
  }
  // The total is 1 but for rounding, which would otherwise grow with the segments of a wide word.
  const total = sumOf(left);
  return left.map((term) => term / total);
}
