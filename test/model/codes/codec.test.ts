import {
  bchCode,
  bchDecode,
  bchEncode,
  bchParityCheckMatrix,
  bchSyndrome,
  olsCode,
  olsDecode,
  olsEncode,
  olsParityCheckMatrix,
  olsSyndrome,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { createRandom, drawSubset } from '../../../src/base/numerics/random.js';
import { expectRefusal } from '../../support/expect.js';
import { bigIntOf, flipped, matrixTimes, randomBits } from './support.js';

describe.each([
  ['BCH', bchCode, bchEncode, bchDecode, bchSyndrome, bchParityCheckMatrix],
  ['OLS', olsCode, olsEncode, olsDecode, olsSyndrome, olsParityCheckMatrix],
])('the %s codec', (_name, codeOf, encode, decode, syndrome, matrixOf) => {
  const codes = [
    [1, 1],
    [13, 2],
    [64, 1],
    [256, 2],
    [128, 4],
    [301, 8],
  ].flatMap(([dataBits, corrects]) =>
    [false, true].map((overallParity) => codeOf(dataBits, corrects, { overallParity })),
  );

  test.each(codes)('has the syndrome H × word, which is 0 for a code word: %o', (code) => {
    const random = createRandom(1);
    const matrix = matrixOf(code);
    const word = randomBits(random, code.dataBits + code.checkBits);
    expect(syndrome(code, word)).toEqual(matrixTimes(matrix, word));
    expect(matrixTimes(matrix, encode(code, randomBits(random, code.dataBits)))).toEqual(Array(code.checkBits).fill(0));
  });

  test.each(codes)('takes a BigInt whose bit i is item i: %o', (code) => {
    const random = createRandom(2);
    for (const data of [
      randomBits(random, code.dataBits),
      Array(code.dataBits).fill(0),
      Array(code.dataBits).fill(1),
    ]) {
      const word = encode(code, data);
      expect(encode(code, bigIntOf(data))).toBe(bigIntOf(word));
      expect(decode(code, bigIntOf(word))).toEqual({ status: 'clean', data: bigIntOf(data), errorPositions: [] });
      const errorPositions = drawSubset(random, word.length, code.corrects);
      const read = flipped(word, errorPositions);
      expect(decode(code, bigIntOf(read))).toEqual({ status: 'corrected', data: bigIntOf(data), errorPositions });
      expect(syndrome(code, bigIntOf(read))).toBe(bigIntOf(syndrome(code, Uint8Array.from(read))));
    }
  });

  test('follows a code that its caller has changed', () => {
    const code = codeOf(16, 2);
    const plain = encode(code, 1n);
    code.checkBits++;
    expect(encode(code, [1, ...Array(15).fill(0)])).toHaveLength(16 + code.checkBits);
    expect(encode(codeOf(16, 2), 1n)).toBe(plain);
  });

  test('refuses a BigInt that does not fit, and a plain number', () => {
    const code = codeOf(16, 2);
    expectRefusal(() => encode(code, 2n ** 16n), 'data', 'has 17 bits; it must be a BigInt from 0 to 2^16 − 1');
    expectRefusal(() => encode(code, -1n), 'data', 'is negative');
    expectRefusal(() => encode(code, 5), 'data', 'or a BigInt');
    expectRefusal(() => decode(code, 1n << BigInt(16 + code.checkBits)), 'word');
    expectRefusal(() => syndrome(code, [0, 1]), 'word.length');
  });
});
