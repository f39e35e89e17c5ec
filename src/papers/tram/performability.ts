import { refuse } from '../../base/checks/error.js';
import { binomialTails } from '../../base/numerics/binomial.js';
import { allOf, chanceFromLog } from '../../base/numerics/chance.js';
import { poissonTails } from '../../base/numerics/poisson.js';
import { poissonWeights } from '../../base/numerics/poisson-weights.js';
import { NEGLIGIBLE } from '../../base/numerics/sum.js';
import { MAX_STATES, type MarkovChain, type MarkovState, type MarkovTransition } from './markov/chain.js';
import { checkOperation, type TramOperation, type TramOperationWithout } from './operation.js';
import { splineTransforms } from './spline.js';

/** The most leaf failures that one mission may have to follow. */
export const MAX_FAILURES = 4096;

/**
 * If time is measured in work done, leaves fail at the constant rate leaves × leafFailureRate. After j failures a unit
 * of work takes 1 + j / (leaves − j) units of time, so given k failures the delay has a B-spline distribution on those
 * knots.
 */
export function performabilityOf(operation: TramOperation): number {
  const { leaves, minLeaves, time, failureCoverage, minWork } = operation;
  if (minWork >= time) return 0;
  if (minWork === 0) return 1;
  const leafFailures = leaves * operation.leafFailureRate * minWork;
  const interconnectFailures = operation.interconnectFailureRate * minWork;
  const survivesUndelayed = Math.exp(-interconnectFailures - leafFailures * (1 - failureCoverage));
  if (survivesUndelayed === 0) return 0;
  if (poissonTails(leaves - minLeaves, leafFailures * failureCoverage).pass === 0) return 0;

  const mostFailures = Math.min(leaves - minLeaves, MAX_FAILURES + 1);
  const weights = poissonWeights(leafFailures * failureCoverage, NEGLIGIBLE, mostFailures);
  if (weights.length > MAX_FAILURES + 1) {
    refuse('leaves', leaves, `at this leafFailureRate more than ${MAX_FAILURES} of them may fail, which is the limit`);
  }
  const delays = weights.map((_, failed) => failed / (leaves - failed));
  // Delays are shares of minWork. The cut is the delay that the deadline allows, or less if no chip can be that late or
  // survive that long.
  const longestSurvivable = interconnectFailures > 0 ? -Math.log(NEGLIGIBLE) / interconnectFailures : Infinity;
  const cut = Math.min((time - minWork) / minWork, delays[delays.length - 1], longestSurvivable);
  const inTime = splineTransforms(delays, interconnectFailures, cut);
  return Math.min(1, survivesUndelayed * weights.reduce((sum, weight, k) => sum + weight * inTime[k], 0));
}

/**
 * The probability that a tree RAM does more than `minWork` by `time` (the index K of Ciciani 1991). The work of a chip
 * that fails early counts.
 *
 * @param operation Up to 2²⁴ leaves, with their failure rates per unit of `time`. A mission in which more than 4,096
 * leaf failures matter is refused.
 * @returns A probability, from 0 to 1.
 * @example
 * const rates = { leafFailureRate: 1.34e-5, interconnectFailureRate: 5.7e-6, failureCoverage: 0.9 };
 * tramPerformability({ leaves: 16, minLeaves: 8, ...rates, time: 10000, minWork: 8232 }); // 0.7833
 */
export function tramPerformability(operation: TramOperation): number {
  checkOperation(operation);
  return performabilityOf(operation);
}

/**
 * The probability that a tree RAM still works at `time`, with `minLeaves` leaves or more (Ciciani 1991, eq. 2).
 *
 * @param operation Up to 2²⁴ leaves, with their failure rates per unit of `time`. It needs no `minWork`.
 * @returns A probability, from 0 to 1.
 * @example
 * const rates = { leafFailureRate: 5e-5, interconnectFailureRate: 5e-6, failureCoverage: 1 };
 * tramMinimalPerformance({ leaves: 16, minLeaves: 8, ...rates, time: 10000 }); // 0.8273
 */
export function tramMinimalPerformance(operation: TramOperationWithout<'minWork'>): number {
  checkOperation(operation, ['minWork']);
  const { leaves, minLeaves, time, failureCoverage } = operation;
  const leaf = chanceFromLog(-operation.leafFailureRate * time);
  const notFatal = leaf.pass + leaf.fail * failureCoverage;
  if (notFatal === 0) return 0;
  const noneFatal = allOf(leaves, { pass: notFatal, fail: leaf.fail * (1 - failureCoverage) });
  const leafIfNotFatal = { pass: leaf.pass / notFatal, fail: (leaf.fail * failureCoverage) / notFatal };
  const enoughLive = binomialTails(leaves - minLeaves, leaves, leafIfNotFatal);
  return Math.exp(-operation.interconnectFailureRate * time) * noneFatal.pass * enoughLive.pass;
}

/**
 * The Markov chain of a tree RAM in service (Ciciani 1991, Figure 5).
 *
 * @param operation The leaves and their failure rates. It needs no `time` or `minWork`.
 * @returns A chain for `markovPerformability` and the other Markov functions. Each state is named by its number of
 * working leaves, or `'failed'`.
 * @example
 * const rates = { leafFailureRate: 5e-5, interconnectFailureRate: 5e-6, failureCoverage: 1 };
 * markovExpectedWork(tramMarkovChain({ leaves: 16, minLeaves: 8, ...rates }), 10000); // 7603.3
 */
export function tramMarkovChain(operation: TramOperationWithout<'time' | 'minWork'>): MarkovChain {
  checkOperation(operation, ['time', 'minWork']);
  const { leaves, minLeaves, leafFailureRate, interconnectFailureRate, failureCoverage } = operation;
  if (leaves - minLeaves + 2 > MAX_STATES) {
    refuse('minLeaves', minLeaves, `a chain has at most ${MAX_STATES} states, one for each number of living leaves`);
  }
  const states: MarkovState[] = [];
  const transitions: MarkovTransition[] = [];
  for (let living = leaves; living >= minLeaves; living--) {
    const name = String(living);
    const rate = living * leafFailureRate;
    const survived = living > minLeaves ? failureCoverage : 0;
    states.push({ name, reward: living / leaves });
    if (living > minLeaves) transitions.push({ from: name, to: String(living - 1), rate: rate * survived });
    transitions.push({ from: name, to: 'failed', rate: rate * (1 - survived) + interconnectFailureRate });
  }
  states.push({ name: 'failed', reward: 0 });
  return { states, transitions, initial: String(leaves) };
}
