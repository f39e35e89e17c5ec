// The outcome for a memory, from the failure probabilities of its words. Every model gives its answer in this one form.
import { binomialTails } from '../../base/numerics/binomial.js';
import { allOf, type Chance } from '../../base/numerics/chance.js';
import { binomialTable } from '../../base/numerics/count-table.js';
import { chanceOfAtMost, normalised, type Polynomial, sumOfCopies } from '../../base/numerics/polynomial.js';
import { Sum } from '../../base/numerics/sum.js';
import { type SramDesign, toleratedWords } from './sram.js';

export interface Cluster {
  /** Its data bits. */
  bits: number;
  /** The shape of its factor. */
  alpha: number;
}

export interface Outcome {
  chance: Chance;
  /** The mean number of disabled words, counting 0 for a memory that is not good. */
  disabledWords: number;
  /** The chance that a given word of a good memory is in use and full. NaN if that is not known, or none is good. */
  fullShare: number;
}

/** The outcome of one design at any cell hazard. */
export type Model = (cellHazard: number) => Outcome;

export interface WordChances {
  word: Chance;
  /** The chance that a word that works is full: its failing cells use up all its correction. */
  fullShare: number;
}

/** Averages `given` over the states of a cluster, in each of which its words fail independently and alike. */
export type OverStates = (given: (chances: WordChances, weight: number) => Chance) => Chance;

/** The outcome for a memory that loses this many words, capped at one more than it tolerates. */
export function outcomeOfLost(lost: Polynomial): Outcome {
  const disabledWords = lost.slice(0, -1).reduce((sum, term, words) => sum + words * term, 0);
  return { chance: chanceOfAtMost(lost), disabledWords, fullShare: Number.NaN };
}

function lostInCluster(words: number, tolerated: number, over: OverStates): Polynomial {
  const whole = Math.ceil(words - 1e-6);
  const lost = new Array<number>(tolerated + 2).fill(0);
  over(({ word }, weight) => {
    const fail = word.fail * (words / whole);
    const { first, terms, above } = binomialTable(tolerated, whole, words === whole ? word : { pass: 1 - fail, fail });
    const tooMany = above[above.length - 1];
    for (let index = 0; index < terms.length; index++) lost[first + index] += weight * terms[index];
    lost[tolerated + 1] += weight * tooMany;
    // The two tails of the distribution tell the quadrature how far its range must extend each way.
    return { pass: first === 0 ? terms[0] : 0, fail: tooMany };
  });
  return normalised(lost);
}

/** The outcome for a memory of independent clusters, whose words of `wordBits` have the chances of `over`. */
export function outcomeOf(design: SramDesign, cluster: Cluster, wordBits: number, over: OverStates): Outcome {
  const tolerated = toleratedWords(design);
  const clusters = design.bits / cluster.bits;
  const words = cluster.bits / wordBits;
  if (tolerated > 0 && (clusters !== 1 || !Number.isInteger(words))) {
    return outcomeOfLost(sumOfCopies(lostInCluster(words, tolerated, over), Math.round(clusters)));
  }
  const disabled = new Sum();
  const full = new Sum();
  const good = over(({ word, fullShare }, weight) => {
    if (tolerated === 0) {
      const all = allOf(words, word);
      full.add(weight * all.pass * fullShare);
      return all;
    }
    // A given word is lost, or is in use, and the others leave the memory good.
    disabled.add(weight * words * word.fail * binomialTails(tolerated - 1, words - 1, word).pass);
    full.add(weight * (word.pass * binomialTails(tolerated, words - 1, word).pass) * fullShare);
    return binomialTails(tolerated, words, word);
  });
  const fullShare = good.pass > 0 ? Math.min(1, full.value / good.pass) : Number.NaN;
  return { chance: allOf(clusters, good), disabledWords: disabled.value, fullShare };
}
