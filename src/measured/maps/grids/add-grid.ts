// Adds rows of bins to a wafer, where no total tells its dies from its marks.
import { refuse, show } from '../../../base/checks/error.js';
import { binOf, binRule } from '../bins.js';
import type { Draft, MapBuilder } from '../builder.js';
import type { TesterBin } from '../wafer-map.js';

/** Rows of equal length. `null` is no die. */
export type BinRows = readonly (readonly (TesterBin | null)[])[];

export function addRows(builder: MapBuilder, draft: Draft, rows: BinRows, rule = binRule(builder.options)): void {
  for (const [y, row] of rows.entries()) {
    for (const [x, bin] of row.entries()) if (bin !== null) builder.addBinned(draft, x, y, bin, rule);
  }
}

export function countsOf(rows: BinRows): Map<TesterBin, number> {
  const counts = new Map<TesterBin, number>();
  for (const row of rows) for (const bin of row) if (bin !== null) counts.set(bin, (counts.get(bin) ?? 0) + 1);
  return counts;
}

/** Bins such as 01 and 07, cut in half, leave a 0 in every other column. */
function looksHalved(rows: BinRows): boolean {
  const firsts = rows.flatMap((row) => row.filter((bin, x) => x % 2 === 0 && bin !== null));
  const seconds = rows.flatMap((row) => row.filter((bin, x) => x % 2 === 1 && bin !== null));
  const zerosIn = (bins: readonly unknown[]): number => bins.filter((bin) => bin === 0).length / bins.length;
  return rows[0].length % 2 === 0 && firsts.length >= 8 && zerosIn(firsts) > 0.7 && zerosIn(seconds) < 0.3;
}

/** Refuses or warns of the bins that may be no dies at all, unless the options settle it. */
export function checkMarks({ options }: MapBuilder, draft: Draft, rows: BinRows): void {
  const { goodBins = [], skipBins } = options;
  if (looksHalved(rows)) {
    draft.warnings.add(
      "Every other cell of the grid is 0, as if its bins had two characters; if they have, write them so in options.goodBins, as in ['01'].",
    );
  }
  if (skipBins !== undefined) return;
  const isNamed = (bin: TesterBin): boolean => goodBins.some((good) => binOf(String(good)) === bin);
  // Some grids use 0 for no die, and others for a bad one. Zeros in all four corners suggest the first.
  if (!isNamed(0) && [0, -1].every((y) => [0, -1].every((x) => rows.at(y)?.at(x) === 0))) {
    refuse(
      'options.skipBins',
      skipBins,
      'the corners of the grid are 0, so give [0] if 0 is no die, or [] if it is a bin',
    );
  }
  for (const [bin, dies] of countsOf(rows)) {
    if (typeof bin === 'number' || /[\p{L}\d]/u.test(bin) || isNamed(bin)) continue;
    const sites = dies === 1 ? 'The site' : `The ${dies} sites`;
    draft.warnings.add(
      `${sites} marked ${show(bin)} count as bad dies; if that marks the rim or an untested die, put it in options.skipBins, or else give [] there.`,
    );
  }
}
