import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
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
import { checkGroups, checkOlsStrength, olsCheckBits } from './latin-squares.js';

const MAX_CODED_DATA_BITS = 2 ** 16;

function olsCoder({ dataBits, corrects }: Code): Coder {
  const groups = checkGroups(dataBits, corrects);
  const checkBits = olsCheckBits(dataBits, corrects);
  return {
    checksOf(word) {
      const parities = new Array<number>(checkBits).fill(0);
      for (const checks of groups) for (let bit = 0; bit < dataBits; bit++) parities[checks[bit]] ^= word[bit];
      return parities;
    },
    wrongDataBits(syndrome) {
      const wrong: number[] = [];
      for (let bit = 0; bit < dataBits; bit++) {
        // A wrong bit fails at least q + 1 of its 2q checks, and a right one at most q.
        let failed = 0;
        for (const checks of groups) failed += syndrome[checks[bit]];
        if (failed > corrects) wrong.push(bit);
      }
      return wrong;
    },
    markDataBits(rows) {
      for (const checks of groups) for (const [bit, check] of checks.entries()) rows[check][bit] = 1;
    },
  };
}

export const olsFamily: Family = /* @__PURE__ */ codeFamily({
  name: 'OLS',
  checkBits: ({ dataBits, corrects }) => olsCheckBits(dataBits, corrects),
  check({ dataBits, corrects, fieldPolynomial }) {
    if (fieldPolynomial !== undefined) refuse('code.fieldPolynomial', fieldPolynomial, 'only a BCH code has one');
    checkWhole('code.dataBits', dataBits, 1, MAX_CODED_DATA_BITS);
    checkOlsStrength('code.corrects', dataBits, corrects);
  },
  coder: olsCoder,
});

/** `olsEncode` for data held as a BigInt, whose bit i is item i of the array. The data are the word's low bits. */
export function olsEncode(code: Code, data: bigint): bigint;
/**
 * The word of an OLS code for `data`.
 *
 * @param code A code from `olsCode`, of up to 65,536 data bits.
 * @param data The `dataBits` bits, each 0 or 1.
 * @returns The data bits, then the check bits, and last the overall parity bit if the code has one.
 * @example
 * olsEncode(olsCode(4, 1), [1, 0, 1, 1]); // [1, 0, 1, 1, 1, 0, 0, 1]
 * olsEncode(olsCode(4, 1), 0b1101n); // 0b10011101n
 */
export function olsEncode(code: Code, data: Bits): number[];
export function olsEncode(code: Code, data: Bits | bigint): number[] | bigint {
  return checkedEncode(olsFamily.codecOf(code), data);
}

/** `olsDecode` for a word held as a BigInt, whose bit i is position i. The data come back as a BigInt. */
export function olsDecode(code: Code, word: bigint): DecodedWord<bigint>;
/**
 * Decodes a word of an OLS code by one step of majority voting.
 *
 * @param code A code from `olsCode`, of up to 65,536 data bits.
 * @param word The `dataBits` + `checkBits` bits read, each 0 or 1.
 * @returns The status, the data, and the positions that were corrected.
 * @example
 * olsDecode(olsCode(4, 1), [1, 1, 1, 1, 1, 0, 0, 1]);
 * // → { status: 'corrected', data: [1, 0, 1, 1], errorPositions: [1] }
 * olsDecode(olsCode(4, 1), 0b10011111n).data; // 0b1101n
 */
export function olsDecode(code: Code, word: Bits): DecodedWord;
export function olsDecode(code: Code, word: Bits | bigint): DecodedWord<number[] | bigint> {
  return checkedDecode(olsFamily.codecOf(code), word);
}

/** `olsSyndrome` for a word held as a BigInt. Bit i of the result belongs to row i of the matrix. */
export function olsSyndrome(code: Code, word: bigint): bigint;
/**
 * The syndrome H × `word` of an OLS code: the checks that fail.
 *
 * @param code A code from `olsCode`, of up to 65,536 data bits.
 * @param word The `dataBits` + `checkBits` bits read, each 0 or 1.
 * @returns A bit for each row of `olsParityCheckMatrix`. All are 0 for a code word.
 * @example
 * olsSyndrome(olsCode(4, 1), [1, 1, 1, 1, 1, 0, 0, 1]); // [1, 0, 0, 1]
 * olsSyndrome(olsCode(4, 1), 0b10011101n); // 0n
 */
export function olsSyndrome(code: Code, word: Bits): number[];
export function olsSyndrome(code: Code, word: Bits | bigint): number[] | bigint {
  return checkedSyndrome(olsFamily.codecOf(code), word);
}

/**
 * The parity-check matrix H of an OLS code, in systematic form. The row of the overall parity bit is all ones.
 *
 * @param code A code from `olsCode`, of up to 65,536 data bits.
 * @returns A row of 0s and 1s for each check bit, with a column for each bit of the word: 2²⁶ entries at most.
 * @example
 * olsParityCheckMatrix(olsCode(4, 1)).map((row) => row.join(''));
 * // → ['11001000', '00110100', '10100010', '01010001']
 */
export function olsParityCheckMatrix(code: Code): number[][] {
  return parityCheckMatrix(olsFamily.codecOf(code));
}
