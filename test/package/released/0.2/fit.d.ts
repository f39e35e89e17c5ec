export { C as ChipYieldError } from "./shared-error.js";
import { C as Clustering } from "./shared-clustering.js";
export { W as WaferMapInput } from "./shared-wafer-map.js";
import { F as FittedProcess, W as WaferMapFit } from "./shared-wafer-maps.js";
export { C as ClusteringInterval, a as ConfidenceOptions, D as DieYieldFit, b as DieYieldFitOptions, c as DieYieldFitRow, d as FaultCountFit, e as FaultCountFitOptions, f as FaultCountProcessFit, g as FaultCounts, h as FittedInterval, i as FrequencyRow, G as GoodnessOfFit, P as ProcessEstimate, T as TestedDies, j as WaferMapFitOptions, k as WindowFitRow, Y as YieldSample, l as fitDieYields, m as fitFaultCounts, n as fitWaferMaps, o as lossInterval, y as yieldInterval } from "./shared-wafer-maps.js";
import { D as Die } from "./shared-die.js";
import { D as DieModelOptions } from "./shared-die-models.js";
import "./shared-options.js";
import "./shared-windows.js";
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
declare function predictWithInterval(fit: WaferMapFit, figure: FigureOfProcess): Prediction;
export { Clustering, type FigureOfProcess, FittedProcess, type ImpliedDensityOptions, type Prediction, WaferMapFit, impliedDefectDensity, predictWithInterval };
