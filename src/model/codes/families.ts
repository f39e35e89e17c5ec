import { checkField } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkBoolean, checkObject } from '../../base/checks/shapes.js';
import { bchRoots, checkFieldPolynomial } from './bch-polynomials.js';
import { type BchOptions, CODE_FIELDS, type Code, type CodeOptions, MAX_CORRECTS, MAX_DATA_BITS } from './code.js';
import { checkOlsStrength, olsCheckBits } from './latin-squares.js';

function checkSizes(dataBits: number, corrects: number, leastCorrects: number): void {
  checkWhole('dataBits', dataBits, 1, MAX_DATA_BITS);
  checkWhole('corrects', corrects, leastCorrects, MAX_CORRECTS);
}

function parityBits({ overallParity = false }: CodeOptions): number {
  checkBoolean('options.overallParity', overallParity);
  return overallParity ? 1 : 0;
}

/**
 * A binary BCH code, shortened to fit the word: the shortest that holds it, or the one over `fieldPolynomial`.
 * `bchEncode` and `bchDecode` take it.
 *
 * @param dataBits Data bits in a word, from 1 to 2²⁰.
 * @param corrects Wrong bits to correct, from 1 to 256.
 * @returns The code's data bits, check bits and strength.
 * @example
 * bchCode(256, 2); // { dataBits: 256, checkBits: 18, corrects: 2 }
 * bchCode(256, 2, { overallParity: true }).checkBits; // 19
 * const standard = bchCode(113, 2, { fieldPolynomial: 0x89 });
 * ((1n << 14n) | (bchEncode(standard, 1n) >> 113n)).toString(16); // '4377', its generator
 */
export function bchCode(dataBits: number, corrects: number, options: BchOptions = {}): Code {
  checkSizes(dataBits, corrects, 1);
  checkObject('options', options, ['overallParity', 'fieldPolynomial']);
  const { fieldPolynomial } = options;
  if (fieldPolynomial !== undefined) {
    checkField('options.fieldPolynomial', fieldPolynomial, CODE_FIELDS.fieldPolynomial);
    checkFieldPolynomial('options.fieldPolynomial', fieldPolynomial, dataBits, corrects);
  }
  const checkBits = bchRoots(dataBits, corrects, fieldPolynomial).exponents.size + parityBits(options);
  return { dataBits, checkBits, corrects, ...(fieldPolynomial !== undefined && { fieldPolynomial }) };
}

/**
 * The Hamming code that corrects one error (SEC), or with `overallParity` also detects two (SEC-DED). It is the BCH
 * code for one error, so `bchEncode` and `bchDecode` take it.
 *
 * @param dataBits Data bits in a word, from 1 to 2²⁰.
 * @returns The code's data bits, check bits and strength.
 * @example
 * hammingCode(64); // { dataBits: 64, checkBits: 7, corrects: 1 }
 * hammingCode(64, { overallParity: true }).checkBits; // 8
 */
export function hammingCode(dataBits: number, options: BchOptions = {}): Code {
  return bchCode(dataBits, 1, options);
}

/**
 * The orthogonal Latin square code (Hsiao, Bossen and Chien 1970) that `olsEncode` and `olsDecode` take. A word of m²
 * bits needs 2m check bits for each error corrected; other words get a shortened code.
 *
 * @param dataBits Data bits in a word, from 1 to 2²⁰.
 * @param corrects Wrong bits to correct, from 1 to (m + 1) / 2, and at most 256.
 * @param options `overallParity` adds a bit that detects one error more. `false` by default.
 * @returns The code's data bits, check bits and strength.
 * @example
 * olsCode(256, 3); // { dataBits: 256, checkBits: 96, corrects: 3 }
 * olsCode(16, 3); // throws: corrects at most 2
 */
export function olsCode(dataBits: number, corrects: number, options: CodeOptions = {}): Code {
  checkSizes(dataBits, corrects, 1);
  checkOlsStrength('corrects', dataBits, corrects);
  checkObject('options', options, ['overallParity']);
  return { dataBits, checkBits: olsCheckBits(dataBits, corrects) + parityBits(options), corrects };
}

/**
 * The code that Kim et al. 2012 choose for a strength: none for 0, SEC-DED for 1, BCH with the detection bit for 2, and
 * OLS from 3 up, where BCH decodes too slowly.
 *
 * @param dataBits Data bits in a word, from 1 to 2²⁰.
 * @param corrects Wrong bits to correct, from 0 to the most that `olsCode` can.
 * @returns The code's data bits, check bits and strength.
 * @example
 * [0, 1, 2, 3, 4].map((corrects) => sramCode(256, corrects).checkBits); // [0, 10, 19, 96, 128]
 */
export function sramCode(dataBits: number, corrects: number): Code {
  checkSizes(dataBits, corrects, 0);
  if (corrects === 0) return { dataBits, checkBits: 0, corrects: 0 };
  return corrects <= 2 ? bchCode(dataBits, corrects, { overallParity: true }) : olsCode(dataBits, corrects);
}
