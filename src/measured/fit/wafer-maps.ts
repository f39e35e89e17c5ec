import { refuse } from '../../base/checks/error.js';
import { SAMPLING_KEYS, type SamplingOptions } from '../../base/checks/options.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type Clustering, clusteringOf } from '../../model/defects/clustering.js';
import { checkArea } from '../../model/wafer/die.js';
import { countRings, type RadiusRow } from '../maps/radius.js';
import { checkMaps, knownPitch, pitchOf, type WaferMapInput, warningOfMaps } from '../maps/wafer-map.js';
import { indexWafers, shapesOf, WINDOW_KEYS, type WindowOptions } from '../maps/windows.js';
import { bootstrapInterval } from './bootstrap.js';
import { fitChipWindows } from './chip-windows.js';
import {
  type ClusteringInterval,
  type ConfidenceOptions,
  confidenceOf,
  type FittedInterval,
  type FittedProcess,
} from './confidence.js';
import type { EvidenceRow } from './evidence.js';
import { fitGoodWindows, type WindowFitRow } from './good-windows.js';
import type { GoodnessOfFit } from './goodness.js';
import { type BinLoss, binLossesOf, rankWafers, type WaferYield } from './losses.js';
import { openClustering, withSystematicLoss } from './reasons.js';
import { type FitSettings, type Replicas, resampleCount } from './wafer-resampling.js';
import { knownAlpha, processOf } from './yield-estimate.js';
import type { YieldParameters } from './yield-likelihood.js';

export interface WaferMapFitOptions extends WindowOptions, ConfidenceOptions, SamplingOptions {
  /**
   * The area of the chip to be predicted, from 10⁻¹² to 10⁶. The fit then counts the bad dies in windows of that size,
   * which a partially good chip needs. It takes the place of `windows`.
   */
  chipAreaMm2?: number;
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
  /** The windows that were fitted, and then, unless their bad dies were counted, three larger ones. */
  rows: WindowFitRow[];
  /** The option, if it was given. The fit holds for chips of about that size. */
  chipAreaMm2?: number;
  /** Where bad dies were counted: a row for each number of them that the fit has seen tolerated, from 0 up. */
  evidence?: EvidenceRow[];
  /**
   * A test of the `evidence`, or else of the prediction for the held-out windows of `areaMm2`. It is `null` if the data are
   * too few for one.
   */
  goodnessOfFit: (GoodnessOfFit & { areaMm2: number }) | null;
  /**
   * The bad dies by bin, the fullest first. The fit takes them all for defects or systematic loss, so a bin of dies that
   * fail whatever their area, as for speed, belongs in `goodBins`. A fit that was stored by 0.2.0 has none.
   */
  lossByBin?: BinLoss[];
  /** The yield of each wafer, the worst first. A fit that was stored by 0.3.0 or before has none. */
  yieldByWafer?: WaferYield[];
  /** The yield in five rings of equal area, from the centre out, or none likewise. */
  yieldByRing?: RadiusRow[];
  /** How many wafers had a window to fit. */
  wafers: number;
  /** The confidence of the intervals. */
  confidence: number;
  /** The fit of each resampled lot: other processes that are consistent with the wafers. Empty without intervals. */
  resamples: ProcessEstimate[];
  /** The fit without each of those wafers in turn, which shows one that sways it. Empty without intervals. */
  leaveOneOut: ProcessEstimate[];
}

type Intervals = Pick<WaferMapFit, 'defectsPerCm2Interval' | 'clusteringInterval' | 'systematicYieldInterval'>;

const OPTION_KEYS = [...WINDOW_KEYS, ...SAMPLING_KEYS, 'chipAreaMm2', 'confidence', 'clustering', 'systematicYield'];
const RINGS = 5;
const NO_INTERVALS: Intervals = {
  defectsPerCm2Interval: null,
  clusteringInterval: null,
  systematicYieldInterval: null,
};

function estimateOf(model: YieldParameters): ProcessEstimate {
  return { process: processOf(model), systematicYield: model.systematicYield };
}

function intervalsOf(model: YieldParameters, replicas: Replicas<YieldParameters>, settings: FitSettings): Intervals {
  function intervalOf(figure: (model: YieldParameters) => number): { low: number; high: number } {
    const [resampled, leftOut] = [replicas.resampled.map(figure), replicas.leftOut.map(figure)];
    return bootstrapInterval({ value: figure(model), resampled, leftOut }, settings.confidence);
  }
  // 1/α is finite without clustering, where α is not.
  const dispersion = intervalOf(({ alpha }) => 1 / alpha);
  const clustering = { low: 1 / dispersion.high, high: clusteringOf(1 / dispersion.low) };
  return {
    defectsPerCm2Interval: intervalOf(({ defectsPerCm2 }) => defectsPerCm2),
    // If no resample shows any clustering, they say nothing of how little there could be.
    clusteringInterval:
      settings.alpha === undefined ? { ...clustering, low: dispersion.high > 0 ? clustering.low : 0 } : null,
    systematicYieldInterval:
      settings.systematicYield === null ? intervalOf(({ systematicYield }) => systematicYield) : null,
  };
}

/**
 * Fits defect density (D0), clustering and systematic yield to wafer maps, with intervals from resampling whole wafers.
 * With `chipAreaMm2` it fits the counts of bad dies in windows of that size, as a partially good chip needs. Without, it
 * fits the share of windows that are wholly good, by Stapper's method.
 *
 * @param maps Up to 10,000 wafers of one product, with up to 5 million dies in all. Intervals need at least 5 wafers.
 * @param options The `chipAreaMm2`, or else the `windows`, 1 × 1, 2 × 2 and 3 × 3 dies by default; the die's size in mm if
 * the maps have none; a `maxRadiusMm`; parameters that are known; the `confidence`, 0.95 by default; the `seed`, 1 by
 * default; and `samples`, the number of resampled lots: up to 100,000, and 1,000 at the default confidence.
 * @returns The process and systematic yield with their intervals, observed and fitted yields as rows, a test of the
 * fit, and the resampled fits, from which `predictWithInterval` finds the uncertainty of any figure.
 * @example
 * const maps = await readWaferMaps('examples/data/synthetic-lot.sinf.gz');
 * const fit = fitWaferMaps(maps);
 * fit; // { process: { defectsPerCm2: 0.112, clustering: 2.64 }, systematicYield: 0.9924 }
 * fit.defectsPerCm2Interval; // { low: 0.0857, high: 0.143 }
 * fitWaferMaps(maps, { chipAreaMm2: 814 }).evidence[1]; // { tolerated: 1, yield: 0.752, fittedYield: 0.755 }
 */
export function fitWaferMaps(maps: readonly WaferMapInput[], options: WaferMapFitOptions = {}): WaferMapFit {
  checkMaps('maps', maps);
  checkObject('options', options, OPTION_KEYS);
  const { chipAreaMm2, windows, systematicYield = null } = options;
  if (chipAreaMm2 !== undefined) {
    checkArea('options.chipAreaMm2', chipAreaMm2);
    if (windows !== undefined)
      refuse('options.windows', windows, 'chipAreaMm2 sets the window, so give only one of them');
  }
  const alpha = knownAlpha(options);
  const confidence = confidenceOf(options);
  const settings = { ...options, alpha, systematicYield, confidence, samples: resampleCount(options, confidence) };
  const shapes = windows === undefined ? undefined : shapesOf(windows);
  const pitch = knownPitch(pitchOf('maps', maps, options));
  const lot = { wafers: indexWafers(maps, pitch, options.maxRadiusMm), pitch };

  const { model, replicas, reasons, warning, ...shown } =
    chipAreaMm2 === undefined ? fitGoodWindows(lot, settings, shapes) : fitChipWindows(lot, settings, chipAreaMm2);
  const intervals = model && replicas ? intervalsOf(model, replicas, settings) : NO_INTERVALS;
  const { clusteringInterval, systematicYieldInterval } = intervals;
  const open = clusteringInterval?.high === 'poisson';
  if (open) reasons.push(withSystematicLoss(openClustering('yields', clusteringInterval), systematicYieldInterval));
  const reason = reasons.filter(Boolean).join('; ');
  return {
    process: model && processOf(model),
    systematicYield: model?.systematicYield ?? systematicYield ?? 1,
    ...(reason && { reason }),
    ...(chipAreaMm2 && { chipAreaMm2 }),
    confidence,
    ...shown,
    ...intervals,
    clusteringDetermined: replicas ? !open : alpha !== undefined,
    resamples: replicas?.resampled.map(estimateOf) ?? [],
    leaveOneOut: replicas?.leftOut.map(estimateOf) ?? [],
    lossByBin: binLossesOf(maps),
    yieldByWafer: rankWafers(maps),
    yieldByRing: countRings(maps, pitch, RINGS),
    ...warningOf(warningOfMaps(maps, options).warning, warning),
  };
}
