export type { Die } from './die.js';
export type { DieModel, DieModelOptions } from './die-models.js';
export { type DiePosition, diePositions } from './die-positions.js';
export { type DieProcess, dieLoss, dieYield } from './die-yield.js';
export { type DieCountOptions, diesPerWafer } from './dies-per-wafer.js';
export { type PlacedWafer, type WaferLayout, waferLayout } from './layout.js';
export { type ReticleLayout, type ReticleOptions, reticleLayout } from './reticle.js';
export type { AnyWafer, CountedWafer, Panel, Wafer } from './wafer.js';
