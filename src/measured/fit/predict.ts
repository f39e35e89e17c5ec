import { ChipYieldError, refuse, show } from '../../base/checks/error.js';
import { checkBetween, finiteOrNull } from '../../base/checks/numbers.js';
import { checkArray, checkFunction, checkName, checkRecord, isList } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { checkProcess, checkSystematicYield } from '../../model/defects/process.js';
import { bootstrapInterval } from './bootstrap.js';
import type { FittedProcess } from './confidence.js';
import type { ProcessEstimate, WaferMapFit } from './wafer-maps.js';
import { LEAST_WAFERS } from './wafer-resampling.js';

/** A figure that follows from a fit, with its interval at the fit's confidence. */
export interface Prediction {
  /** `null` where the figure has no value, such as the cost of a good die when none is good. */
  value: number | null;
  /**
   * The lower end. Both ends are `null` if the fit has no intervals, and so is an end at which the figure has no value.
   */
  low: number | null;
  /** The upper end. */
  high: number | null;
}

/** Gives a figure, such as a yield or a cost, in one process. `null` is a figure with no value. */
export type FigureOfProcess = (process: FittedProcess, options: { systematicYield: number }) => number | null;

/** A prediction in the place of each figure of a list or a flat object. A figure of type `any` is one number. */
export type Predictions<Figures> = 0 extends 1 & Figures
  ? Prediction & Warned
  : { -readonly [Key in keyof Figures]: Prediction & Warned };

/** What `figure` gave for one process. A value is `Infinity` where it has none, and a lone number has the key `''`. */
interface Outcome {
  form: 'null' | 'number' | 'list' | 'object';
  values: Map<string, number>;
}

function refuseResult(place: string, value: unknown, rule: string): never {
  throw new ChipYieldError('figure', `${place} of figure is ${show(value)}; it must be ${rule}`);
}

function outcomeOf(result: unknown): Outcome {
  if (result === null) return { form: 'null', values: new Map() };
  if (Number.isFinite(result)) return { form: 'number', values: new Map([['', result as number]]) };
  const list = isList(result);
  if (!list && Object.prototype.toString.call(result) !== '[object Object]') {
    refuseResult('the result', result, 'a finite number or null, or a list or a flat object of those');
  }
  const entries = list ? [...Array.from(result).entries()] : Object.entries(result as object);
  const values = new Map<string, number>();
  for (const [key, value] of entries) {
    if (value !== null && !Number.isFinite(value)) {
      refuseResult(`item ${show(key)} in the result`, value, 'a finite number or null');
    }
    values.set(String(key), value ?? Infinity);
  }
  return { form: list ? 'list' : 'object', values };
}

/** The outcome whose form and keys all the others share, unless they are `null`. */
function commonShape(outcomes: readonly Outcome[]): Outcome {
  const [first = outcomes[0], ...others] = outcomes.filter(({ form }) => form !== 'null');
  const keys = [...first.values.keys()];
  const alike = ({ form, values }: Outcome) =>
    form === first.form && values.size === keys.length && keys.every((key) => values.has(key));
  if (others.every(alike)) return first;
  throw new ChipYieldError(
    'figure',
    'the results of figure differ in their length or keys; give null for an item that has no value in some process',
  );
}

/** Several figures at once, as a list or a flat object. Each has its own interval, in the same place of the result. */
export function predictWithInterval<Figures extends object & { readonly [Key in keyof Figures]: number | null }>(
  fit: WaferMapFit,
  figure: (process: FittedProcess, options: { systematicYield: number }) => Figures,
): Predictions<Figures>;
/**
 * A figure that follows from a fit to wafer maps, such as the yield or cost of another die, with its interval. The
 * interval allows for the way in which density, clustering and systematic yield move together.
 *
 * @param fit The result of `fitWaferMaps`, also after JSON. It must have a process.
 * @param figure Gives the figure for a process and `{ systematicYield }`, which are the last two arguments of
 * `dieYield`: a number, or a list or a flat object of numbers. It is called once for each resample and each wafer. A
 * `null`, for one number or for all, counts as more than any number.
 * @returns For each number, its value in the fitted process, the ends of its interval, and the fit's `warning`.
 * @example
 * const fit = fitWaferMaps(await readWaferMaps('examples/data/synthetic-lot.sinf.gz'));
 * predictWithInterval(fit, (process, options) => dieYield({ areaMm2: 600 }, process, options));
 * // → { value: 0.545, low: 0.471, high: 0.628 }
 * predictWithInterval(fit, (process, options) => [100, 600].map((areaMm2) => dieYield({ areaMm2 }, process, options)));
 * // → [{ value: 0.889 }, { value: 0.545, low: 0.471, high: 0.628 }]
 */
export function predictWithInterval(fit: WaferMapFit, figure: FigureOfProcess): Prediction & Warned;
export function predictWithInterval(
  fit: WaferMapFit,
  figure: (process: FittedProcess, options: { systematicYield: number }) => unknown,
): Prediction | Prediction[] | Record<string, Prediction> {
  checkRecord('fit', fit);
  checkFunction('figure', figure);
  if (fit.process === null) refuse('fit.process', null, 'there is nothing to predict from; see fit.reason');
  checkBetween('fit.confidence', fit.confidence, 0.5, 0.999999);
  checkArray('fit.resamples', fit.resamples);
  checkArray('fit.leaveOneOut', fit.leaveOneOut, fit.resamples.length > 0 ? LEAST_WAFERS : 0);
  if (fit.warning !== undefined) checkName('fit.warning', fit.warning);

  function outcomeAt(path: string, estimate: ProcessEstimate): Outcome {
    checkRecord(path, estimate);
    const { process, systematicYield } = estimate;
    checkProcess(`${path}.process`, process);
    checkSystematicYield(`${path}.systematicYield`, systematicYield ?? null);
    return outcomeOf(figure(process, { systematicYield }));
  }
  const outcomesOf = (key: 'resamples' | 'leaveOneOut') =>
    Array.from(fit[key], (estimate, index) => outcomeAt(`fit.${key}[${index}]`, estimate));

  const fitted = outcomeAt('fit', { process: fit.process, systematicYield: fit.systematicYield });
  const resampled = outcomesOf('resamples');
  const leftOut = resampled.length > 0 ? outcomesOf('leaveOneOut') : [];

  function predict(key: string): Prediction & Warned {
    const valueIn = ({ values }: Outcome) => values.get(key) ?? Infinity;
    const replicates = { value: valueIn(fitted), resampled: resampled.map(valueIn), leftOut: leftOut.map(valueIn) };
    const ends = resampled.length > 0 ? bootstrapInterval(replicates, fit.confidence) : null;
    return {
      value: finiteOrNull(replicates.value),
      low: ends && finiteOrNull(ends.low),
      high: ends && finiteOrNull(ends.high),
      ...warningOf(fit.warning),
    };
  }
  const { form, values } = commonShape([fitted, ...resampled, ...leftOut]);
  const keys = [...values.keys()];
  if (form === 'list') return keys.map(predict);
  return form === 'object' ? Object.fromEntries(keys.map((key) => [key, predict(key)])) : predict('');
}
