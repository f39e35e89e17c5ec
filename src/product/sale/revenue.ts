import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { checkArray, checkName, checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { checkSystematicYield } from '../../model/defects/process.js';
import { yieldWithSystematic } from '../../model/defects/systematic.js';
import { type Die, sizeOf } from '../../model/wafer/die.js';
import type { DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { type AnyWafer, checkAnyWafer } from '../../model/wafer/wafer.js';
import { countOf } from './count.js';
import { warningIn } from './die-cost.js';
import { checkSaleOptions, listedPrices, type Prices } from './terms.js';

/** The share of all dies that goes to each bin. The result of `yieldBins` is one. */
export interface BinShares extends Warned {
  /** The name and the share of each bin. The shares total 1 at most. */
  rows: readonly { name: string; share: number }[];
  /** The systematic yield that the shares include already, if any. */
  systematicYield?: number;
}

export interface RevenueOptions extends DieCountOptions {
  /**
   * The share of dies that escape every loss other than random defects: 1 by default. It multiplies each bin's share,
   * unless the bins include it already.
   */
  systematicYield?: number;
}

/** What one bin of a wafer earns. */
export interface RevenueRow {
  /** The bin's name. */
  name: string;
  /** The share of all dies that go to it, with any systematic loss. */
  share: number;
  /** The dies of one wafer that go to this bin. */
  goodDies: number;
  /** The price of one die. */
  price: number;
  /** `goodDies` × `price`. */
  revenue: number;
}

/** What one wafer earns, on average. */
export interface WaferRevenue extends Warned {
  /** The dies on a wafer, good or bad. */
  dies: number;
  /** Those that go to some bin. */
  goodDies: number;
  /** The sum over the bins, in the currency of the prices. */
  revenue: number;
  /** A row for each bin. */
  rows: RevenueRow[];
}

const MAX_BINS = 1024;
/** Shares that were computed apart may total a little over 1. */
const ROUNDING = 1e-9;

function checkBins(bins: BinShares): void {
  checkObject('bins', bins, ['rows', 'scrap', 'systematicYield', 'warning']);
  checkSystematicYield('bins.systematicYield', bins.systematicYield);
  checkArray('bins.rows', bins.rows, 1, MAX_BINS);
  let total = 0;
  for (const [index, row] of bins.rows.entries()) {
    const path = `bins.rows[${index}]`;
    checkObject(path, row, ['name', 'share', 'yield']);
    checkName(`${path}.name`, row.name);
    checkProbability(`${path}.share`, row.share);
    total += row.share;
  }
  if (total > 1 + ROUNDING) {
    throw new ChipYieldError('bins.rows', `bins.rows has shares that total ${total}; a die goes to one bin at most`);
  }
}

/** The systematic yield that the bins do not include yet. */
function pendingYield({ systematicYield: included = 1 }: BinShares, asked = included): number {
  if (asked === included) return 1;
  if (included < 1) refuse('options.systematicYield', asked, `the bins already include one of ${included}`);
  return asked;
}

/** What `dies` earn in bins that include any systematic loss, at a price for each bin. */
export function priceBins(dies: number, bins: BinShares['rows'], prices: readonly number[]): WaferRevenue {
  const rows = bins.map(({ name, share }, bin) => {
    return { name, share, goodDies: dies * share, price: prices[bin], revenue: dies * share * prices[bin] };
  });
  const total = (key: 'goodDies' | 'revenue'): number => rows.reduce((sum, row) => sum + row[key], 0);
  return { dies, goodDies: total('goodDies'), revenue: total('revenue'), rows };
}

/**
 * What a wafer earns if its dies are sorted into bins and each is sold at its bin's price.
 *
 * @param bins The share of all dies in each of up to 1,024 bins, as `yieldBins` gives them.
 * @param prices The price of one die of each bin, by name, from 0 to 10¹⁸.
 * @param options The `method` by which dies are counted, `'grid'` by default, and a `systematicYield`, 1 by default.
 * @returns The dies, good dies and revenue of one wafer, in all and by bin.
 * @example
 * const bins = { rows: [{ name: 'full', share: 0.5 }, { name: 'cut', share: 0.25 }] };
 * waferRevenue({ areaMm2: 100 }, { diameterMm: 300, gridOffset: 'best' }, bins, { full: 100, cut: 60 });
 * // → { dies: 657, goodDies: 492.75, revenue: 42705 }
 */
export function waferRevenue(
  die: Die,
  wafer: AnyWafer,
  bins: BinShares,
  prices: Prices,
  options: RevenueOptions = {},
): WaferRevenue {
  const size = sizeOf(die);
  checkAnyWafer(wafer);
  checkBins(bins);
  const listed = listedPrices('prices', prices, bins.rows);
  checkObject('options', options, ['method', 'systematicYield']);
  checkSaleOptions(options);
  const systematicYield = pendingYield(bins, options.systematicYield);
  const rows = bins.rows.map(({ name, share }) => ({ name, share: yieldWithSystematic(share, systematicYield) }));
  const { dies, warning } = countOf(size, wafer, options);
  return { ...priceBins(dies, rows, listed), ...warningOf(warningIn('die', die), warningIn('bins', bins), warning) };
}
