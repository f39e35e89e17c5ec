import { refuse } from '../../base/checks/error.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { normalTail } from '../../base/numerics/normal.js';
import { clusteringOf, MIN_CLUSTERING } from '../../model/defects/clustering.js';
import type { FaultCountLaw } from '../../model/defects/fault-count.js';
import { MAX_DEFECTS_PER_CM2, MM2_PER_CM2 } from '../../model/defects/process.js';
import { checkArea } from '../../model/wafer/die.js';
import { type WaferMapInput, warningOfMaps } from '../maps/wafer-map.js';
import { condensed } from './condense.js';
import {
  type ClusteringInterval,
  type ConfidenceOptions,
  confidenceOf,
  type FittedInterval,
  type FittedProcess,
  mostUnseenFaults,
} from './confidence.js';
import { countLikelihood, likeliestAlpha } from './count-likelihood.js';
import { type FrequencyRow, frequencyRows } from './frequencies.js';
import { type GoodnessOfFit, pearsonTest, rejectionWarning } from './goodness.js';
import { defectCountsOf, mapsIn } from './map-counts.js';
import { profileIntervals } from './profile.js';
import { openClustering, rounded } from './reasons.js';
import { type FaultCounts, type Tally, tallyOf } from './tally.js';

export interface FaultCountFitOptions extends ConfidenceOptions {
  /** The area of one unit counted. With it, the result has a `process`. Wafer maps give their own. */
  areaMm2?: number;
}

/** The negative binomial distribution that fits a sample best. */
export interface FaultCountFit extends Warned {
  /** The mean faults on one unit. */
  meanFaults: number;
  /** `Infinity` if the variance, divided by n, does not exceed the mean. */
  clustering: number;
  /** The interval for that mean. */
  meanFaultsInterval: FittedInterval;
  /** The interval for the clustering. */
  clusteringInterval: ClusteringInterval;
  /** The fit, as `faultCountProbability` and `faultCountTail` take it. */
  law: FaultCountLaw;
  /** How many units were counted. */
  units: number;
  /** The likelihood-ratio test against the Poisson distribution. A small `pValue` shows clustering. */
  poissonTest: { statistic: number; pValue: number };
  /** Observed against expected frequencies. */
  frequencies: FrequencyRow[];
  /** Pearson's test of those frequencies, or `null` if the sample is too small for one. */
  goodnessOfFit: GoodnessOfFit | null;
  /** What the counts cannot tell, and why. It is there only if there is such a thing. */
  reason?: string;
}

/** The fit of counts on units of a known area. */
export interface FaultCountProcessFit extends FaultCountFit {
  /** The fit, as the yield models take it. Its clustering holds for areas like that of the unit counted. */
  process: FittedProcess;
  /** The interval for the density. */
  defectsPerCm2Interval: FittedInterval;
}

/** With fewer units that have several faults, α is seldom known to within a factor of 3. */
const LEAST_WITH_SEVERAL = 10;
/** Whole dies seldom differ so much as to give a smaller α. */
const SMALL_CLUSTERS = 0.1;
/** The share of an inspection's defects that may lie on no die without a warning. */
const MOST_UNPLACED = 0.02;

type Uncertainty = Pick<FaultCountFit, 'meanFaultsInterval' | 'clusteringInterval' | 'poissonTest'>;

function uncertaintyOf(tally: Tally, alpha: number, confidence: number): Uncertainty {
  if (tally.mean === 0) {
    return {
      meanFaultsInterval: { low: 0, high: mostUnseenFaults(confidence) / tally.units },
      clusteringInterval: { low: 0, high: 'poisson' },
      poissonTest: { statistic: 0, pValue: 1 },
    };
  }
  const likelihood = countLikelihood(tally);
  const { level, clustering } = profileIntervals(likelihood, alpha, confidence);
  const statistic = 2 * Math.max(0, likelihood.sliceAt(alpha).peak - likelihood.sliceAt(Infinity).peak);
  // The Poisson distribution lies on the edge of the model, so the statistic is 0 half the time, and χ² otherwise (Chernoff 1954).
  const pValue = alpha === Infinity ? 1 : normalTail(Math.sqrt(statistic));
  return { meanFaultsInterval: level, clusteringInterval: clustering, poissonTest: { statistic, pValue } };
}

/** The Poisson and the negative binomial distribution differ in the units that have several faults. */
function thinClusteringWarning({ faults, frequencies }: Tally, alpha: number): string | undefined {
  const several = frequencies.reduce((sum, units, index) => (faults[index] > 1 ? sum + units : sum), 0);
  if (alpha === Infinity || several >= LEAST_WITH_SEVERAL) return undefined;
  return `The clustering rests on too few units with more than one fault, only ${several}; count more units, or try both ends of clusteringInterval.`;
}

function reasonOf(meanFaults: number, clustering: ClusteringInterval): string | undefined {
  if (meanFaults === 0) return 'no fault was counted, so the counts only bound the mean, and say nothing of clustering';
  return clustering.high === 'poisson' ? openClustering('counts', clustering) : undefined;
}

/** The fit of a sample that has been checked. */
export function fitTally(tally: Tally, confidence: number): FaultCountFit {
  const points = condensed(tally);
  const alpha = likeliestAlpha(points);
  const uncertainty = uncertaintyOf(points, alpha, confidence);
  const reason = reasonOf(tally.mean, uncertainty.clusteringInterval);
  const frequencies = frequencyRows(tally, alpha);
  const cells = frequencies.map(({ observed, expected }) => ({ observed, expected, variance: expected }));
  // The fit has matched the total, the mean and, unless it is Poisson, the clustering.
  const goodnessOfFit = pearsonTest(cells, alpha === Infinity ? 2 : 3, confidence);
  return {
    meanFaults: tally.mean,
    clustering: alpha,
    ...uncertainty,
    law: { meanFaults: tally.mean, clustering: clusteringOf(alpha) },
    units: tally.units,
    frequencies,
    goodnessOfFit,
    ...(reason && { reason }),
    ...warningOf(
      rejectionWarning(goodnessOfFit, 'see in its frequencies where the counts depart from it'),
      thinClusteringWarning(tally, alpha),
    ),
  };
}

function unplacedWarning({ meanFaults, units }: FaultCountFit, unplaced: number, areaMm2: number): string | undefined {
  const all = Math.round(meanFaults * units) + unplaced;
  if (unplaced <= MOST_UNPLACED * all) return undefined;
  const density = rounded((all * MM2_PER_CM2) / (units * areaMm2));
  return `The fit leaves out ${unplaced} of the ${all} defects, which the maps place on no die; with them the density would be ${density} per cm², so fit a file that lists every defect on its test plan.`;
}

function withProcess(fit: FaultCountFit, areaMm2: number): FaultCountProcessFit {
  const densityOf = (meanFaults: number) => (meanFaults * MM2_PER_CM2) / areaMm2;
  const defectsPerCm2 = densityOf(fit.meanFaults);
  if (defectsPerCm2 > MAX_DEFECTS_PER_CM2) {
    refuse('options.areaMm2', areaMm2, `it implies more than ${MAX_DEFECTS_PER_CM2} defects per cm²`);
  }
  const { low, high } = fit.meanFaultsInterval;
  const smallClusters = `A clustering of ${rounded(fit.clustering)} suggests clusters no larger than the units of ${rounded(areaMm2)} mm², so this process may far overstate the yield of a larger die; count on units of that die's size, or use fitWaferMaps.`;
  return {
    ...fit,
    process: { defectsPerCm2, clustering: fit.law.clustering },
    defectsPerCm2Interval: { low: densityOf(low), high: high === null ? null : densityOf(high) },
    ...warningOf(fit.warning, fit.clustering < SMALL_CLUSTERS ? smallClusters : undefined),
  };
}

/** Fits mean and clustering to the defects on each die of inspected wafers, as KLARF gives them. */
export function fitFaultCounts(
  counts: WaferMapInput | readonly WaferMapInput[],
  options?: FaultCountFitOptions,
): FaultCountProcessFit;
/** Fits mean and clustering to the faults counted on units of a known area, and gives them as a `process` too. */
export function fitFaultCounts(
  counts: FaultCounts,
  options: FaultCountFitOptions & { areaMm2: number },
): FaultCountProcessFit;
/**
 * Fits mean and clustering to the faults counted on each die or block, by maximum likelihood.
 *
 * @param counts The faults on each unit, from 0 to 10⁸, as a list or a histogram; or the wafer maps of an inspection.
 * @param options The area of one unit in mm², and the confidence of the intervals, 0.95 by default.
 * @returns The estimate with its intervals, observed and expected frequencies, and tests of the fit.
 * @example
 * const fit = fitFaultCounts({ histogram: [70, 38, 17, 10, 9, 3, 2, 1] }, { areaMm2: 200 });
 * fit; // { meanFaults: 1.146667, clustering: 1.024592 }
 * fit.process; // { defectsPerCm2: 0.5733, clustering: 1.0246 }
 * fitFaultCounts([1, 0, 2, 1]).clustering; // Infinity
 */
export function fitFaultCounts(counts: FaultCounts, options?: FaultCountFitOptions): FaultCountFit;
export function fitFaultCounts(
  counts: FaultCounts | WaferMapInput | readonly WaferMapInput[],
  options: FaultCountFitOptions = {},
): FaultCountFit {
  checkObject('options', options, ['areaMm2', 'confidence']);
  const maps = mapsIn(counts);
  const inspected = maps && defectCountsOf(maps);
  const { areaMm2 = inspected?.areaMm2 } = options;
  if (maps && areaMm2 === undefined) refuse('options.areaMm2', areaMm2, 'the maps have no die size, so it is needed');
  if (areaMm2 !== undefined) checkArea('options.areaMm2', areaMm2);
  const confidence = confidenceOf(options);
  const fit = fitTally(tallyOf(inspected?.counts ?? (counts as FaultCounts)), confidence);
  if (fit.clustering < MIN_CLUSTERING) {
    refuse('counts', counts, `its clustering is below the limit of ${MIN_CLUSTERING}`);
  }
  if (areaMm2 === undefined) return fit;
  const withArea = withProcess(fit, areaMm2);
  const unplaced = inspected?.unplaced ?? 0;
  return {
    ...withArea,
    ...(unplaced > 0 && fit.meanFaults === 0 && { reason: 'every defect is unplaced, so no die has one to count' }),
    ...warningOf(
      maps ? warningOfMaps(maps).warning : undefined,
      unplacedWarning(fit, unplaced, areaMm2),
      withArea.warning,
    ),
  };
}
