import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkChoice, checkObject } from '../../base/checks/shapes.js';

/** The LRU state of one set (Lamet and Frenzel 1992). */
export interface ReferenceMatrix {
  /** The ways of the set, from 1 to 256. */
  ways: number;
  /**
   * The n(n − 1)/2 bits above the diagonal, row by row: (0, 1), (0, 2), …, (1, 2), …
   * Bit (i, j) is 1 if way i was used after way j.
   */
  bits: readonly (0 | 1)[];
  /** The ways that are fused out. */
  faultyWays: readonly number[];
}

const MAX_WAYS = 256;

function checkWays(ways: number, faultyWays: readonly number[], prefix = ''): void {
  checkWhole(`${prefix}ways`, ways, 1, MAX_WAYS);
  checkArray(`${prefix}faultyWays`, faultyWays, 0, ways);
  for (const [index, way] of faultyWays.entries()) {
    const path = `${prefix}faultyWays[${index}]`;
    checkWhole(path, way, 0, ways - 1);
    if (faultyWays.indexOf(way) < index) refuse(path, way, 'that way is already listed');
  }
}

/** The row and column of each bit. */
function cellsOf(ways: number): [number, number][] {
  const cells: [number, number][] = [];
  for (let row = 0; row < ways; row++) {
    for (let column = row + 1; column < ways; column++) cells.push([row, column]);
  }
  return cells;
}

function checkMatrix(matrix: ReferenceMatrix): void {
  checkObject('matrix', matrix, ['ways', 'bits', 'faultyWays']);
  const { ways, bits, faultyWays } = matrix;
  checkWays(ways, faultyWays, 'matrix.');
  const length = (ways * (ways - 1)) / 2;
  checkArray('matrix.bits', bits, length, length);
  const wrong = bits.findIndex((bit) => bit !== 0 && bit !== 1);
  if (wrong >= 0) checkChoice(`matrix.bits[${wrong}]`, bits[wrong], [0, 1]);
}

/**
 * The LRU reference matrix of one set at power-up (Lamet and Frenzel 1992). All its bits are 0, so the good ways are
 * replaced in rising order.
 *
 * @param ways The ways of the set, from 1 to 256.
 * @param faultyWays The ways that are fused out, numbered from 0. None by default.
 * @returns The state, as plain data.
 * @example
 * createReferenceMatrix(4, [2]); // { ways: 4, bits: [0, 0, 0, 0, 0, 0], faultyWays: [2] }
 */
export function createReferenceMatrix(ways: number, faultyWays: readonly number[] = []): ReferenceMatrix {
  checkWays(ways, faultyWays);
  return { ways, bits: cellsOf(ways).map(() => 0), faultyWays: [...faultyWays] };
}

/**
 * Updates an LRU reference matrix after a hit or a fill in one way: its row is set and its column is cleared.
 *
 * @param matrix The state of one set, from `createReferenceMatrix` or `referenceWay`.
 * @param way The way that was used, from 0 to `ways` − 1.
 * @returns The new state.
 * @example
 * referenceWay(createReferenceMatrix(4), 1).bits; // [0, 0, 0, 1, 1, 0]
 */
export function referenceWay(matrix: ReferenceMatrix, way: number): ReferenceMatrix {
  checkMatrix(matrix);
  const { ways, faultyWays } = matrix;
  checkWhole('way', way, 0, ways - 1);
  if (faultyWays.includes(way)) refuse('way', way, 'it is fused out, so it can neither hit nor be filled');
  const bits = cellsOf(ways).map(([row, column], index) => (row === way ? 1 : column === way ? 0 : matrix.bits[index]));
  return { ways, bits, faultyWays: [...faultyWays] };
}

/**
 * The good ways of a set, from the most recently used to the least.
 *
 * @param matrix The state of one set, from `createReferenceMatrix` or `referenceWay`.
 * @returns The numbers of those ways.
 * @example
 * recencyOrder([0, 3, 1].reduce(referenceWay, createReferenceMatrix(4, [2]))); // [1, 3, 0]
 */
export function recencyOrder(matrix: ReferenceMatrix): number[] {
  checkMatrix(matrix);
  const { ways, bits, faultyWays } = matrix;
  const isGood = Array.from({ length: ways }, (_, way) => !faultyWays.includes(way));
  // The ones in each row of the full matrix. A faulty way's column is masked, or it would sink below every good way.
  const ones = isGood.map(() => 0);
  for (const [index, [row, column]] of cellsOf(ways).entries()) {
    if (isGood[row] && isGood[column]) ones[bits[index] === 1 ? row : column]++;
  }
  const order = [...isGood.keys()].filter((way) => isGood[way]).sort((first, second) => ones[second] - ones[first]);
  if (order.some((way, rank) => ones[way] !== order.length - 1 - rank)) {
    refuse('matrix.bits', bits, 'they order the good ways in a circle, which no sequence of references does');
  }
  return order;
}

/**
 * The way to replace: the good way whose masked row of the reference matrix is all zero.
 *
 * @param matrix The state of one set, from `createReferenceMatrix` or `referenceWay`.
 * @returns Its number, or `null` if every way is fused out.
 * @example
 * leastRecentWay(referenceWay(createReferenceMatrix(4, [0]), 1)); // 2
 * leastRecentWay(createReferenceMatrix(2, [0, 1])); // null
 */
export function leastRecentWay(matrix: ReferenceMatrix): number | null {
  return recencyOrder(matrix).at(-1) ?? null;
}
