import { ChipYieldError } from '../../base/checks/error.js';
import { checkNonNegative, checkProbability } from '../../base/checks/numbers.js';
import { checkName, checkRecord } from '../../base/checks/shapes.js';
import type { BinShares, RevenueRow, WaferRevenue } from '../../product/sale/revenue.js';
import { type Bar, drawBars, MAX_BARS, plainBar } from './bars.js';
import { COLOURS, GREY } from './heading.js';
import { checkOptions, checkRows, type PlotOptions, warningsIn } from './options.js';
import { counted, figure, oneLine, percent } from './text.js';

export interface BinPlotOptions extends PlotOptions {
  /** The unit that follows each revenue, such as `'USD'`. None by default. */
  currency?: string;
}

/** Shares that were computed apart may total a little over or under 1. */
const ROUNDING = 1e-9;

/** The checked bins and then the scrap, each with the colour that it has in every picture. */
export function colouredBins(path: string, bins: BinShares): { name: string; share: number; colour: string }[] {
  checkRecord(path, bins);
  checkRows(`${path}.rows`, bins.rows, MAX_BARS, (at, { name, share }) => {
    checkName(`${at}.name`, name);
    checkProbability(`${at}.share`, share);
  });
  const left = bins.rows.reduce((rest, { share }) => rest - share, 1);
  if (left < -ROUNDING) {
    throw new ChipYieldError(`${path}.rows`, `${path}.rows has shares that total ${1 - left}, which is more than 1`);
  }
  const { scrap = left < ROUNDING ? 0 : left } = bins as { scrap?: number };
  checkProbability(`${path}.scrap`, scrap);
  return [
    ...bins.rows.map(({ name, share }, index) => ({ name, share, colour: COLOURS[index % COLOURS.length] })),
    { name: 'Scrap', share: scrap, colour: GREY },
  ];
}

function salesOf({ goodDies, revenue }: RevenueRow, index: number, unit: string): string {
  checkNonNegative(`bins.rows[${index}].goodDies`, goodDies);
  checkNonNegative(`bins.rows[${index}].revenue`, revenue);
  return `${counted(goodDies, 'die')}, revenue ${figure(revenue)}${unit}`;
}

function totalSales({ dies, goodDies, revenue }: WaferRevenue, unit: string): string {
  for (const [key, value] of Object.entries({ dies, goodDies, revenue })) checkNonNegative(`bins.${key}`, value);
  return `A wafer holds ${counted(dies, 'die')}, sells ${figure(goodDies)} and earns ${figure(revenue)}${unit}.`;
}

/**
 * Draws the share of chips that goes to each bin, and the scrap.
 *
 * @param bins The result of `yieldBins`, or that of `waferRevenue`, which adds each bin's dies and revenue.
 * @param options The `currency` of the revenue, none by default; the `title`; a `note`; and the `width` in pixels, from
 * 280 to 4,000 and 640 by default.
 * @returns The text of an SVG file.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * const bins = yieldBins(gpu, { clustering: 3, defectsPerCm2: 0.1 }, [
 *   { name: '144 cores', tolerances: { cores: 0 } },
 *   { name: '132 cores', tolerances: { cores: 12 } },
 * ]);
 * plotBins(bins, { title: 'Two products from one die' }).includes('48.7 %'); // true
 */
export function plotBins(bins: BinShares | WaferRevenue, options: BinPlotOptions = {}): string {
  const bars: Bar[] = colouredBins('bins', bins).map(({ name, share, colour }) => ({
    name,
    pieces: plainBar(100 * share, colour),
    label: percent(share),
  }));
  checkOptions(options, ['currency']);
  const { currency } = options;
  if (currency !== undefined) checkName('options.currency', currency);
  const unit = currency === undefined ? '' : ` ${oneLine(currency)}`;
  const sales = 'revenue' in bins ? bins : undefined;
  for (const [index, row] of sales?.rows.entries() ?? []) bars[index].detail = salesOf(row, index, unit);
  const notes = [sales && totalSales(sales, unit), ...warningsIn('bins', bins)];
  return drawBars({ title: 'Chips by bin', notes, bars, names: 'Bin', values: 'Share of all chips (%)' }, options);
}
