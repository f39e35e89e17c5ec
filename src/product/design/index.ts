export type { Plan, PlanBin, PlanFlow, PlanRow } from '../plan/plan.js';
export type { Design, ProductPackage } from './design.js';
export { type DesignEvaluation, type EvaluationOptions, evaluateDesign } from './evaluate.js';
export type { DesignOutput } from './output.js';
