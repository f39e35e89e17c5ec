// How many uncorrectable words a set of spare columns cannot save, if each spare can save one.
//
// A word with one failing cell too many is saved by the spare of any segment that holds one of those cells, so words
// and spares must be matched. This follows the rule of Karp and Sipser (1981), which is never better than the best
// matching and seldom worse: serve first a word that has only one spare left to turn to, a waiting word. With Poisson
// numbers of words that is a Markov chain, in the words that wait and the words that have overflowed.
import { type CountTable, poissonTable, termsOf } from '../../../base/numerics/count-table.js';
import { binomialRows } from '../../../base/numerics/pascal.js';
import { ONE, type Polynomial, sumOf } from '../../../base/numerics/polynomial.js';

/** The mean number of words that can turn to no spares but a given `count` of them, for any count up to `spares`. */
export type Demand = (count: number) => number;

/** The chain is slow past this many words, unless they hardly outnumber the spares and few of them wait at the start. */
const MAX_CHAIN_WORDS = 24;
const MAX_LOAD = 1.5;
const MAX_CHAIN_SPARES = 512;
/** The chain follows this many waiting words at most. */
const MAX_WAITING = 64;

/** Under a heavy load, the spares save about as many words as they would if no word had a choice. */
function overflowOfHeavyLoad(spares: number, words: number, cap: number): Polynomial {
  const saved = Math.floor(-spares * Math.expm1(-words / spares));
  const terms = termsOf(poissonTable(saved + cap - 1, words), saved + cap - 1);
  return [sumOf(terms, 0, saved), ...terms.slice(saved + 1)];
}

/** Whatever the chain gives up, as too unlikely to follow, is counted as `cap` words unsaved. */
function overflowByChain(spares: number, demand: Demand, cap: number, negligible: number): Polynomial {
  // A state is waiting × cap + overflowed.
  let states = new Map<number, number>();
  let atCap = 0;
  function add(to: Map<number, number>, waiting: number, overflowed: number, chance: number): void {
    if (chance <= negligible || overflowed >= cap || waiting > MAX_WAITING) atCap += chance;
    else to.set(waiting * cap + overflowed, (to.get(waiting * cap + overflowed) ?? 0) + chance);
  }
  /** Lets words begin to wait. The first `served` of them are given a spare at once. */
  function join(to: Map<number, number>, state: number, chance: number, arrivals: CountTable, served: number): void {
    const { first, terms, above } = arrivals;
    let index = 0;
    do {
      add(to, Math.floor(state / cap) + Math.max(0, first + index - served), state % cap, chance * terms[index]);
    } while (chance * above[index] > negligible && ++index < terms.length);
    atCap += chance * above[Math.min(index, terms.length - 1)];
  }

  join(states, 0, 1, poissonTable(MAX_WAITING, Math.max(0, spares * demand(1))), 0);
  for (let gone = 0; gone < spares; gone++) {
    const left = spares - gone;
    // Words that could turn to this spare and just one other will have to wait.
    const pairs = left > 1 ? demand(gone + 2) - 2 * demand(gone + 1) + demand(gone) : 0;
    const arrivals = poissonTable(MAX_WAITING, Math.max(0, (left - 1) * pairs));
    const rivals = binomialRows(Math.floor(Math.max(0, ...states.keys()) / cap), 1, left - 1);
    const served = new Map<number, number>();
    const next = new Map<number, number>();
    for (const [state, chance] of states) {
      const others = Math.floor(state / cap) - 1;
      // With no word waiting, the spare goes to one that would now begin to. Otherwise its rivals overflow.
      if (others < 0) join(next, state, chance, arrivals, 1);
      for (let lost = 0; lost <= others; lost++) {
        add(served, others - lost, (state % cap) + lost, chance * rivals[others][lost]);
      }
    }
    for (const [state, chance] of served) join(next, state, chance, arrivals, 0);
    states = next;
  }
  return [...Array.from({ length: cap }, (_, overflowed) => states.get(overflowed) ?? 0), atCap];
}

/** The distribution of the words left unsaved, up to `cap`. Chances of `negligible` need not be told apart. */
export function overflowOf(spares: number, demand: Demand, cap: number, negligible: number): Polynomial {
  const words = demand(spares);
  if (!(words > 0)) return ONE;
  const crowding = words <= MAX_LOAD * spares ? spares * demand(1) : words;
  const isLight = crowding <= MAX_CHAIN_WORDS && spares <= MAX_CHAIN_SPARES;
  return isLight ? overflowByChain(spares, demand, cap, negligible) : overflowOfHeavyLoad(spares, words, cap);
}
