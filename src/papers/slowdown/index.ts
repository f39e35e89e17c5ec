export type {
  HierarchyMisses,
  LevelProfile,
  MissCounts,
  MissProfile,
  ProfiledCache,
} from '../../model/cache/misses.js';
export { averageAccessTime, type MissRatios } from './access-time.js';
export { bestTolerances, type ChoiceOptions, type ChoiceRow, paretoFront, type ToleranceSearch } from './choice.js';
export { type ExecutionOptions, executionTime } from './execution-time.js';
export type { Timing } from './timing.js';
export {
  type TradeOffFigures,
  type TradeOffOptions,
  type TradeOffRow,
  yieldTradeOff,
} from './trade-off.js';
export {
  type BlockDisabling,
  type VoltageTradeOffOptions,
  type VoltageTradeOffRow,
  voltageTradeOff,
} from './voltage.js';
export type { Workload } from './workload.js';
