import { bchCode, hammingCode, olsCode, sramCode } from 'chip-yield';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';

const PARITY = { overallParity: true };

test('a Hamming code has the fewest check bits r with 2ʳ ≥ k + r + 1', () => {
  for (const dataBits of [...Array.from({ length: 600 }, (_, index) => index + 1), 2 ** 20]) {
    let checkBits = 1;
    while (2 ** checkBits < dataBits + checkBits + 1) checkBits++;
    expect(hammingCode(dataBits)).toEqual({ dataBits, checkBits, corrects: 1 });
    expect(hammingCode(dataBits, PARITY).checkBits).toBe(checkBits + 1);
  }
});

// The standard table of primitive binary BCH codes. From (15, 5) on, many take fewer than m × t check bits.
test.each([
  [7, 4, 1],
  [15, 7, 2],
  [15, 5, 3],
  [31, 21, 2],
  [31, 16, 3],
  [31, 11, 5],
  [31, 6, 7],
  [63, 36, 5],
  [63, 18, 10],
  [127, 64, 10],
  [255, 239, 2],
  [255, 131, 18],
  [511, 493, 2],
  [1023, 923, 10],
])('BCH (%i, %i) corrects %i', (length, dataBits, corrects) => {
  expect(bchCode(dataBits, corrects).checkBits).toBe(length - dataBits);
  expect(bchCode(dataBits, corrects, PARITY).checkBits).toBe(length - dataBits + 1);
});

test('one data bit more than a BCH code holds takes the next field', () => {
  expect(bchCode(240, 2).checkBits).toBe(18);
  expect(bchCode(1, 3).checkBits).toBe(6);
});

test.each([
  [16, 2, 16],
  [25, 3, 30],
  [64, 4, 64],
  [256, 8, 256],
  [1024, 16, 1024],
  // One error needs no field, so the side is 6.
  [36, 1, 12],
  // A side of 7, of which 5 rows are used.
  [32, 2, 5 + 3 * 7],
  [512, 2, 4 * 23],
])('OLS for %i data bits corrects %i with %i check bits', (dataBits, corrects, checkBits) => {
  expect(olsCode(dataBits, corrects)).toEqual({ dataBits, checkBits, corrects });
  expect(olsCode(dataBits, corrects, PARITY).checkBits).toBe(checkBits + 1);
});

test('the rule of Kim et al. gives their check bits', () => {
  const checkBits = [0, 1, 2, 3, 4, 8].map((corrects) => sramCode(256, corrects).checkBits);
  expect(checkBits).toEqual([0, 10, 19, 96, 128, 256]);
});

test('a strength that the squares cannot give is refused with the reason', () => {
  expectRefusal(() => olsCode(16, 3), 'corrects', /takes 4 orthogonal Latin squares.*order 4 has only 3.*at most 2/);
  expectRefusal(() => sramCode(256, 9), 'corrects', 'at most 8');
});

test('bad sizes and options are refused', () => {
  expectRefusal(() => hammingCode(0), 'dataBits');
  expectRefusal(() => hammingCode(2 ** 20 + 1), 'dataBits');
  expectRefusal(() => bchCode(64, 0), 'corrects');
  expectRefusal(() => sramCode(64, 1.5), 'corrects');
  expectRefusal(() => bchCode(64, 2, { parity: true }), 'options.parity');
  expectRefusal(() => olsCode(64, 2, { overallParity: 1 }), 'options.overallParity');
});
