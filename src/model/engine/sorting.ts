// Yields and bins. Each die goes to the bin of the first grade that it meets.
import { both, type Chance, chanceFromSums, passGap } from '../../base/numerics/chance.js';
import { zeros } from '../../base/numerics/polynomial.js';
import { average, type Chips, type Response } from './average/average.js';
import { overCorners } from './average/corners.js';
import { implies, isStricter, needsCorner } from './limits.js';
import { chipModel } from './response/chip-model.js';
import { jointTable } from './response/joint.js';
import { modellingFor } from './response/models.js';
import { allWithin, type Limits } from './tree.js';
import { FIRST_GUESS, NEGLIGIBLE_AT_CORNER, shareAmong, unlessTooMuchWork } from './work.js';

/** By set of grades, the share of chips that meet just those. A set has bit g if it holds grade g. */
export type SharesBySet = Map<bigint, number>;

/** How chips fall into grades, before any systematic loss. */
export interface SortedChips {
  /** By grade, the chance of meeting it, whichever bin the chip goes to. */
  chances: Chance[];
  /** By grade, the share that meet it and no earlier one. */
  shares: number[];
  /** The chance of meeting any grade. */
  sold: Chance;
  /** It is there if the chips were sorted by it, or if it was asked for. */
  sets?: SharesBySet;
}

/** A grade, with its yield and loss. */
interface Judged {
  limits: Limits;
  chance: Chance;
}

/** From this many parts up, their sharpness adds up to far more than the few faults of a likely chip can make use of. */
const MANY_PARTS = 300;
/** A difference of two yields that is this share of them, or more, keeps thirteen digits. */
const LEAST_SUBTRACTED_SHARE = 0.01;
/** A smaller share is right to this share's twelfth digit, not its own: to find that it is 0 would take every case. */
const LEAST_EXACT_SHARE = 1e-25;
/** Two yields, or two losses, differ by rounding alone past this many digits. */
const SUBTRACTED_DIGITS = 14;

/** The yield and loss under one grade. They keep their relative accuracy, or with a clock or leakage, are right to 10⁻⁹. */
export function gradeChance(chips: Chips, limits: Limits): Chance {
  const { tree } = chips;
  const atCorners = needsCorner(limits);
  function respond(alpha: number): Response<Chance> {
    const cover = chipModel(tree, limits, modellingFor(chips, alpha, [limits]));
    function at(x: number, negligible: number, z?: number): number[] {
      const chance = cover.given?.(x, negligible, z);
      return chance ? [chance.pass, chance.fail] : [1];
    }
    if (!atCorners)
      return { cover, at, answer: ([pass, fail = 0], survival) => both(survival, chanceFromSums(pass, fail)) };
    return {
      cover,
      at: overCorners(tree, limits, (x, negligible, z) => at(x, negligible, z).slice(0, 1)),
      answer: ([pass], survival) => both(survival, { pass, fail: 1 - pass }),
    };
  }
  const isCostly =
    limits.totals.length >= MANY_PARTS ||
    limits.totals.some((total) => total < Infinity) ||
    allWithin(tree.outermost).some(({ arrays }) => arrays);
  const accuracy = atCorners
    ? { negligible: NEGLIGIBLE_AT_CORNER }
    : { least: ({ pass, fail }: Chance) => Math.min(pass, fail), guess: isCostly ? FIRST_GUESS : 0 };
  return average(chips, { name: 'yield', grades: [limits], respond, accuracy });
}

/**
 * The share of chips that meet the last of `grades` and no other, and the share that meet none. Each keeps its digits when
 * it is small, which the difference of two yields would not.
 */
function lastAndNone(chips: Chips, grades: readonly Limits[]): { last: number; none: number; least: number } {
  function respond(alpha: number): Response<{ last: number; none: number; least: number }> {
    // Each earlier grade has had a table of its own, and they share the limit on work.
    const modelling = { ...modellingFor(chips, alpha, grades), workShare: shareAmong(grades.length - 1) };
    const table = jointTable(chips.tree, grades, modelling);
    // Two flat grades need no more than the tails of each part, so they keep every digit at no cost.
    const leastShare = grades.length === 2 && table.flat ? 0 : LEAST_EXACT_SHARE;
    return {
      cover: table.cover,
      at: (x, negligible) => {
        const { tallies, chances } = table.at(x, negligible);
        const figures = [0, 0];
        for (const [index, tally] of tallies.entries()) {
          const first = grades.findIndex((_, grade) => !table.hasFailed(tally, grade));
          if (first < 0 || first === grades.length - 1) figures[first < 0 ? 1 : 0] += chances[index];
        }
        return figures;
      },
      answer: (means, { pass, fail }) => {
        const [last, none] = [pass * means[0], Math.min(1, fail + pass * means[1])];
        return { last, none, least: Math.min(Math.max(last, leastShare), none) };
      },
    };
  }
  return average(chips, { name: 'last', grades, respond, accuracy: { least: ({ least }) => least, probe: true } });
}

/**
 * Gives the share of chips that pass as `looser` and not as `stricter`, which implies it. That is the difference of their
 * yields if this keeps its digits, or else comes from a table. Once a table has been too much work, it is that difference,
 * rounded to the digits that it does keep.
 */
export function gapFinder(chips: Chips): (stricter: Judged, looser: Judged) => number {
  let tablesFit = true;
  return (stricter, looser) => {
    const gap = passGap(stricter.chance, looser.chance);
    const size = Math.min(stricter.chance.fail, looser.chance.pass);
    if (gap >= LEAST_SUBTRACTED_SHARE * size) return gap;
    const fromTable = (): number =>
      Math.min(lastAndNone(chips, [stricter.limits, looser.limits]).last, looser.chance.pass);
    function rounded(): number {
      tablesFit = false;
      const digits = SUBTRACTED_DIGITS + Math.floor(Math.log10(gap / size));
      return digits > 0 ? Number(gap.toPrecision(digits)) : 0;
    }
    return tablesFit ? unlessTooMuchWork(fromTable, rounded) : rounded();
  };
}

export function setOf(grades: Iterable<number>): bigint {
  return [...grades].reduce((set, grade) => set | (1n << BigInt(grade)), 0n);
}

/** If the grades are a ladder, a chip that meets one meets all the looser ones, so their yields give every set. */
function setsOfLadder(chips: Chips, grades: readonly Limits[]): SharesBySet | undefined {
  const looser = grades.map((own) => grades.map((other) => isStricter(chips.tree.outermost, own, other)));
  const countLooser = (grade: number): number => looser[grade].filter(Boolean).length;
  const rungs = [...grades.keys()].sort((first, second) => countLooser(second) - countLooser(first));
  if (rungs.some((grade, rung) => rung > 0 && !looser[rungs[rung - 1]][grade])) return undefined;
  const sets: SharesBySet = new Map();
  let stricter = { pass: 0, fail: 1 };
  for (const [rung, grade] of rungs.entries()) {
    const chance = gradeChance(chips, grades[grade]);
    sets.set(setOf(rungs.slice(rung)), passGap(stricter, chance));
    if (chance.pass >= stricter.pass) stricter = chance;
  }
  return sets.set(0n, stricter.fail);
}

/** The answer of a response whose figures are the shares of `sets`, the empty set first. */
export function answerBySet(sets: readonly bigint[], means: readonly number[], survival: Chance): SharesBySet {
  const shares = new Map(sets.map((set, place) => [set, survival.pass * (means[place] ?? 0)]));
  return shares.set(0n, Math.min(1, survival.fail + (shares.get(0n) as number)));
}

/** The share of each set of grades, to 10⁻⁹ where a clock or leakage matters, and else to 10⁻¹¹ of the least yield. */
export function sharesBySet(chips: Chips, grades: readonly Limits[]): SharesBySet {
  const ofLadder = setsOfLadder(chips, grades);
  if (ofLadder) return ofLadder;
  function respond(alpha: number): Response<SharesBySet> {
    const table = jointTable(chips.tree, grades, modellingFor(chips, alpha, grades));
    const sets = [0n];
    const places = new Map<number, number>();
    function placeOf(tally: number): number {
      const known = places.get(tally);
      if (known !== undefined) return known;
      const set = setOf([...grades.keys()].filter((grade) => !table.hasFailed(tally, grade)));
      const place = set === 0n ? 0 : sets.push(set) - 1;
      places.set(tally, place);
      return place;
    }
    function at(x: number, negligible: number): number[] {
      const { tallies, chances } = table.at(x, negligible);
      const placed = tallies.map(placeOf);
      const figures = zeros(sets.length);
      for (const [index, place] of placed.entries()) figures[place] += chances[index];
      return figures;
    }
    return { cover: table.cover, at, answer: (means, survival) => answerBySet(sets, means, survival) };
  }
  const yields = grades.some(needsCorner) ? [] : grades.map((limits) => gradeChance(chips, limits).pass);
  const least = yields.length > 0 ? 0.1 * Math.min(1, ...yields.filter((share) => share > 0)) : 1;
  return average(chips, { name: 'sets', grades, respond, accuracy: { negligible: NEGLIGIBLE_AT_CORNER * least } });
}

function withSold(chances: Chance[], shares: number[], scrap: number, sets?: SharesBySet): SortedChips {
  const binned = shares.reduce((sum, share) => sum + share, 0);
  return { chances, shares, sold: chances.length === 1 ? chances[0] : chanceFromSums(binned, scrap), sets };
}

/** Sorts chips into so many grades, from the share of each set of them. */
export function sortBySet(sets: SharesBySet, grades: number): SortedChips {
  const sums = Array.from({ length: grades }, () => ({ pass: 0, fail: 0 }));
  const shares = zeros(grades);
  for (const [set, share] of sets) {
    const met = sums.map((_, grade) => ((set >> BigInt(grade)) & 1n) === 1n);
    for (const [grade, sum] of sums.entries()) sum[met[grade] ? 'pass' : 'fail'] += share;
    if (set > 0n) shares[met.indexOf(true)] += share;
  }
  const chances = sums.map(({ pass, fail }) => chanceFromSums(pass, fail));
  const capped = shares.map((share, grade) => Math.min(share, chances[grade].pass));
  return withSold(chances, capped, sets.get(0n) as number, sets);
}

/** Where only faults matter, every share keeps its relative accuracy. */
function sortByFaults(chips: Chips, grades: readonly Limits[]): SortedChips {
  const judged = grades.map((limits) => ({ limits, chance: gradeChance(chips, limits) }));
  const asksMore = (first: number, second: number): boolean =>
    implies(chips.tree.outermost, grades[first], grades[second]);
  // A grade's rivals are the loosest of the grades before it, since the others take no further chips from it. A grade
  // that is stricter than one of them gets no chip.
  let loosest: number[] = [];
  const contests: { grade: number; rivals: number[] }[] = [];
  for (const grade of grades.keys()) {
    if (loosest.some((earlier) => asksMore(grade, earlier))) continue;
    contests.push({ grade, rivals: loosest });
    loosest = [...loosest.filter((earlier) => !asksMore(earlier, grade)), grade];
  }
  const final = loosest[loosest.length - 1];
  let scrap = judged[final].chance.fail;
  const gapBetween = gapFinder(chips);

  function findShare(grade: number, rivals: readonly number[]): number {
    const { chance } = judged[grade];
    if (rivals.length === 0) return chance.pass;
    if (rivals.length === 1 && asksMore(rivals[0], grade)) return gapBetween(judged[rivals[0]], judged[grade]);
    const contestants = [...rivals, grade].map((each) => grades[each]);
    const { last, none } = lastAndNone(chips, contestants);
    if (grade === final && loosest.length > 1) scrap = none;
    return Math.min(last, chance.pass);
  }

  const shares = zeros(grades.length);
  // The hardest goes first, so that too much work is refused before any other is done.
  contests.sort((first, second) => second.rivals.length - first.rivals.length);
  for (const { grade, rivals } of contests) shares[grade] = findShare(grade, rivals);
  const chances = judged.map(({ chance }) => chance);
  return withSold(chances, shares, scrap);
}

export function sortIntoGrades(chips: Chips, grades: readonly Limits[]): SortedChips {
  return grades.some(needsCorner) ? sortBySet(sharesBySet(chips, grades), grades.length) : sortByFaults(chips, grades);
}
