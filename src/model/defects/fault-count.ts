import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import type { Chance } from '../../base/numerics/chance.js';
import { negativeBinomialTerm } from '../../base/numerics/negative-binomial.js';
import { poissonTails } from '../../base/numerics/poisson.js';
import { alphaOf, type Clustering, checkClustering, checkMeanFaults } from './clustering.js';
import { compound, faultFree } from './compound.js';

/** The negative binomial distribution of the faults on a chip. Without clustering it is the Poisson distribution. */
export interface FaultCountLaw {
  /** The mean number of faults, from 0 to 10¹⁵. */
  meanFaults: number;
  /** The clustering parameter α, or `'poisson'` for none. */
  clustering: Clustering;
}

export const MAX_FAULT_COUNT = 1e8;

function checkDistributionAndCount(law: FaultCountLaw, faultCount: number): void {
  checkObject('law', law, ['meanFaults', 'clustering'], '');
  checkMeanFaults('meanFaults', law.meanFaults);
  checkClustering('clustering', law.clustering);
  checkWhole('faultCount', faultCount, 0, MAX_FAULT_COUNT);
}

/** P(X ≤ k) as `pass` and P(X > k) as `fail`: Poisson's tails, compounded. */
export function negativeBinomialTails(k: number, mean: number, alpha: number): Chance {
  if (k === 0 || mean === 0) return faultFree(mean, alpha);
  return compound({ alpha, fatalFaults: 0, faults: mean, sharpness: k }, (x) => poissonTails(k, mean * x));
}

/**
 * The probability that a chip has exactly `faultCount` faults, by the negative binomial distribution.
 *
 * @param law The distribution of the faults on a chip: its mean, from 0 to 10¹⁵, and its clustering.
 * @param faultCount A whole number, from 0 to 10⁸.
 * @returns A probability, from 0 to 1.
 * @example
 * faultCountProbability({ meanFaults: 2, clustering: 2 }, 0); // 0.25
 */
export function faultCountProbability(law: FaultCountLaw, faultCount: number): number {
  checkDistributionAndCount(law, faultCount);
  return negativeBinomialTerm(faultCount, law.meanFaults, alphaOf(law.clustering));
}

/**
 * The probability that a chip has `faultCount` faults or fewer.
 *
 * @param law The distribution of the faults on a chip: its mean, from 0 to 10¹⁵, and its clustering.
 * @param faultCount A whole number, from 0 to 10⁸.
 * @returns A probability, from 0 to 1.
 * @example
 * faultCountAtMost({ meanFaults: 2, clustering: 2 }, 2); // 0.6875
 */
export function faultCountAtMost(law: FaultCountLaw, faultCount: number): number {
  checkDistributionAndCount(law, faultCount);
  return negativeBinomialTails(faultCount, law.meanFaults, alphaOf(law.clustering)).pass;
}

/**
 * The probability that a chip has more than `faultCount` faults, to full relative accuracy.
 *
 * @param law The distribution of the faults on a chip: its mean, from 0 to 10¹⁵, and its clustering.
 * @param faultCount A whole number, from 0 to 10⁸.
 * @returns A probability, from 0 to 1.
 * @example
 * faultCountTail({ meanFaults: 2, clustering: 2 }, 2); // 0.3125
 */
export function faultCountTail(law: FaultCountLaw, faultCount: number): number {
  checkDistributionAndCount(law, faultCount);
  return negativeBinomialTails(faultCount, law.meanFaults, alphaOf(law.clustering)).fail;
}
