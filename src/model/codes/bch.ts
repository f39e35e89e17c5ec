import {
  bchRoots,
  checkFieldPolynomial,
  errorExponents,
  errorLocator,
  generatorPolynomial,
  powerSums,
} from './bch-polynomials.js';
import type { Bits } from './bits.js';
import type { Code } from './code.js';
import {
  type Coder,
  checkedDecode,
  checkedEncode,
  checkedSyndrome,
  codeFamily,
  type DecodedWord,
  type Family,
  parityCheckMatrix,
} from './codec.js';
import { galoisField } from './galois-field.js';
import { ShiftRegister } from './shift-register.js';

/** With r check bits, check bit j is the coefficient of xʲ in the code polynomial, and data bit i that of xʳ⁺ⁱ. */
function bchCoder({ dataBits, corrects, fieldPolynomial }: Code): Coder {
  const { order, exponents } = bchRoots(dataBits, corrects, fieldPolynomial);
  const checkBits = exponents.size;
  const field = galoisField(order, fieldPolynomial);
  const register = new ShiftRegister(generatorPolynomial(field, exponents));
  return {
    checksOf(word) {
      register.clear();
      for (let bit = dataBits - 1; bit >= 0; bit--) register.shiftIn(word[bit]);
      return register.remainder();
    },
    wrongDataBits(syndrome) {
      const locator = errorLocator(field, powerSums(field, syndrome, checkBits, corrects));
      const errors = errorExponents(field, locator, checkBits + dataBits);
      return errors.filter((exponent) => exponent >= checkBits).map((exponent) => exponent - checkBits);
    },
    markDataBits(rows) {
      // Column i is xʳ⁺ⁱ mod g(x).
      register.clear();
      for (let bit = 0; bit < dataBits; bit++) {
        register.shiftIn(bit === 0 ? 1 : 0);
        const column = register.remainder();
        for (let check = 0; check < checkBits; check++) rows[check][bit] = column[check];
      }
    },
  };
}

export const bchFamily: Family = /* @__PURE__ */ codeFamily({
  name: 'BCH',
  checkBits: ({ dataBits, corrects, fieldPolynomial }) => bchRoots(dataBits, corrects, fieldPolynomial).exponents.size,
  check({ dataBits, corrects, fieldPolynomial }) {
    if (fieldPolynomial !== undefined)
      checkFieldPolynomial('code.fieldPolynomial', fieldPolynomial, dataBits, corrects);
  },
  coder: bchCoder,
});

/** `bchEncode` for data held as a BigInt, whose bit i is item i of the array. The data are the word's low bits. */
export function bchEncode(code: Code, data: bigint): bigint;
/**
 * The word of a Hamming or BCH code for `data`. Its r check bits are xʳ d(x) mod g(x), the constant term first.
 *
 * @param code A code from `hammingCode` or `bchCode`.
 * @param data The `dataBits` bits, each 0 or 1.
 * @returns The data bits, then the check bits, and last the overall parity bit if the code has one.
 * @example
 * bchEncode(hammingCode(4), [1, 0, 1, 1]); // [1, 0, 1, 1, 1, 0, 0]
 * bchEncode(hammingCode(4), 0b1101n); // 0b0011101n
 */
export function bchEncode(code: Code, data: Bits): number[];
export function bchEncode(code: Code, data: Bits | bigint): number[] | bigint {
  return checkedEncode(bchFamily.codecOf(code), data);
}

/** `bchDecode` for a word held as a BigInt, whose bit i is position i. The data come back as a BigInt. */
export function bchDecode(code: Code, word: bigint): DecodedWord<bigint>;
/**
 * Decodes a word of a Hamming or BCH code. It corrects up to `corrects` wrong bits, and with overall parity detects one
 * more.
 *
 * @param code A code from `hammingCode` or `bchCode`.
 * @param word The `dataBits` + `checkBits` bits read, each 0 or 1.
 * @returns The status, the data, and the positions that were corrected.
 * @example
 * bchDecode(hammingCode(4), [1, 1, 1, 1, 1, 0, 0]);
 * // → { status: 'corrected', data: [1, 0, 1, 1], errorPositions: [1] }
 * const decTed = bchCode(256, 2, { overallParity: true });
 * bchDecode(decTed, bchEncode(decTed, 0xcafen) ^ 0b101n); // { data: 0xcafen, errorPositions: [0, 2] }
 * bchDecode(decTed, bchEncode(decTed, 0xcafen) ^ 0b111n); // { status: 'uncorrectable', data: null }
 */
export function bchDecode(code: Code, word: Bits): DecodedWord;
export function bchDecode(code: Code, word: Bits | bigint): DecodedWord<number[] | bigint> {
  return checkedDecode(bchFamily.codecOf(code), word);
}

/** `bchSyndrome` for a word held as a BigInt. Bit i of the result belongs to row i of the matrix. */
export function bchSyndrome(code: Code, word: bigint): bigint;
/**
 * The syndrome H × `word` of a Hamming or BCH code: the word's remainder modulo g(x), the constant term first, and then
 * the word's parity if the code has overall parity.
 *
 * @param code A code from `hammingCode` or `bchCode`.
 * @param word The `dataBits` + `checkBits` bits read, each 0 or 1.
 * @returns A bit for each row of `bchParityCheckMatrix`. All are 0 for a code word.
 * @example
 * bchSyndrome(hammingCode(4), [1, 1, 1, 1, 1, 0, 0]); // [0, 1, 1]
 * bchSyndrome(hammingCode(4), 0b0011101n); // 0n
 */
export function bchSyndrome(code: Code, word: Bits): number[];
export function bchSyndrome(code: Code, word: Bits | bigint): number[] | bigint {
  return checkedSyndrome(bchFamily.codecOf(code), word);
}

/**
 * The parity-check matrix H of a Hamming or BCH code, in systematic form. The row of the overall parity bit is all ones.
 *
 * @param code A code from `hammingCode` or `bchCode`.
 * @returns A row of 0s and 1s for each check bit, with a column for each bit of the word: 2²⁶ entries at most.
 * @example
 * bchParityCheckMatrix(hammingCode(4)).map((row) => row.join('')); // ['1011100', '1110010', '0111001']
 */
export function bchParityCheckMatrix(code: Code): number[][] {
  return parityCheckMatrix(bchFamily.codecOf(code));
}
