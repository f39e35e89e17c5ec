export type { CacheRedundancy } from '../../base/checks/redundancy.js';
export type { Chip, ChipModel, ChipOptions, ChipPart } from './chip.js';
export { chipLoss, chipYield } from './chip-yield.js';
