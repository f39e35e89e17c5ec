import { refuse } from '../../base/checks/error.js';
import { checkChoice, checkName, checkRecord } from '../../base/checks/shapes.js';
import type { Warned } from '../../base/checks/warnings.js';
import type { ProductCost } from '../../product/design/products.js';
import type { AssemblyCost } from '../../product/packages/assembly-cost.js';
import type { CostComparison } from '../../product/sale/compare.js';
import type { DieCost } from '../../product/sale/die-cost.js';
import type { CostSensitivity } from '../../product/sale/sensitivity.js';
import {
  type Account,
  accountOf,
  alternativesIn,
  type CostResult,
  ITEMS,
  isAssembly,
  isDie,
  isSearch,
  KEYS,
  partAccounts,
  productAccounts,
  rankedAccounts,
  totalOf,
} from './accounts.js';
import { type Bar, drawBars } from './bars.js';
import type { Key } from './heading.js';
import { checkOptions, checkText, type PlotOptions } from './options.js';
import { isSensitivity, sensitivityChart } from './sensitivities.js';
import { figure, oneLine, percent } from './text.js';

export interface CostPlotOptions extends PlotOptions {
  /** For one result of `assemblyCost`, or one product: a bar for each kind of cost, the default, or for each part. */
  by?: 'item' | 'part';
  /** The unit on the axis, such as `'USD'`. By default it is "currency of the inputs". */
  currency?: string;
}

function barOf({ name, items, revenue }: Account, whole?: number, digits = { cost: 4, revenue: 3 }, unit = ''): Bar {
  if (items === null) return { name, pieces: [], label: 'no cost' };
  const pieces = ITEMS.map((item) => ({ value: items[item] ?? 0, colour: KEYS[item].colour }));
  const earnings = revenue === undefined ? undefined : `revenue ${figure(revenue, digits.revenue)}${unit} a wafer`;
  const detail = whole ? percent(Math.min(1, totalOf(items) / whole)) : earnings;
  return { name, pieces: pieces.filter(({ value }) => value > 0), label: figure(totalOf(items), digits.cost), detail };
}

function legendOf(accounts: readonly Account[]): Key[] {
  return ITEMS.filter((item) => accounts.some(({ items }) => items?.[item])).map((item) => KEYS[item]);
}

/** One result, split by item or by part. */
function breakdownOf(result: CostResult | ProductCost, by: CostPlotOptions['by']) {
  const whole = accountOf('costs', 'The whole', result);
  const { items, remark } = whole;
  const chart = { title: 'Where the money goes', names: by === 'part' ? 'Part' : 'Item' };
  const notes = [items !== null && `In all: ${figure(totalOf(items), 4)}.`, remark && `Note: ${remark}.`];
  if (items === null) return { ...chart, notes, bars: [barOf(whole)] };
  const accounts =
    by === 'part'
      ? partAccounts(result as AssemblyCost)
      : ITEMS.filter((item) => item in items).map((item) => ({
          name: KEYS[item].name,
          items: { [item]: items[item] },
        }));
  const bars = accounts.map((account) => barOf(account, totalOf(items)));
  return { ...chart, notes, bars, legend: by === 'part' ? legendOf(accounts) : [] };
}

/** Designs that differ only beyond these digits tie, for any decision. */
const MOST_DIGITS = 6;

/** The fewest digits, from `least` up, at which values that differ read differently. */
function digitsFor(values: readonly number[], least: number): number {
  const readings = (digits: number): number => new Set(values.map((value) => value.toPrecision(digits))).size;
  const distinct = readings(MOST_DIGITS);
  let digits = least;
  while (readings(digits) < distinct) digits++;
  return digits;
}

function comparisonOf(accounts: readonly Account[], unit = '') {
  const costs = accounts.flatMap(({ items }) => (items ? totalOf(items) : []));
  const revenues = accounts.flatMap(({ revenue }) => revenue ?? []);
  const digits = { cost: digitsFor(costs, 4), revenue: digitsFor(revenues, 3) };
  return {
    title: 'Costs compared',
    names: 'Design',
    notes: accounts.map(({ name, remark }) => remark && `${name}: ${remark}.`),
    bars: accounts.map((account) => barOf(account, undefined, digits, unit)),
    legend: legendOf(accounts),
  };
}

function rankingOf({ rows, reason, warning }: { rows: readonly DieCost[]; reason?: string } & Warned, unit: string) {
  checkText('costs.reason', reason);
  checkText('costs.warning', warning);
  const { accounts, shared } =
    reason === undefined ? rankedAccounts(rows) : { accounts: [{ name: 'No design', items: null }], shared: '' };
  const remarks = [reason, warning].map((remark) => remark && `Note: ${remark.replace(/\.$/, '')}.`);
  return {
    ...comparisonOf(accounts, unit),
    title: 'The best designs, in order',
    notes: [shared && `In all of them: ${shared}.`, ...remarks],
  };
}

function chartOf(costs: Parameters<typeof plotCosts>[0], { by, currency }: CostPlotOptions) {
  const unit = currency === undefined ? '' : ` ${oneLine(currency)}`;
  if (Array.isArray(costs)) {
    return { ...comparisonOf(productAccounts(costs)), title: "Where a unit's cost goes", names: 'Product' };
  }
  if (isDie(costs) || isAssembly(costs)) return breakdownOf(costs, by);
  return isSearch(costs)
    ? rankingOf(costs as { rows: DieCost[] }, unit)
    : comparisonOf(alternativesIn(costs as CostComparison), unit);
}

/**
 * Draws where the money for one unit goes, the costs of several designs side by side, or what moves a die's cost.
 *
 * @param costs The result of `assemblyCost`, `dieCost`, `compareCosts`, `cheapestDesign` or `costSensitivity`;
 * several of the first two, by name; or a design's `products`, or one of them. It makes up to 4,096 bars.
 * @param options `by` (`'item'` by default) and the `currency`, besides the `title`, `note` and `width` in pixels.
 * @returns The text of an SVG file. A result with no cost shows its reason.
 * @example
 * const die = { name: 'die', cost: 40, yield: 0.8, test: { cost: 2 } };
 * const pair = assemblyCost({ name: 'package', cost: 10, parts: [{ ...die, count: 2, bondYield: 0.99 }], test: {} });
 * plotCosts(pair, { by: 'part', currency: 'USD' }).includes('die × 2'); // true
 * plotCosts({ 'One die': assemblyCost(die), 'Two dies': pair }).includes('52.5'); // true
 */
export function plotCosts(
  costs:
    | CostResult
    | CostComparison
    | CostSensitivity
    | { rows: readonly DieCost[]; designs: number }
    | ProductCost
    | readonly ProductCost[]
    | Readonly<Record<string, CostResult | ProductCost>>,
  options: CostPlotOptions = {},
): string {
  if (!Array.isArray(costs)) checkRecord('costs', costs);
  checkOptions(options, ['by', 'currency']);
  const { by = 'item', currency = 'currency of the inputs' } = options;
  checkChoice('options.by', by, ['item', 'part']);
  checkName('options.currency', currency);
  if (by === 'part' && !isAssembly(costs))
    refuse('options.by', by, 'only one result of assemblyCost, or one product, has parts');
  if (isSensitivity(costs)) return drawBars(sensitivityChart(costs), options);
  return drawBars({ ...chartOf(costs, options), values: `Cost per unit shipped (${currency})` }, options);
}
