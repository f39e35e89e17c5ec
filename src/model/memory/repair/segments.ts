// Spare columns that each serve one segment of the array. Poisson faults make the segments independent, so each spends
// its column, and the rows that they still need are added up.
import { type Chance, chanceFromSums } from '../../../base/numerics/chance.js';
import { poissonTerms } from '../../../base/numerics/poisson.js';
import { addTo, type Polynomial, power, sumOf, times, zeros } from '../../../base/numerics/polynomial.js';
import type { SparedArray } from './array.js';

/** The rows that a count of faults need, at two each. */
function doubled(count: Polynomial): number[] {
  const rows = zeros(2 * count.length - 1);
  for (let faults = 0; faults < count.length; faults++) rows[2 * faults] = count[faults];
  return rows;
}

/** The rows that one segment needs once its column has taken a bit line, or else a bit-line pair, or else a cell. */
function rowsOfSegment({ spareColumns: segments, faults }: SparedArray, tooMany: number): number[] {
  const { singleCell = 0, bitLinePair = 0, bitLine = 0 } = faults;
  const cells = poissonTerms(singleCell / segments, tooMany + 1);
  const afterCell = cells.slice(1);
  afterCell[0] += cells[0];
  if (bitLine === 0 && bitLinePair === 0) return afterCell;

  const pairs = poissonTerms(bitLinePair / segments, tooMany + 1);
  const [noLine, oneLine, moreLines] = poissonTerms(bitLine / segments, 2);
  const rows = addTo([], afterCell, noLine * pairs[0]);
  addTo(rows, times(doubled(pairs.slice(1)), cells, tooMany), noLine);
  addTo(rows, times(doubled(pairs), cells, tooMany), oneLine);
  rows[tooMany] += moreLines;
  return rows;
}

/** The chance of repairing Poisson faults. It leaves out `doubleBitLine`, which no segment's one column can repair. */
export function segmentRepairChance(array: SparedArray): Chance {
  const { spareRows, spareColumns, faults } = array;
  const { wordLinePair = 0, wordLine = 0, doubleWordLine = 0 } = faults;
  const tooMany = spareRows + 1;
  let rows = power(rowsOfSegment(array, tooMany), spareColumns, tooMany);
  if (wordLinePair + wordLine > 0) rows = times(rows, poissonTerms(wordLinePair + wordLine, tooMany), tooMany);
  if (doubleWordLine > 0) rows = times(rows, doubled(poissonTerms(doubleWordLine, tooMany)), tooMany);
  return chanceFromSums(sumOf(rows, 0, spareRows), rows[tooMany]);
}
