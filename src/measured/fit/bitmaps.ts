import { checkFields } from '../../base/checks/fields.js';
import { checkObject } from '../../base/checks/shapes.js';
import { warningOf } from '../../base/checks/warnings.js';
import { type BitmapSize, bitmapsOf, type FailingCell, SIZE_FIELDS } from '../bitmaps/cells.js';
import { BITMAP_FAULTS, type BitmapFault, faultsOf, type NamedFault } from './bitmap-faults.js';
import { type ConfidenceOptions, confidenceOf, type FittedInterval } from './confidence.js';
import { type FaultCountFit, fitTally } from './fault-counts.js';
import { tallyOf } from './tally.js';
import { yieldInterval } from './yield-interval.js';

/** The faults that fail bitmaps show. The fields of a `FaultCountFit` are those of the faults in each array. */
export interface BitmapFit extends FaultCountFit {
  /** The mean faults in one array, by type, as `repairYield` takes them with `clustering`. */
  faults: Record<BitmapFault, number>;
  /** The interval for each of those means. */
  faultIntervals: Record<BitmapFault, FittedInterval>;
  /** The share of the faults that are of each type, as a memory takes them. With no fault, all are `singleCell`. */
  faultShares: Record<BitmapFault, number>;
  /** The interval for each of those shares. */
  faultShareIntervals: Record<BitmapFault, { low: number; high: number }>;
}

/** A line with no more failing cells than this could be covered by a usual number of the spares that cross it. */
const SHORT_LINE = 8;
/** Fewer short lines than these, in number or as a share of their type, are lost in the sampling error. */
const LEAST_SHORT_LINES = 5;
const LEAST_SHORT_SHARE = 0.25;

function byType<Value>(valueFor: (type: BitmapFault) => Value): Record<BitmapFault, Value> {
  return Object.fromEntries(BITMAP_FAULTS.map((type) => [type, valueFor(type)])) as Record<BitmapFault, Value>;
}

/** The models take a line to need a spare of its own direction, however few of its cells fail. */
function shortLineWarning(faults: readonly NamedFault[], type: 'bitLine' | 'wordLine'): string | undefined {
  const lines = faults.filter((fault) => fault.type === type);
  const short = lines.filter(({ cells }) => cells <= SHORT_LINE).length;
  if (short < Math.max(LEAST_SHORT_LINES, LEAST_SHORT_SHARE * lines.length)) return undefined;
  const [name, spares] = type === 'bitLine' ? ['bit', 'rows'] : ['word', 'columns'];
  return `${short} of the ${lines.length} ${name} lines fail in at most ${SHORT_LINE} cells, which spare ${spares} could cover, so the fit overstates the loss with 3 or more spare ${spares}; check such a choice with repairBitmaps.`;
}

/**
 * Fits the faults of a memory's arrays to their failing cells. In each array it takes the line with the most failing
 * cells left, again and again. Two cells are a pair, more are a line, and what stands alone is a single cell.
 *
 * @param cells Up to 5 million failing cells, in any order. One that is listed twice counts once.
 * @param size How many `arrays` were tested, and their `rows` and `columns`. The fit knows no code, so `columns` is the
 * bitmap's whole width.
 * @param options The `confidence` of the intervals, 0.95 by default.
 * @returns The mean `faults` of one array, their `faultShares`, and their `clustering` among arrays, with intervals.
 * @example
 * const cells = [0, 5, 9].map((row) => ({ array: 2, row, column: 7 }));
 * cells.push({ array: 3, row: 3, column: 1 });
 * const { faults, faultShares, clustering } = fitBitmaps(cells, { arrays: 10, rows: 16, columns: 8 });
 * faults; // { singleCell: 0.1, bitLine: 0.1, wordLine: 0 }
 * faultShares; // { singleCell: 0.5, bitLine: 0.5 }
 * repairYield({ spareRows: 0, spareColumns: 1, faults, clustering }); // 0.9825
 */
export function fitBitmaps(
  cells: readonly FailingCell[],
  size: BitmapSize,
  options: ConfidenceOptions = {},
): BitmapFit {
  checkFields('size', size, SIZE_FIELDS);
  checkObject('options', options, ['confidence']);
  const confidence = confidenceOf(options);
  const faultsByArray = bitmapsOf(cells, size).map(faultsOf);

  function fitOf(countIn: (faults: NamedFault[]) => number): FaultCountFit {
    const counts = new Uint32Array(size.arrays);
    counts.set(faultsByArray.map(countIn));
    return fitTally(tallyOf(counts), confidence);
  }
  const countOf = (faults: NamedFault[], type: BitmapFault) => faults.filter((fault) => fault.type === type).length;
  const fit = fitOf((faults) => faults.length);
  const fits = byType((type) => fitOf((faults) => countOf(faults, type)));
  const all = faultsByArray.flat();
  const totals = byType((type) => countOf(all, type));
  return {
    faults: byType((type) => fits[type].meanFaults),
    faultIntervals: byType((type) => fits[type].meanFaultsInterval),
    faultShares: byType((type) => (all.length > 0 ? totals[type] / all.length : Number(type === 'singleCell'))),
    faultShareIntervals: byType((type) =>
      all.length > 0 ? yieldInterval({ good: totals[type], tested: all.length }, { confidence }) : { low: 0, high: 1 },
    ),
    ...fit,
    ...warningOf(fit.warning, shortLineWarning(all, 'bitLine'), shortLineWarning(all, 'wordLine')),
  };
}
