import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';

/** An error-correcting code, as far as yield and area depend on it. Any three numbers describe one. */
export interface Code {
  /** Data bits in a word, from 1 to 2²⁰. */
  dataBits: number;
  /** Check bits stored with them, from 0 to 2²². */
  checkBits: number;
  /** Wrong bits in a word that the code corrects, from 0 to 256. */
  corrects: number;
  /** For a BCH code that was given one. Only the codecs use it. */
  fieldPolynomial?: number;
}

export interface CodeOptions {
  /** Adds a parity bit over the whole word, which detects one error more than is corrected. `false` by default. */
  overallParity?: boolean;
}

export interface BchOptions extends CodeOptions {
  /**
   * The primitive polynomial of the field, of degree m from 2 to 21, with bit i for xⁱ: x⁷ + x³ + 1 is `0x89`. The word
   * must fit in 2ᵐ − 1 bits. By default it is the least such number.
   */
  fieldPolynomial?: number;
}

export const MAX_DATA_BITS = 2 ** 20;
export const MAX_CORRECTS = 256;
export const MAX_CHECK_BITS = 2 ** 22;

/** Degree 21 holds the longest word. */
export function checkFieldDegree(path: string, polynomial: unknown): void {
  checkWhole(path, polynomial, 2 ** 2, 2 ** 22 - 1);
}

export function checkCode(path: string, code: Code): void {
  checkObject(path, code, ['dataBits', 'checkBits', 'corrects', 'fieldPolynomial']);
  checkWhole(`${path}.dataBits`, code.dataBits, 1, MAX_DATA_BITS);
  checkWhole(`${path}.checkBits`, code.checkBits, 0, MAX_CHECK_BITS);
  checkWhole(`${path}.corrects`, code.corrects, 0, MAX_CORRECTS);
  if (code.fieldPolynomial !== undefined) checkFieldDegree(`${path}.fieldPolynomial`, code.fieldPolynomial);
}

/** The cells that one word takes, n. */
export function codeLength({ dataBits, checkBits }: Code): number {
  return dataBits + checkBits;
}
