import { refuse } from '../../../base/checks/error.js';
import { checkNonNegative } from '../../../base/checks/numbers.js';
import { poissonBound, poissonWeights } from '../../../base/numerics/poisson-weights.js';
import {
  checkedChain,
  checkedMaxError,
  MAX_MAGNITUDE,
  type MarkovChain,
  type MarkovOptions,
  type NumberedChain,
} from './chain.js';

/** A chain over one mission, as a discrete chain that takes a Poisson number of steps (Jensen 1953). */
export interface Uniformized extends NumberedChain {
  /** The chance that a step takes each transition. */
  move: Float64Array;
  /** The chance that a step leaves each state as it is. */
  stay: Float64Array;
  /** The chance of each number of steps. Those left out total `maxError` at most. */
  weights: number[];
}

const MAX_STEPS = 2e6;

/** A chain, and how long and how closely to follow it. */
export interface Mission extends NumberedChain {
  time: number;
  maxError: number;
}

export function checkedMission(chain: MarkovChain, time: number, options: MarkovOptions): Mission {
  const numbered = checkedChain(chain);
  checkNonNegative('time', time, MAX_MAGNITUDE);
  return { ...numbered, time, maxError: checkedMaxError(options) };
}

/** Refuses a mission that needs more steps than the caller's method can afford. `load` says what sets that limit. */
export function uniformize(
  { time, maxError, ...numbered }: Mission,
  affordableSteps: number,
  load = 'its size',
): Uniformized {
  const exits = new Float64Array(numbered.rewards.length);
  for (const [index, rate] of numbered.rates.entries()) exits[numbered.from[index]] += rate * time;
  // Any rate at or above the fastest exit rate will do. With at least one step, a chain that never moves needs no
  // special case.
  const meanSteps = exits.reduce((most, exit) => Math.max(most, exit), 1);
  const needed = poissonBound(meanSteps, maxError);
  const allowed = Math.floor(Math.min(MAX_STEPS, affordableSteps));
  if (needed > allowed) {
    refuse('time', time, `at this chain's rates it needs ${needed} steps, and the limit at ${load} is ${allowed}`);
  }
  return {
    ...numbered,
    move: numbered.rates.map((rate) => (rate * time) / meanSteps),
    stay: exits.map((exit) => (meanSteps - exit) / meanSteps),
    weights: poissonWeights(meanSteps, maxError),
  };
}
