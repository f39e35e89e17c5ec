export type { ArrayFaults, RepairDesign, RepairOptions, RepairPolicy, SparedArray } from './array.js';
export { type RepairTestResult, repairUnderTest } from './imperfect-test.js';
export { repairLoss, repairProbability, repairSparesUsed, repairYield } from './yield.js';
