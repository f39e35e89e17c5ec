import { checkFields, type Fields } from '../../base/checks/fields.js';

/** An error-correcting code, as far as yield and area depend on it. Any three numbers describe one. */
export interface Code {
  /** Data bits in a word. */
  dataBits: number;
  /** Check bits stored with them. */
  checkBits: number;
  /** Wrong bits in a word that the code corrects. */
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

export const CODE_FIELDS: Fields<Code> = {
  dataBits: { required: true, whole: true, from: 1, to: MAX_DATA_BITS },
  checkBits: { required: true, whole: true, from: 0, to: MAX_CHECK_BITS },
  corrects: { required: true, whole: true, from: 0, to: MAX_CORRECTS },
  // Degree 21 holds the longest word.
  fieldPolynomial: { whole: true, from: 2 ** 2, to: 2 ** 22 - 1 },
};

export function checkCode(path: string, code: Code): void {
  checkFields(path, code, CODE_FIELDS);
}

/** The cells that one word takes, n. */
export function codeLength({ dataBits, checkBits }: Code): number {
  return dataBits + checkBits;
}
