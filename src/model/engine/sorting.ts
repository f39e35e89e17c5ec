// Sorting chips into grades. A chip goes to the first that it meets.
import { ChipYieldError } from '../../base/checks/error.js';
import { type Chance, passGap, settled } from '../../base/numerics/chance.js';
import { compoundEvents, faultFree } from '../defects/compound.js';
import { mixtureOf, type YieldModel } from '../defects/yield-model.js';
import type { ChipModel } from './chip.js';
import { chipChance } from './chip-model.js';
import { type SharesBySet, sharesBySet } from './grade-sets.js';
import { jointTable } from './joint.js';
import { implies, isFlat, needsCorner } from './limits.js';
import { type Setting, settingOf } from './models.js';
import type { Limits, Tree } from './tree.js';
import { FIRST_GUESS, pruned, sharpnessOf } from './work.js';

/** How chips fall into grades. */
export interface Sorted {
  /** By grade, the chance of meeting it, whichever bin the chip goes to. */
  chances: Chance[];
  /** By grade, the share that meet it and no earlier one. */
  shares: number[];
  /** The share that meet none. */
  scrap: number;
  /** The share of each set of grades, if the sorting had to find them. */
  sets?: SharesBySet;
}

/** A grade, with its yield and loss. */
interface Judged {
  limits: Limits;
  chance: Chance;
}

type LastAndNone = { last: number; none: number };

/** A difference of two yields that is this share of them, or more, keeps thirteen digits. */
const LEAST_SUBTRACTED_SHARE = 0.01;

/** A smaller share is right to this share's twelfth digit, not its own: to find that it is 0 would take every case. */
const LEAST_EXACT_SHARE = 1e-25;

/** From this sharpness up, the coarsest integral costs a fifth of the true one, or less. */
const PROBED_SHARPNESS = 300;

/** Two yields, or two losses, differ by rounding alone past this many digits. */
const SUBTRACTED_DIGITS = 14;

/**
 * The share of chips that meet the last of `grades` and no other, and the share that meet none. Each keeps its digits when
 * it is small, which the difference of two yields would not.
 */
function lastAndNone(tree: Tree, grades: readonly Limits[], setting: Setting): LastAndNone {
  const { alpha } = setting;
  const { cover, flat, at, hasFailed } = jointTable(tree, grades, setting);
  const fatal = faultFree(cover.fatalFaults, alpha).fail;

  function sortedAt(x: number, negligible: number): number[] {
    const { tallies, chances } = at(x, negligible);
    const sorted = [0, 0];
    for (const [index, tally] of tallies.entries()) {
      const first = grades.findIndex((_, grade) => !hasFailed(tally, grade));
      if (first < 0 || first === grades.length - 1) sorted[first < 0 ? 1 : 0] += chances[index];
    }
    return sorted;
  }

  function integrate(tried: YieldModel, negligible: number): LastAndNone {
    const mixture = mixtureOf(tried, alpha, negligible);
    const [last, none] = compoundEvents(mixture, 2, (x, weight) => sortedAt(x, negligible / weight));
    return { last, none: Math.min(1, fatal + none) };
  }

  // Two flat grades need no more than the tails of each part, so they keep every digit at no cost.
  const leastShare = grades.length === 2 && flat ? 0 : LEAST_EXACT_SHARE;
  const least = ({ last, none }: LastAndNone): number => Math.min(Math.max(last, leastShare), none);
  // A sharp integrand is first tried in coarse steps, which find at little cost the least result, or too much work.
  const isSharp = sharpnessOf(cover, alpha) > Math.max(PROBED_SHARPNESS, alpha);
  const rough = isSharp ? least(pruned((negligible) => integrate({ ...cover, sharpness: 0 }, negligible), least)) : 1;
  return pruned((negligible) => integrate(cover, negligible), least, Math.min(FIRST_GUESS, rough / 10));
}

/**
 * Gives the share of chips that pass as `looser` and not as `stricter`, which implies it. That is the difference of their
 * yields if this keeps its digits, or else comes from a table. Once a table has been too much work, it is that difference,
 * rounded to the digits that it does keep.
 */
export function gapFinder(tree: Tree, setting: Setting): (stricter: Judged, looser: Judged) => number {
  let tablesFit = true;
  return (stricter, looser) => {
    const gap = passGap(stricter.chance, looser.chance);
    const size = Math.min(stricter.chance.fail, looser.chance.pass);
    if (gap >= LEAST_SUBTRACTED_SHARE * size) return gap;
    try {
      const grades = [stricter.limits, looser.limits];
      if (tablesFit) return Math.min(lastAndNone(tree, grades, setting).last, looser.chance.pass);
    } catch (error) {
      if (!(error instanceof ChipYieldError)) throw error;
      tablesFit = false;
    }
    const digits = SUBTRACTED_DIGITS + Math.floor(Math.log10(gap / size));
    return digits > 0 ? Number(gap.toPrecision(digits)) : 0;
  };
}

/** Where only faults matter, every share keeps its relative accuracy. */
function sortedByFaults(tree: Tree, grades: readonly Limits[], setting: Setting): Sorted {
  const judged = grades.map((limits) => ({ limits, chance: chipChance(tree, limits, setting) }));
  const isStricter = (first: number, second: number): boolean => implies(tree.outermost, grades[first], grades[second]);
  // A grade's rivals are the loosest of the grades before it, since the others take no further chips from it. A grade
  // that is stricter than one of them gets no chip.
  let loosest: number[] = [];
  const contests: { grade: number; rivals: number[] }[] = [];
  for (const grade of grades.keys()) {
    if (loosest.some((earlier) => isStricter(grade, earlier))) continue;
    contests.push({ grade, rivals: loosest });
    loosest = [...loosest.filter((earlier) => !isStricter(earlier, grade)), grade];
  }
  const final = loosest[loosest.length - 1];
  let scrap = judged[final].chance.fail;
  const gapBetween = gapFinder(tree, setting);

  function shareOf(grade: number, rivals: readonly number[]): number {
    const { chance } = judged[grade];
    if (rivals.length === 0) return chance.pass;
    if (rivals.length === 1 && isStricter(rivals[0], grade)) return gapBetween(judged[rivals[0]], judged[grade]);
    const contestants = [...rivals, grade].map((each) => grades[each]);
    // Each rival has had a table of its own, and they share the limit on work.
    const { last, none } = lastAndNone(tree, contestants, { ...setting, grades: rivals.length });
    if (grade === final && loosest.length > 1) scrap = none;
    return Math.min(last, chance.pass);
  }

  const shares = grades.map(() => 0);
  // The hardest goes first, so that too much work is refused before any other is done.
  contests.sort((first, second) => second.rivals.length - first.rivals.length);
  for (const { grade, rivals } of contests) shares[grade] = shareOf(grade, rivals);
  return { chances: judged.map(({ chance }) => chance), shares, scrap };
}

function sortedBySet(tree: Tree, grades: readonly Limits[], setting: Setting): Sorted {
  const sums = grades.map(() => ({ pass: 0, fail: 0 }));
  const shares = grades.map(() => 0);
  let scrap = 0;
  const sets = sharesBySet(tree, grades, setting);
  for (const [set, share] of sets) {
    const met = grades.map((_, grade) => ((set >> BigInt(grade)) & 1n) === 1n);
    for (const [grade, sum] of sums.entries()) sum[met[grade] ? 'pass' : 'fail'] += share;
    if (set === 0n) scrap = Math.min(1, share);
    else shares[met.indexOf(true)] += share;
  }
  const chances = sums.map(({ pass, fail }) => settled(pass, fail));
  return { chances, shares: shares.map((share, grade) => Math.min(share, chances[grade].pass)), scrap, sets };
}

export function sorted(tree: Tree, grades: readonly Limits[], model: ChipModel): Sorted {
  const setting = settingOf(tree, model);
  if (grades.some(needsCorner)) return sortedBySet(tree, grades, setting);
  const sharesModels = grades.length > 1 && !isFlat(tree.outermost, grades[0]);
  return sortedByFaults(tree, grades, { ...setting, shared: sharesModels ? new Map() : undefined });
}
