import {
  alphaOf,
  type Clustering,
  checkClustering,
  clusteringOf,
  MIN_CLUSTERING,
} from '../../model/defects/clustering.js';
import { checkSystematicYield, MAX_DEFECTS_PER_CM2 } from '../../model/defects/process.js';
import type { FittedProcess } from './confidence.js';
import { LEAST_PARAMETER } from './profile.js';
import {
  likeliestYieldAlpha,
  modelOf,
  type YieldData,
  type YieldParameters,
  yieldLikelihood,
} from './yield-likelihood.js';

/** The likeliest parameters, or why the samples single out none. A density of 0 comes with a reason too. */
export type YieldEstimate = { model: YieldParameters; reason?: string } | { model: null; reason: string };

export const FLAT_YIELDS =
  'the yields do not clearly fall with area, so they cannot bound density or clustering; test more dies or a wider range of areas, or look for a systematic loss';
export const TOO_FEW_GOOD = 'too few dies are good to bound the density';
export const NO_DEFECT = 'the samples show no random defect, so they say nothing of clustering';
const ALL_SYSTEMATIC =
  'the yields do not fall with area, so they cannot separate a systematic loss from clusters larger than every area';
/** A density that adds less than this to the log-likelihood is rounding error. */
const NO_GAIN = 1e-9;

/** Checks the parameters that an options object says are known, and gives α if it is one of them. */
export function knownAlpha(options: { clustering?: Clustering; systematicYield?: number }): number | undefined {
  const { clustering, systematicYield } = options;
  if (clustering !== undefined) checkClustering('options.clustering', clustering);
  checkSystematicYield('options.systematicYield', systematicYield);
  return clustering === undefined ? undefined : alphaOf(clustering);
}

export function processOf({ defectsPerCm2, alpha }: YieldParameters): FittedProcess {
  return { defectsPerCm2, clustering: clusteringOf(alpha) };
}

export function allGood({ samples }: YieldData): boolean {
  return samples.every(({ good, tested }) => good === tested);
}

/** Each parameter needs an area of its own. */
function lackOfAreas({ samples, systematicYield }: YieldData, alpha: number | undefined): string | undefined {
  const areas = new Set(samples.map(({ areaMm2 }) => areaMm2)).size;
  if (areas > Number(alpha === undefined) + Number(systematicYield === null)) return undefined;
  if (systematicYield !== null) {
    return 'yields at one area fit every clustering equally well; add other areas, or give options.clustering';
  }
  return areas === 1
    ? 'yields at one area cannot separate a systematic loss from random defects; add other areas'
    : 'yields at two areas cannot separate a systematic loss from clustering; add a third area, or give one of the two';
}

/** The maximum-likelihood fit. `known` is α, if it is not to be fitted. */
export function estimateYields(data: YieldData, known: number | undefined): YieldEstimate {
  const { sliceAt } = yieldLikelihood(data);
  const first = sliceAt(known ?? Infinity);
  if (first.level === MAX_DEFECTS_PER_CM2 || data.samples.every(({ good }) => good === 0)) {
    return { model: null, reason: TOO_FEW_GOOD };
  }
  const fitsLoss = data.systematicYield === null && !allGood(data);
  const clean = first.level <= LEAST_PARAMETER || (fitsLoss && first.drop(LEAST_PARAMETER) < NO_GAIN);
  const lack = clean && !fitsLoss ? undefined : lackOfAreas(data, known);
  if (lack) return { model: null, reason: lack };
  if (clean) {
    const model = { ...modelOf(data, LEAST_PARAMETER, known ?? Infinity), defectsPerCm2: 0 };
    return known === undefined ? { model, reason: fitsLoss ? ALL_SYSTEMATIC : NO_DEFECT } : { model };
  }
  if (known !== undefined) return { model: modelOf(data, first.level, known) };

  const alpha = likeliestYieldAlpha(data);
  const { level } = sliceAt(alpha);
  // A peak that is only there because a parameter stops at its limit is no estimate.
  if (level > MAX_DEFECTS_PER_CM2 / 2 || alpha === MIN_CLUSTERING) return { model: null, reason: FLAT_YIELDS };
  return { model: modelOf(data, level, alpha) };
}
