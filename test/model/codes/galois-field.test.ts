import { expect, test } from 'vitest';
import { createRandom, drawIndex } from '../../../src/base/numerics/random.js';
import { galoisField, isPrimePower } from '../../../src/model/codes/galois-field.js';

const upTo = (length) => Array.from({ length }, (_, index) => index);

test('prime powers are told from other numbers', () => {
  expect(upTo(33).filter(isPrimePower)).toEqual([2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32]);
});

test('every order that a coded word can need gives a field', () => {
  const random = createRandom(1);
  for (const order of upTo(257).filter(isPrimePower)) {
    const { add, multiply } = galoisField(order);
    for (let round = 0; round < 20; round++) {
      const [a, b, c] = upTo(3).map(() => drawIndex(random, order));
      expect(multiply(a, add(b, c))).toBe(add(multiply(a, b), multiply(a, c)));
      expect([add(a, 0), multiply(a, 1)]).toEqual([a, a]);
      expect(new Set(upTo(order).map((x) => add(a, x))).size).toBe(order);
      expect(new Set(upTo(order).map((x) => multiply(a, x))).size).toBe(a === 0 ? 1 : order);
    }
  }
});
