import { both, type Chance, chanceFromSums } from '../../../base/numerics/chance.js';
import { negativeBinomialTerm } from '../../../base/numerics/negative-binomial.js';
import { poissonTails, poissonTerm } from '../../../base/numerics/poisson.js';
import { NEGLIGIBLE } from '../../../base/numerics/sum.js';
import { faultFree } from '../../defects/compound.js';
import { negativeBinomialTails } from '../../defects/fault-count.js';
import type { YieldModel } from '../../defects/yield-model.js';
import { type RepairPolicy, repairableFaults, type SparedArray } from './array.js';
import { optimalOutcomes } from './optimal.js';
import type { FaultMeans, Outcomes } from './outcomes.js';
import { sequentialOutcomes } from './sequential.js';

/** An array under a policy. The outcomes depend on the mix of faults alone, so both means may be scaled. */
export interface RepairModel extends Outcomes {
  spares: number;
  fatalFaults: number;
  /** The mean of all the other faults. */
  faults: number;
}

function modelWith({ pass, fail }: Outcomes, { faults }: SparedArray): RepairModel {
  return { pass, fail, spares: pass.length - 1, fatalFaults: faults.fatal ?? 0, faults: repairableFaults(faults) };
}

/** The `background` is repaired too. Its means are not the model's, and are never scaled. */
export function optimalModel(array: SparedArray, background?: FaultMeans): RepairModel {
  return modelWith(optimalOutcomes(array, background), array);
}

export function repairModel(array: SparedArray, policy: RepairPolicy): RepairModel {
  return policy === 'optimal' ? optimalModel(array) : modelWith(sequentialOutcomes(array), array);
}

/** Under clustering, an array with no fatal fault has fewer other faults too. */
function meanWithoutFatal({ faults, fatalFaults }: RepairModel, alpha: number): number {
  return faults / (1 + fatalFaults / alpha);
}

/** Among arrays with no fatal fault, the sum of P(n faults) × `valueAt(n)` up to the number of spares. */
export function sumOverCounts(model: RepairModel, alpha: number, valueAt: (count: number) => number): number {
  const mean = meanWithoutFatal(model, alpha);
  let sum = 0;
  for (let count = model.spares; count >= 0; count--) sum += negativeBinomialTerm(count, mean, alpha) * valueAt(count);
  return sum;
}

/** The chance of repair under the negative binomial distribution: a finite sum, and that distribution's tail. */
export function repairChance(model: RepairModel, alpha: number): Chance {
  const tooMany = negativeBinomialTails(model.spares, meanWithoutFatal(model, alpha), alpha).fail;
  const pass = sumOverCounts(model, alpha, (count) => model.pass[count]);
  const fail = sumOverCounts(model, alpha, (count) => model.fail[count]) + tooMany;
  return both(faultFree(model.fatalFaults, alpha), chanceFromSums(pass, fail));
}

/**
 * The chance of repairing a Poisson number of faults, none fatal. It runs at every quadrature node, so each term comes
 * from the last by a ratio.
 */
function poissonRepairChance(model: RepairModel, mean: number): Chance {
  const peak = Math.min(model.spares, Math.floor(mean));
  const largest = poissonTerm(peak, mean);
  let pass = 0;
  let fail = poissonTails(model.spares, mean).fail;
  for (let count = peak, term = largest; count <= model.spares && term > NEGLIGIBLE * Math.min(pass, fail); ) {
    pass += term * model.pass[count];
    fail += term * model.fail[count];
    term *= mean / ++count;
  }
  for (let count = peak, term = largest; count > 0 && term > NEGLIGIBLE * Math.min(pass, fail); ) {
    term *= count-- / mean;
    pass += term * model.pass[count];
    fail += term * model.fail[count];
  }
  return chanceFromSums(pass, fail);
}

/** One array, as a part of a chip. */
export function arrayModel(model: RepairModel): YieldModel {
  const { fatalFaults, faults, spares } = model;
  return {
    fatalFaults,
    faults,
    sharpness: spares,
    given: faults > 0 || model.fail[0] > 0 ? (x) => poissonRepairChance(model, x * faults) : null,
  };
}
