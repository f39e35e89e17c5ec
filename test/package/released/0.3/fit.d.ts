export { C as ChipYieldError } from "./shared-error.js";
import { C as Clustering } from "./shared-clustering.js";
import { F as FailingCell, B as BitmapSize } from "./shared-windows.js";
export { W as WaferMapInput } from "./shared-wafer-map.js";
import { F as FaultCountFit, a as FittedInterval, C as ConfidenceOptions, b as FittedProcess, W as WaferMapFit } from "./shared-wafer-maps.js";
export { B as BinLoss, c as ClusteringInterval, D as DieYieldFit, d as DieYieldFitOptions, e as DieYieldFitRow, f as FaultCountFitOptions, g as FaultCountProcessFit, h as FaultCounts, i as FrequencyRow, G as GoodnessOfFit, P as ProcessEstimate, T as TestedDies, j as WaferMapFitOptions, k as WindowFitRow, Y as YieldSample, l as fitDieYields, m as fitFaultCounts, n as fitWaferMaps, o as lossInterval, y as yieldInterval } from "./shared-wafer-maps.js";
import { D as Die, U as UnitSpeed } from "./shared-die.js";
import { D as DieModelOptions } from "./shared-die-models.js";
import { W as Warned } from "./shared-warnings.js";
import "./shared-fault-count.js";
import "./shared-options-2.js";
type BitmapFault = "singleCell" | "wordLinePair" | "bitLinePair" | "wordLine" | "bitLine";
interface BitmapFit extends FaultCountFit {
    faults: Record<BitmapFault, number>;
    faultIntervals: Record<BitmapFault, FittedInterval>;
    faultShares: Record<BitmapFault, number>;
    faultShareIntervals: Record<BitmapFault, {
        low: number;
        high: number;
    }>;
}
declare function fitBitmaps(cells: readonly FailingCell[], size: BitmapSize, options?: ConfidenceOptions): BitmapFit;
interface ImpliedDensityOptions extends DieModelOptions {
    clustering?: Clustering;
}
declare function impliedDefectDensity(die: Die, observedYield: number, options?: ImpliedDensityOptions): number | null;
interface Prediction {
    value: number | null;
    low: number | null;
    high: number | null;
}
type FigureOfProcess = (process: FittedProcess, options: {
    systematicYield: number;
}) => number | null;
type Predictions<Figures> = 0 extends 1 & Figures ? Prediction & Warned : {
    -readonly [Key in keyof Figures]: Prediction & Warned;
};
declare function predictWithInterval<Figures extends object & {
    readonly [Key in keyof Figures]: number | null;
}>(fit: WaferMapFit, figure: (process: FittedProcess, options: {
    systematicYield: number;
}) => Figures): Predictions<Figures>;
declare function predictWithInterval(fit: WaferMapFit, figure: FigureOfProcess): Prediction & Warned;
interface SpeedFit extends Warned {
    speed: UnitSpeed;
    speedIntervals: Record<keyof UnitSpeed, {
        low: number;
        high: number;
    }>;
    chips: number;
    units: number;
}
declare function fitSpeeds(chips: readonly ArrayLike<number>[], options?: ConfidenceOptions): SpeedFit;
export { type BitmapFault, type BitmapFit, BitmapSize, Clustering, ConfidenceOptions, FailingCell, FaultCountFit, type FigureOfProcess, FittedInterval, FittedProcess, type ImpliedDensityOptions, type Prediction, type Predictions, type SpeedFit, WaferMapFit, fitBitmaps, fitSpeeds, impliedDefectDensity, predictWithInterval };
