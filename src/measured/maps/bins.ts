import { refuse } from '../../base/checks/error.js';
import { checkArray } from '../../base/checks/shapes.js';
import { wholeNumberOf } from './table/cells.js';
import type { TesterBin } from './wafer-map.js';

/** What the bins of a map mean. Words match in any case. */
export interface TesterBinOptions {
  /** The bins of good dies, in place of what the file says. Where it says nothing, bin 1 is good. */
  goodBins?: readonly TesterBin[];
  /** The bins of sites that are not tested dies, such as marks and partial dies. They are left out. None by default. */
  skipBins?: readonly TesterBin[];
}

export const BIN_KEYS = ['goodBins', 'skipBins'] as const;

const MAX_BINS = 65_536;
const USUAL_GOOD_BINS: readonly TesterBin[] = [1, 'P', 'PASS', 'PASSED', 'GOOD', 'OK', 'TRUE', 'YES'];

/** Checks the bin fields of an options object whose keys are already checked. */
export function checkBins(options: TesterBinOptions): void {
  for (const key of BIN_KEYS) {
    const bins = options[key];
    if (bins === undefined) continue;
    checkArray(`options.${key}`, bins, key === 'goodBins' ? 1 : 0, MAX_BINS);
    for (const [index, bin] of bins.entries()) {
      if (typeof bin === 'string' || Number.isSafeInteger(bin)) continue;
      refuse(`options.${key}[${index}]`, bin, 'it must be a whole number or a string');
    }
  }
}

/** The bin that a text names: a number for `7`, `07` or `Bin 7`, or else the word in capitals. */
export function binOf(text: string): TesterBin {
  const word = text.trim().toUpperCase();
  const number = wholeNumberOf(word.replace(/^[HS]?BIN[ _]?/, ''));
  return Number.isNaN(number) ? word : number;
}

/** Says what each bin means. */
export interface BinRule {
  isGood: (bin: TesterBin) => boolean;
  isSkipped: (bin: TesterBin) => boolean;
}

/**
 * `stated` is the file's own list of good bins, and `read` is how the format reads a bin that is given as text. The rule
 * takes from `unmet` each bin of the options that it is asked about.
 */
export function binRule(
  options: TesterBinOptions,
  unmet: Set<TesterBin>,
  stated = USUAL_GOOD_BINS,
  read = binOf,
): BinRule {
  function testFor(listed: readonly TesterBin[]): (bin: TesterBin) => boolean {
    const spellings = new Map<TesterBin, TesterBin[]>();
    for (const given of new Set(listed)) {
      const bin = typeof given === 'string' ? read(given) : given;
      spellings.set(bin, [...(spellings.get(bin) ?? []), given]);
    }
    return (bin) => {
      const found = spellings.get(bin);
      if (found && unmet.size > 0) for (const given of found) unmet.delete(given);
      return found !== undefined;
    };
  }
  return { isGood: testFor(options.goodBins ?? stated), isSkipped: testFor(options.skipBins ?? []) };
}
