export type { Clustering } from './clustering.js';
export {
  averageCriticalArea,
  type CriticalAreaCurve,
  type CriticalAreaPoint,
  type WireCriticalFractions,
  type Wires,
  wireCriticalFractions,
} from './critical-area.js';
export { type DefectSizeLaw, defectSizeDensity, defectSizeTail } from './defect-size.js';
export type { FaultRates, FaultRatesOptions, FaultSourceRow } from './fault-budget.js';
export { type FaultCountLaw, faultCountAtMost, faultCountProbability, faultCountTail } from './fault-count.js';
export {
  criticalAreaMatrix,
  faultRatesFromCircuits,
  faultRatesFromCriticalAreas,
  faultRatesFromSensitivities,
  type Sensitivities,
} from './fault-rates.js';
export type { ByName } from './named-tables.js';
export type { DefectDensities, Process } from './process.js';
export { probabilityToSigma, sigmaToProbability } from './sigma.js';
