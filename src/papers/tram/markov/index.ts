export type { MarkovChain, MarkovOptions, MarkovState, MarkovTransition } from './chain.js';
export { markovExpectedWork, markovStateProbabilities } from './transient.js';
export { markovPerformability, markovWorkDistribution, type WorkRow } from './work.js';
