/** Draws the next number, uniform on [0, 1). */
export type Random = () => number;

/** The 32-bit finaliser of MurmurHash3: a bijection that spreads nearby seeds apart. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Advances the four words of a xoshiro128** generator (Blackman and Vigna 2021), and gives its next 32 bits, signed. */
export function nextWord(state: Int32Array): number {
  const word = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
  const shifted = state[1] << 9;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = rotate(state[3], 11);
  return word;
}

/** A seeded xoshiro128** generator, with 53 random bits a draw. The `stream`s of one seed are independent. */
export function createRandom(seed: number, stream = 0): Random {
  const golden = 0x9e3779b9;
  const state = new Int32Array(4);
  state[0] = scramble((seed >>> 0) + golden);
  state[1] = scramble(state[0] + Math.floor(seed / 2 ** 32) + golden);
  state[1] ^= scramble(stream);
  state[2] = scramble(state[1] + golden);
  state[3] = scramble(state[2] + golden);
  return () => ((nextWord(state) >>> 5) * 2 ** 26 + (nextWord(state) >>> 6)) / 2 ** 53;
}

/** A whole number from 0 to `size` − 1. */
export function drawIndex(random: Random, size: number): number {
  return Math.floor(random() * size);
}

/** `count` different whole numbers below `size`, every subset equally likely (Floyd's method), in rising order. */
export function drawSubset(random: Random, size: number, count: number): number[] {
  const chosen = new Set<number>();
  for (let last = size - count; last < size; last++) {
    const index = drawIndex(random, last + 1);
    chosen.add(chosen.has(index) ? last : index);
  }
  return [...chosen].sort((first, second) => first - second);
}
