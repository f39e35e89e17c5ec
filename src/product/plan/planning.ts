// The plan: how many wafers to start, and what to sell their dies as.
import { finiteOrNull } from '../../base/checks/numbers.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { sumOf } from '../../base/numerics/sum.js';
import type { Dies, SortedDies } from '../sale/sale.js';
import { routeDies } from './flows.js';
import { MAX_WAFERS, type Plan, type PlanRow } from './plan.js';
import { type BySet, type DieKind, holds, spareFor, supplyOf, wafersBy, wafersFor } from './supply.js';

/** What a plan knows of a product. Its figures are for one shipped unit, with what is scrapped on the way. */
export interface Product {
  name: string;
  price: number | null;
  /** In shipped units. */
  demand: number | null;
  /** Good dies of its grade. */
  diesPerUnit: number;
  /** By name, the dies that are made of each chiplet that it holds, good or bad. */
  chipletDies: ReadonlyMap<string, number>;
  /** Its cost if its own dies were free. */
  packageCost: number;
  /** The mean cost of its being dead. */
  returns: number;
}

/** What is to be planned. */
export interface Order {
  products: readonly Product[];
  chiplets: readonly { name: string; diesPerWafer: number }[];
  oneOffCost: number;
  waferCost?: number;
  /** The wafers to start, if that is not left to the demand. */
  wafers?: number;
}

/** How many wafers to start, and how many dies each product gets. */
interface Start extends Warned {
  wafers: number;
  dies: number[];
  binding: string[];
  /** The wafers that one more unit of a product would take. */
  addedWafers: (product: number) => number;
}

/** A start, with what it ships, earns and costs. Money whose inputs are missing is NaN. */
interface Allotment extends Start {
  /** The good dies of one wafer. */
  kinds: DieKind[];
  units: number[];
  revenue: number;
  cost: number;
}

type PlanOutcome = { plan: Plan; reason?: undefined } | { plan: null; reason: string };

/** A need within this share of a whole number of wafers is that number, and two needs so close are equal. */
const SAME_NEED = 1e-9;
/** Shares with clocks are right to 10⁻⁹, and no process is known well enough to plan on its far tails. */
const LEAST_SOUND_SHARE = 1e-6;

const costWithoutDies = ({ packageCost, returns }: Product): number => packageCost + returns;
const listed = (products: readonly Product[]): string => products.map(({ name }) => JSON.stringify(name)).join(' and ');

function wholeWafers(need: number): number {
  return Math.abs(need - Math.round(need)) <= SAME_NEED * need ? Math.round(need) : Math.ceil(need);
}

/** The dies of each product: those that are `owed`, and for the rest, what is spare in order of margin per die. */
function shareOutDies(
  products: readonly Product[],
  owed: readonly (number | null)[],
  supply: BySet,
  wafers: number,
): number[] {
  const margins = products.map((product) =>
    product.price === null ? 0 : (product.price - costWithoutDies(product)) / product.diesPerUnit,
  );
  const free = [...products.keys()].filter((at) => owed[at] === null && margins[at] >= 0);
  const dies = owed.map((own) => own ?? 0);
  for (const at of free.sort((first, second) => margins[second] - margins[first])) {
    const { demand, diesPerUnit } = products[at];
    dies[at] = Math.min((demand ?? Infinity) * diesPerUnit, spareFor(at, dies, supply, wafers));
  }
  return dies;
}

/** The most margin from a given number of wafers. */
function startWafers(products: readonly Product[], supply: BySet, wafers: number): Start {
  const dies = shareOutDies(products, new Array(products.length).fill(null), supply, wafers);
  const addedWafers = (at: number) => wafersFor(at, products[at].diesPerUnit, dies, supply, wafers);
  return { wafers, dies, binding: [], addedWafers };
}

/** The fewest wafers that meet every demand. */
function meetDemand(products: readonly Product[], supply: BySet, diesPerWafer: number): Start | { reason: string } {
  const unmet = products.filter(({ demand }, at) => demand && supply[1 << at] === 0);
  if (unmet.length > 0) return { reason: `no die meets ${listed(unmet)}, so no plan meets the demand` };

  const owed = products.map(({ demand, diesPerUnit }) => (demand === null ? null : demand * diesPerUnit));
  const firm = owed.map((own) => own ?? 0);
  const needs = wafersBy(firm, supply);
  const need = needs.reduce((most, own) => Math.max(most, own));
  const tight = needs.reduce((union, own, set) => (own >= need * (1 - SAME_NEED) ? union | set : union), 0);
  const binding = products.filter(({ demand }, at) => demand && holds(tight, at));
  if (need > MAX_WAFERS) {
    return { reason: `too few dies meet ${listed(binding)}: the demand needs over ${MAX_WAFERS} wafers` };
  }
  const wafers = wholeWafers(need);
  const share = supply[tight] / diesPerWafer;
  const doubt = `the number of wafers rests on the ${share.toPrecision(2)} of dies that meet ${listed(binding)}, a tail in which the model is not to be trusted; loosen the grade`;
  return {
    wafers,
    dies: shareOutDies(products, owed, supply, wafers),
    binding: binding.map(({ name }) => name),
    addedWafers: (at) => wafersFor(at, products[at].diesPerUnit, firm, supply, need),
    ...(need > 0 && share < LEAST_SOUND_SHARE && warningOf(doubt)),
  };
}

/** The totals of a plan, which are all that a search needs. */
export function allot(order: Order, made: Dies, sets: SortedDies['sets']): Allotment | { reason: string } {
  const { products, wafers, waferCost = Number.NaN, oneOffCost } = order;
  const kinds = sets.map(({ set, share }) => ({ meets: set, dies: made.dies * share }));
  const supply = supplyOf(kinds, products.length);
  const start = wafers === undefined ? meetDemand(products, supply, made.dies) : startWafers(products, supply, wafers);
  if ('reason' in start) return start;
  const units = products.map(({ demand, diesPerUnit }, at) =>
    demand !== null && start.dies[at] === demand * diesPerUnit ? demand : start.dies[at] / diesPerUnit,
  );
  const revenue = sumOf(products.map(({ price }, at) => units[at] * (price ?? Number.NaN)));
  const packages = sumOf(products.map((product, at) => units[at] * costWithoutDies(product)));
  return { ...start, kinds, units, revenue, cost: start.wafers * waferCost + packages + oneOffCost };
}

function binsAndFlows(
  products: readonly Product[],
  dies: readonly number[],
  made: readonly DieKind[],
): Pick<Plan, 'bins' | 'flows'> {
  const names = products.map(({ name }) => name);
  const table = routeDies(made, dies);
  return {
    bins: table.map((row, bin) => ({
      name: names[bin],
      dies: sumOf(row),
      downgraded: sumOf(row.slice(bin + 1, -1)),
      leftOver: row[names.length],
    })),
    flows: table.flatMap((row, bin) =>
      row.flatMap((count, place) => (count > 0 ? { bin: names[bin], product: names[place] ?? null, dies: count } : [])),
    ),
  };
}

export function makePlan(order: Order, made: Dies, sorted: SortedDies): PlanOutcome {
  const allotment = allot(order, made, sorted.sets);
  if ('reason' in allotment) return { plan: null, reason: allotment.reason };
  const { products, waferCost = Number.NaN, oneOffCost } = order;
  const { wafers, dies, units, revenue, cost } = allotment;
  const rows = products.map((product, at): PlanRow => {
    const { name, price, demand, packageCost } = product;
    const own = units[at] * costWithoutDies(product) + (wafers * waferCost + oneOffCost) * (dies[at] / sumOf(dies));
    return {
      name,
      units: units[at],
      demand,
      dies: dies[at],
      packageCost,
      revenue: price === null ? null : units[at] * price,
      marginalCost: finiteOrNull(costWithoutDies(product) + allotment.addedWafers(at) * waferCost),
      cost: finiteOrNull(own),
      costShare: finiteOrNull(own / cost),
    };
  });
  const chiplets = order.chiplets.map(({ name, diesPerWafer }) => {
    const used = sumOf(products.map(({ chipletDies }, at) => units[at] * (chipletDies.get(name) ?? 0)));
    return { name, wafers: used / diesPerWafer };
  });
  const kinds = allotment.kinds.map((kind) => ({ ...kind, dies: wafers * kind.dies }));
  const plan = {
    wafers,
    chiplets,
    binding: allotment.binding,
    rows,
    ...binsAndFlows(products, dies, kinds),
    scrappedDies: Math.max(0, wafers * made.dies - sumOf(kinds.map((kind) => kind.dies))),
    revenue: finiteOrNull(revenue),
    oneOffCost,
    cost: finiteOrNull(cost),
    profit: finiteOrNull(revenue - cost),
  };
  return { plan: { ...plan, ...warningOf(allotment.warning) } };
}
