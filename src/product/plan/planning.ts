// The plan: how many wafers to start, and what to sell their dies as.
import { finiteOrNull } from '../../base/checks/numbers.js';
import { warningOf } from '../../base/checks/warnings.js';
import type { Product } from '../design/products.js';
import type { SortedDies } from '../sale/sale.js';
import { flowsOf } from './flows.js';
import { MAX_WAFERS, type Plan, type PlanRow } from './plan.js';
import { type BySet, type DieKind, holds, spareFor, supplyOf, wafersBy, wafersFor } from './supply.js';

/** What one wafer gives and costs. */
export interface WaferOutput extends Pick<SortedDies, 'sets'> {
  /** Its dies, good or bad. */
  dies: number;
  cost?: number;
}

export type PlanOutcome = { plan: Plan; reason?: undefined } | { plan: null; reason: string };

/** A need within this share of a whole number of wafers is that number, and two needs so close are equal. */
const SAME_NEED = 1e-9;
/** Shares with clocks are right to 10⁻⁹, and no process is known well enough to plan on its far tails. */
const LEAST_SOUND_SHARE = 1e-6;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const listed = (products: readonly Product[]): string => products.map(({ name }) => JSON.stringify(name)).join(' and ');

function wholeWafers(need: number): number {
  return Math.abs(need - Math.round(need)) <= SAME_NEED * need ? Math.round(need) : Math.ceil(need);
}

/** The dies of each product: those that are `owed`, and for the rest, what is spare in order of margin per die. */
function allotted(
  products: readonly Product[],
  owed: readonly (number | null)[],
  supply: BySet,
  wafers: number,
): number[] {
  const margins = products.map(({ price, packageCost, diesPerUnit }) =>
    price === null ? 0 : (price - packageCost) / diesPerUnit,
  );
  const free = [...products.keys()].filter((at) => owed[at] === null && margins[at] >= 0);
  const dies = owed.map((own) => own ?? 0);
  for (const at of free.sort((first, second) => margins[second] - margins[first])) {
    const { demand, diesPerUnit } = products[at];
    dies[at] = Math.min((demand ?? Infinity) * diesPerUnit, spareFor(at, dies, supply, wafers));
  }
  return dies;
}

function binsAndFlows(
  products: readonly Product[],
  dies: readonly number[],
  made: readonly DieKind[],
): Pick<Plan, 'bins' | 'flows'> {
  const names = products.map(({ name }) => name);
  const table = flowsOf(made, dies);
  return {
    bins: table.map((row, bin) => ({
      name: names[bin],
      dies: sum(row),
      downgraded: sum(row.slice(bin + 1, -1)),
      leftOver: row[names.length],
    })),
    flows: table.flatMap((row, bin) =>
      row.flatMap((count, place) => (count > 0 ? { bin: names[bin], product: names[place] ?? null, dies: count } : [])),
    ),
  };
}

/** The plan in which the products get `dies`. `addedWafers` is what one more unit of each would take. */
function planOf(
  products: readonly Product[],
  { dies: diesPerWafer, sets, cost: waferCost = Number.NaN }: WaferOutput,
  wafers: number,
  dies: readonly number[],
  addedWafers: readonly number[],
): Plan {
  const units = products.map(({ demand, diesPerUnit }, at) =>
    demand !== null && dies[at] === demand * diesPerUnit ? demand : dies[at] / diesPerUnit,
  );
  const packageCosts = products.map(({ packageCost }, at) => units[at] * packageCost);
  const revenues = products.map(({ price }, at) => units[at] * (price ?? Number.NaN));
  const cost = wafers * waferCost + sum(packageCosts);
  const rows = products.map(({ name, demand, packageCost }, at): PlanRow => {
    const own = packageCosts[at] + wafers * waferCost * (dies[at] / sum(dies));
    return {
      name,
      units: units[at],
      demand,
      dies: dies[at],
      packageCost,
      revenue: finiteOrNull(revenues[at]),
      marginalCost: finiteOrNull(packageCost + addedWafers[at] * waferCost),
      cost: finiteOrNull(own),
      costShare: finiteOrNull(own / cost),
    };
  });
  const made = sets.map(({ set, share }) => ({ meets: set, dies: wafers * (diesPerWafer * share) }));
  return {
    wafers,
    binding: [],
    rows,
    ...binsAndFlows(products, dies, made),
    scrappedDies: Math.max(0, wafers * diesPerWafer - sum(made.map((kind) => kind.dies))),
    revenue: finiteOrNull(sum(revenues)),
    cost: finiteOrNull(cost),
    profit: finiteOrNull(sum(revenues) - cost),
  };
}

/** The fewest wafers that meet every demand. */
function planForDemand(products: readonly Product[], wafer: WaferOutput, supply: BySet): PlanOutcome {
  const unmet = products.filter(({ demand }, at) => demand && supply[1 << at] === 0);
  if (unmet.length > 0) return { plan: null, reason: `no die meets ${listed(unmet)}, so no plan meets the demand` };

  const owed = products.map(({ demand, diesPerUnit }) => (demand === null ? null : demand * diesPerUnit));
  const firm = owed.map((own) => own ?? 0);
  const needs = wafersBy(firm, supply);
  const need = Math.max(...needs);
  const tight = needs.reduce((union, own, set) => (own >= need * (1 - SAME_NEED) ? union | set : union), 0);
  const binding = products.filter(({ demand }, at) => demand && holds(tight, at));
  if (need > MAX_WAFERS) {
    return { plan: null, reason: `too few dies meet ${listed(binding)}: the demand needs over ${MAX_WAFERS} wafers` };
  }
  const wafers = wholeWafers(need);
  const added = products.map(({ diesPerUnit }, at) => wafersFor(at, diesPerUnit, firm, supply, need));
  const plan = planOf(products, wafer, wafers, allotted(products, owed, supply, wafers), added);
  const share = supply[tight] / wafer.dies;
  const doubt = `the number of wafers rests on the ${share.toPrecision(2)} of dies that meet ${listed(binding)}, a tail in which the model is not to be trusted; loosen the grade`;
  const isDoubtful = need > 0 && share < LEAST_SOUND_SHARE;
  return { plan: { ...plan, binding: binding.map(({ name }) => name), ...(isDoubtful && warningOf(doubt)) } };
}

/** The most margin from a given number of `wafers`, or else the fewest that meet the demand. */
export function makePlan(products: readonly Product[], wafer: WaferOutput, wafers?: number): PlanOutcome {
  const kinds = wafer.sets.map(({ set, share }) => ({ meets: set, dies: wafer.dies * share }));
  const supply = supplyOf(kinds, products.length);
  if (wafers === undefined) return planForDemand(products, wafer, supply);
  const dies = allotted(products, new Array(products.length).fill(null), supply, wafers);
  const added = products.map(({ diesPerUnit }, at) => wafersFor(at, diesPerUnit, dies, supply, wafers));
  return { plan: planOf(products, wafer, wafers, dies, added) };
}
