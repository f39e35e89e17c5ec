// What follows from a grade's limits alone, whatever the faults.
import { allWithin, type Limits, type Part } from './tree.js';

export function clockOf({ index }: Part, { minGHz }: Limits): number {
  return minGHz?.[index] ?? 0;
}

/** Whether the limits ask for a clock or limit the leakage, so that the die's corner matters. */
export function needsCorner({ minGHz, maxLeakageWatts }: Limits): boolean {
  return minGHz !== undefined || maxLeakageWatts !== undefined;
}

/** Whether the part, or one inside it, has a total. */
export function hasTotal(part: Part, limits: Limits): boolean {
  return limits.totals[part.index] < Infinity || part.holds.some((inner) => hasTotal(inner, limits));
}

/** Whether a unit of the part is lost to its own faults and to nothing else, as a cache's block is. */
export function isBlocks(part: Part, limits: Limits): boolean {
  return part.holds.length === 0 && !part.arrays && clockOf(part, limits) === 0;
}

/** Whether the parts are all blocks, with no totals and no spares. */
export function isFlat(parts: readonly Part[], limits: Limits): boolean {
  return parts.every(
    (part) => isBlocks(part, limits) && limits.totals[part.index] === Infinity && !part.redundancy?.spareRows,
  );
}

/** The part, without its faults if they are excused. */
export function withoutExcused(part: Part, { excused }: Limits): Part {
  return part.index === excused ? { ...part, faults: 0, tagFaults: 0, arrays: undefined } : part;
}

/** Whether two grades ask the same of each unit of a part. */
export function sameUnits(part: Part, first: Limits, second: Limits): boolean {
  return clockOf(part, first) === clockOf(part, second) && sameFaults(part, first, second);
}

/** The same, apart from the unit's own clock. */
export function sameFaults({ index, holds }: Part, first: Limits, second: Limits): boolean {
  const sameOwn = (first.excused === index) === (second.excused === index);
  return sameOwn && holds.every((inner) => sameLimits(inner, first, second));
}

/** Whether two grades ask the same of a part. */
export function sameLimits(part: Part, first: Limits, second: Limits): boolean {
  const { index } = part;
  return (
    first.tolerated[index] === second.tolerated[index] &&
    first.totals[index] === second.totals[index] &&
    sameUnits(part, first, second)
  );
}

/** The limits with none on `parts`, nor on anything in them. */
export function lifted(limits: Limits, parts: readonly Part[]): Limits {
  const [tolerated, totals] = [[...limits.tolerated], [...limits.totals]];
  for (const { index } of allWithin(parts)) tolerated[index] = totals[index] = Infinity;
  return { ...limits, tolerated, totals };
}

/**
 * The limits as they act on outermost parts. A total caps the part's own tolerance, since one holder past it fails the chip
 * anyway. A total that cannot be exceeded is dropped.
 */
export function tightened(outermost: readonly Part[], limits: Limits): Limits {
  const [tolerated, totals] = [[...limits.tolerated], [...limits.totals]];
  // A good chip has `holders` units that hold the part, and uses `working` of them at least.
  function tighten({ index, units, copies, holds }: Part, holders: number, working: number): void {
    const total = totals[index];
    tolerated[index] = Math.min(tolerated[index], total);
    const all = holders * copies * units;
    const used = working * copies * Math.max(0, units - tolerated[index]);
    if (all - used <= total) totals[index] = Infinity;
    for (const inner of holds) tighten(inner, all, Math.max(used, all - total));
  }
  for (const part of outermost) tighten(part, 1, 1);
  return { ...limits, tolerated, totals };
}

/** For every part within the outermost, its units on the whole chip, and the most of them that a good chip cannot use. */
export function mostUnusable(outermost: readonly Part[], limits: Limits): { part: Part; all: number; most: number }[] {
  const counts: ReturnType<typeof mostUnusable> = [];
  // A good chip has `holders` units that hold the part, and uses `working` of them at least.
  function count(part: Part, holders: number, working: number): void {
    const { index, units, copies, holds } = part;
    const all = holders * copies * units;
    const used = Math.max(working * copies * Math.max(0, units - limits.tolerated[index]), all - limits.totals[index]);
    counts.push({ part, all, most: all - used });
    for (const inner of holds) count(inner, all, used);
  }
  for (const part of outermost) count(part, 1, 1);
  return counts;
}

/** Whether the limits on outermost parts show that they pass as `looser` wherever they pass as `stricter`. */
export function implies(outermost: readonly Part[], stricter: Limits, looser: Limits): boolean {
  return mostUnusable(outermost, stricter).every(
    ({ part, most }) =>
      Math.min(stricter.tolerated[part.index], stricter.totals[part.index]) <= looser.tolerated[part.index] &&
      most <= looser.totals[part.index] &&
      clockOf(part, stricter) >= clockOf(part, looser),
  );
}

/** The same of a whole chip, with its leakage. */
export function isStricter(outermost: readonly Part[], stricter: Limits, looser: Limits): boolean {
  const leaksNoMore = (stricter.maxLeakageWatts ?? Infinity) <= (looser.maxLeakageWatts ?? Infinity);
  return leaksNoMore && implies(outermost, stricter, looser);
}
