import { readFileSync } from 'node:fs';
import {
  bchCode,
  bchDecode,
  bchEncode,
  bchParityCheckMatrix,
  bchSyndrome,
  hammingCode,
  maskCorrect,
  olsCode,
  olsEncode,
  sramCode,
} from 'chip-yield';
import { expect, test } from 'vitest';
import { createRandom, drawSubset } from '../../../src/base/numerics/random.js';
import { expectRefusal } from '../../support/expect.js';
import { bigIntOf, flipped, matrixTimes, randomBits, subsets } from './support.js';

const PARITY = { overallParity: true };

/** Whether up to q errors are corrected and named, and more are reported. */
function decodesRightly(code, word, errors) {
  const { status, data, errorPositions } = bchDecode(code, flipped(word, errors));
  if (errors.length > code.corrects) return status === 'uncorrectable' && data === null;
  return (
    status === (errors.length > 0 ? 'corrected' : 'clean') &&
    `${errorPositions}` === `${errors}` &&
    data.length === code.dataBits &&
    data.every((bit, position) => bit === word[position])
  );
}

/** g(x) is xʳ plus the check bits of the data 1. */
function generatorOf(code) {
  return (bchEncode(code, 1n) >> BigInt(code.dataBits)) | (1n << BigInt(code.checkBits));
}

test.each([
  [71, 64, 1, false],
  [72, 64, 1, true],
  [78, 64, 2, false],
  [79, 64, 2, true],
  [16, 5, 3, true],
  [8, 1, 3, true],
])(
  '(%i, %i) corrects every pattern of up to %i errors; detects every one of one more: %s',
  (length, dataBits, corrects, overallParity) => {
    const code = bchCode(dataBits, corrects, { overallParity });
    const word = bchEncode(code, randomBits(createRandom(length), dataBits));
    expect(word).toHaveLength(length);
    for (let count = 0; count <= corrects + Number(overallParity); count++) {
      expect([...subsets(length, count)].filter((errors) => !decodesRightly(code, word, errors))).toEqual([]);
    }
  },
);

test.each([
  [256, 1, 300],
  [256, 2, 300],
  [256, 3, 100],
  [256, 8, 20],
  // Full length, and fewer than m × q check bits.
  [239, 2, 20],
  [131, 18, 5],
  [4096, 40, 1],
])(
  '%i data bits: sampled patterns of up to %i errors are corrected, and of one more detected',
  (dataBits, corrects, rounds) => {
    const random = createRandom(dataBits + corrects);
    for (const overallParity of [false, true]) {
      const code = bchCode(dataBits, corrects, { overallParity });
      for (let round = 0; round < rounds; round++) {
        const word = bchEncode(code, randomBits(random, dataBits));
        const counts = Array.from({ length: corrects + 1 + Number(overallParity) }, (_, count) => count);
        const patterns = counts.map((count) => drawSubset(random, word.length, count));
        expect(patterns.filter((errors) => !decodesRightly(code, word, errors))).toEqual([]);
      }
    }
  },
);

test('every small size is coded, and so are the longest word and the strongest code', () => {
  const random = createRandom(1);
  const small = Array.from({ length: 70 * 6 }, (_, index) => [1 + Math.floor(index / 6), 1 + (index % 6)]);
  for (const [dataBits, corrects] of [...small, [1, 256], [1000, 256], [2 ** 20, 2]]) {
    const code = bchCode(dataBits, corrects, PARITY);
    const word = bchEncode(code, randomBits(random, dataBits));
    for (const count of [corrects, corrects + 1]) {
      expect(decodesRightly(code, word, drawSubset(random, word.length, count)), `${dataBits}, ${corrects}`).toBe(true);
    }
  }
});

test.each([hammingCode(5), hammingCode(5, PARITY), bchCode(4, 2), bchCode(3, 2, PARITY)])(
  'any word at all decodes to the code word within q bits, or to none: %o',
  (code) => {
    const length = code.dataBits + code.checkBits;
    const nearest = Array(2 ** length).fill(null);
    for (let data = 0n; data < 2 ** code.dataBits; data++) {
      const word = Number(bchEncode(code, data));
      for (let count = 0; count <= code.corrects; count++) {
        for (const errors of subsets(length, count))
          nearest[errors.reduce((read, at) => read ^ (1 << at), word)] = data;
      }
    }
    expect(nearest.map((_, word) => bchDecode(code, BigInt(word)).data)).toEqual(nearest);
  },
);

// In octal, as tables of BCH codes print them. The Python package galois gives the same.
test.each([
  [4, 1, 0o13n],
  [7, 2, 0o721n],
  [5, 3, 0o2467n],
  [21, 2, 0o3551n],
  [11, 5, 0o5423325n],
  [51, 2, 0o12471n],
  [36, 5, 0o1033500423n],
  [239, 2, 0o267543n],
  [223, 4, 0o75626641375n],
  [493, 2, 0o1112711n],
])('the code for %i data bits and %i errors has the tabulated generator', (dataBits, corrects, generator) => {
  expect(generatorOf(bchCode(dataBits, corrects))).toBe(generator);
});

test('the check bits are the remainder of a long division, in the documented order', () => {
  const data = bigIntOf(randomBits(createRandom(1), 200));
  let remainder = data << 32n;
  for (let shift = 199n; shift >= 0n; shift--) if (remainder >> (shift + 32n)) remainder ^= 0o75626641375n << shift;
  expect(bchEncode(bchCode(200, 4), data)).toBe((remainder << 200n) | data);
});

test("the manual's primitive polynomials are the generators of the Hamming codes", () => {
  const [, listed] = readFileSync('docs/models/codes.md', 'utf8').match(/For m = 2 to 21, .*\n\n```text\n(.*)/);
  const polynomials = listed.split(/ +/);
  expect(polynomials).toHaveLength(20);
  for (const [at, hex] of polynomials.entries()) {
    const degree = at + 2;
    // The shortest word that needs this field.
    expect(generatorOf(hammingCode(2 ** (degree - 1) - degree + 1))).toBe(BigInt(`0x${hex}`));
  }
});

test('other codes, bad bits and huge matrices are refused', () => {
  expectRefusal(() => bchEncode(olsCode(256, 3), 0n), 'code.checkBits', 'bchCode(256, 3) has 27 check bits, or 28');
  expectRefusal(() => bchEncode(sramCode(256, 0), 0n), 'code.corrects');
  expectRefusal(() => bchDecode(hammingCode(4), [1, 0, 1, 1]), 'word.length', 'must be 7');
  expectRefusal(() => bchSyndrome(hammingCode(4), [1, 0, 1, 1, 0, 0, 2]), 'word[6]');
  expectRefusal(() => bchParityCheckMatrix(bchCode(2 ** 16, 64)), 'code', 'entries');
});

test('a field polynomial gives the generator of a standard, whatever code came before', () => {
  expect(generatorOf(bchCode(113, 2))).toBe(0x547dn);
  // (x⁷ + x³ + 1)(x⁷ + x³ + x² + x + 1)
  expect(generatorOf(bchCode(113, 2, { fieldPolynomial: 0x89 }))).toBe(0x4377n);
  expect(generatorOf(bchCode(113, 2))).toBe(0x547dn);
  // A Hamming code's generator is its polynomial, also in a larger field than the word needs.
  expect(generatorOf(hammingCode(4, { fieldPolynomial: 0x1100b }))).toBe(0x1100bn);
});

test('of each degree m, φ(2ᵐ − 1) ÷ m polynomials are taken', () => {
  const isTaken = (fieldPolynomial) => {
    try {
      return hammingCode(1, { fieldPolynomial }).fieldPolynomial === fieldPolynomial;
    } catch (error) {
      return !error.message.includes('is not a primitive polynomial');
    }
  };
  const taken = (m) => Array.from({ length: 2 ** m }, (_, low) => 2 ** m + low).filter(isTaken).length;
  expect([2, 3, 4, 5, 6, 7, 8].map(taken)).toEqual([1, 2, 2, 6, 6, 18, 16]);
});

test.each([0x3d, 0x89, 0x187])('every BCH function works in the field of polynomial %d', (fieldPolynomial) => {
  const code = bchCode(12, 2, { ...PARITY, fieldPolynomial });
  const word = bchEncode(code, randomBits(createRandom(1), 12));
  const matrix = bchParityCheckMatrix(code);
  expect(matrixTimes(matrix, word)).not.toContain(1);
  const patterns = [0, 1, 2, 3].flatMap((count) => [...subsets(word.length, count)]);
  expect(patterns.filter((errors) => !decodesRightly(code, word, errors))).toEqual([]);
  expect(bchSyndrome(code, flipped(word, [3]))).toEqual(matrix.map((row) => row[3]));
  const stuckCells = [0, 1].map((position) => ({ position, value: word[position] ^ 1 }));
  expect(maskCorrect(code, { written: word, stuckCells, upsets: [5] }).data).toEqual(word.slice(0, 12));
});

test('a polynomial that cannot serve is refused', () => {
  const path = 'options.fieldPolynomial';
  // It is irreducible, but x has order 51.
  expectRefusal(() => bchCode(128, 2, { fieldPolynomial: 0x11b }), path, '0x11b is not a primitive');
  expectRefusal(() => bchCode(114, 2, { fieldPolynomial: 0x89 }), path, 'has degree 7, and 114 data bits');
  expectRefusal(() => bchCode(4, 1, { fieldPolynomial: 2 ** 22 + 3 }), path, 'at most');
  expectRefusal(() => olsCode(4, 1, { fieldPolynomial: 0xb }), path, 'not a known key');
  const written = { ...bchCode(128, 2), fieldPolynomial: 0x11b };
  expectRefusal(() => bchEncode(written, 1n), 'code.fieldPolynomial', 'not a primitive');
  expectRefusal(() => olsEncode({ ...olsCode(4, 1), fieldPolynomial: 0x13 }, 1n), 'code.fieldPolynomial', 'only a BCH');
});
