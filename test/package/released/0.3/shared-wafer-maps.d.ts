import { W as Warned } from "./shared-warnings.js";
import { F as FaultCountLaw } from "./shared-fault-count.js";
import { W as WaferMapInput } from "./shared-wafer-map.js";
import { C as Clustering } from "./shared-clustering.js";
import { S as SamplingOptions } from "./shared-options-2.js";
import { a as WindowRow, W as WindowOptions } from "./shared-windows.js";
interface BinLoss {
    bin: string | null;
    dies: number;
    share: number;
}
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
interface GoodnessOfFit {
    statistic: number;
    degreesOfFreedom: number;
    pValue: number;
    rejected: boolean;
}
interface FaultCountFitOptions extends ConfidenceOptions {
    areaMm2?: number;
}
interface FaultCountFit extends Warned {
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
    goodnessOfFit: GoodnessOfFit | null;
    reason?: string;
}
interface FaultCountProcessFit extends FaultCountFit {
    process: FittedProcess;
    defectsPerCm2Interval: FittedInterval;
}
declare function fitFaultCounts(counts: WaferMapInput | readonly WaferMapInput[], options?: FaultCountFitOptions): FaultCountProcessFit;
declare function fitFaultCounts(counts: FaultCounts, options: FaultCountFitOptions & {
    areaMm2: number;
}): FaultCountProcessFit;
declare function fitFaultCounts(counts: FaultCounts, options?: FaultCountFitOptions): FaultCountFit;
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
    fitSystematicYield?: boolean;
}
interface DieYieldFitRow extends YieldSample {
    yield: number;
    fittedYield: number | null;
}
interface DieYieldFit extends Warned {
    process: FittedProcess | null;
    systematicYield: number;
    defectsPerCm2Interval: FittedInterval;
    clusteringInterval: ClusteringInterval | null;
    systematicYieldInterval: {
        low: number;
        high: number;
    } | null;
    clusteringDetermined: boolean;
    reason?: string;
    rows: DieYieldFitRow[];
    goodnessOfFit: GoodnessOfFit | null;
}
declare function fitDieYields(samples: readonly YieldSample[], options?: DieYieldFitOptions): DieYieldFit;
interface WaferMapFitOptions extends WindowOptions, ConfidenceOptions, SamplingOptions {
    clustering?: Clustering;
    systematicYield?: number;
}
interface ProcessEstimate {
    process: FittedProcess;
    systematicYield: number;
}
interface WindowFitRow extends WindowRow {
    areaMm2: number;
    fittedYield: number | null;
    heldOut: boolean;
}
interface WaferMapFit extends Warned {
    process: FittedProcess | null;
    systematicYield: number;
    defectsPerCm2Interval: FittedInterval | null;
    clusteringInterval: ClusteringInterval | null;
    systematicYieldInterval: {
        low: number;
        high: number;
    } | null;
    clusteringDetermined: boolean;
    reason?: string;
    rows: WindowFitRow[];
    goodnessOfFit: (GoodnessOfFit & {
        areaMm2: number;
    }) | null;
    lossByBin?: BinLoss[];
    wafers: number;
    confidence: number;
    resamples: ProcessEstimate[];
    leaveOneOut: ProcessEstimate[];
}
declare function fitWaferMaps(maps: readonly WaferMapInput[], options?: WaferMapFitOptions): WaferMapFit;
export { type BinLoss as B, type ConfidenceOptions as C, type DieYieldFit as D, type FaultCountFit as F, type GoodnessOfFit as G, type ProcessEstimate as P, type TestedDies as T, type WaferMapFit as W, type YieldSample as Y, type FittedInterval as a, type FittedProcess as b, type ClusteringInterval as c, type DieYieldFitOptions as d, type DieYieldFitRow as e, type FaultCountFitOptions as f, type FaultCountProcessFit as g, type FaultCounts as h, type FrequencyRow as i, type WaferMapFitOptions as j, type WindowFitRow as k, fitDieYields as l, fitFaultCounts as m, fitWaferMaps as n, lossInterval as o, yieldInterval as y };
