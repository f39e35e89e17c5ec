// A design in a fitted process, with intervals. The command and the explorer use it; it needs `fit`, so the root does not.
import { refuse } from '../base/checks/error.js';
import { checkRecord } from '../base/checks/shapes.js';
import { warningOf } from '../base/checks/warnings.js';
import { compileProcessor } from '../model/processor/compile.js';
import type { Design } from '../product/design/design.js';
import { type DesignEvaluation, type EvaluationOptions, evaluatePrepared } from '../product/design/evaluate.js';
import { type DesignOutput, outputOf } from '../product/design/output.js';
import { prepareDesign } from '../product/design/prepared.js';
import { type Prediction, predictWithInterval } from './fit/predict.js';
import type { WaferMapFit } from './fit/wafer-maps.js';

/** The intervals of an evaluation's figures, under the same names. One is `null` where the evaluation's figure is. */
export interface DesignIntervals {
  /** That of the fit, such as 0.95. */
  confidence: number;
  yield: Prediction;
  bins: { rows: { name: string; share: Prediction; yield: Prediction }[]; scrap: Prediction };
  goodDiesPerWafer: Prediction | null;
  costPerGoodDie: Prediction | null;
  /** That of the design with no fault tolerance. */
  baselineCostPerGoodDie: Prediction | null;
  saving: Prediction | null;
  revenuePerWafer: Prediction | null;
  plan: {
    wafers: Prediction;
    rows: { name: string; units: Prediction }[];
    revenue: Prediction | null;
    cost: Prediction | null;
    profit: Prediction | null;
  } | null;
}

export interface FittedEvaluation extends DesignEvaluation {
  intervals: DesignIntervals;
}

type Figure = (output: DesignOutput) => number | null | undefined;

const OPEN: Prediction = { value: null, low: null, high: null };

/**
 * Evaluates a design with the fit's process and systematic yield in place of its own, and gives the figures' intervals.
 * The default grade is settled in the fitted process, and stays the same product in every resample. `onProgress` counts
 * the search's yields first, if there are `choices`, and then the resamples.
 */
export function evaluateInFit(
  design: Omit<Design, 'process'> & Partial<Design>,
  fit: WaferMapFit,
  options: EvaluationOptions = {},
): FittedEvaluation {
  checkRecord('design', design);
  checkRecord('fit', fit);
  if (fit.process === null) refuse('fit.process', null, 'there is nothing to predict from; see fit.reason');
  const prepared = prepareDesign({ ...design, process: fit.process, systematicYield: fit.systematicYield });
  const evaluation = evaluatePrepared(prepared, options);

  // Each figure is listed with its interval still open, so that one pass over the resamples fills them all.
  const wanted: [Figure, Prediction][] = [];
  function always(figure: Figure): Prediction {
    const interval = { ...OPEN };
    wanted.push([figure, interval]);
    return interval;
  }
  const ifAny = (figure: Figure): Prediction | null => (typeof figure(evaluation) === 'number' ? always(figure) : null);
  const intervals: DesignIntervals = {
    confidence: fit.confidence,
    yield: always((output) => output.yield),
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
    plan: evaluation.plan && {
      wafers: always(({ plan }) => plan?.wafers),
      rows: evaluation.plan.rows.map(({ name }, at) => ({ name, units: always(({ plan }) => plan?.rows[at].units) })),
      revenue: ifAny(({ plan }) => plan?.revenue),
      cost: ifAny(({ plan }) => plan?.cost),
      profit: ifAny(({ plan }) => plan?.profit),
    },
  };

  let done = 0;
  const predictions = predictWithInterval(fit, (process, { systematicYield }) => {
    const output = outputOf(prepared, compileProcessor(design.processor, process), systematicYield);
    const resamples = fit.resamples.length;
    options.onProgress?.({ done: ++done, total: 1 + (resamples && resamples + fit.leaveOneOut.length) });
    return wanted.map(([figure]) => figure(output) ?? null);
  });
  for (const [at, { value, low, high }] of predictions.entries()) Object.assign(wanted[at][1], { value, low, high });
  return { ...evaluation, intervals, ...warningOf(evaluation.warning, fit.warning) };
}
