// Every kind of cost result, read into one shape.
import { refuse } from '../../base/checks/error.js';
import { checkNonNegative, checkPositive } from '../../base/checks/numbers.js';
import { checkChoice, checkName, checkRecord } from '../../base/checks/shapes.js';
import type { ProductCost } from '../../product/design/products.js';
import type { AssemblyCost } from '../../product/packages/assembly-cost.js';
import type { CostItems } from '../../product/packages/breakdown.js';
import type { CostComparison } from '../../product/sale/compare.js';
import type { DieCost } from '../../product/sale/die-cost.js';
import { MAX_BARS } from './bars.js';
import { COLOURS, type Key } from './heading.js';
import { checkRows, checkText, MAX_DRAWN } from './options.js';

/** The result of `assemblyCost` or of `dieCost`. */
export type CostResult = AssemblyCost | DieCost;

type Item = keyof CostItems;

export const KEYS: Record<Item, Key> = {
  silicon: { name: 'Silicon', colour: COLOURS[0] },
  badDies: { name: 'Bad dies', colour: COLOURS[1] },
  assembly: { name: 'Assembly', colour: COLOURS[2] },
  test: { name: 'Test', colour: COLOURS[3] },
  scrappedDies: { name: 'Good dies scrapped', colour: COLOURS[4] },
  oneOff: { name: 'One-off costs', colour: COLOURS[5] },
};
export const ITEMS = Object.keys(KEYS) as Item[];
const DESIGNS = { baseline: 'With no fault tolerance', tolerant: 'As designed' };

/** One thing's costs. `items` is `null` where it has none. */
export interface Account {
  name: string;
  items: Partial<CostItems> | null;
  /** Why it has no cost, or why the cost is not to be trusted. */
  remark?: string;
  /** What a wafer earns, where designs were ranked by that. */
  revenue?: number;
}

export const totalOf = (items: Partial<CostItems>): number => ITEMS.reduce((sum, item) => sum + (items[item] ?? 0), 0);
/** Among results given by name, a name may be the same as a field's, so the value is tested too. */
const hasFigure = (result: object, key: string): boolean =>
  Object.entries(result).some(([name, value]) => name === key && (value === null || typeof value !== 'object'));
export const isDie = (result: object): result is DieCost => hasFigure(result, 'costPerGoodDie');
export const isAssembly = (result: object): result is AssemblyCost | ProductCost => hasFigure(result, 'unitCost');

function dieItems(path: string, { dies, goodDies, costPerGoodDie }: DieCost): Account['items'] {
  if (costPerGoodDie === null) return null;
  checkNonNegative(`${path}.costPerGoodDie`, costPerGoodDie, MAX_DRAWN);
  checkPositive(`${path}.dies`, dies);
  checkNonNegative(`${path}.goodDies`, goodDies, dies);
  const silicon = costPerGoodDie * (goodDies / dies);
  return { silicon, badDies: costPerGoodDie - silicon };
}

function assemblyItems(path: string, { unitCost, rows }: AssemblyCost | ProductCost): Account['items'] {
  if (unitCost === null) return null;
  checkRows(`${path}.rows`, rows, ITEMS.length, (at, { item, cost }) => {
    checkChoice(`${at}.item`, item, ITEMS);
    checkNonNegative(`${at}.cost`, cost, MAX_DRAWN);
  });
  return Object.fromEntries(rows.map(({ item, cost }) => [item, cost]));
}

export function accountOf(path: string, name: string, result: CostResult | ProductCost): Account {
  checkRecord(path, result);
  if (!isDie(result) && !isAssembly(result)) refuse(path, result, 'it must be a result of assemblyCost or dieCost');
  const { reason, warning, revenue } = result as { reason?: string; warning?: string; revenue?: number };
  checkText(`${path}.reason`, reason);
  checkText(`${path}.warning`, warning);
  const items = isDie(result) ? dieItems(path, result) : assemblyItems(path, result);
  if (revenue !== undefined) checkNonNegative(`${path}.revenue`, revenue);
  return { name, items, remark: (reason ?? warning)?.replace(/\.$/, ''), revenue };
}

export function partAccounts({ parts }: AssemblyCost): Account[] {
  checkRows('costs.parts', parts, MAX_BARS, (at, part) => {
    checkName(`${at}.name`, part.name);
    for (const key of [...ITEMS, 'count'] as const) checkNonNegative(`${at}.${key}`, part[key], MAX_DRAWN);
  });
  return parts.map((part) => ({ name: part.count > 1 ? `${part.name} × ${part.count}` : part.name, items: part }));
}

export function productAccounts(products: readonly ProductCost[]): Account[] {
  checkRows('costs', products, MAX_BARS, (at, { name }) => checkName(`${at}.name`, name));
  return products.map((product, index) => accountOf(`costs[${index}]`, product.name, product));
}

export function alternativesIn(costs: CostComparison | Readonly<Record<string, CostResult | ProductCost>>): Account[] {
  if (Array.isArray(costs.rows)) {
    const { rows, warning } = costs as CostComparison;
    checkRows('costs.rows', rows, 2, (at, { design }) => checkChoice(`${at}.design`, design, Object.keys(DESIGNS)));
    return rows.map((row, index) => {
      const warned = row.design === 'tolerant' ? { ...row, warning } : row;
      return accountOf(`costs.rows[${index}]`, DESIGNS[row.design], warned);
    });
  }
  const named = Object.entries(costs);
  if (named.length === 0 || named.length > MAX_BARS) refuse('costs', costs, `it must hold 1 to ${MAX_BARS} results`);
  return named.map(([name, result]) => accountOf(`costs.${name}`, name, result));
}

export const isSearch = (result: object): boolean => hasFigure(result, 'designs');

/** The rows of `cheapestDesign`, each named by the choices in which they differ, and the choices that they share. */
export function rankedAccounts(rows: readonly DieCost[]): { accounts: Account[]; shared: string } {
  checkRows('costs.rows', rows, MAX_BARS, () => {});
  const choices = rows.map((row, index) =>
    Object.entries(row)
      .filter(([column]) => column.includes('.'))
      .map(([column, value]) => {
        const path = `costs.rows[${index}].${column}`;
        if (typeof value === 'number') checkNonNegative(path, value);
        else checkName(path, value);
        return `${column} = ${value}`;
      }),
  );
  const shared = rows.length === 1 ? [] : choices[0].filter((choice) => choices.every((own) => own.includes(choice)));
  const accounts = rows.map((row, index) => {
    const name = choices[index].filter((choice) => !shared.includes(choice)).join(', ');
    return accountOf(`costs.rows[${index}]`, name, row);
  });
  return { accounts, shared: shared.join(', ') };
}
