export { ChipYieldError } from '../base/checks/error.js';
export type { Progress, SamplingOptions } from '../base/checks/options.js';
export { type ClosedFormOptions, closedFormLoss, closedFormYield } from './closed-form.js';
export { mergeEstimates, type YieldEstimate } from './estimate.js';
export { type ArraySize, sampleRepairYield } from './repair.js';
export { sampleChipYield } from './sample-chip.js';
export { sampleSramYield } from './sample-sram.js';
