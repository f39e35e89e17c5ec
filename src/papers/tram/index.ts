export {
  type TramArea,
  type TramInterconnectCircuits,
  type TramLeafCircuits,
  tramArea,
  tramTestLength,
} from './area.js';
export { TRAM_LAYOUT_1991, type TramDesign, type TramLayout, type TramMemory } from './design.js';
export { type TramProcess, tramFaults, tramWaferArea } from './faults.js';
export { tramUnderTest } from './imperfect-test.js';
export {
  type TramFailureDensities,
  type TramMission,
  tramFailureRates,
  tramFigureOfMerit,
  tramOperation,
} from './mission.js';
export type { TramFailureRates, TramOperation, TramOperationWithout } from './operation.js';
export { tramMarkovChain, tramMinimalPerformance, tramPerformability } from './performability.js';
export { type TramRanking, type TramRow, type TramStudy, type TramStudyOptions, tramStudy } from './study.js';
export type { Tram, TramOptions } from './tram.js';
export { tramLoss, tramYield } from './yield.js';
