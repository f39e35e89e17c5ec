// The exact distribution of the failing cells in a word after repair. Its segments and check cells are independent.

import { type Chance, chanceFromLog, logPass, settled } from '../../../numerics/chance.js';
import { binomialTable, termsOf } from '../../../numerics/count-table.js';
import { ONE, type Polynomial, power, sumOf, times } from '../../../numerics/polynomial.js';
import { chanceOfHazard } from '../hazard.js';
import type { WordChances } from '../outcome.js';
import type { Layout, Placement, Tally } from './placement.js';
import { leftInStripe, levelsOf } from './segment.js';

function productOf(tally: Tally, factors: readonly Polynomial[], start: Polynomial, cap: number): Polynomial {
  let product = start;
  for (const [index, count] of tally) product = times(product, power(factors[index], count, cap), cap);
  return product;
}

function leftInStripes({ redundancy, ecc, interleave }: Layout, { stripes }: Placement, cell: Chance): Polynomial[] {
  if (stripes.length === 0) return [];
  const { rows, columns, spareColumns, sparesCanFail = true } = redundancy;
  const column = { watched: [cell.pass, cell.fail], others: binomialTable(rows - 1, rows - 1, cell) };
  const levels = levelsOf(column, Math.ceil(columns / spareColumns), sparesCanFail);
  return stripes.map((stripe) => leftInStripe(levels, stripe, interleave, ecc.corrects + 1));
}

/** For each piece of the placement, the distribution of its failing cells, up to one more than the code corrects. */
export function failingInPieces(layout: Layout, placement: Placement, cellHazard: number): Polynomial[] {
  const { corrects } = layout.ecc;
  const cell = chanceOfHazard(cellHazard);
  const stripes = leftInStripes(layout, placement, cell);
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
    const word = settled(sumOf(failing, 0, corrects), sumOf(failing, corrects + 1));
    sum.pass += share * word.pass;
    sum.fail += share * word.fail;
    sum.logPass += share * logPass(word);
    sum.full += share * sumOf(failing, corrects, corrects);
  }
  const word = mean === 'chance' ? settled(sum.pass, sum.fail) : chanceFromLog(sum.logPass);
  return { word, fullShare: sum.pass > 0 ? Math.min(1, sum.full / sum.pass) : 1 };
}
