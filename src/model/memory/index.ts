export type { ChipMemory, CodeCovers, ColumnRepair } from './chip-memory.js';
export type { Memory } from './memory.js';
export * from './repair/index.js';
export { type MemoryOptions, memoryLoss, memoryYield } from './yield.js';
