import type { MarkovChain, MarkovOptions } from './chain.js';
import { checkedMission, type Uniformized, uniformize } from './uniformize.js';

/** Steps × (states + transitions). */
const MAX_OPERATIONS = 5e8;

function checkedSteps(chain: MarkovChain, time: number, options: MarkovOptions): Uniformized {
  const mission = checkedMission(chain, time, options);
  return uniformize(mission, MAX_OPERATIONS / (mission.rewards.length + mission.rates.length));
}

/** The distribution of the state after n steps, averaged over n with `weights`. */
function averageDistribution({ initial, from, to, move, stay }: Uniformized, weights: readonly number[]): Float64Array {
  const average = new Float64Array(initial.length);
  let now = initial.slice();
  let next = new Float64Array(initial.length);
  for (const weight of weights) {
    for (let state = 0; state < now.length; state++) {
      average[state] += weight * now[state];
      next[state] = stay[state] * now[state];
    }
    for (let index = 0; index < move.length; index++) next[to[index]] += move[index] * now[from[index]];
    [now, next] = [next, now];
  }
  // Rounding leaks a little mass at each step.
  const total = average.reduce((sum, part) => sum + part, 0);
  return average.map((part) => part / total);
}

/**
 * The probability that a Markov chain is in each of its states at `time`.
 *
 * @param chain Up to 100,000 states with their rewards, and up to a million transitions with their rates.
 * @param time The length of the mission, from 0 to 10¹⁰⁰, in the unit of time of the rates.
 * @param options `maxError`, the most probability that the series may leave out: from 1e-300 to 0.1, and 1e-15 by
 * default.
 * @returns A probability for each state, by its name.
 * @example
 * const states = [{ name: 'up', reward: 1 }, { name: 'down', reward: 0 }];
 * const transitions = [{ from: 'up', to: 'down', rate: 0.1 }];
 * markovStateProbabilities({ states, transitions }, 10); // { up: 0.3679, down: 0.6321 }
 */
export function markovStateProbabilities(
  chain: MarkovChain,
  time: number,
  options: MarkovOptions = {},
): Record<string, number> {
  const steps = checkedSteps(chain, time, options);
  const distribution = averageDistribution(steps, steps.weights);
  return Object.fromEntries(chain.states.map(({ name }, state) => [name, distribution[state]]));
}

/**
 * The mean work done by `time`: the integral of the reward of the state that the chain is in.
 *
 * @param chain Up to 100,000 states with their rewards, and up to a million transitions with their rates.
 * @param time The length of the mission, from 0 to 10¹⁰⁰, in the unit of time of the rates.
 * @param options `maxError`, the most probability that the series may leave out: from 1e-300 to 0.1, and 1e-15 by
 * default.
 * @returns The work, in units of reward × time.
 * @example
 * const states = [{ name: 'up', reward: 1 }, { name: 'down', reward: 0 }];
 * const transitions = [{ from: 'up', to: 'down', rate: 0.1 }];
 * markovExpectedWork({ states, transitions }, 10); // 6.321
 */
export function markovExpectedWork(chain: MarkovChain, time: number, options: MarkovOptions = {}): number {
  const steps = checkedSteps(chain, time, options);
  // n steps cut the mission into n + 1 sojourns of equal mean length, and sojourn k is among them if n ≥ k.
  const stays = steps.weights.map((weight, count) => weight / (count + 1));
  for (let count = stays.length - 2; count >= 0; count--) stays[count] += stays[count + 1];
  return time * averageDistribution(steps, stays).reduce((sum, share, state) => sum + share * steps.rewards[state], 0);
}
