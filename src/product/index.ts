export type { AssemblyPart, HeldPart } from './packages/assembly.js';
export { type AssemblyCost, type AssemblyOptions, assemblyCost } from './packages/assembly-cost.js';
export type { AssemblyPartRow, CostItemRow, CostItems } from './packages/breakdown.js';
export {
  type DiePart,
  type DiePartOptions,
  diePart,
  type ProcessorPartOptions,
  processorPart,
} from './packages/die-part.js';
export {
  type Alternative,
  type BreakEven,
  type BreakEvenPoint,
  type BreakEvenRange,
  breakEven,
  type CostFunction,
} from './sale/break-even.js';
export { type CostComparison, type CostComparisonOptions, type CostRow, compareCosts } from './sale/compare.js';
export { type DieCost, dieCost } from './sale/die-cost.js';
export {
  type BinShares,
  type RevenueOptions,
  type RevenueRow,
  type WaferRevenue,
  waferRevenue,
} from './sale/revenue.js';
export type { Sale } from './sale/sale.js';
export { type CostSensitivity, type CostSensitivityRow, costSensitivity } from './sale/sensitivity.js';
export type { Prices, SaleOptions } from './sale/terms.js';
export { type CostSearch, cheapestDesign, type DesignRow } from './search/cheapest-design.js';
export type { CountChoices, DesignChoices, PartChoices } from './search/choices.js';
export {
  leastRegretDesign,
  type RegretCostRow,
  type RegretOptions,
  type RegretRow,
  type RegretSearch,
} from './search/least-regret.js';
export type {
  BuiltDesign,
  ChoiceColumns,
  DesignFigures,
  DesignSize,
  SearchOutcome,
  SearchReport,
} from './search/result.js';
export type { FitWithIntervals, ProcessScenario, UncertainProcess } from './search/scenarios.js';
export type { DesignSearchOptions } from './search/space.js';
