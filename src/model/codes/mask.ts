import { refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { bchFamily } from './bch.js';
import { type Bits, checkBits, checkedBits, differences, inFormOf } from './bits.js';
import { type Code, checkCode, codeLength, MAX_CHECK_BITS, MAX_DATA_BITS } from './code.js';
import { type Codec, decode, encode } from './codec.js';
import { mostOlsCorrects } from './latin-squares.js';
import { olsFamily } from './ols.js';
import { checkedStoredWord, readWord, type StoredWord } from './stored-word.js';

/** The word at each of the four steps of mask error correction. */
export interface MaskSteps {
  /** The word as first read. */
  read: number[];
  /** Its complement, which is written back. */
  complement: number[];
  /** The word as read again. The stuck cells have not changed. */
  reread: number[];
  /** The complement of that: the first read with every stuck cell inverted. */
  masked: number[];
}

export interface MaskCorrectionOptions {
  /** The cycles that one read or write takes. 1 by default. */
  accessCycles?: number;
}

/** The outcome of reading a word, with mask error correction if it is needed. */
export interface MaskCorrection<Data extends number[] | bigint = number[]> {
  /** `'masked'` if the word was uncorrectable as read, and masking recovered it. */
  status: 'clean' | 'corrected' | 'masked' | 'uncorrectable';
  /** The data bits, or `null` for a word that is uncorrectable even when masked. */
  data: Data | null;
  /** Reads and writes: 1, or 4 if masking ran. */
  accesses: number;
  /** `accesses` × `accessCycles`. */
  cycles: number;
}

/** Read, write the complement, read, write the complement. */
const MASK_ACCESSES = 4;

function stepsOf(word: StoredWord): MaskSteps {
  const read = readWord(word);
  const complement = read.map((bit) => bit ^ 1);
  const reread = readWord({ written: complement, stuckCells: word.stuckCells });
  return { read, complement, reread, masked: reread.map((bit) => bit ^ 1) };
}

/**
 * The four steps of mask error correction, for a word of any code: read, complement, read, complement (Kim et al. 2012,
 * section IV).
 *
 * @param word The bits written, as an array, with the stuck cells and the upsets.
 * @returns The word after each step.
 * @example
 * const stuckCells = [{ position: 0, value: 1 }, { position: 1, value: 0 }];
 * maskSteps({ written: [0, 1, 1, 1, 0, 0], stuckCells, upsets: [5] });
 * // → { read: [1, 0, 1, 1, 0, 1], masked: [0, 1, 1, 1, 0, 1] }
 */
export function maskSteps(word: StoredWord): MaskSteps {
  const stored = checkedStoredWord(word, (path, written) => {
    checkBits(path, written, 1, MAX_DATA_BITS + MAX_CHECK_BITS);
    return written;
  });
  return stepsOf(stored);
}

/** The OLS and BCH codecs that have the numbers of `code`. There are two only for one error in 6 data bits or fewer. */
function codecsFor(code: Code): Codec[] {
  checkCode('code', code);
  checkWhole('code.corrects', code.corrects, 1);
  const mayBeOls = code.fieldPolynomial === undefined && code.corrects <= mostOlsCorrects(code.dataBits);
  const families = mayBeOls ? [olsFamily, bchFamily] : [bchFamily];
  const codecs = families.filter((family) => family.holds(code)).map((family) => family.codecOf(code));
  if (codecs.length === 0) {
    const sizes = `${code.dataBits} data bits and corrects: ${code.corrects}`;
    refuse('code.checkBits', code.checkBits, `neither bchCode nor olsCode gives that many for ${sizes}`);
  }
  return codecs;
}

function checkDetects(codec: Codec): void {
  if (codec.overallParity) return;
  const rule = 'mask correction must detect one error more than is corrected, so give the code overallParity: true';
  refuse('code.checkBits', codec.checkBits, rule);
}

/** Of two codecs with the same numbers, the one that wrote the word. If both could have, one with overall parity. */
function writerOf(written: Bits, codecs: Codec[]): Codec {
  if (codecs.length === 1) return codecs[0];
  const writers = codecs.filter((codec) => differences(written, encode(codec, written)).length === 0);
  return writers.find((codec) => codec.overallParity) ?? codecs[0];
}

/** `maskCorrect` for a word held as a BigInt. The data come back as one. */
export function maskCorrect(
  code: Code,
  word: StoredWord<bigint>,
  options?: MaskCorrectionOptions,
): MaskCorrection<bigint>;
/**
 * Reads and decodes a word, and masks its stuck cells if it proves uncorrectable (Kim et al. 2012, section IV). That
 * recovers `corrects` stuck cells and one upset.
 *
 * @param code A Hamming, BCH or OLS code with `overallParity`, such as the DEC-TED code `sramCode(256, 2)`.
 * @param word The code word written, with the stuck cells and the upsets.
 * @param options `accessCycles`, the cycles of one read or write: above 0, and 1 by default.
 * @returns The data, how they were recovered, and the accesses and cycles that it took.
 * @example
 * const code = bchCode(256, 2, { overallParity: true });
 * const stuckCells = [{ position: 0, value: 1 }, { position: 1, value: 0 }];
 * const word = { written: bchEncode(code, 0xcafen), stuckCells, upsets: [5] };
 * maskCorrect(code, word, { accessCycles: 13 }); // { status: 'masked', data: 0xcafen, cycles: 52 }
 */
export function maskCorrect(code: Code, word: StoredWord, options?: MaskCorrectionOptions): MaskCorrection;
export function maskCorrect(
  code: Code,
  word: StoredWord<Bits | bigint>,
  options: MaskCorrectionOptions = {},
): MaskCorrection<number[] | bigint> {
  const codecs = codecsFor(code);
  if (codecs.length === 1) checkDetects(codecs[0]);
  const stored = checkedStoredWord(word, (path, written) => checkedBits(path, written, codeLength(code)));
  const codec = writerOf(stored.written, codecs);
  checkDetects(codec);
  checkFields('options', options, { accessCycles: { above: 0, to: 1e12 } });
  const { accessCycles = 1 } = options;

  const { read, masked } = stepsOf(stored);
  const { status, data } = decode(codec, read);
  // Masking is a last resort, since it turns stuck cells that held the right value into errors.
  if (data !== null) return { status, data: inFormOf(word.written, data), accesses: 1, cycles: accessCycles };
  const recovered = decode(codec, masked).data;
  return {
    status: recovered === null ? 'uncorrectable' : 'masked',
    data: recovered && inFormOf(word.written, recovered),
    accesses: MASK_ACCESSES,
    cycles: MASK_ACCESSES * accessCycles,
  };
}
