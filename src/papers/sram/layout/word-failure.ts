// The exact distribution of the failing cells in a word after repair. Its segments and check cells are independent.

import { type Chance, chanceFromLog, chanceFromSums, logPass } from '../../../base/numerics/chance.js';
import { binomialTable, termsOf } from '../../../base/numerics/count-table.js';
import { ONE, type Polynomial, power, sumOf, times } from '../../../base/numerics/polynomial.js';
import { chanceOfHazard } from '../../../model/memory/hazard.js';
import type { WordChances } from '../outcome.js';
import type { Layout, Placement, Tally } from './placement.js';
import { leftInStripe, levelsOf } from './segment.js';

function productOf(tally: Tally, factors: readonly Polynomial[], start: Polynomial, cap: number): Polynomial {
  let product = start;
  for (const [index, count] of tally) product = times(product, power(factors[index], count, cap), cap);
  return product;
}

/**
 * Spreads the last term of `left`, which stands for `cap` failing cells or more, over the counts of `unrepaired`, the
 * highest first. Repair never makes a count likelier to be exceeded, so that errs on the safe side.
 */
function extendedBeyond(cap: number, left: Polynomial, unrepaired: Polynomial): Polynomial {
  if (left.length <= cap) return left;
  const terms = Array.from({ length: Math.max(left.length, unrepaired.length) }, (_, count) => left[count] ?? 0);
  for (let count = unrepaired.length - 1; count > cap; count--) {
    terms[count] = Math.min(terms[cap], unrepaired[count]);
    terms[cap] -= terms[count];
  }
  return terms;
}

function leftInStripes(layout: Layout, { stripes }: Placement, cap: number, cell: Chance): Polynomial[] {
  if (stripes.length === 0) return [];
  const { rows, columns, spareColumns, sparesCanFail = true } = layout.redundancy;
  const { corrects } = layout.ecc;
  const column = { watched: [cell.pass, cell.fail], others: binomialTable(rows - 1, rows - 1, cell) };
  const levels = levelsOf(column, Math.ceil(columns / spareColumns), sparesCanFail);
  return stripes.map((stripe) => {
    const left = leftInStripe(levels, stripe, layout.interleave, cap);
    if (cap > corrects) return left;
    return extendedBeyond(cap, left, termsOf(binomialTable(corrects, stripe.cells, cell), corrects));
  });
}

/** For each piece of the placement, the distribution of its failing cells, up to one more than the code corrects. */
export function failingInPieces(
  layout: Layout,
  placement: Placement,
  stripeCap: number,
  cellHazard: number,
): Polynomial[] {
  const { corrects } = layout.ecc;
  const cell = chanceOfHazard(cellHazard);
  const stripes = leftInStripes(layout, placement, stripeCap, cell);
  return placement.pieces.map((piece) => {
    const plain = termsOf(binomialTable(corrects, piece.plainCells, cell), corrects);
    return productOf(piece.stripes, stripes, plain, corrects + 1);
  });
}

/**
 * The chances of an average word, given the failing cells of each piece. With `'logarithm'` it has the mean logarithm of
 * the words' chances of working, which gives their product; with `'chance'` the mean chance, which gives their count.
 */
export function averageWord(
  { ecc: { corrects } }: Layout,
  { words }: Placement,
  pieces: readonly Polynomial[],
  mean: 'logarithm' | 'chance',
): WordChances {
  const sum = { pass: 0, fail: 0, logPass: 0, full: 0 };
  for (const { pieces: tally, share } of words) {
    const failing = productOf(tally, pieces, ONE, corrects + 1);
    const word = chanceFromSums(sumOf(failing, 0, corrects), sumOf(failing, corrects + 1));
    sum.pass += share * word.pass;
    sum.fail += share * word.fail;
    sum.logPass += share * logPass(word);
    sum.full += share * sumOf(failing, corrects, corrects);
  }
  const word = mean === 'chance' ? chanceFromSums(sum.pass, sum.fail) : chanceFromLog(sum.logPass);
  return { word, fullShare: sum.pass > 0 ? Math.min(1, sum.full / sum.pass) : 1 };
}
