import { refuse } from '../../base/checks/error.js';
import { checkObject } from '../../base/checks/shapes.js';
import { both, type Chance } from '../../base/numerics/chance.js';
import { checkProcess, checkProcessKeys, meanFaultsIn, type Process } from '../defects/process.js';
import { type Die, sizeOf } from './die.js';
import { DIE_MODEL_KEYS, type DieModelOptions, dieFormulaOf } from './die-models.js';

/** A process with one density. Its `clustering` may be left out for a model that has no use for it. */
export type DieProcess = Pick<Process, 'defectsPerCm2'> & Partial<Process>;

/** Checks the arguments, and gives the yield with its loss. */
export function dieChance(die: Die, process: DieProcess, options: DieModelOptions): Chance {
  const { areaMm2 } = sizeOf(die);
  checkProcessKeys('process', process);
  const { clustering, defectsPerCm2 } = process;
  checkProcess('process', { defectsPerCm2, clustering: 'poisson' });
  if (typeof defectsPerCm2 !== 'number') {
    refuse('process.defectsPerCm2', defectsPerCm2, 'it must be one number, since a die is not split into circuits');
  }
  checkObject('options', options, DIE_MODEL_KEYS);
  const formula = dieFormulaOf(options, 'process.clustering', clustering);
  const { systematicYield = 1 } = options;
  const random = formula.chance(meanFaultsIn(areaMm2, defectsPerCm2));
  return both({ pass: systematicYield, fail: 1 - systematicYield }, random);
}

/**
 * The yield of a die that tolerates no fault, by one of the classic models.
 *
 * @param die Its sides in mm, or its area in mm², from 10⁻¹² to 10⁶.
 * @param process The defects per cm², from 0 to 10⁹, and the `clustering` that the default model needs.
 * @param options The `model`, `'negative-binomial'` by default; the `layers` of `'bose-einstein'`, from 1 to 1,000; and
 * the `systematicYield`, 1 by default.
 * @returns A fraction from 0 to 1.
 * @example
 * dieYield({ areaMm2: 389 }, { defectsPerCm2: 0.3, clustering: 4 }); // 0.35916
 * dieYield({ areaMm2: 100 }, { defectsPerCm2: 1 }, { model: 'murphy' }); // 0.39958
 */
export function dieYield(die: Die, process: DieProcess, options: DieModelOptions = {}): number {
  return dieChance(die, process, options).pass;
}

/**
 * The share of dies that fail: 1 − `dieYield`, to full relative accuracy.
 *
 * @param die Its sides in mm, or its area in mm², from 10⁻¹² to 10⁶.
 * @param process The defects per cm², from 0 to 10⁹, and the `clustering` that the default model needs.
 * @returns A fraction from 0 to 1.
 * @example
 * dieLoss({ areaMm2: 0.01 }, { defectsPerCm2: 1e-6 }, { model: 'murphy' }); // 1.000000000e-10
 */
export function dieLoss(die: Die, process: DieProcess, options: DieModelOptions = {}): number {
  return dieChance(die, process, options).fail;
}
