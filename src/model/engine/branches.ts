import { tightened } from './limits.js';
import type { Limits, Part } from './tree.js';

/** Outermost parts that are independent, given the cluster factor, with the limits of each grade on them. */
export interface Branches {
  parts: Part[];
  grades: Limits[];
}

/** A part's total as a plain tolerance, or `null` if each copy has a limit of its own too. */
function totalAlone({ index, units }: Part, { tolerated, totals }: Limits): number | null {
  if (tolerated[index] === 0) return 0;
  return tolerated[index] < Math.min(units, totals[index]) ? null : totals[index];
}

/**
 * Outermost parts in the simplest form that serves all the grades. A pool that may lose no unit gives what it holds to the
 * chip, and copies that are limited by a total alone become one pool. Neither then needs a table of counts, so neither has a
 * limit on its size.
 */
export function splitIntoBranches(outermost: readonly Part[], given: readonly Limits[]): Branches {
  const grades = given.map((limits) => {
    const tight = tightened(outermost, limits);
    return { ...tight, tolerated: [...tight.tolerated], totals: [...tight.totals] };
  });

  function branches(part: Part, holders: number): Part[] {
    const { index, units, faults, holds } = part;
    const copies = holders * part.copies;
    if (grades.every(({ tolerated }) => tolerated[index] === 0)) {
      return [{ ...part, copies, holds: [] }, ...holds.flatMap((inner) => branches(inner, copies * units))];
    }
    const merged = grades.map((limits) => totalAlone(part, limits));
    if (merged.includes(null) || grades.every(({ totals }) => totals[index] === Infinity)) return [{ ...part, copies }];
    for (const [grade, { tolerated, totals }] of grades.entries()) {
      tolerated[index] = merged[grade] as number;
      totals[index] = Infinity;
    }
    return [{ ...part, units: copies * units, faults: copies * faults, copies: 1 }];
  }

  return { parts: outermost.flatMap((part) => branches(part, 1)), grades };
}
