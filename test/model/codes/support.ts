import { drawIndex } from '../../../src/base/numerics/random.js';

export const randomBits = (random, length) => Array.from({ length }, () => drawIndex(random, 2));

export const flipped = (word, positions) => word.map((bit, position) => (positions.includes(position) ? bit ^ 1 : bit));

/** Every choice of `count` positions from `from` up to `length`, in rising order. */
export function* subsets(length, count, from = 0) {
  if (count === 0) return yield [];
  for (let first = from; first < length; first++) {
    for (const rest of subsets(length, count - 1, first + 1)) yield [first, ...rest];
  }
}

/** The BigInt whose bit i is item i. */
export const bigIntOf = (bits) => BigInt(`0b${bits.toReversed().join('')}`);

export const matrixTimes = (matrix, word) =>
  matrix.map((row) => row.reduce((sum, entry, at) => sum ^ (entry & word[at]), 0));
