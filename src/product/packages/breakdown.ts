import { binomialTails } from '../../base/numerics/binomial.js';
import { mountedChance, type Step } from './assembly-step.js';

/** Where the money for one shipped unit goes. */
export interface CostItems {
  /** The dies in the unit, each at the cost of making one, good or bad. */
  silicon: number;
  /** The dies with faults of their own that were thrown away to get those, by whichever test found them out. */
  badDies: number;
  /** Substrates, interposers and mounting, those of scrapped units included. */
  assembly: number;
  /** Every test, at every level. */
  test: number;
  /** Good dies thrown away with a bad stack or package, with the bad dies that it took to get them. */
  scrappedDies: number;
  /** One-off costs, over the volume. */
  oneOff: number;
}

/** One kind of cost in an assembly. */
export interface CostItemRow {
  /** Which kind it is. */
  item: keyof CostItems;
  /** What it adds to one shipped unit. */
  cost: number;
  /** Its share of the unit cost. */
  share: number;
}

/** A part of an assembly. Its costs are its own, without the parts that it holds, for one shipped unit of the whole. */
export interface AssemblyPartRow extends CostItems {
  /** The part's name. */
  name: string;
  /** The name of the part that holds it, or `null` for the whole. */
  within: string | null;
  /** How many a shipped unit holds. */
  count: number;
  /** How many are made for each shipped unit. */
  made: number;
  /** The share made that work. */
  yield: number;
  /** The share made that pass its test. */
  apparentYield: number;
  /** The share of those passed that are bad. */
  defectLevel: number;
  /** The sum of its items. */
  cost: number;
}

const ITEMS = ['silicon', 'badDies', 'assembly', 'test', 'scrappedDies', 'oneOff'] as const;

/** How much likelier than the average a unit is to end up in a shipped one, if it works and if it does not. */
interface Survival {
  ifGood: number;
  ifBad: number;
}

const SHIPPED: Survival = { ifGood: 1, ifBad: 1 };

function survivalAt(working: number, { ifGood, ifBad }: Survival): number {
  return working * ifGood + (1 - working) * ifBad;
}

/** The survival of a part as made, from that of one that passed its test. */
function beforeTest({ part, apparentYield }: Step, { ifGood, ifBad }: Survival): Survival {
  return { ifGood: ifGood / apparentYield, ifBad: (ifBad * (1 - (part.test?.detection ?? 1))) / apparentYield };
}

/** The survival of a part that passed its test, from that of its holder as made. */
function survivalWithin(holder: Step, survival: Survival, step: Step): Survival {
  const { count = 1, tolerated = 0, bondYield = 1 } = step.part;
  const enough = (lost: number, of: number): number =>
    lost < 0 ? 0 : binomialTails(lost, of, mountedChance(step)).pass;
  const rest = holder.yield > 0 ? holder.yield / enough(tolerated, count) : 0;
  const ifBad = survivalAt(rest * enough(tolerated - 1, count - 1), survival);
  const ifMounted = survivalAt(rest * enough(tolerated, count - 1), survival);
  return { ifGood: survivalAt(bondYield, { ifGood: ifMounted, ifBad }), ifBad };
}

/** Splits what a part costs as Chiplet Actuary does (Feng and Ma 2022), with test and one-off costs beside. */
function itemsOf(step: Step, survival: Survival, count: number, made: number, oneOff: number): CostItems {
  const { part, held, heldYield } = step;
  const { cost, kind = held.length > 0 ? 'assembly' : 'die' } = part;
  const test = made * (part.test?.cost ?? 0);
  if (kind === 'assembly') return { silicon: 0, badDies: 0, assembly: made * cost, test, scrappedDies: 0, oneOff };
  // This many must be made to get the dies with no fault of their own that are shipped. Rounding may pass either limit.
  const needed = part.yield === 0 ? made : Math.min(made, count * Math.max(1, survivalAt(heldYield, survival)));
  const [silicon, badDies, scrappedDies] = [count, needed - count, made - needed].map((dies) => dies * cost);
  return { silicon, badDies, assembly: 0, test, scrappedDies, oneOff };
}

/** A row for each part, with a holder before what it holds. A design's one-off cost goes to its first row. */
export function partRows(whole: Step, volume: number): AssemblyPartRow[] {
  const rows: AssemblyPartRow[] = [];
  const paidDesigns = new Set<string>();
  function visit(step: Step, ifPassed: Survival, holder?: AssemblyPartRow): void {
    const { name, count: each = 1, oneOffCost = 0 } = step.part;
    const count = each * (holder?.count ?? 1);
    const made = (each * (holder?.made ?? 1)) / step.apparentYield;
    const survival = beforeTest(step, ifPassed);
    const items = itemsOf(step, survival, count, made, paidDesigns.has(name) ? 0 : oneOffCost / volume);
    if (oneOffCost > 0) paidDesigns.add(name);
    const row = {
      name,
      within: holder?.name ?? null,
      count,
      made,
      yield: step.yield,
      apparentYield: step.apparentYield,
      defectLevel: step.passed.fail,
      ...items,
      cost: ITEMS.reduce((sum, item) => sum + items[item], 0),
    };
    rows.push(row);
    for (const inner of step.held) visit(inner, survivalWithin(step, survival, inner), row);
  }
  visit(whole, SHIPPED);
  return rows;
}

export function totalOf(parts: readonly AssemblyPartRow[], column: keyof CostItems | 'cost'): number {
  return parts.reduce((sum, part) => sum + part[column], 0);
}

export function itemRows(parts: readonly AssemblyPartRow[], unitCost: number): CostItemRow[] {
  return ITEMS.map((item) => {
    const cost = totalOf(parts, item);
    return { item, cost, share: cost === 0 ? 0 : Math.min(1, cost / unitCost) };
  });
}
