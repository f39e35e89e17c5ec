// The grades of a design: its own, or else the one that its spares, `fixed` and `budget` make.
import { checkWhole } from '../../base/checks/numbers.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type BudgetSplit, bestSplit } from '../../model/processor/budget.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { checkGrades, type Grade } from '../../model/processor/grades.js';
import { checkTolerances } from '../../model/processor/tolerances.js';
import type { Design } from './design.js';

export interface DesignGrades extends Warned {
  grades: readonly Grade[];
  split: BudgetSplit | null;
}

const DEFAULT_GRADE = 'good';
const DEFAULT_BUDGET = 8;
const UNUSED_TOLERANCES =
  'budget and fixed shape only the default grade, so with grades they change no bin and no cost; put the tolerances in the grades';

function defaultGrades(design: Design, compiled: CompiledProcessor): DesignGrades {
  const { processor, process, systematicYield, budget = DEFAULT_BUDGET, fixed = {} } = design;
  checkWhole('budget', budget);
  checkTolerances('fixed', fixed, compiled);
  const spares = compiled.parts.flatMap(({ name, pool }) => (pool?.spareUnits ? [[name, pool.spareUnits]] : []));
  const settled = { ...Object.fromEntries(spares), ...fixed };
  const hasFreeCache = compiled.parts.some(
    ({ name, cache }) => cache && cache.availabilityBit !== false && !Object.hasOwn(fixed, name),
  );
  const split = hasFreeCache ? bestSplit(processor, process, budget, { fixed: settled, systematicYield }) : null;
  return { grades: [{ name: DEFAULT_GRADE, tolerances: split?.tolerances ?? settled }], split };
}

/** Checks `grades`, `fixed` and `budget`. */
export function gradesOf(design: Design, compiled: CompiledProcessor): DesignGrades {
  const { grades, budget, fixed } = design;
  if (grades === undefined) return defaultGrades(design, compiled);
  checkGrades(grades, compiled);
  if (budget === undefined && fixed === undefined) return { grades, split: null };
  return { grades, split: defaultGrades(design, compiled).split, ...warningOf(UNUSED_TOLERANCES) };
}
