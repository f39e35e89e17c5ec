// What the BCH and OLS codecs share. Both are systematic linear codes, with an optional parity bit over the whole word.
import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { type Bits, checkedBits, differences, inFormOf, parityOf } from './bits.js';
import { type Code, checkCode, codeLength } from './code.js';

/** What a decoder makes of a word. A word given as a BigInt gives a `DecodedWord<bigint>`. */
export interface DecodedWord<Data extends number[] | bigint = number[]> {
  /** `'uncorrectable'` when no code word is within `corrects` bits of the word read. */
  status: 'clean' | 'corrected' | 'uncorrectable';
  /** The data bits, or `null` for an uncorrectable word. */
  data: Data | null;
  /** The positions in the word that were corrected, check bits included, in rising order. */
  errorPositions: number[];
}

/** The arithmetic of one code. It knows nothing of the overall parity bit. */
export interface Coder {
  /** The check bits for the data bits that begin `word`. */
  checksOf(word: Bits): number[];
  /** The data bits that are wrong. It must be right if at most `corrects` bits are, and may be anything otherwise. */
  wrongDataBits(syndrome: Bits): number[];
  /** Sets `rows[check][bit]` to 1 wherever a check covers a data bit. */
  markDataBits(rows: number[][]): void;
}

export interface Codec extends Code {
  overallParity: boolean;
  coder: Coder;
}

interface FamilyRules {
  name: 'BCH' | 'OLS';
  /** Without overall parity. */
  checkBits(code: Code): number;
  /** Refuses a code that this family cannot have, or cannot code. */
  check(code: Code): void;
  coder(code: Code): Coder;
}

export interface Family {
  /** Whether a checked code has the check bits of this family, with overall parity or without. */
  holds(code: Code): boolean;
  /** Checks that `code` is of this family. Its check bits tell whether it has the overall parity bit. */
  codecOf(code: Code): Codec;
}

/** Enough for DEC-TED on the longest word. */
const MAX_MATRIX_ENTRIES = 2 ** 26;

export function codeFamily(rules: FamilyRules): Family {
  // A coder's tables cost more than a word does, and words come in long runs of one code.
  let latest: Codec | undefined;
  const isLatest = ({ dataBits, checkBits, corrects, fieldPolynomial }: Code): boolean =>
    latest?.dataBits === dataBits &&
    latest.checkBits === checkBits &&
    latest.corrects === corrects &&
    latest.fieldPolynomial === fieldPolynomial;

  function holds(code: Code): boolean {
    return isLatest(code) || [0, 1].includes(code.checkBits - rules.checkBits(code));
  }

  function codecOf(code: Code): Codec {
    checkCode('code', code);
    if (latest && isLatest(code)) return latest;
    const { dataBits, checkBits, corrects } = code;
    checkWhole('code.corrects', corrects, 1);
    rules.check(code);
    const plain = rules.checkBits(code);
    if (!holds(code)) {
      const options = code.fieldPolynomial === undefined ? '' : ', { fieldPolynomial }';
      const call = `${rules.name.toLowerCase()}Code(${dataBits}, ${corrects}${options})`;
      const rule = `only ${rules.name} codes are coded by this function, and ${call} has ${plain} check bits`;
      refuse('code.checkBits', checkBits, `${rule}, or ${plain + 1} with overall parity`);
    }
    latest = { ...code, overallParity: checkBits > plain, coder: rules.coder(code) };
    return latest;
  }

  return { holds, codecOf };
}

function dataOf({ dataBits }: Code, word: Bits): number[] {
  const data = new Array<number>(dataBits);
  for (let bit = 0; bit < dataBits; bit++) data[bit] = word[bit] & 1;
  return data;
}

/** The code word for the data bits that begin `data`. */
export function encode(codec: Codec, data: Bits): number[] {
  const word = dataOf(codec, data).concat(codec.coder.checksOf(data));
  if (codec.overallParity) word.push(parityOf(word));
  return word;
}

/** H × `word`: each check bit as read plus the same as computed again, and last the parity of the whole word. */
function syndromeOf({ dataBits, overallParity, coder }: Codec, word: Bits): number[] {
  const syndrome = coder.checksOf(word);
  for (let check = 0; check < syndrome.length; check++) syndrome[check] ^= word[dataBits + check];
  if (overallParity) syndrome.push(parityOf(word));
  return syndrome;
}

export function decode(codec: Codec, word: Bits): DecodedWord {
  const data = dataOf(codec, word);
  const syndrome = syndromeOf(codec, word);
  if (!syndrome.includes(1)) return { status: 'clean', data, errorPositions: [] };
  for (const bit of codec.coder.wrongDataBits(syndrome)) data[bit] ^= 1;
  // Encoding again finds the wrong check bits, and exposes a miscorrection when there were too many errors.
  const errorPositions = differences(word, encode(codec, data));
  if (errorPositions.length > codec.corrects) return { status: 'uncorrectable', data: null, errorPositions: [] };
  return { status: 'corrected', data, errorPositions };
}

export function checkedEncode(codec: Codec, data: Bits | bigint): number[] | bigint {
  return inFormOf(data, encode(codec, checkedBits('data', data, codec.dataBits)));
}

export function checkedSyndrome(codec: Codec, word: Bits | bigint): number[] | bigint {
  return inFormOf(word, syndromeOf(codec, checkedBits('word', word, codeLength(codec))));
}

export function checkedDecode(codec: Codec, word: Bits | bigint): DecodedWord<number[] | bigint> {
  const { status, data, errorPositions } = decode(codec, checkedBits('word', word, codeLength(codec)));
  return { status, data: data && inFormOf(word, data), errorPositions };
}

export function parityCheckMatrix(codec: Codec): number[][] {
  const { dataBits, checkBits, overallParity, coder } = codec;
  const length = codeLength(codec);
  if (checkBits * length > MAX_MATRIX_ENTRIES) {
    refuse('code', codec, `its matrix is ${checkBits} × ${length}, and may hold at most ${MAX_MATRIX_ENTRIES} entries`);
  }
  const matrix = Array.from({ length: checkBits }, () => new Array<number>(length).fill(0));
  coder.markDataBits(matrix);
  for (const [check, row] of matrix.entries()) row[dataBits + check] = 1;
  if (overallParity) matrix[checkBits - 1].fill(1);
  return matrix;
}
