// Two words that see the same factors, as a table of the failing cells in each. Its last row and column stand for more
// than the code corrects.
import { addTo, type Polynomial, repeated, times } from '../../../base/numerics/polynomial.js';
import type { Placement } from './placement.js';

/** Row i is the distribution of the second word's count, where the first has i. */
export type PairTable = number[][];

/** Adds `weight` × the table of two words that each have the distribution `one`. */
export function addPair(table: PairTable, one: Polynomial, weight: number): void {
  for (const [count, term] of one.entries()) table[count] = addTo(table[count] ?? [], one, weight * term);
}

function joined(first: PairTable, second: PairTable, cap: number): PairTable {
  const table: PairTable = [];
  for (const [i, row] of first.entries()) {
    for (const [j, other] of second.entries()) {
      const count = Math.min(cap, i + j);
      table[count] = addTo(table[count] ?? [], times(row, other, cap));
    }
  }
  return table;
}

/** The chance that both of an average pair are lost, given the table of each piece. */
export function bothLost({ words }: Placement, pieces: readonly PairTable[], corrects: number): number {
  const cap = corrects + 1;
  const join = (first: PairTable, second: PairTable): PairTable => joined(first, second, cap);
  let both = 0;
  for (const word of words) {
    const table = Array.from(word.pieces, ([index, count]) => repeated(pieces[index], count, join)).reduce(join);
    both += word.share * (table[cap]?.[cap] ?? 0);
  }
  return both;
}
