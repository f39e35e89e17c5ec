import { checkFields } from '../../base/checks/fields.js';
import type { Progress } from '../../base/checks/options.js';
import { checkFunction } from '../../base/checks/shapes.js';
import { warningOf } from '../../base/checks/warnings.js';
import { unlessTooMuchWork } from '../../model/engine/work.js';
import type { BudgetSplit } from '../../model/processor/budget.js';
import { type Grade, sortDrawnChips } from '../../model/processor/grades.js';
import { findLossSources, type LossSourceRow, lossSourceRows } from '../../model/processor/loss-sources.js';
import { sizeOfArea } from '../../model/wafer/die.js';
import { layOut, type WaferLayout } from '../../model/wafer/layout.js';
import { isCounted } from '../../model/wafer/wafer.js';
import type { ChipletDesign } from './design.js';
import { type DesignOutput, sellDesign } from './output.js';
import { type PreparedDesign, prepareDesign } from './prepared.js';
import { searchChoices } from './search.js';
import type { ChoiceSearch } from './search-plan.js';

export interface EvaluationOptions {
  /** Called now and then during the search of `choices`. `total` is `null` until the last call. */
  onProgress?: (progress: Progress) => void;
}

/** All that a design's inputs allow, as plain data. It serves as the die of `dieCost`. */
export interface DesignEvaluation extends DesignOutput {
  /** The area of one die. */
  areaMm2: number;
  /** That of the same design with no fault tolerance. */
  baselineAreaMm2: number;
  /** The die's width ÷ height. It is there if the design gives it. */
  aspectRatio?: number;
  /** The design's `currency`. */
  currency: string | null;
  /** The grades used: the design's own, or else the default one, with its tolerances. */
  grades: Grade[];
  /** The names of the pools that have a `speed`. For each, `yieldByClock` gives the share of chips against the clock. */
  clockedPools: string[];
  /** The best split of `budget`. It needs a cache that `fixed` leaves free, and with `grades`, a `budget` or `fixed`. */
  split: BudgetSplit | null;
  /** The name of the grade that the most dies meet, whose loss `lossSources` explains. */
  widestGrade: string;
  /** The yield that the widest grade would gain without each cause of loss, to 10⁻¹⁴. `plotLossSources` takes them. */
  lossSources: LossSourceRow[];
  /** The dies on the wafer, if whole ones are counted on its geometry. `plotWafer` takes it. */
  layout: WaferLayout | null;
  /** The best of `choices` for the `objective`, as from `cheapestDesign`. The other figures are those of the design as given. */
  search: ChoiceSearch | null;
}

const UNSEARCHED =
  'choices are not searched, since the grades are too much work to sort exactly; use fewer grades or totals';

/** A design's figures in its own process, with the sources of its widest grade's loss. */
function explainedOutput(
  prepared: PreparedDesign,
): DesignOutput & Pick<DesignEvaluation, 'widestGrade' | 'lossSources'> {
  const { compiled, grades, systematicYield, drawn } = prepared;
  const output = sellDesign(prepared, compiled, systematicYield);
  const yields = output.bins.rows.map((row) => row.yield);
  const widest = yields.indexOf(Math.max(...yields));
  const lossSources = drawn
    ? lossSourceRows(compiled, drawn.gains[widest], drawn.chips.chances[widest].pass, systematicYield)
    : findLossSources(compiled, grades[widest], 'exact', systematicYield, 'absolute');
  return { ...output, widestGrade: grades[widest].name, lossSources };
}

export function evaluatePrepared(prepared: PreparedDesign, options: EvaluationOptions): DesignEvaluation {
  checkFields('options', options, { onProgress: { check: checkFunction } });
  const { design, compiled, grades, split } = prepared;
  const { wafer, aspectRatio, method, currency = null } = design;
  const { areaMm2, baselineAreaMm2 } = compiled.area;
  const { warning, ...output } = unlessTooMuchWork(
    () => explainedOutput(prepared),
    () => explainedOutput({ ...prepared, drawn: sortDrawnChips(compiled, grades) }),
  );
  const isLaidOut = wafer !== undefined && !isCounted(wafer) && method !== 'approximate';
  const { search, ...unsearched } = unlessTooMuchWork<Pick<DesignEvaluation, 'search' | 'reason'>>(
    () => ({ search: searchChoices(prepared, options.onProgress) }),
    () => ({ search: null, reason: warningOf(output.reason, UNSEARCHED).warning }),
  );
  return {
    areaMm2,
    baselineAreaMm2,
    ...(aspectRatio && { aspectRatio }),
    currency,
    ...output,
    // A copy, so that the result shares no part with the design.
    grades: JSON.parse(JSON.stringify(grades)),
    clockedPools: compiled.parts.filter(({ speed }) => speed).map(({ name }) => name),
    split,
    layout: isLaidOut ? layOut(sizeOfArea(areaMm2, aspectRatio), wafer) : null,
    search,
    ...unsearched,
    ...warningOf(warning, prepared.warning, search?.warning),
  };
}

/** Evaluates one design after another. It holds the last, so that a sweep which keeps the processor only reweights. */
export function evaluatorInTurn(): typeof evaluateDesign {
  let held: PreparedDesign | undefined;
  return (design, options = {}) => {
    held = prepareDesign(design, held);
    return evaluatePrepared(held, options);
  };
}

/**
 * Evaluates a design: its area, yield, bins and loss sources; with a wafer, its dies, their cost against the design with
 * no fault tolerance, and their revenue; with `packages`, each product's unit cost and defect level; with `choices`, the
 * best of them; and with `demand` or `wafers`, a plan.
 *
 * @param design A processor and a process, and whatever else is known. It may come straight from a JSON file.
 * @returns Plain data, whose parts the plots take. A figure whose inputs the design lacks is `null`. The `warning` joins
 * those of all its parts.
 * @example
 * evaluateDesign({
 *   processor: { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4, spareUnits: 12 } } },
 *   process: { clustering: 3, defectsPerCm2: 0.1 },
 *   wafer: { diameterMm: 300, gridOffset: 'best', cost: 15000 },
 * });
 * // → { areaMm2: 814, yield: 0.7953, diesPerWafer: 70, costPerGoodDie: 269.4, revenuePerWafer: null }
 */
export function evaluateDesign(design: ChipletDesign, options: EvaluationOptions = {}): DesignEvaluation {
  return evaluatePrepared(prepareDesign(design), options);
}
