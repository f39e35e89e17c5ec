import { refuse } from '../../../base/checks/error.js';
import { checkWhole } from '../../../base/checks/numbers.js';
import { allOf, type Chance, chanceFromSums } from '../../../base/numerics/chance.js';
import { NEAR_UNDERFLOW } from '../../../base/numerics/sum.js';
import { alphaOf } from '../../defects/clustering.js';
import { checkedPolicy, checkRepairDesign, type RepairDesign, type RepairOptions } from './array.js';
import { type RepairModel, repairChance, repairModel, sumOverCounts } from './model.js';
import { optimalSparesUsed } from './optimal.js';
import { sequentialOutcomes } from './sequential.js';

export function checkedModel(array: RepairDesign, options: RepairOptions): RepairModel {
  checkRepairDesign(array);
  return repairModel(array, checkedPolicy(options));
}

/** The mean of a quantity over repaired arrays, from its part in each count of faults; `null` if none is repaired. */
export function meanOverRepaired(model: RepairModel, alpha: number, partAt: (count: number) => number): number | null {
  const repaired = sumOverCounts(model, alpha, (count) => model.pass[count]);
  return repaired < NEAR_UNDERFLOW ? null : sumOverCounts(model, alpha, partAt) / repaired;
}

function chanceOf(array: RepairDesign, options: RepairOptions): Chance {
  return repairChance(checkedModel(array, options), alphaOf(array.clustering));
}

/**
 * The yield of an array with spare rows and columns: the probability that they repair every fault, if no two faults
 * share a line.
 *
 * @param array Its `spareRows` and `spareColumns`, each from 0 to 256, its mean faults by type, and their clustering.
 * @param options The repair `policy`: `'optimal'` by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const faults = { singleCell: 2, wordLine: 0.5, bitLine: 0.5, fatal: 0.02 };
 * repairYield({ spareRows: 4, spareColumns: 4, faults, clustering: 2 }); // 0.9358
 */
export function repairYield(array: RepairDesign, options: RepairOptions = {}): number {
  return chanceOf(array, options).pass;
}

/**
 * The share of arrays that cannot be repaired: 1 − `repairYield`, to full relative accuracy.
 *
 * @param array Its `spareRows` and `spareColumns`, each from 0 to 256, its mean faults by type, and their clustering.
 * @param options The repair `policy`: `'optimal'` by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const faults = { singleCell: 2e-4, wordLine: 1e-6 };
 * repairLoss({ spareRows: 3, spareColumns: 2, faults, clustering: 2 }); // 7.520e-24
 */
export function repairLoss(array: RepairDesign, options: RepairOptions = {}): number {
  return chanceOf(array, options).fail;
}

/**
 * The probability that an array with exactly `faultCount` faults is repaired. Their types, `fatal` among them, are
 * drawn in proportion to the means. Clustering plays no part.
 *
 * @param array Its `spareRows` and `spareColumns`, each from 0 to 256, its mean faults by type, and their clustering.
 * @param faultCount A whole number, 0 or more.
 * @param options The repair `policy`: `'optimal'` by default.
 * @returns A probability, from 0 to 1.
 * @example
 * const array = { spareRows: 1, spareColumns: 1, faults: { singleCell: 1, wordLine: 1 }, clustering: 2 };
 * repairProbability(array, 2); // 0.75
 * repairProbability(array, 2, { policy: 'sequential' }); // 0.5
 */
export function repairProbability(array: RepairDesign, faultCount: number, options: RepairOptions = {}): number {
  checkWhole('faultCount', faultCount);
  const { spares, faults, fatalFaults, pass, fail } = checkedModel(array, options);
  const total = faults + fatalFaults;
  if (faultCount === 0) return 1;
  if (total === 0) refuse('faults', array.faults, 'it must hold a mean above 0, or a fault has no type');
  if (faultCount > spares) return 0;
  const noneFatal = allOf(faultCount, { pass: faults / total, fail: fatalFaults / total });
  return noneFatal.pass * chanceFromSums(pass[faultCount], fail[faultCount]).pass;
}

/**
 * The mean number of spare lines, rows and columns together, that a good array has used. Faultless arrays count too.
 *
 * @param array Its `spareRows` and `spareColumns`, each from 0 to 256, its mean faults by type, and their clustering.
 * @param options The repair `policy`: `'optimal'` by default.
 * @returns A number of lines. It throws if no array is good.
 * @example
 * repairSparesUsed({ spareRows: 1, spareColumns: 0, faults: { wordLine: 3 }, clustering: 'poisson' }); // 0.75
 */
export function repairSparesUsed(array: RepairDesign, options: RepairOptions = {}): number {
  const model = checkedModel(array, options);
  const byCount = options.policy === 'sequential' ? sequentialOutcomes(array).used : optimalSparesUsed(array);
  const used = meanOverRepaired(model, alphaOf(array.clustering), (count) => byCount[count]);
  if (used === null) refuse('faults', array.faults, `its means must leave a yield above ${NEAR_UNDERFLOW}`);
  return Math.min(model.spares, used);
}
