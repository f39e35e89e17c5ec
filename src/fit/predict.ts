import { ChipYieldError, refuse, show } from '../checks/error.js';
import { checkBetween } from '../checks/numbers.js';
import { checkArray, checkFunction, checkRecord } from '../checks/shapes.js';
import { checkProcess, checkSystematicYield } from '../defects/process.js';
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

/**
 * A figure that follows from a fit to wafer maps, such as the yield or cost of another die, with its interval. The
 * interval allows for the way in which density, clustering and systematic yield move together.
 *
 * @param fit The result of `fitWaferMaps`, also after JSON. It must have a process.
 * @param figure Gives the figure for a process and `{ systematicYield }`, which are the last two arguments of
 * `dieYield`. It is called once for each resample and each wafer. A `null` counts as more than any number.
 * @returns The figure for the fitted process, and the ends of its interval.
 * @example
 * const fit = fitWaferMaps(await readWaferMaps('examples/data/synthetic-lot.sinf.gz'));
 * predictWithInterval(fit, (process, options) => dieYield({ areaMm2: 600 }, process, options));
 * // → { value: 0.545, low: 0.471, high: 0.628 }
 */
export function predictWithInterval(fit: WaferMapFit, figure: FigureOfProcess): Prediction {
  checkRecord('fit', fit);
  checkFunction('figure', figure);
  if (fit.process === null) refuse('fit.process', null, 'there is nothing to predict from; see fit.reason');
  checkBetween('fit.confidence', fit.confidence, 0.5, 0.999999);
  checkArray('fit.resamples', fit.resamples);
  checkArray('fit.leaveOneOut', fit.leaveOneOut, fit.resamples.length > 0 ? LEAST_WAFERS : 0);

  function valueAt(path: string, estimate: ProcessEstimate): number {
    checkRecord(path, estimate);
    const { process, systematicYield } = estimate;
    checkProcess(`${path}.process`, process);
    checkSystematicYield(`${path}.systematicYield`, systematicYield ?? null);
    const value = figure(process, { systematicYield });
    if (value === null || Number.isFinite(value)) return value ?? Infinity;
    throw new ChipYieldError('figure', `the result of figure is ${show(value)}; it must be a finite number or null`);
  }
  const valuesOf = (key: 'resamples' | 'leaveOneOut') =>
    Array.from(fit[key], (estimate, index) => valueAt(`fit.${key}[${index}]`, estimate));
  const finite = (value: number) => (value < Infinity ? value : null);

  const value = valueAt('fit', { process: fit.process, systematicYield: fit.systematicYield });
  if (fit.resamples.length === 0) return { value: finite(value), low: null, high: null };
  const replicates = { value, resampled: valuesOf('resamples'), leftOut: valuesOf('leaveOneOut') };
  const { low, high } = bootstrapInterval(replicates, fit.confidence);
  return { value: finite(value), low: finite(low), high: finite(high) };
}
