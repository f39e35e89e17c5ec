import { finiteOrNull } from '../../base/checks/numbers.js';
import { checkChoice } from '../../base/checks/shapes.js';
import type { Grade } from '../../model/processor/grades.js';
import type { Processor, Tolerances } from '../../model/processor/processor.js';
import type { AnyWafer } from '../../model/wafer/wafer.js';
import type { Box } from './boxes.js';
import type { DesignChoices } from './choices.js';
import {
  type ChoiceColumns,
  type DesignFigures,
  type DesignSize,
  listColumns,
  listFigures,
  type SearchOutcome,
  type SearchReport,
  whyNoDesign,
  writeResult,
} from './result.js';
import { type ProcessScenario, readScenarios, type UncertainProcess } from './scenarios.js';
import { compareTied, inTies, type Shortfall, startSearch } from './search.js';
import { DEFAULT_ROWS, type DesignSearchOptions, type DesignSpace, readSpace } from './space.js';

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

/**
 * A design's regret by its merit, and a shortfall that puts designs in the same order on the scale of the search. `merits`
 * and `figures` are those of the best design for each process.
 */
function measureRegret(
  { prices, wafer }: DesignSpace,
  isAbsolute: boolean,
  merits: number[],
  figures: DesignFigures[],
): Record<'regret' | 'shortfall', Shortfall> {
  const relative: Shortfall = (merit, at) => Math.max(0, prices ? 1 - merit / merits[at] : merits[at] / merit - 1);
  if (!isAbsolute) return { regret: relative, shortfall: (merit, at) => Math.max(0, Math.log(merits[at] / merit)) };
  // At stake is the best revenue, or the least cost of a good die in wafers. That may overflow, so its log is kept.
  const stakes = figures.map(
    (best) => (prices ? 1 : -1) * Math.log((best.revenue ?? best.goodDies) || Number.MIN_VALUE),
  );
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
  const space = readSpace(processor, wafer, grades, choices, options, ['regret']);
  const { regret: measure = 'relative' } = options;
  checkChoice('options.regret', measure, ['relative', 'absolute']);
  const scenarios = readScenarios(processes, options.systematicYield);
  const fabs = scenarios.map(({ process }) => process);
  const search = startSearch(space, fabs, options.onProgress);
  const meritIn = (box: Box, at: number): number => box.dies * search.worthIn(box, at).value;
  const figuresIn = (box: Box, at: number): DesignFigures =>
    listFigures({ ...space, systematicYield: scenarios[at].systematicYield }, box, search.worthIn(box, at));

  const write = writeResult<RegretRow, Given, Pick<RegretSearch, 'rows' | 'costs' | 'processes'>>;

  function noDesign(reason: string): RegretSearch<Given> {
    const listed = scenarios.map((scenario) => ({ ...scenario, bestDesign: null }));
    return write(space, reason, { rows: [], costs: [], processes: listed }, search.finish());
  }

  const winners: Box[] = [];
  for (const [at, { name }] of scenarios.entries()) {
    const [winner] = search.bestIn(at, 1);
    if (!winner) return noDesign(`in ${JSON.stringify(name)}, ${whyNoDesign(space)}`);
    winners.push(winner);
  }
  const isAbsolute = measure === 'absolute';
  const { regret, shortfall } = measureRegret(space, isAbsolute, winners.map(meritIn), winners.map(figuresIn));
  const all = [...scenarios.keys()];
  const ranked = search.rank(all, shortfall, space.rows ?? DEFAULT_ROWS);
  if (ranked.length === 0) return noDesign('no one design has a good die in every process');

  const score = (box: Box): number => inTies(Math.max(...all.map((at) => shortfall(meritIn(box, at), at))));
  const placeIn = (boxes: readonly Box[], { picks }: Box): number =>
    boxes.findIndex((box) => box.picks.every((pick, at) => pick === picks[at]));
  const others = winners.filter((box, at) => placeIn(winners, box) === at && placeIn(ranked, box) < 0);
  const listed = [...ranked, ...others.sort((one, other) => score(one) - score(other) || compareTied(one, other))];
  const costs: RegretCostRow[] = [];
  const rows = listed.map((box, design): RegretRow => {
    const regrets = all.map((at) => regret(meritIn(box, at), at));
    for (const [at, { name }] of scenarios.entries()) {
      costs.push({ design, process: name, ...figuresIn(box, at), regret: finiteOrNull(regrets[at]) });
    }
    const worst = regrets.reduce((most, own, at) => (own <= regrets[most] ? most : at), 0);
    return {
      ...listColumns(space, box),
      worstRegret: finiteOrNull(regrets[worst]),
      worstProcess: scenarios[worst].name,
    };
  });
  const withWinners = scenarios.map((scenario, at) => ({ ...scenario, bestDesign: placeIn(listed, winners[at]) }));
  return write(space, ranked[0], { rows, costs, processes: withWinners }, search.finish());
}
