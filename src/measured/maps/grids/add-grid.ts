// Adds rows of bins to a wafer, where no total tells its dies from its marks.
import { refuse, show } from '../../../base/checks/error.js';
import type { BinRule } from '../bins.js';
import type { Draft, MapBuilder } from '../builder.js';
import type { TesterBin } from '../wafer-map.js';

/** Rows of equal length. `null` is no die. */
export type BinRows = readonly (readonly (TesterBin | null)[])[];

export function addRows(builder: MapBuilder, draft: Draft, rows: BinRows, rule: BinRule): void {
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

/** Whether a bin is written as a die's is, and not as a sign. */
export const isNamed = (bin: TesterBin | null | undefined): boolean =>
  typeof bin === 'number' || /[\p{L}\d]/u.test(bin ?? '');

/** The counts of the bins at the wafer's rim. */
export function countsAtRim(rows: BinRows): Map<TesterBin, number> {
  const isWithin = (x: number, y: number): boolean =>
    [rows[y][x - 1], rows[y][x + 1], rows[y - 1]?.[x], rows[y + 1]?.[x]].every(isNamed);
  return countsOf(rows.map((row, y) => row.filter((bin, x) => isNamed(bin) && !isWithin(x, y))));
}

/** Warns of a grid in which both `P` and 1 pass only because they usually do. */
export function checkUsualBins({ options }: MapBuilder, draft: Draft, counts: ReadonlyMap<TesterBin, number>): void {
  if (options.goodBins || !counts.has(1) || !counts.has('P')) return;
  draft.warnings.add(
    'The bin "P" counts as good beside bin 1, though it may be a failing bin; name the good bins in options.goodBins.',
  );
}

/** Whether a first or last row may be a title: it has several bins, of which most are in no other row. */
function mayBeTitle(row: BinRows[number], counts: ReadonlyMap<TesterBin, number>): boolean {
  const own = [...countsOf([row])];
  return own.length > 2 && 2 * own.filter(([bin, dies]) => counts.get(bin) === dies).length > own.length;
}

/** Refuses or warns of the bins that may be no dies at all, unless the options settle it. */
export function checkMarks({ options }: MapBuilder, draft: Draft, rows: BinRows, { isGood }: BinRule): void {
  const { skipBins } = options;
  if (looksHalved(rows)) {
    draft.warnings.add(
      "Every other cell of the grid is 0, as if its bins had two characters; if they have, write them so in options.goodBins, as in ['01'].",
    );
  }
  if (skipBins !== undefined) return;
  // Some grids use 0 for no die, and others for a bad one. Zeros in all four corners suggest the first.
  if (!isGood(0) && [0, -1].every((y) => [0, -1].every((x) => rows.at(y)?.at(x) === 0))) {
    const rule = 'the corners of the grid are 0, so give [0] if 0 is no die, or [] if it is a bin';
    refuse('options.skipBins', skipBins, rule);
  }
  const rim = countsAtRim(rows);
  const rimSites = [...rim.values()].reduce((sum, count) => sum + count, 0);
  const counts = countsOf(rows);
  for (const row of [rows[0], rows[rows.length - 1]]) {
    if (row.some((bin) => typeof bin === 'number') || !mayBeTitle(row, counts)) continue;
    draft.warnings.add(
      `The row ${show(row.join(''))} counts as bad dies, though it may be a title; remove it if it is, or else give options.skipBins, even as [].`,
    );
  }
  for (const [bin, dies] of counts) {
    const formsRim = (typeof bin === 'string' || bin === 0) && 2 * (rim.get(bin) ?? 0) > rimSites;
    if ((isNamed(bin) && !formsRim) || isGood(bin)) continue;
    const sites =
      dies === 1
        ? `site marked ${show(bin)} counts as a bad die`
        : `${dies} sites marked ${show(bin)} count as bad dies`;
    draft.warnings.add(
      `The ${sites}; if that marks the rim or an untested die, put it in options.skipBins, or else give [] there.`,
    );
  }
}
