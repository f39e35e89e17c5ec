import { finiteOrNull } from '../../base/checks/numbers.js';
import { checkChoice } from '../../base/checks/shapes.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import type { Box } from './boxes.js';
import type { DesignChoices } from './choices.js';
import {
  type ChoiceColumns,
  columnsOf,
  type DesignFigures,
  type DesignSize,
  figuresIn,
  found,
  notFound,
  reportOf,
  type SearchOutcome,
  type SearchReport,
  whyNoDesign,
} from './result.js';
import { type ProcessScenario, scenariosOf, type UncertainProcess } from './scenarios.js';
import { bestIn, compareTied, inTies, type Shortfall, searchOf } from './search.js';
import { type DesignSearchOptions, type DesignSpace, SEARCH_KEYS, spaceOf } from './space.js';

export interface RegretOptions extends DesignSearchOptions {
  /** Whether regret is a share of the best design's cost or revenue, which is the default, or an amount of money. */
  regret?: 'relative' | 'absolute';
}

/** One design of `leastRegretDesign`: its choices, its size and its worst regret. */
export type RegretRow = ChoiceColumns &
  DesignSize & {
    /** The most, in any process, by which it falls short of the best design for that process. */
    worstRegret: number | null;
    /** The name of that process. */
    worstProcess: string;
  };

/** One design in one process. */
export interface RegretCostRow extends DesignFigures {
  /** Its place in `rows`. */
  design: number;
  /** The name of the process. */
  process: string;
  /** `null` if it is infinite, because the design has no good die there. */
  regret: number | null;
}

/** The design with the least worst-case regret, or else why there is none. */
export type RegretSearch<Given = Tolerances> = SearchReport & {
  /** The best designs in order, and after them any other that is the best for some process. */
  rows: RegretRow[];
  /** Each of those designs in each process. */
  costs: RegretCostRow[];
  /** The processes, each with the place in `rows` of the design that is best for it. */
  processes: (Required<ProcessScenario> & { bestDesign: number | null })[];
} & SearchOutcome<RegretRow, Given>;

interface Regrets {
  regret: (merit: number, process: number) => number;
  /** The same order, on the scale that the search takes. */
  shortfall: Shortfall;
}

/** Regret by a design's merit, where `bests` are the greatest merits and `yields` the systematic yields, by process. */
function regretsOf({ prices, wafer }: DesignSpace, isAbsolute: boolean, bests: number[], yields: number[]): Regrets {
  const relative = (merit: number, at: number): number =>
    Math.max(0, prices ? 1 - merit / bests[at] : bests[at] / merit - 1);
  if (!isAbsolute) return { regret: relative, shortfall: (merit, at) => Math.max(0, Math.log(bests[at] / merit)) };
  // The logarithm of the best revenue, or of the best cost of a good die in wafers, which may overflow.
  const stakes = bests.map((best, at) => (prices ? 1 : -1) * (Math.log(best) + Math.log(yields[at])));
  const highest = Math.max(...stakes);
  return {
    regret: (merit, at) => relative(merit, at) * Math.exp(stakes[at]) * (prices ? 1 : (wafer.cost as number)),
    shortfall: (merit, at) => relative(merit, at) * Math.exp(stakes[at] - highest),
  };
}

/**
 * The design that is safest when the process is uncertain: its worst regret is least. A design's regret in a process is
 * how much more a good die costs, or how much less a wafer earns, than with the best design for that process.
 *
 * The search is that of `cheapestDesign`.
 *
 * @param processor The design to start from.
 * @param processes Up to 1,000, each a process or `{ name, process, systematicYield }`. Or the result of a fit, which
 * stands for its estimate and every corner of its intervals, with its systematic yield.
 * @param wafer A wafer, a panel or a count of `dies`, with its `cost`.
 * @param grades What must work, as for `cheapestDesign`.
 * @param choices What may vary, as for `cheapestDesign`.
 * @param options Those of `cheapestDesign`, and whether `regret` is `'relative'`, the default, or `'absolute'`.
 * @returns The `best` design, as from `cheapestDesign`; the runners-up as `rows`; and the `costs` of each in each of
 * the `processes`. If some process leaves no design a good die, `best` is `null`, with a `reason`.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 132, unitAreaMm2: 4 } } };
 * const wafer = { diameterMm: 300, gridOffset: 'best', cost: 15000 };
 * const processes = [0.05, 0.5].map((defectsPerCm2) => ({ clustering: 3, defectsPerCm2 }));
 * leastRegretDesign(gpu, processes, wafer, {}, { cores: { spareUnits: 12 } }).best;
 * // → { tolerances: { cores: 8 }, worstRegret: 0.051, worstProcess: 'process 0' }
 */
export function leastRegretDesign<Given extends Tolerances | readonly Grade[]>(
  processor: Processor,
  processes: UncertainProcess,
  wafer: AnyWafer & { cost: number },
  grades: Given,
  choices: DesignChoices,
  options: RegretOptions = {},
): RegretSearch<Given> {
  const space = spaceOf(processor, wafer, grades, choices, options, [...SEARCH_KEYS, 'regret']);
  const { regret: measure = 'relative' } = options;
  checkChoice('options.regret', measure, ['relative', 'absolute']);
  const scenarios = scenariosOf(processes, options.systematicYield);
  const search = searchOf(space, scenarios, options.onProgress);
  const meritOf = (box: Box, at: number): number => box.dies * search.worthOf(box, at).value;

  function noDesign(reason: string): RegretSearch<Given> {
    const listed = scenarios.map((scenario) => ({ ...scenario, bestDesign: null }));
    return Object.assign(
      notFound<RegretRow, Given>(space, reason),
      { rows: [], costs: [], processes: listed },
      reportOf(space, search),
    );
  }

  const winners: Box[] = [];
  for (const [at, { name }] of scenarios.entries()) {
    const [winner] = bestIn(search, at, 1);
    if (!winner) return noDesign(`in ${JSON.stringify(name)}, ${whyNoDesign(space, search)}`);
    winners.push(winner);
  }
  const yields = scenarios.map(({ systematicYield }) => systematicYield);
  const { regret, shortfall } = regretsOf(space, measure === 'absolute', winners.map(meritOf), yields);
  const all = [...scenarios.keys()];
  const ranked = search.rank(all, shortfall, space.rows);
  if (ranked.length === 0) return noDesign('no one design has a good die in every process');

  const scoreOf = (box: Box): number => inTies(Math.max(...all.map((at) => shortfall(meritOf(box, at), at))));
  const placeIn = (boxes: readonly Box[], { picks }: Box): number =>
    boxes.findIndex((box) => box.picks.every((pick, at) => pick === picks[at]));
  const others = winners.filter((box, at) => placeIn(winners, box) === at && placeIn(ranked, box) < 0);
  const listed = [...ranked, ...others.sort((one, other) => scoreOf(one) - scoreOf(other) || compareTied(one, other))];
  const costs: RegretCostRow[] = [];
  const rows = listed.map((box, design): RegretRow => {
    const regrets = all.map((at) => regret(meritOf(box, at), at));
    for (const [at, { name, systematicYield }] of scenarios.entries()) {
      const figures = figuresIn(space, box, search.worthOf(box, at), systematicYield);
      costs.push({ design, process: name, ...figures, regret: finiteOrNull(regrets[at]) });
    }
    const worst = regrets.reduce((most, own, at) => (own <= regrets[most] ? most : at), 0);
    return { ...columnsOf(space, box), worstRegret: finiteOrNull(regrets[worst]), worstProcess: scenarios[worst].name };
  });
  const tables = {
    rows,
    costs,
    processes: scenarios.map((scenario, at) => ({ ...scenario, bestDesign: placeIn(listed, winners[at]) })),
  };
  return Object.assign(found<RegretRow, Given>(space, ranked[0], rows[0]), tables, reportOf(space, search, ranked[0]));
}
