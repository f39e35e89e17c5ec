export { C as ChipYieldError } from './shared-error.js';
import { C as Clustering } from './shared-clustering.js';
import { F as FaultCountLaw, D as DieModelOptions, a as Die } from './shared-die-laws.js';
interface ConfidenceOptions {
    confidence?: number;
}
interface FittedInterval {
    low: number;
    high: number | null;
}
interface ClusteringInterval {
    low: number;
    high: Clustering;
}
interface FittedProcess {
    defectsPerCm2: number;
    clustering: Clustering;
}
interface TestedDies {
    good: number;
    tested: number;
}
declare function yieldInterval(sample: TestedDies, options?: ConfidenceOptions): {
    low: number;
    high: number;
};
declare function lossInterval(sample: TestedDies, options?: ConfidenceOptions): {
    low: number;
    high: number;
};
interface YieldSample extends TestedDies {
    areaMm2: number;
}
interface DieYieldFitOptions extends ConfidenceOptions {
    clustering?: Clustering;
    systematicYield?: number;
}
interface DieYieldFitRow extends YieldSample {
    yield: number;
    fittedYield: number | null;
}
interface DieYieldFit {
    process: FittedProcess | null;
    defectsPerCm2Interval: FittedInterval;
    clusteringInterval: ClusteringInterval | null;
    clusteringDetermined: boolean;
    reason?: string;
    rows: DieYieldFitRow[];
}
declare function fitDieYields(samples: readonly YieldSample[], options?: DieYieldFitOptions): DieYieldFit;
type FaultCounts = ArrayLike<number> | {
    histogram: ArrayLike<number> | Readonly<Record<number, number>>;
};
interface FrequencyRow {
    minFaults: number;
    maxFaults: number | null;
    observed: number;
    expected: number;
    poissonExpected: number;
}
interface FaultCountFitOptions extends ConfidenceOptions {
    areaMm2?: number;
}
interface FaultCountFit {
    meanFaults: number;
    clustering: number;
    meanFaultsInterval: FittedInterval;
    clusteringInterval: ClusteringInterval;
    law: FaultCountLaw;
    units: number;
    poissonTest: {
        statistic: number;
        pValue: number;
    };
    frequencies: FrequencyRow[];
}
interface FaultCountProcessFit extends FaultCountFit {
    process: FittedProcess;
    defectsPerCm2Interval: FittedInterval;
}
declare function fitFaultCounts(counts: FaultCounts, options: FaultCountFitOptions & {
    areaMm2: number;
}): FaultCountProcessFit;
declare function fitFaultCounts(counts: FaultCounts, options?: FaultCountFitOptions): FaultCountFit;
interface ImpliedDensityOptions extends DieModelOptions {
    clustering?: Clustering;
}
declare function impliedDefectDensity(die: Die, observedYield: number, options?: ImpliedDensityOptions): number | null;
export { Clustering, type ClusteringInterval, type ConfidenceOptions, type DieYieldFit, type DieYieldFitOptions, type DieYieldFitRow, type FaultCountFit, type FaultCountFitOptions, type FaultCountProcessFit, type FaultCounts, type FittedInterval, type FittedProcess, type FrequencyRow, type ImpliedDensityOptions, type TestedDies, type YieldSample, fitDieYields, fitFaultCounts, impliedDefectDensity, lossInterval, yieldInterval };
