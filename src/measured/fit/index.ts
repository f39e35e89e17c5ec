export { ChipYieldError } from '../../base/checks/error.js';
export type { Clustering } from '../../model/defects/clustering.js';
export type { BitmapSize, FailingCell } from '../bitmaps/cells.js';
export { type DesignIntervals, type DesignOnMaps, evaluateOnMaps, type FittedEvaluation } from '../design-on-maps.js';
export type { WaferMapInput } from '../maps/wafer-map.js';
export type { BitmapFault } from './bitmap-faults.js';
export { type BitmapFit, fitBitmaps } from './bitmaps.js';
export type { ClusteringInterval, ConfidenceOptions, FittedInterval, FittedProcess } from './confidence.js';
export { type DieYieldFit, type DieYieldFitOptions, type DieYieldFitRow, fitDieYields } from './die-yields.js';
export type { EvidenceRow } from './evidence.js';
export {
  type FaultCountFit,
  type FaultCountFitOptions,
  type FaultCountProcessFit,
  fitFaultCounts,
} from './fault-counts.js';
export type { FrequencyRow } from './frequencies.js';
export type { WindowFitRow } from './good-windows.js';
export type { GoodnessOfFit } from './goodness.js';
export { type ImpliedDensityOptions, impliedDefectDensity } from './implied-density.js';
export type { BinLoss, WaferYield } from './losses.js';
export { type FigureOfProcess, type Prediction, type Predictions, predictWithInterval } from './predict.js';
export { fitSpeeds, type SpeedFit } from './speeds.js';
export type { FaultCounts } from './tally.js';
export {
  fitWaferMaps,
  type ProcessEstimate,
  type WaferMapFit,
  type WaferMapFitOptions,
} from './wafer-maps.js';
export { lossInterval, type TestedDies, yieldInterval } from './yield-interval.js';
export type { YieldSample } from './yield-likelihood.js';
