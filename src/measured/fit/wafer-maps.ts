import { SAMPLING_KEYS, type SamplingOptions } from '../../base/checks/options.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type Clustering, clusteringOf } from '../../model/defects/clustering.js';
import { checkMaps, knownPitch, pitchOf, type WaferMapInput, warningOfMaps } from '../maps/wafer-map.js';
import type { WindowShape } from '../maps/window-counts.js';
import {
  countsByWafer,
  shapesOf,
  WINDOW_KEYS,
  type WindowOptions,
  type WindowRow,
  windowRows,
} from '../maps/windows.js';
import { type BinLoss, binLossesOf } from './bin-losses.js';
import { bootstrapInterval } from './bootstrap.js';
import {
  type ClusteringInterval,
  type ConfidenceOptions,
  confidenceOf,
  type FittedInterval,
  type FittedProcess,
} from './confidence.js';
import { type GoodnessOfFit, rejectionWarning } from './goodness.js';
import { openClustering, withSystematicLoss } from './reasons.js';
import type { FreeParameters } from './refit.js';
import {
  AMPLE_WAFERS,
  fewGoodWindowsWarning,
  heldOutTest,
  LEAST_WAFERS,
  leaveOneOut,
  resample,
  resampleCount,
  type WindowSample,
} from './wafer-resampling.js';
import { estimateYields, knownAlpha, processOf, type YieldEstimate } from './yield-estimate.js';
import { type YieldModel, yieldOf } from './yield-likelihood.js';

export interface WaferMapFitOptions extends WindowOptions, ConfidenceOptions, SamplingOptions {
  /** Clustering that is already known, and so is not fitted. */
  clustering?: Clustering;
  /** A systematic yield that is already known, and so is not fitted. */
  systematicYield?: number;
}

/** What the yield models need: `dieYield(die, process, { systematicYield })`. */
export interface ProcessEstimate {
  /** The density and the clustering. */
  process: FittedProcess;
  /** The share of dies, of any size, that escape every loss other than random defects. */
  systematicYield: number;
}

/** The windows of one size, beside the fit. */
export interface WindowFitRow extends WindowRow {
  /** The area of one window. */
  areaMm2: number;
  /** `null` where there is no fit. */
  fittedYield: number | null;
  /** Whether the fit has not seen these windows, so that `fittedYield` is a prediction. */
  heldOut: boolean;
}

/** The process that fits a lot of wafer maps best. */
export interface WaferMapFit extends Warned {
  /** The fit, as the yield models take it, or `null` where the maps determine no process. */
  process: FittedProcess | null;
  /** For the options of `dieYield`. It is 1 if it was to be fitted and `process` is null. */
  systematicYield: number;
  /** Each interval is `null` if its parameter was given, or if the wafers are too few. */
  defectsPerCm2Interval: FittedInterval | null;
  /** The interval for the clustering, or `null` likewise. */
  clusteringInterval: ClusteringInterval | null;
  /** The interval for the systematic yield, or `null` likewise. */
  systematicYieldInterval: { low: number; high: number } | null;
  /** Whether clustering was given, or the wafers bound it on both sides. */
  clusteringDetermined: boolean;
  /** What the maps cannot tell, and why. It is there only if there is such a thing. */
  reason?: string;
  /** The windows that were fitted, and then three larger ones. */
  rows: WindowFitRow[];
  /** A test of the prediction for the held-out windows of `areaMm2`, or `null` if the data are too few for one. */
  goodnessOfFit: (GoodnessOfFit & { areaMm2: number }) | null;
  /**
   * The bad dies by bin, the fullest first. The fit takes them all for defects or systematic loss, so a bin of dies that
   * fail whatever their area, as for speed, belongs in `goodBins`. A fit that was stored by 0.2.0 has none.
   */
  lossByBin?: BinLoss[];
  /** How many wafers had a die to fit. */
  wafers: number;
  /** The confidence of the intervals. */
  confidence: number;
  /** The fit of each resampled lot: other processes that are consistent with the wafers. Empty without intervals. */
  resamples: ProcessEstimate[];
  /** The fit without each of those wafers in turn, which shows one that sways it. Empty without intervals. */
  leaveOneOut: ProcessEstimate[];
}

type Intervals = Pick<WaferMapFit, 'defectsPerCm2Interval' | 'clusteringInterval' | 'systematicYieldInterval'>;
type Uncertainty = Intervals &
  Pick<WaferMapFit, 'clusteringDetermined' | 'goodnessOfFit' | 'resamples' | 'leaveOneOut'> & {
    reasons: (string | undefined)[];
  };
type LotWindows = Omit<WindowFitRow, 'fittedYield'> & WindowSample;

const NO_INTERVALS: Intervals = {
  defectsPerCm2Interval: null,
  clusteringInterval: null,
  systematicYieldInterval: null,
};

function estimateOf(model: YieldModel): ProcessEstimate {
  return { process: processOf(model), systematicYield: model.systematicYield };
}

/** The three squares that are next larger than the fitted windows. */
function heldOutShapes(fitted: readonly WindowShape[]): WindowShape[] {
  const side = Math.floor(Math.sqrt(Math.max(...fitted.map(({ columns, rows }) => columns * rows))));
  return [1, 2, 3].map((more) => ({ columns: side + more, rows: side + more }));
}

function intervalsOf(
  model: YieldModel,
  replicas: { resampled: YieldModel[]; leftOut: YieldModel[] },
  free: FreeParameters,
  confidence: number,
): Intervals {
  function intervalOf(figure: (model: YieldModel) => number): { low: number; high: number } {
    const [resampled, leftOut] = [replicas.resampled.map(figure), replicas.leftOut.map(figure)];
    return bootstrapInterval({ value: figure(model), resampled, leftOut }, confidence);
  }
  // 1/α is finite without clustering, where α is not.
  const dispersion = intervalOf(({ alpha }) => 1 / alpha);
  const clustering = { low: 1 / dispersion.high, high: clusteringOf(1 / dispersion.low) };
  return {
    defectsPerCm2Interval: intervalOf(({ defectsPerCm2 }) => defectsPerCm2),
    // If no resample shows any clustering, they say nothing of how little there could be.
    clusteringInterval: free.clustering ? { ...clustering, low: dispersion.high > 0 ? clustering.low : 0 } : null,
    systematicYieldInterval: free.systematicYield ? intervalOf(({ systematicYield }) => systematicYield) : null,
  };
}

/**
 * Why the wafers are too few, if they are. `telling` counts those with a bad die, since faultless wafers all look
 * alike.
 */
function lackOfWafers(wafers: number, telling: number): string | undefined {
  const have = telling < wafers ? `only ${telling} of these ${wafers} have a bad die` : `the maps have ${wafers}`;
  if (telling < LEAST_WAFERS) return `too few wafers for intervals: resampling needs ${LEAST_WAFERS}, and ${have}`;
  return telling < AMPLE_WAFERS
    ? `with fewer than ${AMPLE_WAFERS} wafers the intervals may be too narrow, and ${have}`
    : undefined;
}

/** Everything that comes from resampling the wafers, or the reason why nothing does. */
function uncertaintyOf(
  windows: LotWindows[],
  { model, reason }: YieldEstimate,
  free: FreeParameters,
  options: SamplingOptions & { samples: number; confidence: number },
): Uncertainty {
  const none = {
    ...NO_INTERVALS,
    clusteringDetermined: !free.clustering,
    goodnessOfFit: null,
    resamples: [],
    leaveOneOut: [],
  };
  if (model === null || reason !== undefined) return { ...none, reasons: [reason] };
  const fitted = windows.filter(({ heldOut, tested }) => !heldOut && tested > 0);
  const wafers = [...fitted[0].byWafer.keys()];
  const telling = wafers.filter((wafer) => fitted.some(({ byWafer }) => byWafer[wafer].good < byWafer[wafer].tested));
  const lack = lackOfWafers(wafers.length, telling.length);
  if (telling.length < LEAST_WAFERS) return { ...none, reasons: [lack] };

  const resampled = resample(fitted, model, free, options);
  const leftOut = leaveOneOut(fitted, model, free);
  const intervals = intervalsOf(model, { resampled, leftOut }, free, options.confidence);
  const { clusteringInterval, systematicYieldInterval } = intervals;
  const open = clusteringInterval?.high === 'poisson';
  return {
    ...intervals,
    clusteringDetermined: !open,
    goodnessOfFit: heldOutTest(
      windows.filter(({ heldOut }) => heldOut),
      model,
      leftOut,
      options.confidence,
    ),
    resamples: resampled.map(estimateOf),
    leaveOneOut: leftOut.map(estimateOf),
    reasons: [
      lack,
      open ? withSystematicLoss(openClustering('yields', clusteringInterval), systematicYieldInterval) : undefined,
    ],
  };
}

/** The windows to be fitted, and those held out, on the wafers that have any. */
function windowsOf(maps: readonly WaferMapInput[], options: WindowOptions): LotWindows[] {
  const { windows = [1, 2, 3], maxRadiusMm } = options;
  const fitted = shapesOf(windows);
  const shapes = [...fitted, ...heldOutShapes(fitted)];
  const pitch = knownPitch(pitchOf('maps', maps, options));
  const counts = countsByWafer(maps, shapes, pitch, maxRadiusMm).filter((wafer) => wafer.some(({ tested }) => tested));
  return windowRows(counts, shapes, pitch).map((row, index) => ({
    ...row,
    areaMm2: row.areaMm2 ?? 0,
    heldOut: index >= fitted.length,
    byWafer: counts.map((wafer) => wafer[index]),
  }));
}

/**
 * Fits defect density, clustering and systematic yield to wafer maps, by Stapper's window method, with intervals from
 * resampling whole wafers.
 *
 * @param maps Up to 10,000 wafers of one product, with up to 5 million dies in all. Intervals need at least 5 wafers.
 * @param options The `windows`, 1 × 1, 2 × 2 and 3 × 3 dies by default; the die's size in mm if the maps have none; a
 * `maxRadiusMm`; parameters that are known; the `confidence`, 0.95 by default; the `seed`, 1 by default; and `samples`,
 * the number of resampled lots: up to 100,000, and 1,000 at the default confidence.
 * @returns The process and systematic yield with their intervals, observed and fitted yields as rows, a test of the
 * fit, and the resampled fits, from which `predictWithInterval` finds the uncertainty of any figure.
 * @example
 * const maps = await readWaferMaps('examples/data/synthetic-lot.sinf.gz');
 * const fit = fitWaferMaps(maps);
 * fit; // { process: { defectsPerCm2: 0.112, clustering: 2.64 }, systematicYield: 0.9924 }
 * fit.defectsPerCm2Interval; // { low: 0.0857, high: 0.143 }
 */
export function fitWaferMaps(maps: readonly WaferMapInput[], options: WaferMapFitOptions = {}): WaferMapFit {
  checkMaps('maps', maps);
  checkObject('options', options, [...WINDOW_KEYS, ...SAMPLING_KEYS, 'confidence', 'clustering', 'systematicYield']);
  const { systematicYield = null } = options;
  const known = knownAlpha(options);
  const confidence = confidenceOf(options);
  const samples = resampleCount(options, confidence);
  const windows = windowsOf(maps, options);

  const fitted = windows.filter(({ heldOut, tested }) => !heldOut && tested > 0);
  const estimate: YieldEstimate =
    fitted.length > 0
      ? estimateYields({ samples: fitted, systematicYield }, known)
      : { model: null, reason: 'there is nothing to fit' };
  const { model } = estimate;
  const free = { clustering: known === undefined, systematicYield: systematicYield === null };
  const { reasons, ...uncertainty } = uncertaintyOf(windows, estimate, free, { ...options, samples, confidence });
  const absent = windows.find(({ heldOut, tested }) => !heldOut && tested === 0);
  if (absent) reasons.unshift(`no window of ${absent.columns} × ${absent.rows} tested dies fits on the maps`);
  const reason = reasons.filter(Boolean).join('; ');
  return {
    process: model && processOf(model),
    systematicYield: model?.systematicYield ?? systematicYield ?? 1,
    ...(reason && { reason }),
    wafers: windows[0].byWafer.length,
    confidence,
    rows: windows.map(({ byWafer: _, ...row }) => ({ ...row, fittedYield: model && yieldOf(model, row.areaMm2).pass })),
    ...uncertainty,
    lossByBin: binLossesOf(maps),
    ...warningOf(
      warningOfMaps(maps).warning,
      rejectionWarning(uncertainty.goodnessOfFit, 'look for a bad rim, and for bins that belong in goodBins'),
      uncertainty.resamples.length > 0 && free.clustering ? fewGoodWindowsWarning(fitted) : undefined,
    ),
  };
}
