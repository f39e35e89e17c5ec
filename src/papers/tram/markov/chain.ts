import { refuse } from '../../../base/checks/error.js';
import { checkBetween, checkNonNegative, checkProbability } from '../../../base/checks/numbers.js';
import { checkArray, checkName, checkObject, checkRecord } from '../../../base/checks/shapes.js';

/** One state of a Markov chain. */
export interface MarkovState {
  /** A name that no other state has. */
  name: string;
  /** The work done in a unit of time spent in this state, from 0 to 10¹⁰⁰. */
  reward: number;
}

/** A move between two states, which are given by name. */
export interface MarkovTransition {
  /** The state that it leaves. */
  from: string;
  /** The state that it enters. */
  to: string;
  /** Per unit of time, from 0 to 10¹⁰⁰. The rates of transitions between the same two states add up. */
  rate: number;
}

/** A continuous-time Markov chain with rewards. It may have cycles. */
export interface MarkovChain {
  /** From 1 to 100,000 states. */
  states: readonly MarkovState[];
  /** Up to a million transitions. */
  transitions: readonly MarkovTransition[];
  /** The state at time 0, or the probabilities of several, by name. The first state by default. */
  initial?: string | Readonly<Record<string, number>>;
}

export interface MarkovOptions {
  /** The most probability that cutting the series short may lose: from 1e-300 to 0.1, and 1e-15 by default. */
  maxError?: number;
}

/** A chain with its states numbered. */
export interface NumberedChain {
  rewards: Float64Array;
  initial: Float64Array;
  from: Int32Array;
  to: Int32Array;
  rates: Float64Array;
}

export const MAX_STATES = 1e5;
const MAX_TRANSITIONS = 1e6;
/** The largest time, rate, reward or work. It keeps their products finite in any units. */
export const MAX_MAGNITUDE = 1e100;
/** How far initial probabilities that were typed or computed may miss a total of 1. */
const TOTAL_SLACK = 1e-9;

type Numbers = ReadonlyMap<string, number>;

function numberStates(states: readonly MarkovState[]): Numbers {
  checkArray('states', states, 1, MAX_STATES);
  const numbers = new Map<string, number>();
  for (const [index, state] of states.entries()) {
    const path = `states[${index}]`;
    checkObject(path, state, ['name', 'reward']);
    checkName(`${path}.name`, state.name);
    if (numbers.has(state.name)) refuse(`${path}.name`, state.name, 'another state has that name');
    checkNonNegative(`${path}.reward`, state.reward, MAX_MAGNITUDE);
    numbers.set(state.name, index);
  }
  return numbers;
}

function numberOf(path: string, name: string, numbers: Numbers): number {
  return numbers.get(name) ?? refuse(path, name, 'it must be the name of a state');
}

function initialDistribution(initial: NonNullable<MarkovChain['initial']>, numbers: Numbers): Float64Array {
  const distribution = new Float64Array(numbers.size);
  if (typeof initial !== 'object') {
    distribution[numberOf('initial', initial, numbers)] = 1;
    return distribution;
  }
  checkRecord('initial', initial);
  let total = 0;
  for (const [name, probability] of Object.entries(initial)) {
    checkProbability(`initial.${name}`, probability);
    distribution[numbers.get(name) ?? refuse(`initial.${name}`, probability, 'no state has that name')] = probability;
    total += probability;
  }
  if (Math.abs(total - 1) > TOTAL_SLACK) refuse('initial', initial, `its probabilities must total 1, not ${total}`);
  return distribution.map((probability) => probability / total);
}

export function checkedChain(chain: MarkovChain): NumberedChain {
  checkObject('chain', chain, ['states', 'transitions', 'initial'], '');
  const numbers = numberStates(chain.states);
  const { states, transitions, initial = states[0].name } = chain;
  checkArray('transitions', transitions, 0, MAX_TRANSITIONS);
  const from = new Int32Array(transitions.length);
  const to = new Int32Array(transitions.length);
  for (const [index, transition] of transitions.entries()) {
    const path = `transitions[${index}]`;
    checkObject(path, transition, ['from', 'to', 'rate']);
    from[index] = numberOf(`${path}.from`, transition.from, numbers);
    to[index] = numberOf(`${path}.to`, transition.to, numbers);
    if (from[index] === to[index]) refuse(`${path}.to`, transition.to, 'a transition must lead to another state');
    checkNonNegative(`${path}.rate`, transition.rate, MAX_MAGNITUDE);
  }
  const rewards = Float64Array.from(states, ({ reward }) => reward);
  const rates = Float64Array.from(transitions, ({ rate }) => rate);
  return { rewards, initial: initialDistribution(initial, numbers), from, to, rates };
}

export function checkedMaxError(options: MarkovOptions): number {
  checkObject('options', options, ['maxError']);
  const { maxError = 1e-15 } = options;
  checkBetween('options.maxError', maxError, 1e-300, 0.1);
  return maxError;
}
