// Grades: what they ask of a chip, and how chips fall into them.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkPositive } from '../../base/checks/numbers.js';
import { checkArray, checkName, checkObject, checkRecord } from '../../base/checks/shapes.js';
import { type Chance, passGap, settled } from '../../base/numerics/chance.js';
import { MAX_GHZ } from '../defects/speed.js';
import type { ChipModel } from '../engine/chip.js';
import { type SharesBySet, sharesBySet } from '../engine/grade-sets.js';
import { implies } from '../engine/limits.js';
import { settingOf } from '../engine/models.js';
import { sorted } from '../engine/sorting.js';
import type { Limits } from '../engine/tree.js';
import { type CompiledProcessor, limitsFor } from './compile.js';
import type { Tolerances } from './processor.js';
import { checkTolerances } from './tolerances.js';

/** A grade of product: the chips that are within its limits. */
export interface Grade {
  /** The product's name. */
  name: string;
  /** What a chip of this grade may have lost. */
  tolerances: Tolerances;
  /** By the name of a pool that has a `speed`, a clock. A slower unit is lost to this grade, just as a faulty one is. */
  minGHz?: Readonly<Record<string, number | undefined>>;
  /** The most that a chip of this grade may leak. The processor must have a `leakage`. */
  maxLeakageWatts?: number;
}

/** All that a grade asks of a chip. */
export type GradeLimits = Omit<Grade, 'name'>;

/** How chips fall into grades, before any systematic loss. */
export interface SortedChips {
  /** By grade, the chance of meeting it, whichever bin the chip goes to. */
  chances: Chance[];
  /** By grade, the share that meet it and no earlier one. */
  shares: number[];
  /** The chance of meeting any grade. */
  sold: Chance;
  /** The share of each set of grades, if the sorting had to find them. */
  sets?: SharesBySet;
}

const MAX_GRADES = 256;
/** The most grades for which every set is worked out. */
export const MAX_GRADES_IN_SETS = 12;

/** Refuses a name that is not that of a pool with a speed. */
export function checkClocked(path: string, name: string, { keys, parts }: CompiledProcessor): void {
  const part = keys.get(name);
  if (part?.speed) return;
  const clocked = parts.filter(({ speed }) => speed).map((pool) => pool.name);
  const others = clocked.length > 0 ? `; the pools with a speed are ${clocked.join(', ')}` : '';
  const problem = part?.pool ? `the pool ${name} has no speed` : `${name} is no pool${others}`;
  throw new ChipYieldError(path, `${path} asks for a clock, but ${problem}`);
}

/** Checks a grade. Its name may be left out unless it `isListed`. */
export function checkGrade(path: string, grade: Partial<Grade>, compiled: CompiledProcessor, isListed = false): void {
  checkObject(path, grade, ['name', 'tolerances', 'minGHz', 'maxLeakageWatts']);
  const { name, tolerances, minGHz = {}, maxLeakageWatts } = grade;
  if (isListed || name !== undefined) checkName(`${path}.name`, name);
  checkTolerances(`${path}.tolerances`, tolerances as Tolerances, compiled);
  if (typeof minGHz === 'number') refuse(`${path}.minGHz`, minGHz, `it must name the pool, as in { core: ${minGHz} }`);
  checkRecord(`${path}.minGHz`, minGHz);
  for (const [pool, clock] of Object.entries(minGHz)) {
    checkClocked(`${path}.minGHz.${pool}`, pool, compiled);
    checkPositive(`${path}.minGHz.${pool}`, clock, MAX_GHZ);
  }
  if (maxLeakageWatts === undefined) return;
  checkPositive(`${path}.maxLeakageWatts`, maxLeakageWatts);
  if (!compiled.leakage) refuse(`${path}.maxLeakageWatts`, maxLeakageWatts, 'the processor has no leakage');
}

export function checkGrades(grades: readonly Grade[], compiled: CompiledProcessor): void {
  checkArray('grades', grades, 1, MAX_GRADES);
  for (const [index, grade] of grades.entries()) {
    const path = `grades[${index}]`;
    checkGrade(path, grade, compiled, true);
    if (grades.findIndex(({ name }) => name === grade.name) < index) {
      refuse(`${path}.name`, grade.name, 'an earlier grade has that name');
    }
  }
}

/** Checks the argument `tolerances`, which may be a whole grade instead. */
export function checkedGrade(given: Tolerances | GradeLimits, compiled: CompiledProcessor): GradeLimits {
  // A tolerance is a number, so a part named `tolerances` makes no grade.
  const isGrade = typeof given?.tolerances === 'object' && !compiled.keys.has('tolerances');
  if (isGrade) checkGrade('grade', given as GradeLimits, compiled);
  else checkTolerances('tolerances', given as Tolerances, compiled);
  return isGrade ? (given as GradeLimits) : { tolerances: given as Tolerances };
}

/** A checked grade, as limits on the tree. */
export function limitsOfGrade(compiled: CompiledProcessor, grade: GradeLimits): Limits {
  const { tolerances, minGHz = {}, maxLeakageWatts } = grade;
  const clocks = compiled.parts.map(({ name }) => (Object.hasOwn(minGHz, name) ? (minGHz[name] as number) : 0));
  return { ...limitsFor(compiled, tolerances), minGHz: clocks.some(Boolean) ? clocks : undefined, maxLeakageWatts };
}

/** Sorts chips into checked grades. */
export function sortChips(compiled: CompiledProcessor, grades: readonly GradeLimits[], model: ChipModel): SortedChips {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  const { chances, shares, scrap, sets } = sorted(compiled, limits, model);
  const binned = shares.reduce((sum, share) => sum + share, 0);
  return { chances, shares, sold: grades.length === 1 ? chances[0] : settled(binned, scrap), sets };
}

/** If the grades are a ladder, a chip that meets one meets all the looser ones, so their yields give every set. */
function setsOfLadder(compiled: CompiledProcessor, limits: readonly Limits[], chances: Chance[]): SharesBySet | null {
  const above = limits.map((own) => [...limits.keys()].filter((at) => implies(compiled.outermost, own, limits[at])));
  const rungs = [...limits.keys()].sort((first, second) => above[second].length - above[first].length);
  if (rungs.some((grade, rung) => rung > 0 && !above[rungs[rung - 1]].includes(grade))) return null;
  const sets: SharesBySet = new Map([[0n, chances[rungs[rungs.length - 1]].fail]]);
  for (const [rung, grade] of rungs.entries()) {
    const set = rungs.slice(rung).reduce((union, looser) => union | (1n << BigInt(looser)), 0n);
    sets.set(set, rung > 0 ? passGap(chances[rungs[rung - 1]], chances[grade]) : chances[grade].pass);
  }
  return sets;
}

/**
 * By set of grades, the share of chips that meet just those, before any systematic loss. A set is a number with bit g for
 * grade g, and only those that occur are listed. It takes up to `MAX_GRADES_IN_SETS` checked grades. If the `chips` are
 * sorted already, that often leaves nothing to work out.
 */
export function sharesOfSets(
  compiled: CompiledProcessor,
  grades: readonly GradeLimits[],
  model: ChipModel,
  chips?: SortedChips,
): { set: number; share: number }[] {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  const known = chips && (chips.sets ?? setsOfLadder(compiled, limits, chips.chances));
  const shares = known ?? sharesBySet(compiled, limits, settingOf(compiled, model));
  return [...shares].flatMap(([set, share]) => (share > 0 ? [{ set: Number(set), share }] : []));
}
