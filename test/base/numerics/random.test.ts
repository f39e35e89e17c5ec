import { expect, test } from 'vitest';
import { createRandom, drawSubset, nextWord } from '../../../src/base/numerics/random.js';
import { drawClusterFactor, drawPoisson } from '../../../src/base/numerics/variates.js';

const DRAWS = 40_000;

/** Checks the first two moments to within four standard errors. */
function expectMoments(draw, mean, variance, excessKurtosis) {
  const random = createRandom(5);
  const deviations = Array.from({ length: DRAWS }, () => draw(random) - mean);
  const moment = (power) => deviations.reduce((sum, value) => sum + value ** power, 0) / DRAWS;
  expect(Math.abs(moment(1))).toBeLessThan(4 * Math.sqrt(variance / DRAWS));
  expect(Math.abs(moment(2) / variance - 1)).toBeLessThan(4 * Math.sqrt((2 + excessKurtosis) / DRAWS));
}

// The output of Blackman and Vigna's xoshiro128starstar.c (version 1.1), as the Rust crate rand_xoshiro lists it.
test('the generator gives the known answers of xoshiro128** from the state 1, 2, 3, 4', () => {
  const state = Int32Array.of(1, 2, 3, 4);
  expect(Array.from({ length: 10 }, () => nextWord(state) >>> 0)).toEqual([
    11520, 0, 5927040, 70819200, 2031721883, 1637235492, 1287239034, 3734860849, 3729100597, 4258142804,
  ]);
});

// Draws 1, 2 and 1,000, times 2⁵³, from the same seeding and generator written in Python's exact integers.
test.each([
  [1, 0, [876878096567782, 3700880706962996, 8026472532848583]],
  [9007199254740991, 0, [5917780639523373, 3907072604248331, 610055100416531]],
  [1, 7, [701165991846308, 63551423231340, 1285746916146241]],
])('seed %i, stream %i keeps its draws', (seed, stream, expected) => {
  const random = createRandom(seed, stream);
  const draws = Array.from({ length: 1000 }, () => random() * 2 ** 53);
  expect([draws[0], draws[1], draws[999]]).toEqual(expected);
});

test('a seed fixes the stream, and seeds differ in all their bits', () => {
  const firsts = [0, 1, 2 ** 32, 2 ** 32 + 1, 1].map((seed) => createRandom(seed)());
  expect(new Set(firsts).size).toBe(4);
  expect(firsts[4]).toBe(firsts[1]);
});

test('draws are uniform', () => expectMoments((random) => random(), 0.5, 1 / 12, -1.2));

test.each([0.05, 1, 30])('the cluster factor for α = %f has mean 1 and variance 1/α', (alpha) =>
  expectMoments((random) => drawClusterFactor(random, alpha), 1, 1 / alpha, 6 / alpha),
);

test.each([0.3, 20, 250, 1e9])('Poisson counts of mean %f have that variance', (mean) =>
  expectMoments((random) => drawPoisson(random, mean), mean, mean, 1 / mean),
);

test('every subset is as likely as any other', () => {
  const random = createRandom(5);
  const seen = {};
  for (let draw = 0; draw < DRAWS; draw++) {
    const key = drawSubset(random, 5, 2).join();
    seen[key] = (seen[key] ?? 0) + 1;
  }
  expect(Object.keys(seen)).toHaveLength(10);
  for (const count of Object.values(seen))
    expect(Math.abs(count - DRAWS / 10)).toBeLessThan(4 * Math.sqrt(DRAWS * 0.09));
});
