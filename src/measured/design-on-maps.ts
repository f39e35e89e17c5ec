// A design in the process that wafer maps show, with intervals. It needs `fit`, so the root entry does not have it.
import { ChipYieldError } from '../base/checks/error.js';
import { checkRecord } from '../base/checks/shapes.js';
import { warningOf } from '../base/checks/warnings.js';
import { flattenedDensitiesWarning } from '../model/defects/process.js';
import { unlessTooMuchWork } from '../model/engine/work.js';
import { compileProcessor } from '../model/processor/compile.js';
import { buildFloorplan } from '../model/processor/floorplan.js';
import { compileWithTables } from '../model/processor/tables.js';
import type { ChipletDesign } from '../product/design/design.js';
import { type DesignEvaluation, type EvaluationOptions, evaluatePrepared } from '../product/design/evaluate.js';
import { type DesignOutput, sellDesign } from '../product/design/output.js';
import { type PreparedDesign, prepareDesign } from '../product/design/prepared.js';
import { type Prediction, predictWithInterval } from './fit/predict.js';
import { reachWarnings } from './fit/reach.js';
import { fitWaferMaps, type WaferMapFit, type WaferMapFitOptions } from './fit/wafer-maps.js';
import type { WaferMapInput } from './maps/wafer-map.js';

/** A design that needs no `process`, since a fit takes the place of that and of its `systematicYield`. */
export type DesignOnMaps = Omit<ChipletDesign, 'process'> & Partial<ChipletDesign>;

/** The intervals of an evaluation's figures, under the same names. One is `null` where the evaluation's figure is. */
export interface DesignIntervals {
  /** That of the fit, such as 0.95. */
  confidence: number;
  /** Of the share of dies that meet any grade. */
  yield: Prediction;
  /** Of the share that need no repair. */
  perfectYield: Prediction;
  /** Of each bin's share, each grade's yield, and the scrap. */
  bins: { rows: { name: string; share: Prediction; yield: Prediction }[]; scrap: Prediction };
  /** Of the net dies on a wafer. */
  goodDiesPerWafer: Prediction | null;
  /** Of the cost of a good die. */
  costPerGoodDie: Prediction | null;
  /** That of the design with no fault tolerance. */
  baselineCostPerGoodDie: Prediction | null;
  /** Of the share of that cost which fault tolerance saves. */
  saving: Prediction | null;
  /** Of what a wafer earns. */
  revenuePerWafer: Prediction | null;
  /** Of each packaged product's figures. */
  products: { name: string; unitCost: Prediction | null; defectLevel: Prediction }[] | null;
  /** Of the plan's figures. */
  plan: {
    wafers: Prediction;
    rows: { name: string; units: Prediction }[];
    chiplets: { name: string; wafers: Prediction }[];
    revenue: Prediction | null;
    cost: Prediction | null;
    profit: Prediction | null;
  } | null;
}

/** An evaluation in a fitted process. */
export interface FittedEvaluation extends DesignEvaluation {
  /** The intervals of its figures, from resampled wafers. */
  intervals: DesignIntervals;
}

type Figure = (output: DesignOutput) => number | null | undefined;

const NO_INTERVALS =
  'there are no intervals, since the grades are too much work to sort exactly in every resample; use fewer grades or totals';

/** Where the design's die, the winner of its choices, and the chiplets in its process go beyond what the fit has seen. */
function extrapolations(
  { design, compiled, grades, chiplets }: PreparedDesign,
  { search }: DesignEvaluation,
  fit: WaferMapFit,
): (string | undefined)[] {
  const winner = search?.best && compileProcessor(search.processor, design.process);
  return [
    ...reachWarnings(fit, 'The design', compiled, grades),
    ...(winner ? reachWarnings(fit, 'The best of the choices', winner, search.grades) : []),
    ...chiplets
      .filter(({ process }) => process === undefined)
      .flatMap((chiplet) => reachWarnings(fit, `The chiplet "${chiplet.name}"`, chiplet.compiled, [chiplet])),
  ];
}

/**
 * Evaluates a design with the fit's process and systematic yield in place of its own, and gives the figures' intervals.
 * The default grade is chosen in the fitted process, and stays the same product in every resample. `onProgress` counts
 * the search's yields first, if there are `choices`, and then the resamples.
 */
export function evaluateInFit(
  design: DesignOnMaps,
  fit: WaferMapFit,
  options: EvaluationOptions = {},
): FittedEvaluation {
  if (fit.process === null) throw new ChipYieldError('maps', `the maps determine no process: ${fit.reason}`);
  const prepared = prepareDesign({ ...design, process: fit.process, systematicYield: fit.systematicYield });
  const evaluation = evaluatePrepared(prepared, options);

  // Each figure is listed with its interval still open, so that one pass over the resamples fills them all.
  const wanted: [Figure, Prediction][] = [];
  function always(figure: Figure): Prediction {
    const interval = { value: figure(evaluation) ?? null, low: null, high: null };
    wanted.push([figure, interval]);
    return interval;
  }
  const ifAny = (figure: Figure): Prediction | null => (typeof figure(evaluation) === 'number' ? always(figure) : null);
  const intervals: DesignIntervals = {
    confidence: fit.confidence,
    yield: always((output) => output.yield),
    perfectYield: always((output) => output.perfectYield),
    bins: {
      rows: evaluation.bins.rows.map(({ name }, at) => ({
        name,
        share: always(({ bins }) => bins.rows[at].share),
        yield: always(({ bins }) => bins.rows[at].yield),
      })),
      scrap: always(({ bins }) => bins.scrap),
    },
    goodDiesPerWafer: ifAny((output) => output.goodDiesPerWafer),
    costPerGoodDie: ifAny((output) => output.costPerGoodDie),
    baselineCostPerGoodDie: ifAny(({ costs }) => costs?.rows[0].costPerGoodDie),
    saving: ifAny(({ costs }) => costs?.saving),
    revenuePerWafer: ifAny((output) => output.revenuePerWafer),
    products:
      evaluation.products?.map(({ name }, at) => ({
        name,
        unitCost: ifAny(({ products }) => products?.[at].unitCost),
        defectLevel: always(({ products }) => products?.[at].defectLevel),
      })) ?? null,
    plan: evaluation.plan && {
      wafers: always(({ plan }) => plan?.wafers),
      rows: evaluation.plan.rows.map(({ name }, at) => ({ name, units: always(({ plan }) => plan?.rows[at].units) })),
      chiplets: evaluation.plan.chiplets.map(({ name }, at) => ({
        name,
        wafers: always(({ plan }) => plan?.chiplets[at].wafers),
      })),
      revenue: ifAny(({ plan }) => plan?.revenue),
      cost: ifAny(({ plan }) => plan?.cost),
      profit: ifAny(({ plan }) => plan?.profit),
    },
  };

  const { onProgress } = options;
  const total = 1 + (fit.resamples.length && fit.resamples.length + fit.leaveOneOut.length);
  function fillIntervals(): undefined {
    let done = 0;
    const predictions = predictWithInterval(fit, (process, { systematicYield }) => {
      const compiled = compileWithTables(design.processor, process, prepared.compiled);
      const output = sellDesign(prepared, compiled, systematicYield);
      onProgress?.({ done: ++done, total });
      return wanted.map(([figure]) => figure(output) ?? null);
    });
    for (const [at, { low, high }] of predictions.entries()) Object.assign(wanted[at][1], { low, high });
  }
  const unfilled = unlessTooMuchWork(fillIntervals, () => NO_INTERVALS);
  const flattened = flattenedDensitiesWarning(design.process?.defectsPerCm2);
  const beyond = extrapolations(prepared, evaluation, fit);
  return { ...evaluation, intervals, ...warningOf(evaluation.warning, unfilled, fit.warning, ...beyond, flattened) };
}

/** The fit for the design's own area, unless the options give another, or `windows`. */
export function fitForDesign(
  design: DesignOnMaps,
  maps: readonly WaferMapInput[],
  options: WaferMapFitOptions = {},
): WaferMapFit {
  checkRecord('design', design);
  checkRecord('options', options);
  const { areaMm2 } = buildFloorplan('processor', design.processor).area;
  const { windows, chipAreaMm2 = areaMm2 } = options;
  return fitWaferMaps(maps, windows === undefined ? { ...options, chipAreaMm2 } : options);
}

/**
 * Fits a process to wafer maps for the design's own area, and evaluates the design in it, with intervals.
 *
 * @param design As for `evaluateDesign`. The fit takes the place of its `process` and `systematicYield`, so it needs neither.
 * @param maps The wafers of a product that is made in the same process, as for `fitWaferMaps`.
 * @param options As for `fitWaferMaps`. With `windows`, the fit is that of wholly good windows. `onProgress` counts the
 * fit's resamples, and then from 0 again for the evaluation.
 * @returns The evaluation, with the `fit` and the `intervals` of its figures. It warns if the design tolerates more faults
 * than the fit has seen. If the maps determine no process, it throws.
 * @example
 * const maps = await readWaferMaps('examples/data/synthetic-lot.sinf.gz');
 * const processor = { logicAreaMm2: 200, pools: { core: { units: 80, unitAreaMm2: 5, spareUnits: 4 } } };
 * evaluateOnMaps({ processor }, maps).intervals.yield; // { value: 0.803, low: 0.762, high: 0.845 }
 */
export function evaluateOnMaps(
  design: DesignOnMaps,
  maps: readonly WaferMapInput[],
  options: WaferMapFitOptions = {},
): FittedEvaluation & { fit: WaferMapFit } {
  const fit = fitForDesign(design, maps, options);
  return { ...evaluateInFit(design, fit, { onProgress: options.onProgress }), fit };
}
