// Grades: what they ask of a chip, and how chips fall into them.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkField, checkFields, type Fields } from '../../base/checks/fields.js';
import { checkArray, checkName, checkRecord } from '../../base/checks/shapes.js';
import { MAX_GHZ } from '../defects/speed.js';
import { chipsOf } from '../engine/average/average.js';
import type { ChipModel } from '../engine/chip.js';
import { DRAWN_CHIPS, drawChips } from '../engine/draws.js';
import type { GainsByCause } from '../engine/loss-sources.js';
import { type SortedChips, sharesBySet, sortBySet, sortIntoGrades } from '../engine/sorting.js';
import type { Limits } from '../engine/tree.js';
import { type CompiledProcessor, limitsFor } from './compile.js';
import type { Tolerances } from './processor.js';
import { chipsIn } from './tables.js';
import { checkTolerances, TOLERANCES } from './tolerances.js';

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

export type { SortedChips };

/** What drawn chips show: how they fall into grades, and by grade, what each cause of loss costs. */
export interface DrawnSorting {
  chips: SortedChips;
  gains: GainsByCause[];
  warning: string;
}

export const GRADE_FIELDS: Fields<Grade> = {
  name: { check: checkName },
  tolerances: TOLERANCES,
  minGHz: { apart: true, above: 0, to: MAX_GHZ },
  maxLeakageWatts: { above: 0 },
};

/** A count of fewer has a standard error above 2 % of itself. */
const FEW_DRAWN_CHIPS = 2500;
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
function checkGrade(path: string, grade: Partial<Grade>, compiled: CompiledProcessor, isListed = false): void {
  checkFields(path, grade, GRADE_FIELDS);
  const { name, tolerances, minGHz = {}, maxLeakageWatts } = grade;
  if (isListed) checkName(`${path}.name`, name);
  checkTolerances(`${path}.tolerances`, tolerances as Tolerances, compiled);
  if (typeof minGHz === 'number') refuse(`${path}.minGHz`, minGHz, `it must name the pool, as in { core: ${minGHz} }`);
  checkRecord(`${path}.minGHz`, minGHz);
  for (const [pool, clock] of Object.entries(minGHz)) {
    checkClocked(`${path}.minGHz.${pool}`, pool, compiled);
    checkField(`${path}.minGHz.${pool}`, clock, GRADE_FIELDS.minGHz);
  }
  if (maxLeakageWatts && !compiled.leakage)
    refuse(`${path}.maxLeakageWatts`, maxLeakageWatts, 'the processor has no leakage');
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
  const { tolerated, totals } = limitsFor(compiled, tolerances);
  return { tolerated, totals, minGHz: clocks.some(Boolean) ? clocks : undefined, maxLeakageWatts };
}

/** Sorts chips into checked grades. For a plan, it finds the share of each set of grades too. */
export function sortChips(
  compiled: CompiledProcessor,
  grades: readonly GradeLimits[],
  model: ChipModel,
  hasPlan = false,
): SortedChips {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  const chips = chipsIn(compiled, model);
  const sorted = sortIntoGrades(chips, limits);
  if (hasPlan) sorted.sets ??= sharesBySet(chips, limits);
  return sorted;
}

/** Sorts chips by their sets alone. It is quicker than `sortChips`, but a tiny share has no relative accuracy. */
export function sortChipsBySet(compiled: CompiledProcessor, grades: readonly GradeLimits[]): SortedChips {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  return sortBySet(sharesBySet(chipsIn(compiled, 'exact'), limits), grades.length);
}

/** Sorts chips drawn at random into checked grades, for when `sortChips` is too much work. */
export function sortDrawnChips(compiled: CompiledProcessor, grades: readonly Grade[]): DrawnSorting {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  const { sets, gains } = drawChips(chipsOf(compiled, 'exact'), limits);
  const chips = sortBySet(sets, grades.length);
  const shares = [...chips.shares, chips.sold.pass, ...chips.chances.map(({ pass }) => pass)];
  // Even a share of 0 is known only to about one chip.
  const variance = Math.max(1 / DRAWN_CHIPS, ...shares.map((share) => share * (1 - share)));
  const points = Math.ceil(1e5 * Math.sqrt(variance / DRAWN_CHIPS)) / 1e3;
  const warning = `these grades are too much work to sort exactly, so ${DRAWN_CHIPS.toLocaleString('en-US')} chips were drawn with a fixed seed, and each bin's share has a standard error of at most ${points} point; for exact figures, use fewer grades or totals`;
  const rare = grades.flatMap(({ name }, at) => {
    const met = Math.round(chips.chances[at].pass * DRAWN_CHIPS);
    if (met >= FEW_DRAWN_CHIPS) return [];
    return `only about ${met} drawn chips meet "${name}", so its yield, and the wafers for its demand, are rough`;
  });
  return { chips, gains, warning: [warning, ...rare].join('\n') };
}
