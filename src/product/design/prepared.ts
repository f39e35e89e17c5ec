// A design, checked, with all that stays the same from one process to the next.
import { refuse } from '../../base/checks/error.js';
import { checkPositive, checkWhole } from '../../base/checks/numbers.js';
import { checkName, checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type BudgetSplit, splitBudget } from '../../model/processor/budget.js';
import { type CompiledProcessor, compileProcessor } from '../../model/processor/compile.js';
import { checkGrades, type Grade, MAX_GRADES_IN_SETS } from '../../model/processor/grades.js';
import { checkTolerances } from '../../model/processor/tolerances.js';
import { checkAnyWafer } from '../../model/wafer/wafer.js';
import { MAX_WAFERS } from '../plan/plan.js';
import { countBesideBaseline } from '../sale/compare.js';
import type { Dies } from '../sale/sale.js';
import { checkSaleOptions, DEFAULT_GRADE, type Grading, type Terms } from '../sale/terms.js';
import { type Choice, choicesOf } from '../search/choices.js';
import type { Design } from './design.js';
import { type Product, productsOf } from './products.js';

export interface PreparedDesign extends Grading, Warned {
  design: Design;
  /** In the design's own process. */
  compiled: CompiledProcessor;
  grades: readonly Grade[];
  split: BudgetSplit | null;
  choices: Choice[] | null;
  products: Product[];
  /** With a wafer, the terms of sale, and the dies of the design and of its baseline. */
  made: { terms: Terms; tolerant: Dies; baseline: Dies } | null;
}

type Graded = Pick<PreparedDesign, 'grades' | 'split' | 'warning'>;

const DEFAULT_BUDGET = 8;
const UNUSED_TOLERANCES =
  'budget and fixed shape only the default grade, so with grades they change no bin and no cost; put the tolerances in the grades';
const DESIGN_KEYS: readonly (keyof Design)[] = [
  'processor',
  'process',
  'systematicYield',
  'grades',
  'budget',
  'fixed',
  'wafer',
  'aspectRatio',
  'method',
  'prices',
  'currency',
  'choices',
  'maxAreaMm2',
  'demand',
  'wafers',
  'packages',
  '$schema',
];

function checkSettings(design: Design): void {
  const { $schema, wafer, currency, maxAreaMm2, wafers } = design;
  checkSaleOptions('', design);
  if ($schema !== undefined) checkName('$schema', $schema);
  if (wafer !== undefined) checkAnyWafer(wafer);
  if (currency !== undefined) checkName('currency', currency);
  if (maxAreaMm2 !== undefined) checkPositive('maxAreaMm2', maxAreaMm2);
  if (wafers !== undefined) checkWhole('wafers', wafers, 0, MAX_WAFERS);
}

/** The one grade that a design's spares, `fixed` and `budget` make. */
function defaultGrade(design: Design, compiled: CompiledProcessor): Graded {
  const { systematicYield = 1, budget = DEFAULT_BUDGET, fixed: given = {} } = design;
  checkWhole('budget', budget);
  checkTolerances('fixed', given, compiled);
  const spares = compiled.parts.flatMap(({ name, pool }) => (pool?.spareUnits ? [[name, pool.spareUnits]] : []));
  const fixed = { ...Object.fromEntries(spares), ...given };
  const hasFreeCache = compiled.parts.some(
    ({ name, cache }) => cache && cache.availabilityBit !== false && !Object.hasOwn(given, name),
  );
  const split = hasFreeCache ? splitBudget(compiled, budget, { fixed, systematicYield, model: 'exact' }) : null;
  return { grades: [{ name: DEFAULT_GRADE, tolerances: split?.tolerances ?? fixed }], split };
}

function settleGrades(design: Design, compiled: CompiledProcessor): Graded {
  const { grades, budget, fixed } = design;
  if (grades === undefined) return defaultGrade(design, compiled);
  checkGrades(grades, compiled);
  if (budget === undefined && fixed === undefined) return { grades, split: null };
  return { grades, split: defaultGrade(design, compiled).split, warning: UNUSED_TOLERANCES };
}

export function prepareDesign(design: Design): PreparedDesign {
  checkObject('design', design, DESIGN_KEYS, '');
  const compiled = compileProcessor(design.processor, design.process);
  checkSettings(design);
  const choices = design.choices === undefined ? null : choicesOf(design.choices, compiled);
  const { grades, split, warning } = settleGrades(design, compiled);
  const products = productsOf(design, grades);
  const hasPlan = design.demand !== undefined || design.wafers !== undefined;
  if (hasPlan && grades.length > MAX_GRADES_IN_SETS)
    refuse('grades', grades, `a plan takes at most ${MAX_GRADES_IN_SETS} products`);

  const { wafer, aspectRatio, method, systematicYield = 1 } = design;
  const grading = { grades, systematicYield, model: 'exact' as const, hasPlan };
  const prices = design.prices && products.map(({ price, diesPerUnit }) => (price as number) / diesPerUnit);
  const terms = wafer && { ...grading, wafer, aspectRatio, method, prices };
  const made = terms ? { terms, ...countBesideBaseline(compiled, terms) } : null;
  const warned = warningOf(warning, ...products.map((product) => product.warning));
  return { ...grading, design, compiled, split, choices, products, made, ...warned };
}
