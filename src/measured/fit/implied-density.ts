import { refuse } from '../../base/checks/error.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { logPass } from '../../base/numerics/chance.js';
import type { Clustering } from '../../model/defects/clustering.js';
import { MAX_DEFECTS_PER_CM2, MM2_PER_CM2 } from '../../model/defects/process.js';
import { type Die, sizeOf } from '../../model/wafer/die.js';
import { DIE_MODEL_KEYS, type DieModelOptions, dieFormulaOf } from '../../model/wafer/die-models.js';

export interface ImpliedDensityOptions extends DieModelOptions {
  /** The negative binomial model needs it, since one yield cannot fix two parameters. */
  clustering?: Clustering;
}

/**
 * The defect density at which `dieYield` gives an observed yield.
 *
 * @param die Its sides in mm, or its area in mm², from 10⁻¹² to 10⁶.
 * @param observedYield A fraction from 0 to 1.
 * @param options The options of `dieYield`, and the `clustering` that its default model needs.
 * @returns Defects per cm², or `null` where no density gives that yield, as for a yield of 0.
 * @example
 * impliedDefectDensity({ areaMm2: 389 }, 0.35916, { clustering: 4 }); // 0.3000
 * impliedDefectDensity({ areaMm2: 100 }, 0.65, { model: 'murphy' }); // 0.4474
 */
export function impliedDefectDensity(
  die: Die,
  observedYield: number,
  options: ImpliedDensityOptions = {},
): number | null {
  const { areaMm2 } = sizeOf(die);
  checkProbability('observedYield', observedYield);
  checkObject('options', options, [...DIE_MODEL_KEYS, 'clustering']);
  const formula = dieFormulaOf(options, 'options.clustering', options.clustering);
  const { systematicYield = 1 } = options;
  if (observedYield > systematicYield) {
    refuse('observedYield', observedYield, `it must be at most options.systematicYield, ${systematicYield}`);
  }
  const random = { pass: observedYield / systematicYield, fail: (systematicYield - observedYield) / systematicYield };
  const density = (formula.meanFaults(Math.abs(logPass(random))) * MM2_PER_CM2) / areaMm2;
  return density <= MAX_DEFECTS_PER_CM2 ? density : null;
}
