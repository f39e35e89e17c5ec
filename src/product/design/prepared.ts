// A design, checked, with all that stays the same from one process to the next.
import { refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type BudgetSplit, splitBudget } from '../../model/processor/budget.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import { checkGrades, type Grade, MAX_GRADES_IN_SETS } from '../../model/processor/grades.js';
import { compileWithTables } from '../../model/processor/tables.js';
import { checkTolerances } from '../../model/processor/tolerances.js';
import { checkAnyWafer, isCounted } from '../../model/wafer/wafer.js';
import { countBesideBaseline } from '../sale/compare.js';
import type { Dies } from '../sale/sale.js';
import { DEFAULT_GRADE, type Grading, type Terms } from '../sale/terms.js';
import { type Choice, readChoices } from '../search/choices.js';
import { type PreparedChiplet, prepareChiplets, tolerateSpares } from './chiplets.js';
import { type ChipletDesign, DESIGN_FIELDS } from './design.js';
import { type PackedProduct, prepareProducts } from './products.js';

export interface PreparedDesign extends Grading, Warned {
  /** Its packages are read through `products`. */
  design: Omit<ChipletDesign, 'packages'>;
  /** In the design's own process. */
  compiled: CompiledProcessor;
  grades: readonly Grade[];
  split: BudgetSplit | null;
  choices: Choice[] | null;
  chiplets: PreparedChiplet[];
  products: PackedProduct[];
  hasPackages: boolean;
  /** That of the design, its chiplets and its parts together. */
  oneOffCost: number;
  /** With a wafer, the terms of sale without prices, and the dies of the design and of its baseline. */
  made: { terms: Terms; tolerant: Dies; baseline: Dies } | null;
}

type Graded = Pick<PreparedDesign, 'grades' | 'split' | 'warning'>;

const DEFAULT_BUDGET = 8;
const UNUSED_TOLERANCES =
  'budget and fixed shape only the default grade, so with grades they change no bin and no cost; put the tolerances in the grades';

/** The one grade that a design's spares, `fixed` and `budget` make. */
function defaultGrade(design: ChipletDesign, compiled: CompiledProcessor): Graded {
  const { systematicYield = 1, budget = DEFAULT_BUDGET, fixed: given = {} } = design;
  checkTolerances('fixed', given, compiled);
  const fixed = { ...tolerateSpares(compiled), ...given };
  const hasFreeCache = compiled.parts.some(
    ({ name, cache }) => cache && cache.availabilityBit !== false && !Object.hasOwn(given, name),
  );
  const split = hasFreeCache ? splitBudget(compiled, budget, { fixed, systematicYield, model: 'exact' }) : null;
  return { grades: [{ name: DEFAULT_GRADE, tolerances: split?.tolerances ?? fixed }], split };
}

function resolveGrades(design: ChipletDesign, compiled: CompiledProcessor): Graded {
  const { grades, budget, fixed } = design;
  if (grades === undefined) return defaultGrade(design, compiled);
  checkGrades(grades, compiled);
  if (budget === undefined && fixed === undefined) return { grades, split: null };
  return { grades, split: defaultGrade(design, compiled).split, warning: UNUSED_TOLERANCES };
}

/** Warns of each input that changes nothing. */
function idleInputs({ design, compiled, choices, chiplets, products, oneOffCost, hasPlan }: PreparedDesign): string[] {
  const { maxAreaMm2, objective } = design;
  const warnings = chiplets.flatMap(({ name, cost }) => {
    if (products.every(({ chipletDies }) => !chipletDies.has(name))) {
      return `no package holds the chiplet "${name}"; add { die: "${name}" } to the parts of one`;
    }
    return cost === undefined ? `${name}: it has no wafer with a cost, so its packages count it as free` : [];
  });
  if (maxAreaMm2 !== undefined && !choices) {
    const { areaMm2 } = compiled.area;
    const excess = areaMm2 > maxAreaMm2 ? `, and this die of ${Number(areaMm2.toPrecision(6))} mm² is above it` : '';
    warnings.push(`maxAreaMm2 limits only the search of choices; there are none${excess}`);
  }
  if (objective !== undefined && !choices) warnings.push('objective steers only the search of choices; there are none');
  if (oneOffCost > 0 && !hasPlan) warnings.push('a oneOffCost counts only in a plan; give demand or wafers');
  return warnings;
}

/** A wafer's `dies` count those of the design's own size, so a chiplet of another size is costed wrongly by them. */
function miscountedChiplets({ design: { wafer }, compiled, chiplets }: PreparedDesign): string[] {
  if (!wafer || !isCounted(wafer)) return [];
  return chiplets
    .filter((chiplet) => !chiplet.wafer && chiplet.compiled.area.areaMm2 !== compiled.area.areaMm2)
    .map(
      ({ name }) =>
        `${name}: it is counted at the design's ${wafer.dies} dies to a wafer, though its area differs; give it a wafer of its own`,
    );
}

/** A sweep passes the design that it prepared `earlier`, whose tables serve again if the processor is the same. */
export function prepareDesign(design: ChipletDesign, earlier?: PreparedDesign): PreparedDesign {
  checkFields('design', design, DESIGN_FIELDS, '');
  const compiled = compileWithTables(design.processor, design.process, earlier?.compiled);
  if (design.wafer !== undefined) checkAnyWafer(design.wafer);
  const choices = design.choices === undefined ? null : readChoices(design.choices, compiled);
  const { grades, split, warning } = resolveGrades(design, compiled);
  const chiplets = prepareChiplets(design, earlier?.chiplets);
  const { products, oneOffCost } = prepareProducts(design, grades, chiplets);
  const hasPlan = design.demand !== undefined || design.wafers !== undefined;
  if (hasPlan && grades.length > MAX_GRADES_IN_SETS)
    refuse('grades', grades, `a plan takes at most ${MAX_GRADES_IN_SETS} products`);
  if (design.objective === 'plan' && !hasPlan) refuse('objective', 'plan', 'a plan needs demand or wafers');

  const { wafer, aspectRatio, method, systematicYield = 1 } = design;
  const grading = { grades, systematicYield, model: 'exact' as const, hasPlan };
  const terms = wafer && { ...grading, wafer, aspectRatio, method };
  const made = terms ? { terms, ...countBesideBaseline(compiled, terms) } : null;
  const hasPackages = design.packages !== undefined;
  const prepared = { ...grading, design, compiled, split, choices, chiplets, products, hasPackages, oneOffCost, made };
  return { ...prepared, ...warningOf(warning, ...idleInputs(prepared), ...miscountedChiplets(prepared)) };
}
