import { ChipYieldError } from '../checks/error.js';
import { checkNonNegative, checkProbability } from '../checks/numbers.js';
import { checkArray, checkName, checkObject } from '../checks/shapes.js';
import { checkSystematicYield } from '../defects/process.js';
import { type Die, sizeOf } from '../wafer/die.js';
import { countDies, type DieCountOptions } from '../wafer/dies-per-wafer.js';
import { checkWafer, MAX_MONEY, type Panel, type Wafer } from '../wafer/wafer.js';

/** The price of one die of each bin, by the bin's name. */
export type Prices = Readonly<Record<string, number>>;

/** The share of all dies that goes to each bin. The result of `yieldBins` is one. */
export interface BinShares {
  /** The name and the share of each bin. The shares total 1 at most. */
  rows: readonly { name: string; share: number }[];
}

export interface RevenueOptions extends DieCountOptions {
  /** The share of dies that escape every loss other than random defects. It multiplies each bin's share; 1 by default. */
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
export interface WaferRevenue {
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
  checkObject('bins', bins, ['rows', 'scrap']);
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

export function checkPrices(path: string, prices: Prices, { rows }: BinShares): void {
  const names = rows.map(({ name }) => name);
  checkObject(path, prices, names);
  for (const name of names) {
    checkNonNegative(`${path}.${name}`, Object.hasOwn(prices, name) ? prices[name] : undefined, MAX_MONEY);
  }
}

export function revenueOf(dies: number, bins: BinShares, prices: Prices): WaferRevenue {
  let goodDies = 0;
  let revenue = 0;
  const rows = bins.rows.map(({ name, share }) => {
    const row = { name, share, goodDies: dies * share, price: prices[name], revenue: dies * share * prices[name] };
    goodDies += row.goodDies;
    revenue += row.revenue;
    return row;
  });
  return { dies, goodDies, revenue, rows };
}

/**
 * What a wafer earns if its dies are sorted into bins and each is sold at its bin's price.
 *
 * @param die Its sides in mm, or its area in mm² and its aspect ratio.
 * @param wafer A wafer or a panel.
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
  wafer: Wafer | Panel,
  bins: BinShares,
  prices: Prices,
  options: RevenueOptions = {},
): WaferRevenue {
  const size = sizeOf(die);
  checkWafer(wafer);
  checkBins(bins);
  checkPrices('prices', prices, bins);
  checkObject('options', options, ['method', 'systematicYield']);
  const { systematicYield = 1 } = options;
  checkSystematicYield('options.systematicYield', systematicYield);
  const rows = bins.rows.map(({ name, share }) => ({ name, share: share * systematicYield }));
  return revenueOf(countDies(size, wafer, options), { rows }, prices);
}
