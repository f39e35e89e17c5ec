// The choices that serve a plan best. Wafers are whole and a better die may start fewer of them, so profit has no bound
// to search by: each design is planned.
import type { Progress } from '../../base/checks/options.js';
import { warningOf } from '../../base/checks/warnings.js';
import { Heap } from '../../base/numerics/heap.js';
import type { Process } from '../../model/defects/process.js';
import { inProcess } from '../../model/processor/compile.js';
import type { Grade } from '../../model/processor/grades.js';
import { allot, type Order } from '../plan/planning.js';
import { cutWafer, sortDiesBySet } from '../sale/sale.js';
import { listDesigns, listNeighbours, rankByProfit } from '../search/by-profit.js';
import type { DesignRow } from '../search/cheapest-design.js';
import { countDesigns } from '../search/choices.js';
import type { SearchOutcome, SearchReport } from '../search/result.js';
import { startSearch } from '../search/search.js';
import type { Candidate, DesignSpace } from '../search/space.js';
import { buildVariant } from '../search/variant.js';

/** One design of a search. With `objective: 'plan'` it has its plan's figures, and with `prices` too its `profit`. */
export type PlannedDesignRow = DesignRow & {
  /** The wafers that its plan starts. */
  wafers?: number;
  /** The cost of its plan. */
  planCost?: number;
};

/** The best of a design's choices, with it and the runners-up as `rows`, or else why there is none. */
export type ChoiceSearch = SearchReport & { rows: PlannedDesignRow[] } & SearchOutcome<PlannedDesignRow, Grade[]>;

/** Without prices, `profit` is minus the cost. A design that has no plan has a profit of −∞. */
type Planned = Candidate & { profit: number; wafers?: number; planCost?: number; reason?: string };

const MOST_PLANNED = 2000;
const PLANS_PER_REPORT = 16;
const UNPROVED = `the choices make over ${MOST_PLANNED} designs, so only those near the best for one wafer were planned, and the best is not proved; for a proof, vary fewer parts at once`;
const FEWEST_UNITS =
  "with wafers and no prices, the plan of least cost is the one that ships the fewest packages; give prices, or objective: 'wafer'";

/** Best-first from the designs with the best wafers. It goes on past a peak, since whole wafers make many small ones. */
function climb(space: DesignSpace, process: Process, plan: (design: Candidate) => Planned): Planned[] {
  const planned = new Map<string, Planned>();
  const open = new Heap<Planned>((one, other) => other.profit - one.profit || one.areaMm2 - other.areaMm2);
  let next: Candidate[] = startSearch(space, [process]).bestIn(0, 1);
  while (planned.size < MOST_PLANNED) {
    for (const { picks, areaMm2 } of next) {
      if (planned.has(`${picks}`)) continue;
      const design = plan({ picks, areaMm2 });
      planned.set(`${picks}`, design);
      open.push(design);
    }
    const best = open.pop();
    if (!best) break;
    next = listNeighbours(space, best);
  }
  return [...planned.values()];
}

export function searchForPlan(
  space: DesignSpace,
  process: Process,
  order: Order,
  onProgress?: (progress: Progress) => void,
): ChoiceSearch {
  let done = 0;
  function plan(design: Candidate): Planned {
    if (++done % PLANS_PER_REPORT === 0) onProgress?.({ done, total: null });
    const { compiled, grades } = buildVariant(space, design.picks);
    const dies = cutWafer(design.areaMm2, space);
    if (dies.reason) return { ...design, profit: -Infinity };
    const allotment = allot(order, dies, sortDiesBySet(inProcess(compiled, process), { ...space, grades }));
    if ('reason' in allotment) return { ...design, profit: -Infinity, reason: allotment.reason };
    const { wafers, revenue, cost } = allotment;
    return { ...design, profit: space.prices ? revenue - cost : -cost, wafers, planCost: cost };
  }

  const proved = countDesigns(space.choices) <= MOST_PLANNED;
  const tried = proved ? listDesigns(space).map(plan) : climb(space, process, plan);
  onProgress?.({ done, total: done });
  const planned = tried.filter(({ profit }) => profit > -Infinity);
  const isPerverse = !space.prices && order.wafers !== undefined;
  const warned = warningOf(proved ? undefined : UNPROVED, isPerverse ? FEWEST_UNITS : undefined);
  const found = rankByProfit<Grade[]>(space, process, planned, { evaluations: done, proved, ...warned });
  if (!found.best) return { ...found, reason: tried.find(({ reason }) => reason)?.reason ?? found.reason };

  function withPlan<Row extends DesignRow>({ profit, ...row }: Row) {
    const { wafers, planCost } = planned.find((one) => one.profit === profit && one.areaMm2 === row.areaMm2) as Planned;
    return { ...row, wafers, planCost, ...(space.prices && { profit }) } as Row & PlannedDesignRow;
  }
  return { ...found, best: withPlan(found.best), rows: found.rows.map(withPlan) };
}
