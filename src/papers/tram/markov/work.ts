import { checkNonNegative } from '../../../base/checks/numbers.js';
import { checkArray } from '../../../base/checks/shapes.js';
import type { MarkovChain, MarkovOptions, NumberedChain } from './chain.js';
import { type Place, workTails } from './sericola.js';
import { checkedMission, uniformize } from './uniformize.js';

/** One point of the distribution of work. */
export interface WorkRow {
  /** The work asked for. */
  minWork: number;
  /** P(work > `minWork`). */
  performability: number;
}

const MAX_POINTS = 10_000;
/** Steps² × (distinct rewards × (states + transitions) + points). */
const MAX_OPERATIONS = 1e9;
/** Steps × distinct rewards × states. Each takes 16 bytes. */
const MAX_COEFFICIENTS = 2e7;
const ROUNDING = 2 * Number.EPSILON;

function rewardLevels(rewards: Float64Array): number[] {
  return [...new Set(rewards)].sort((first, second) => first - second);
}

function affordableSteps({ rewards, rates }: NumberedChain, levels: number, points: number): number {
  const perStepSquared = levels * (rewards.length + rates.length) + points;
  return Math.min(Math.sqrt(MAX_OPERATIONS / perStepSquared), MAX_COEFFICIENTS / (levels * rewards.length));
}

/** Where `work` lies among `bounds`, the work of a whole mission at each reward. */
function placeOf(work: number, bounds: readonly number[]): Place {
  const band = bounds.findLastIndex((bound) => bound <= work);
  const width = bounds[band + 1] - bounds[band];
  return { band, above: (work - bounds[band]) / width, below: (bounds[band + 1] - work) / width };
}

function performabilities(
  chain: MarkovChain,
  time: number,
  works: readonly number[],
  options: MarkovOptions,
): number[] {
  const mission = checkedMission(chain, time, options);
  const levels = rewardLevels(mission.rewards);
  const bounds = levels.map((reward) => reward * time);
  // The distribution may jump at a bound, so 0.3 must not fall short of 0.1 × 3 merely by rounding.
  const tied = works.map((work) => bounds.find((bound) => Math.abs(bound - work) <= ROUNDING * work) ?? work);
  const isOpen = (work: number): boolean => work >= bounds[0] && work < bounds[bounds.length - 1];
  const places = tied.filter(isOpen).map((work) => placeOf(work, bounds));
  const load = places.length > 1 ? `its size and ${places.length} minWorks` : undefined;
  const steps = affordableSteps(mission, levels.length, places.length);
  const tails = places.length > 0 ? workTails(uniformize(mission, steps, load), levels, places) : [];
  let next = 0;
  return tied.map((work) => (isOpen(work) ? tails[next++] : Number(work < bounds[0])));
}

/**
 * The probability that the work done by `time` exceeds `minWork` (Meyer 1980).
 *
 * @param chain Up to 100,000 states with their rewards, and up to a million transitions with their rates.
 * @param time The length of the mission, from 0 to 10¹⁰⁰, in the unit of time of the rates.
 * @param minWork The work asked for, 0 or more, in units of reward × time.
 * @param options `maxError`, the most probability that the series may leave out: from 1e-300 to 0.1, and 1e-15 by
 * default.
 * @returns A probability, from 0 to 1.
 * @example
 * const states = [{ name: 'up', reward: 1 }, { name: 'down', reward: 0 }];
 * const transitions = [{ from: 'up', to: 'down', rate: 0.1 }];
 * markovPerformability({ states, transitions }, 10, 5); // 0.6065
 */
export function markovPerformability(
  chain: MarkovChain,
  time: number,
  minWork: number,
  options: MarkovOptions = {},
): number {
  checkNonNegative('minWork', minWork);
  return performabilities(chain, time, [minWork], options)[0];
}

/**
 * The distribution of the work done by `time`: the performability at each of `minWorks`, from one recursion.
 *
 * @param chain Up to 100,000 states with their rewards, and up to a million transitions with their rates.
 * @param time The length of the mission, from 0 to 10¹⁰⁰, in the unit of time of the rates.
 * @param minWorks Up to 10,000 amounts of work, each 0 or more, in units of reward × time.
 * @param options `maxError`, the most probability that the series may leave out: from 1e-300 to 0.1, and 1e-15 by
 * default.
 * @returns A row for each amount, in the order given.
 * @example
 * const states = [{ name: 'up', reward: 1 }, { name: 'down', reward: 0 }];
 * const transitions = [{ from: 'up', to: 'down', rate: 0.1 }];
 * markovWorkDistribution({ states, transitions }, 10, [5, 10]);
 * // → [{ minWork: 5, performability: 0.6065 }, { minWork: 10, performability: 0 }]
 */
export function markovWorkDistribution(
  chain: MarkovChain,
  time: number,
  minWorks: readonly number[],
  options: MarkovOptions = {},
): WorkRow[] {
  checkArray('minWorks', minWorks, 0, MAX_POINTS);
  for (const [index, minWork] of minWorks.entries()) checkNonNegative(`minWorks[${index}]`, minWork);
  const tails = performabilities(chain, time, minWorks, options);
  return minWorks.map((minWork, index) => ({ minWork, performability: tails[index] }));
}
