export type { ChipMemory } from './chip-memory.js';
export type { Memory } from './memory.js';
export * from './repair/index.js';
export * from './sram/index.js';
