import { bchCode, olsCode, olsDecode, olsEncode, olsParityCheckMatrix } from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { createRandom, drawIndex, drawSubset } from '../../../src/base/numerics/random.js';
import { expectRefusal } from '../../support/expect.js';
import { flipped, matrixTimes, randomBits, subsets } from './support.js';

const PARITY = { overallParity: true };

function expectCorrected(code, data, errorPositions) {
  const decoded = olsDecode(code, flipped(olsEncode(code, data), errorPositions));
  expect(decoded).toEqual({ status: errorPositions.length > 0 ? 'corrected' : 'clean', data, errorPositions });
}

describe.each([1, 2])('16 data bits, correcting %i', (corrects) => {
  test.each([false, true])('every pattern is corrected, with overall parity %s', (overallParity) => {
    const code = olsCode(16, corrects, { overallParity });
    const random = createRandom(corrects);
    for (let count = 0; count <= corrects; count++) {
      for (const errors of subsets(16 + code.checkBits, count)) expectCorrected(code, randomBits(random, 16), errors);
    }
  });

  test('with overall parity, every pattern of one error more is detected', () => {
    const code = olsCode(16, corrects, PARITY);
    const word = olsEncode(code, randomBits(createRandom(1), 16));
    const outcomes = [...subsets(word.length, corrects + 1)].map((errors) => olsDecode(code, flipped(word, errors)));
    expect(outcomes.filter(({ status, data }) => status !== 'uncorrectable' || data !== null)).toEqual([]);
  });
});

test.each([
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((corrects) => [256, corrects, 80]),
  [64, 4, 50],
  [1024, 16, 10],
  // Fields of odd characteristic, and shortened codes.
  [81, 5, 30],
  [729, 14, 10],
  [32, 4, 30],
  [36, 1, 30],
  [128, 7, 30],
  [512, 3, 20],
  [1, 1, 10],
  [5, 2, 20],
])('%i data bits: sampled patterns of up to %i errors are corrected', (dataBits, corrects, rounds) => {
  const random = createRandom(dataBits + corrects);
  const [plain, extended] = [olsCode(dataBits, corrects), olsCode(dataBits, corrects, PARITY)];
  const length = dataBits + plain.checkBits;
  for (let round = 0; round < rounds; round++) {
    const data = randomBits(random, dataBits);
    expectCorrected(plain, data, drawSubset(random, length, corrects));
    expectCorrected(extended, data, drawSubset(random, length + 1, drawIndex(random, corrects + 1)));
    const tooMany = flipped(olsEncode(extended, data), drawSubset(random, length + 1, corrects + 1));
    expect(olsDecode(extended, tooMany).status).toBe('uncorrectable');
  }
});

test.each([
  [false, 5],
  [true, 6],
])('with overall parity %s, the distance of the code for 9 data bits and 2 errors is %i', (overallParity, distance) => {
  const code = olsCode(9, 2, { overallParity });
  const weights = Array.from({ length: 511 }, (_, index) => {
    const data = Array.from({ length: 9 }, (_, bit) => ((index + 1) >> bit) & 1);
    return olsEncode(code, data).filter(Boolean).length;
  });
  expect(Math.min(...weights)).toBe(distance);
});

describe.each([
  [16, 2],
  [64, 4],
  [256, 8],
  [1024, 16],
  [81, 5],
  [32, 4],
])('the parity-check matrix for %i data bits and %i errors', (dataBits, corrects) => {
  test('puts each data bit in 2q checks, and no two in the same two', () => {
    const rows = olsParityCheckMatrix(olsCode(dataBits, corrects));
    const covered = rows.map((row) => row.slice(0, dataBits).flatMap((entry, bit) => (entry ? [bit] : [])));
    const together = new Uint8Array(dataBits ** 2);
    for (const bits of covered) for (const a of bits) for (const b of bits) together[a * dataBits + b]++;
    const onDiagonal = (index) => index % (dataBits + 1) === 0;
    expect(together.findIndex((count, index) => (onDiagonal(index) ? count !== 2 * corrects : count > 1))).toBe(-1);
    expect(covered.filter((bits) => bits.length === 0)).toEqual([]);
  });

  test('sends a code word to zero', () => {
    const code = olsCode(dataBits, corrects, PARITY);
    const word = olsEncode(code, randomBits(createRandom(1), dataBits));
    const syndrome = matrixTimes(olsParityCheckMatrix(code), word);
    expect(syndrome).toEqual(new Array(code.checkBits).fill(0));
  });
});

test('a Uint8Array reads as an array does, and is left as it was', () => {
  const code = olsCode(4, 1);
  const word = Uint8Array.of(0, 0, 1, 1, 1, 0, 0, 1);
  expect(olsDecode(code, word).data).toEqual([1, 0, 1, 1]);
  expect([...word]).toEqual([0, 0, 1, 1, 1, 0, 0, 1]);
});

test('other codes, bad bits and huge sizes are refused', () => {
  const code = olsCode(4, 1);
  expectRefusal(() => olsEncode(bchCode(256, 2), []), 'code.checkBits', 'only OLS codes are coded');
  expectRefusal(() => olsEncode({ dataBits: 16, checkBits: 24, corrects: 3 }, []), 'code.corrects', 'at most 2');
  expectRefusal(() => olsEncode(code, [1, 0, 1]), 'data.length', 'must be 4');
  expectRefusal(() => olsEncode(code, '1011'), 'data');
  expectRefusal(() => olsEncode(code, [1, 0, 2, 1]), 'data[2]');
  expectRefusal(() => olsDecode(code, new Array(8)), 'word[0]');
  expectRefusal(() => olsDecode(olsCode(2 ** 18, 1), []), 'code.dataBits');
  expectRefusal(() => olsParityCheckMatrix(olsCode(2 ** 16, 2)), 'code', 'entries');
});
