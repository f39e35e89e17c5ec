export type { HeldDie, PackagePart } from '../packages/assembly.js';
export type { Plan, PlanBin, PlanChiplet, PlanFlow, PlanRow } from '../plan/plan.js';
export type { Chiplet, ChipletDesign, ChipletPackage, Design, ProductPackage } from './design.js';
export { type DesignEvaluation, type EvaluationOptions, evaluateDesign } from './evaluate.js';
export type { DesignOutput } from './output.js';
export type { ProductCost } from './products.js';
export type { ChoiceSearch, PlannedDesignRow } from './search-plan.js';
