import { binomialTails, binomialTerm } from './binomial.js';
import type { Chance } from './chance.js';
import { poissonTails, poissonTerm } from './poisson.js';

/** The distribution of a count up to some bound, over the stretch where its terms have not underflowed. */
export interface CountTable {
  /** The count that index 0 stands for. */
  first: number;
  terms: number[];
  /** P(X ≤ first + index). */
  atMost: number[];
  /** P(X > first + index). */
  above: number[];
}

const SMALLEST_TERM = 1e-305;

/**
 * Fills a table outwards from its largest term, by the ratios of neighbouring terms. `rise(k)` is P(k + 1) ÷ P(k), and
 * `beyond` is P(X > most).
 */
function tabulate(
  peak: number,
  peakTerm: number,
  rise: (k: number) => number,
  most: number,
  beyond: number,
): CountTable {
  const terms = [peakTerm];
  let first = peak;
  for (let term = peakTerm; first > 0 && term > SMALLEST_TERM; ) {
    term /= rise(--first);
    terms.push(term);
  }
  terms.reverse();
  for (let k = peak, term = peakTerm; k < most && term > SMALLEST_TERM; k++) {
    term *= rise(k);
    terms.push(term);
  }
  const atMost = terms.slice();
  const above = terms.slice();
  const last = terms.length - 1;
  above[last] = beyond;
  for (let index = 1; index <= last; index++) {
    atMost[index] += atMost[index - 1];
    above[last - index] = above[last - index + 1] + terms[last - index + 1];
  }
  return { first, terms, atMost, above };
}

export function poissonTable(most: number, mean: number): CountTable {
  const peak = Math.min(most, Math.floor(mean));
  return tabulate(peak, poissonTerm(peak, mean), (k) => mean / (k + 1), most, poissonTails(most, mean).fail);
}

export function binomialTable(most: number, n: number, unit: Chance): CountTable {
  const last = Math.min(most, n);
  const peak = Math.min(last, Math.floor((n + 1) * unit.fail));
  const odds = unit.fail / unit.pass;
  const beyond = binomialTails(most, n, unit).fail;
  return tabulate(peak, binomialTerm(peak, n, unit), (k) => (odds * (n - k)) / (k + 1), last, beyond);
}

/** P(X ≤ k), for k up to the table's bound. */
export function atMostIn({ first, atMost }: CountTable, k: number): number {
  return k < first ? 0 : atMost[Math.min(k - first, atMost.length - 1)];
}

/** P(X > k), for k up to the table's bound. */
export function aboveIn({ first, above }: CountTable, k: number): number {
  return k < first ? 1 : above[Math.min(k - first, above.length - 1)];
}

/** The table's terms from the count 0, with all that lies above its bound `most` as term `most` + 1. */
export function termsOf(table: CountTable, most: number): number[] {
  const terms = new Array<number>(table.first).fill(0).concat(table.terms);
  if (terms.length > most) terms.push(aboveIn(table, most));
  return terms;
}
