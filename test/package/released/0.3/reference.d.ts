export { C as ChipYieldError } from "./shared-error.js";
import { P as Progress, S as SamplingOptions } from "./shared-options-2.js";
import { C as Chip, a as ChipOptions } from "./shared-chip.js";
import { R as RepairDesign } from "./shared-chip-memory.js";
import { S as Sram } from "./shared-sram.js";
import "./shared-redundancy.js";
import "./shared-clustering.js";
interface ClosedFormOptions {
    onProgress?: (progress: Progress) => void;
}
declare function closedFormYield(chip: Chip, options?: ClosedFormOptions): number;
declare function closedFormLoss(chip: Chip, options?: ClosedFormOptions): number;
interface YieldEstimate {
    yield: number;
    loss: number;
    standardError: number;
    yieldInterval: {
        low: number;
        high: number;
    };
    good: number;
    samples: number;
    undecided?: number;
    seeds: number[];
}
declare function mergeEstimates(estimates: readonly Pick<YieldEstimate, "good" | "samples" | "seeds" | "undecided">[]): YieldEstimate;
interface ArraySize {
    rows: number;
    columns: number;
}
declare function sampleRepairYield(array: RepairDesign, size: ArraySize, options?: SamplingOptions): YieldEstimate;
declare function sampleChipYield(chip: Chip, options?: ChipOptions & SamplingOptions): YieldEstimate;
declare function sampleSramYield(sram: Sram, options?: SamplingOptions): YieldEstimate;
export { type ArraySize, type ClosedFormOptions, Progress, SamplingOptions, type YieldEstimate, closedFormLoss, closedFormYield, mergeEstimates, sampleChipYield, sampleRepairYield, sampleSramYield };
