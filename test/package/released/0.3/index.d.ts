import { C as Cache } from "./shared-cache.js";
export { a as CacheAreaModel } from "./shared-cache.js";
export { C as ChipYieldError } from "./shared-error.js";
import { P as Progress } from "./shared-options-2.js";
export { S as SamplingOptions } from "./shared-options-2.js";
import { W as Warned } from "./shared-warnings.js";
export { C as CacheRedundancy } from "./shared-redundancy.js";
import { C as Chip, a as ChipOptions } from "./shared-chip.js";
export { b as ChipModel, c as ChipPart } from "./shared-chip.js";
import { C as Code, B as BchOptions, a as CodeOptions, R as RepairDesign, b as RepairOptions, S as SparedArray, A as ArrayFaults } from "./shared-chip-memory.js";
export { c as ChipMemory, d as CodeCovers, e as ColumnRepair, f as RepairPolicy } from "./shared-chip-memory.js";
import { P as Processor, a as Process, D as DieCountOptions, S as SaleOptions, A as AnyWafer, T as Tolerances, G as Grade, b as Prices, M as Memory, W as Wafer, c as Panel } from "./shared-terms.js";
export { d as AssemblyPart, C as CountedWafer, e as DefectDensities, H as HeldPart, f as Pool, g as diesPerWafer } from "./shared-terms.js";
import { S as Sale, Y as YieldFigures, a as SweepOptions, P as ProcessorOptions, C as CostComparison, W as WaferRevenue, b as Plan, L as LossSourceRow, c as WaferLayout, T as Timing, E as ExecutionOptions, d as Workload, e as ToleranceRanges } from "./shared-choice.js";
export { A as AssemblyCost, f as AssemblyOptions, g as AssemblyPartRow, B as BinShares, h as ChoiceOptions, i as ChoiceRow, j as CostComparisonOptions, k as CostItemRow, l as CostItems, m as CostRow, n as CostSensitivity, o as CostSensitivityRow, D as DieCost, p as PlacedWafer, q as PlanBin, r as PlanFlow, s as PlanRow, R as RevenueOptions, t as RevenueRow, u as ToleranceSearch, v as TradeOffFigures, w as TradeOffOptions, x as TradeOffRow, y as assemblyCost, z as bestTolerances, F as compareCosts, G as costSensitivity, H as dieCost, I as executionTime, J as lossSources, K as paretoFront, M as waferLayout, N as waferRevenue, O as yieldTradeOff } from "./shared-choice.js";
import { D as Die } from "./shared-die.js";
export { L as Leakage, U as UnitSpeed } from "./shared-die.js";
import { D as DieModelOptions } from "./shared-die-models.js";
export { a as DieModel } from "./shared-die-models.js";
import { a as DesignChoices, D as Design } from "./shared-design.js";
export { C as CountChoices, P as PartChoices, b as ProductPackage } from "./shared-design.js";
import { C as Clustering } from "./shared-clustering.js";
export { F as FaultCountLaw, f as faultCountAtMost, a as faultCountProbability, b as faultCountTail } from "./shared-fault-count.js";
import { S as Sram, a as SramDesign, C as ColumnRedundancy } from "./shared-sram.js";
export { b as SramModel, c as SramRepair, W as WordDisabling } from "./shared-sram.js";
import { M as MissCounts } from "./shared-misses.js";
export { H as HierarchyMisses, L as LevelProfile, a as MissProfile, P as ProfiledCache } from "./shared-misses.js";
interface ProcessorArea {
    areaMm2: number;
    baselineAreaMm2: number;
    warning?: string;
}
declare function processorArea(processor: Processor): ProcessorArea;
declare function chipYield(chip: Chip, options?: ChipOptions): number;
declare function chipLoss(chip: Chip, options?: ChipOptions): number;
type Bits = readonly number[] | Uint8Array;
interface DecodedWord<Data extends number[] | bigint = number[]> {
    status: "clean" | "corrected" | "uncorrectable";
    data: Data | null;
    errorPositions: number[];
}
declare function bchEncode(code: Code, data: bigint): bigint;
declare function bchEncode(code: Code, data: Bits): number[];
declare function bchDecode(code: Code, word: bigint): DecodedWord<bigint>;
declare function bchDecode(code: Code, word: Bits): DecodedWord;
declare function bchSyndrome(code: Code, word: bigint): bigint;
declare function bchSyndrome(code: Code, word: Bits): number[];
declare function bchParityCheckMatrix(code: Code): number[][];
declare function bchCode(dataBits: number, corrects: number, options?: BchOptions): Code;
declare function hammingCode(dataBits: number, options?: BchOptions): Code;
declare function olsCode(dataBits: number, corrects: number, options?: CodeOptions): Code;
declare function sramCode(dataBits: number, corrects: number): Code;
interface StuckCell {
    position: number;
    value: number;
}
interface StoredWord<Word extends Bits | bigint = Bits> {
    written: Word;
    stuckCells?: readonly StuckCell[];
    upsets?: readonly number[];
}
interface MaskSteps {
    read: number[];
    complement: number[];
    reread: number[];
    masked: number[];
}
interface MaskCorrectionOptions {
    accessCycles?: number;
}
interface MaskCorrection<Data extends number[] | bigint = number[]> {
    status: "clean" | "corrected" | "masked" | "uncorrectable";
    data: Data | null;
    accesses: number;
    cycles: number;
}
declare function maskSteps(word: StoredWord): MaskSteps;
declare function maskCorrect(code: Code, word: StoredWord<bigint>, options?: MaskCorrectionOptions): MaskCorrection<bigint>;
declare function maskCorrect(code: Code, word: StoredWord, options?: MaskCorrectionOptions): MaskCorrection;
declare function olsEncode(code: Code, data: bigint): bigint;
declare function olsEncode(code: Code, data: Bits): number[];
declare function olsDecode(code: Code, word: bigint): DecodedWord<bigint>;
declare function olsDecode(code: Code, word: Bits): DecodedWord;
declare function olsSyndrome(code: Code, word: bigint): bigint;
declare function olsSyndrome(code: Code, word: Bits): number[];
declare function olsParityCheckMatrix(code: Code): number[][];
type CostFunction = (value: number) => number | null;
interface BreakEvenRange {
    low: number;
    high: number;
    steps?: number;
}
type Alternative = "first" | "second";
interface BreakEvenPoint {
    value: number;
    firstCost: number | null;
    secondCost: number | null;
    cheaperBelow: Alternative | null;
    cheaperAbove: Alternative | null;
    jumps: boolean;
}
type BreakEven = {
    rows: BreakEvenPoint[];
} & ((BreakEvenPoint & {
    reason?: undefined;
}) | {
    value: null;
    cheaper: Alternative | null;
    reason: string;
});
declare function breakEven(first: CostFunction, second: CostFunction, range: BreakEvenRange): BreakEven;
type DieProcess = Pick<Process, "defectsPerCm2"> & Partial<Process>;
declare function dieYield(die: Die, process: DieProcess, options?: DieModelOptions): number;
declare function dieLoss(die: Die, process: DieProcess, options?: DieModelOptions): number;
interface DiePart extends Warned {
    name: string;
    kind: "die";
    cost: number;
    yield: number;
}
interface DiePartOptions extends DieModelOptions, DieCountOptions {
    name?: string;
}
interface ProcessorPartOptions extends SaleOptions {
    name?: string;
}
declare function diePart(die: Die, process: DieProcess, wafer: AnyWafer & {
    cost: number;
}, options?: DiePartOptions): DiePart;
declare function processorPart(processor: Processor, process: Process, wafer: AnyWafer & {
    cost: number;
}, grades?: Tolerances | readonly Grade[], options?: ProcessorPartOptions): DiePart;
interface DesignSearchOptions extends SaleOptions {
    prices?: Prices;
    rows?: number;
    maxAreaMm2?: number;
    onProgress?: (progress: Progress) => void;
}
type ChoiceColumns = Record<`${string}.${string}`, number | string>;
interface DesignSize extends Pick<Sale, "areaMm2" | "aspectRatio" | "dies"> {
}
interface DesignFigures extends Omit<Sale, keyof DesignSize> {
}
type BuiltDesign<Given = Tolerances> = {
    processor: Processor;
} & (Given extends readonly Grade[] ? {
    grades: Grade[];
} : {
    tolerances: Record<string, number>;
});
type SearchOutcome<Row, Given = Tolerances> = ({
    best: Row & BuiltDesign<Given>;
    reason?: undefined;
} & BuiltDesign<Given>) | ({
    best: null;
    reason: string;
} & Record<keyof BuiltDesign<Given>, null>);
interface SearchReport extends Warned {
    designs: number;
    evaluations: number;
    proved: boolean;
}
type DesignRow = ChoiceColumns & DesignSize & DesignFigures;
type CostSearch<Given = Tolerances> = SearchReport & {
    rows: DesignRow[];
} & SearchOutcome<DesignRow, Given>;
declare function cheapestDesign<Given extends Tolerances | readonly Grade[]>(processor: Processor, process: Process, wafer: AnyWafer & {
    cost: number;
}, grades: Given, choices: DesignChoices, options?: DesignSearchOptions): CostSearch<Given>;
interface ProcessScenario {
    name?: string;
    process: Process;
    systematicYield?: number;
}
interface FitWithIntervals {
    process: {
        defectsPerCm2: number;
        clustering: Clustering;
    } | null;
    systematicYield?: number;
    defectsPerCm2Interval: {
        low: number;
        high: number | null;
    } | null;
    clusteringInterval: {
        low: number;
        high: Clustering;
    } | null;
    systematicYieldInterval?: {
        low: number;
        high: number;
    } | null;
}
type UncertainProcess = readonly (Process | ProcessScenario)[] | FitWithIntervals;
interface RegretOptions extends DesignSearchOptions {
    regret?: "relative" | "absolute";
}
type RegretRow = ChoiceColumns & DesignSize & {
    worstRegret: number | null;
    worstProcess: string;
};
interface RegretCostRow extends DesignFigures {
    design: number;
    process: string;
    regret: number | null;
}
type RegretSearch<Given = Tolerances> = SearchReport & {
    rows: RegretRow[];
    costs: RegretCostRow[];
    processes: (Required<ProcessScenario> & {
        bestDesign: number | null;
    })[];
} & SearchOutcome<RegretRow, Given>;
declare function leastRegretDesign<Given extends Tolerances | readonly Grade[]>(processor: Processor, processes: UncertainProcess, wafer: AnyWafer & {
    cost: number;
}, grades: Given, choices: DesignChoices, options?: RegretOptions): RegretSearch<Given>;
interface DefectSizeLaw {
    peakSizeUm: number;
    power?: number;
}
declare function defectSizeDensity(law: DefectSizeLaw, sizeUm: number): number;
declare function defectSizeTail(law: DefectSizeLaw, sizeUm: number): number;
interface Wires {
    widthUm: number;
    spaceUm: number;
}
type WireCriticalFractions = {
    shorts: number;
    opens: number;
};
interface CriticalAreaPoint {
    sizeUm: number;
    areaMm2: number;
}
type CriticalAreaCurve = ((sizeUm: number) => number) | readonly CriticalAreaPoint[];
declare function wireCriticalFractions(wires: Wires, law: DefectSizeLaw): WireCriticalFractions;
declare function averageCriticalArea(curve: CriticalAreaCurve, law: DefectSizeLaw): number;
interface FaultSourceRow {
    name: string;
    meanFaults: number;
    share: number;
    yieldGain: number | null;
}
interface FaultRates<Fault extends string = string> {
    faults: Record<Fault, number>;
    meanFaults: number;
    rows: FaultSourceRow[];
    costliest: string | null;
}
interface FaultRatesOptions<Fault extends string = string> {
    yieldOf?: (faults: Record<Fault, number>) => number;
}
type ByName<Value, Name extends string = string> = {
    readonly [Key in Name]?: Value;
};
type Sensitivities<Fault extends string = string> = ByName<ByName<ByName<number>, Fault>>;
declare function faultRatesFromCriticalAreas<Fault extends string>(criticalAreasMm2: ByName<ByName<number>, Fault>, defectsPerCm2: ByName<number>, options?: FaultRatesOptions<Fault>): FaultRates<Fault>;
declare function criticalAreaMatrix<Fault extends string>(areasMm2: ByName<number>, sensitivities: Sensitivities<Fault>): Record<Fault, Record<string, number>>;
declare function faultRatesFromSensitivities<Fault extends string>(areasMm2: ByName<number>, sensitivities: Sensitivities<Fault>, defectsPerCm2: ByName<number>, options?: FaultRatesOptions<Fault>): FaultRates<Fault>;
declare function faultRatesFromCircuits<Fault extends string>(areasMm2: ByName<number>, faultsPerCm2: ByName<ByName<number, Fault>>, options?: FaultRatesOptions<Fault>): FaultRates<Fault>;
declare function sigmaToProbability(sigma: number): number;
declare function probabilityToSigma(probability: number): number;
interface BudgetSplit extends YieldFigures, Warned {
    budget: number;
    tolerances: Record<string, number>;
}
type BudgetSearch = {
    best: BudgetSplit;
    tolerances: Record<string, number>;
    reason?: undefined;
} | {
    best: null;
    tolerances: null;
    reason: string;
};
declare function bestSplit(processor: Processor, process: Process, budget: number, options?: SweepOptions): BudgetSplit;
declare function smallestBudget(processor: Processor, process: Process, targetYield: number, options?: SweepOptions): BudgetSearch;
interface BinRow {
    name: string;
    share: number;
    yield: number;
}
interface Bins extends Warned {
    rows: BinRow[];
    scrap: number;
    systematicYield?: number;
}
declare function yieldBins(processor: Processor, process: Process, grades: readonly Grade[], options?: ProcessorOptions): Bins;
interface DesignOutput extends Warned {
    yield: number;
    diesPerWafer: number | null;
    goodDiesPerWafer: number | null;
    costPerGoodDie: number | null;
    revenuePerWafer: number | null;
    bins: Bins;
    costs: CostComparison | null;
    revenue: WaferRevenue | null;
    plan: Plan | null;
    reason?: string;
}
interface EvaluationOptions {
    onProgress?: (progress: Progress) => void;
}
interface DesignEvaluation extends DesignOutput {
    areaMm2: number;
    baselineAreaMm2: number;
    aspectRatio?: number;
    perfectYield: number;
    currency: string | null;
    grades: Grade[];
    clockedPools: string[];
    split: BudgetSplit | null;
    widestGrade: string;
    lossSources: LossSourceRow[];
    layout: WaferLayout | null;
    search: CostSearch<Grade[]> | null;
}
declare function evaluateDesign(design: Design, options?: EvaluationOptions): DesignEvaluation;
interface MarkovState {
    name: string;
    reward: number;
}
interface MarkovTransition {
    from: string;
    to: string;
    rate: number;
}
interface MarkovChain {
    states: readonly MarkovState[];
    transitions: readonly MarkovTransition[];
    initial?: string | Readonly<Record<string, number>>;
}
interface MarkovOptions {
    maxError?: number;
}
declare function markovStateProbabilities(chain: MarkovChain, time: number, options?: MarkovOptions): Record<string, number>;
declare function markovExpectedWork(chain: MarkovChain, time: number, options?: MarkovOptions): number;
interface WorkRow {
    minWork: number;
    performability: number;
}
declare function markovPerformability(chain: MarkovChain, time: number, minWork: number, options?: MarkovOptions): number;
declare function markovWorkDistribution(chain: MarkovChain, time: number, minWorks: readonly number[], options?: MarkovOptions): WorkRow[];
interface RepairTestResult {
    apparentYield: number;
    apparentLoss: number;
    yield: number;
    loss: number;
    defectLevel: number | null;
}
declare function repairUnderTest(array: RepairDesign, testCoverage: number, options?: RepairOptions): RepairTestResult;
declare function repairYield(array: RepairDesign, options?: RepairOptions): number;
declare function repairLoss(array: RepairDesign, options?: RepairOptions): number;
declare function repairProbability(array: RepairDesign, faultCount: number, options?: RepairOptions): number;
declare function repairSparesUsed(array: RepairDesign, options?: RepairOptions): number;
interface SramCapacity extends Warned {
    yield: number;
    loss: number;
    meanDisabledWords: number | null;
    meanUsableBits: number | null;
}
declare function sramCapacity(sram: Sram): SramCapacity;
interface CellFailurePoint {
    voltageMv: number;
    cellFailure: number;
}
declare function sramCellFailureAt(failureCurve: readonly CellFailurePoint[], voltageMv: number): number;
interface SramCell {
    name: string;
    areaUm2: number;
    failureCurve: readonly CellFailurePoint[];
}
interface SramDesignSpace extends Omit<SramDesign, "redundancy" | "ecc"> {
    cells: readonly SramCell[];
    rows?: number;
    columns?: number;
    spareColumns?: readonly number[];
    spareRows?: readonly number[];
    sparesCanFail?: boolean;
    steeringOverhead?: number;
    dataBits?: number;
    codes?: readonly Code[];
}
interface SramProtectionRow extends Warned {
    protection: "redundancy" | "ecc" | "both";
    cell: string;
    spareColumns: number | null;
    spareRows: number | null;
    corrects: number | null;
    dataBits: number | null;
    checkBits: number | null;
    areaMm2: number | null;
    relativeArea: number | null;
    cellFailure: number;
    yield: number | null;
    loss: number | null;
    optimistic: boolean | null;
    bound: boolean | null;
    smallest: boolean;
}
declare function compareSramProtection(space: SramDesignSpace, voltageMv: number, targetYield: number): SramProtectionRow[];
interface SramFailureLimit extends Warned {
    cellFailure: number;
    sigma: number | null;
}
declare function sramFailureLimit(design: SramDesign, targetYield: number): SramFailureLimit;
declare function sramColumnFailure(redundancy: ColumnRedundancy, cellFailure: number): number;
declare function sramSegmentFailure(redundancy: ColumnRedundancy, cellFailure: number): number;
declare function sramArrayFailure(redundancy: ColumnRedundancy, cellFailure: number): number;
declare function sramEquivalentCellFailure(redundancy: ColumnRedundancy, cellFailure: number): number;
interface SramRow {
    cell: string;
    spareColumns: number;
    spareRows: number;
    corrects: number;
    dataBits: number;
    checkBits: number;
    areaMm2: number;
    relativeArea: number;
    cellFailure: number;
    yield: number;
    loss: number;
    optimistic: boolean;
    bound: boolean;
}
type SramSearch = Warned & {
    rows: SramRow[];
    srams: Sram[];
} & ({
    best: SramRow;
    sram: Sram;
    reason?: undefined;
} | {
    best: null;
    sram: null;
    reason: string;
});
declare function smallestSram(space: SramDesignSpace, voltageMv: number, targetYield: number): SramSearch;
type UpsetConditions = {
    clockHz: number;
    fitPerMibit: number;
} | {
    clockHz: number;
    upsetsPerBitCycle: number;
};
interface SramSoftErrors extends Warned {
    meanFullWords: number | null;
    meanCyclesToUpset: number | null;
    meanHoursToUpset: number | null;
}
declare function sramSoftErrors(sram: Sram, conditions: UpsetConditions): SramSoftErrors;
declare function upsetsPerBitCycleFromFit(fitPerMibit: number, clockHz: number): number;
declare function upsetsPerBitCycleToFit(upsetsPerBitCycle: number, clockHz: number): number;
interface SramVoltageRow {
    voltageMv: number;
    cellFailure: number;
    sigma: number;
    yield: number;
    loss: number;
}
type SramVoltageSearch = Warned & {
    limitedByTable: boolean;
    rows: SramVoltageRow[];
} & ({
    best: SramVoltageRow;
    reason?: undefined;
} | {
    best: null;
    reason: string;
});
declare function smallestSramVoltage(design: SramDesign, failureCurve: readonly CellFailurePoint[], targetYield: number): SramVoltageSearch;
declare function sramWordFailure(code: Code, cellFailure: number): number;
declare function sramFullWordProbability(code: Code, cellFailure: number): number;
declare function sramYield(sram: Sram): number;
declare function sramLoss(sram: Sram): number;
interface MemoryOptions {
    systematicYield?: number;
}
declare function memoryYield(memory: Memory, process: Process, options?: MemoryOptions): number;
declare function memoryLoss(memory: Memory, process: Process, options?: MemoryOptions): number;
interface MissRatios {
    l1MissRatio: number;
    l2MissRatio?: number;
    l3MissRatio?: number;
}
declare function averageAccessTime(misses: MissRatios | MissCounts | {
    counts: MissCounts;
}, timing: Timing): number;
interface BlockDisabling {
    cache: "l1" | "l1i" | "l1d" | "l2" | "l3";
    ecc?: Code;
    tagBits?: number;
}
interface VoltageTradeOffOptions extends ExecutionOptions {
    voltagesMv?: readonly number[];
}
interface VoltageTradeOffRow extends Warned {
    voltageMv: number;
    cellFailure: number;
    blockFailure: number;
    usableShare: number;
    usableBytes: number;
    deadSetShare: number;
    meanMissRatio: number;
    meanSlowdown: number;
}
declare function voltageTradeOff(design: BlockDisabling, failureCurve: readonly CellFailurePoint[], workload: Workload, options?: VoltageTradeOffOptions): VoltageTradeOffRow[];
interface CacheArea {
    dataAreaMm2: number;
    tagAreaMm2: number;
    availabilityAreaMm2: number;
    supportAreaMm2: number;
    areaMm2: number;
    baselineAreaMm2: number;
    warning?: string;
}
declare function cacheArea(cache: Cache): CacheArea;
interface ClockPoint {
    clockGHz: number;
    yield: number;
}
type ClockSearch = Warned & ({
    best: ClockPoint;
    reason?: undefined;
} | {
    best: null;
    reason: string;
});
interface ClockCurveOptions extends ProcessorOptions {
    clocksGHz?: readonly number[];
}
declare function highestClock(processor: Processor, process: Process, pool: string, targetYield: number, tolerances?: Tolerances | Grade, options?: ProcessorOptions): ClockSearch;
declare function yieldByClock(processor: Processor, process: Process, pool: string, grades: readonly Grade[], options?: ClockCurveOptions): (ClockPoint & {
    name: string;
})[];
interface YieldCurveRow extends YieldFigures {
    tolerated: number;
}
declare function yieldCurve(processor: Processor, process: Process, maxTolerated: number, options?: SweepOptions): YieldCurveRow[];
declare function yieldCeiling(processor: Processor, process: Process, options?: SweepOptions): YieldFigures & Warned;
type YieldGridRow<Name extends string = string> = Record<Name, number> & YieldFigures;
declare function yieldGrid<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(processor: Processor, process: Process, ranges: Ranges, options?: SweepOptions & {
    fixed?: Fixed;
}): YieldGridRow<(keyof Ranges | keyof Fixed) & string>[];
interface YieldSummary extends YieldFigures, ProcessorArea {
    perfectYield: number;
    baselineYield: number;
}
declare function processorChip(processor: Processor, process: Process, tolerances?: Tolerances): Chip;
declare function processorYield(processor: Processor, process: Process, tolerances?: Tolerances, options?: ProcessorOptions): number;
declare function processorLoss(processor: Processor, process: Process, tolerances?: Tolerances, options?: ProcessorOptions): number;
declare function yieldSummary(processor: Processor, process: Process, tolerances?: Tolerances, options?: ProcessorOptions): YieldSummary;
interface TolerancePoint extends YieldFigures, Warned {
    tolerated: number;
    tolerances: Record<string, number>;
}
type SmallestToleranceSearch = {
    best: TolerancePoint;
    tolerances: Record<string, number>;
    reason?: undefined;
} | {
    best: null;
    tolerances: null;
    reason: string;
};
declare function smallestTolerance(processor: Processor, process: Process, name: string, targetYield: number, options?: SweepOptions): SmallestToleranceSearch;
interface TramLayout {
    bitCellAreaUm2: number;
    rowDecoderPitchUm: number;
    columnDecoderPitchUm: number;
    busPitchUm: number;
    senseAmplifierDepthUm: number;
    addressLatchAreaUm2: number;
    dataLatchAreaUm2: number;
    controlAreaUm2: number;
}
declare const TRAM_LAYOUT_1991: Readonly<TramLayout>;
interface TramMemory {
    bits: number;
    layout: TramLayout;
    switchAreaUm2: number;
}
interface TramDesign extends TramMemory {
    leaves: number;
    spares: number;
}
type TramLeafCircuits<Value> = {
    cells: Value;
    rowDecoders: Value;
    columnDecoders: Value;
    senseAmplifiers: Value;
    control: Value;
};
type TramInterconnectCircuits<Value> = {
    switches: Value;
    bus: Value;
    inputBuffers: Value;
};
interface TramArea {
    areaMm2: number;
    leafAreaMm2: number;
    leafCircuitsMm2: TramLeafCircuits<number>;
    interconnectCircuitsMm2: TramInterconnectCircuits<number>;
}
declare function tramArea(design: TramDesign): TramArea;
declare function tramTestLength(design: Pick<TramDesign, "bits" | "leaves"> & Partial<TramDesign>): number;
interface Tram {
    leaves: number;
    leaf: SparedArray;
    interconnectFaults: number;
    clustering: Clustering;
}
interface TramOptions extends RepairOptions {
    clusterScope?: "chip" | "module";
    systematicYield?: number;
}
interface TramProcess {
    clustering: Clustering;
    leafFaultsPerCm2: Partial<TramLeafCircuits<ArrayFaults>>;
    interconnectFaultsPerCm2: Partial<TramInterconnectCircuits<number>>;
}
declare function tramFaults(design: TramDesign, process: TramProcess): Tram;
declare function tramWaferArea(design: TramDesign, process: TramProcess, options?: TramOptions): number;
declare function tramUnderTest(tram: Tram, testCoverage: number, options?: TramOptions): RepairTestResult;
interface TramFailureRates {
    leafFailureRate: number;
    interconnectFailureRate: number;
}
interface TramOperation extends TramFailureRates {
    leaves: number;
    minLeaves: number;
    failureCoverage: number;
    time: number;
    minWork: number;
}
type TramOperationWithout<Unused extends keyof TramOperation> = Omit<TramOperation, Unused> & Partial<TramOperation>;
interface TramFailureDensities {
    leafFailuresPerCm2: number;
    interconnectFailuresPerCm2: number;
}
interface TramMission extends TramFailureDensities {
    time: number;
    failureCoverage: number;
    minCapacity: number;
    minWorkPerMm2: number;
}
declare function tramFailureRates(design: TramDesign, mission: TramFailureDensities & Partial<TramMission>): TramFailureRates;
declare function tramOperation(design: TramDesign, mission: Omit<TramMission, "minWorkPerMm2"> & Partial<TramMission>): Omit<TramOperation, "minWork">;
declare function tramFigureOfMerit(design: TramDesign, process: TramProcess, mission: TramMission, options?: TramOptions): number;
declare function tramPerformability(operation: TramOperation): number;
declare function tramMinimalPerformance(operation: TramOperationWithout<"minWork">): number;
declare function tramMarkovChain(operation: TramOperationWithout<"time" | "minWork">): MarkovChain;
interface TramRow {
    leaves: number;
    depth: number;
    spares: number;
    areaMm2: number;
    yield: number;
    loss: number;
    waferAreaMm2: number | null;
    figureOfMerit: number | null;
    testLength: number;
}
type TramRanking = {
    rows: TramRow[];
} & ({
    best: TramRow;
    design: TramDesign;
    reason?: undefined;
} | {
    best: null;
    design: null;
    reason: string;
});
interface TramStudy {
    rows: TramRow[];
    byWaferArea: TramRanking;
    byMerit: TramRanking;
    sparesSuffice: boolean;
}
interface TramStudyOptions extends TramOptions {
    leaves?: readonly number[];
    maxSpares?: number;
    onProgress?: (progress: Progress) => void;
}
declare function tramStudy(memory: TramMemory, process: TramProcess, mission?: TramMission | null, options?: TramStudyOptions): TramStudy;
declare function tramYield(tram: Tram, options?: TramOptions): number;
declare function tramLoss(tram: Tram, options?: TramOptions): number;
interface DiePosition {
    column: number;
    row: number;
    xMm: number;
    yMm: number;
    widthMm: number;
    heightMm: number;
}
declare function diePositions(die: Die, wafer: Wafer | Panel): DiePosition[];
interface ReticleOptions {
    fieldWidthMm?: number;
    fieldHeightMm?: number;
}
interface ReticleLayout {
    fits: boolean;
    fieldColumns: number;
    fieldRows: number;
    diesPerField: number;
    usedShare: number;
    exposures: number | null;
    reason?: string;
}
declare function reticleLayout(die: Die, wafer: Wafer | Panel, options?: ReticleOptions): ReticleLayout;
export { type Alternative, AnyWafer, ArrayFaults, BchOptions, type BinRow, type Bins, type Bits, type BlockDisabling, type BreakEven, type BreakEvenPoint, type BreakEvenRange, type BudgetSearch, type BudgetSplit, type BuiltDesign, type ByName, Cache, type CacheArea, type CellFailurePoint, Chip, ChipOptions, type ChoiceColumns, type ClockCurveOptions, type ClockPoint, type ClockSearch, Clustering, Code, CodeOptions, ColumnRedundancy, CostComparison, type CostFunction, type CostSearch, type CriticalAreaCurve, type CriticalAreaPoint, type DecodedWord, type DefectSizeLaw, Design, DesignChoices, type DesignEvaluation, type DesignFigures, type DesignOutput, type DesignRow, type DesignSearchOptions, type DesignSize, Die, DieCountOptions, DieModelOptions, type DiePart, type DiePartOptions, type DiePosition, type DieProcess, type EvaluationOptions, ExecutionOptions, type FaultRates, type FaultRatesOptions, type FaultSourceRow, type FitWithIntervals, Grade, LossSourceRow, type MarkovChain, type MarkovOptions, type MarkovState, type MarkovTransition, type MaskCorrection, type MaskCorrectionOptions, type MaskSteps, Memory, type MemoryOptions, MissCounts, type MissRatios, Panel, Plan, Prices, Process, type ProcessScenario, Processor, type ProcessorArea, ProcessorOptions, type ProcessorPartOptions, Progress, type RegretCostRow, type RegretOptions, type RegretRow, type RegretSearch, RepairDesign, RepairOptions, type RepairTestResult, type ReticleLayout, type ReticleOptions, Sale, SaleOptions, type SearchOutcome, type SearchReport, type Sensitivities, type SmallestToleranceSearch, SparedArray, Sram, type SramCapacity, type SramCell, SramDesign, type SramDesignSpace, type SramFailureLimit, type SramProtectionRow, type SramRow, type SramSearch, type SramSoftErrors, type SramVoltageRow, type SramVoltageSearch, type StoredWord, type StuckCell, SweepOptions, TRAM_LAYOUT_1991, Timing, type TolerancePoint, ToleranceRanges, Tolerances, type Tram, type TramArea, type TramDesign, type TramFailureDensities, type TramFailureRates, type TramInterconnectCircuits, type TramLayout, type TramLeafCircuits, type TramMemory, type TramMission, type TramOperation, type TramOperationWithout, type TramOptions, type TramProcess, type TramRanking, type TramRow, type TramStudy, type TramStudyOptions, type UncertainProcess, type UpsetConditions, type VoltageTradeOffOptions, type VoltageTradeOffRow, Wafer, WaferLayout, WaferRevenue, Warned, type WireCriticalFractions, type Wires, type WorkRow, Workload, type YieldCurveRow, YieldFigures, type YieldGridRow, type YieldSummary, averageAccessTime, averageCriticalArea, bchCode, bchDecode, bchEncode, bchParityCheckMatrix, bchSyndrome, bestSplit, breakEven, cacheArea, cheapestDesign, chipLoss, chipYield, compareSramProtection, criticalAreaMatrix, defectSizeDensity, defectSizeTail, dieLoss, diePart, diePositions, dieYield, evaluateDesign, faultRatesFromCircuits, faultRatesFromCriticalAreas, faultRatesFromSensitivities, hammingCode, highestClock, leastRegretDesign, markovExpectedWork, markovPerformability, markovStateProbabilities, markovWorkDistribution, maskCorrect, maskSteps, memoryLoss, memoryYield, olsCode, olsDecode, olsEncode, olsParityCheckMatrix, olsSyndrome, probabilityToSigma, processorArea, processorChip, processorLoss, processorPart, processorYield, repairLoss, repairProbability, repairSparesUsed, repairUnderTest, repairYield, reticleLayout, sigmaToProbability, smallestBudget, smallestSram, smallestSramVoltage, smallestTolerance, sramArrayFailure, sramCapacity, sramCellFailureAt, sramCode, sramColumnFailure, sramEquivalentCellFailure, sramFailureLimit, sramFullWordProbability, sramLoss, sramSegmentFailure, sramSoftErrors, sramWordFailure, sramYield, tramArea, tramFailureRates, tramFaults, tramFigureOfMerit, tramLoss, tramMarkovChain, tramMinimalPerformance, tramOperation, tramPerformability, tramStudy, tramTestLength, tramUnderTest, tramWaferArea, tramYield, upsetsPerBitCycleFromFit, upsetsPerBitCycleToFit, voltageTradeOff, wireCriticalFractions, yieldBins, yieldByClock, yieldCeiling, yieldCurve, yieldGrid, yieldSummary };
