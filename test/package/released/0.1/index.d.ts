import { C as CacheAreaModel, a as Cache, M as MissCounts, b as MissProfile } from './shared-misses.js';
export { L as LevelProfile, P as ProfiledCache } from './shared-misses.js';
export { C as ChipYieldError } from './shared-error.js';
import { P as Progress } from './shared-options.js';
export { S as SamplingOptions } from './shared-options.js';
import { C as Clustering } from './shared-clustering.js';
import { C as ChipOptions, a as Chip, b as CodeOptions, c as Code, R as RepairDesign, d as RepairOptions, S as Sram, e as SramDesign, f as ColumnRedundancy, g as SparedArray, A as ArrayFaults } from './shared-sram.js';
export { h as ChipModel, i as ChipPart, j as RepairPolicy, W as WordDisabling } from './shared-sram.js';
import { a as Die, D as DieModelOptions } from './shared-die-laws.js';
export { b as DieModel, F as FaultCountLaw, f as faultCountAtMost, c as faultCountProbability, d as faultCountTail } from './shared-die-laws.js';
interface DefectDensities {
    logic: number;
    tags: number;
    data: number;
}
interface Process {
    clustering: Clustering;
    defectsPerCm2: number | DefectDensities;
}
interface Pool {
    units: number;
    unitAreaMm2: number;
    spareUnits?: number;
}
interface Processor {
    logicAreaMm2: number;
    areaModel?: CacheAreaModel;
    caches?: Readonly<Record<string, Cache>>;
    pools?: Readonly<Record<string, Pool>>;
}
type Tolerances = Readonly<Record<string, number | undefined>>;
interface Grade {
    name: string;
    tolerances: Tolerances;
}
interface BinRow {
    name: string;
    share: number;
    yield: number;
}
interface Bins {
    rows: BinRow[];
    scrap: number;
}
declare function yieldBins(processor: Processor, process: Process, grades: readonly Grade[], options?: ChipOptions): Bins;
interface ProcessorArea {
    areaMm2: number;
    baselineAreaMm2: number;
}
declare function processorArea(processor: Processor): ProcessorArea;
interface YieldFigures {
    yield: number;
    loss: number;
    effectiveYield: number;
}
interface SweepOptions extends ChipOptions {
    fixed?: Tolerances;
}
interface BudgetSplit extends YieldFigures {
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
interface CacheArea {
    dataAreaMm2: number;
    tagAreaMm2: number;
    availabilityAreaMm2: number;
    supportAreaMm2: number;
    areaMm2: number;
    baselineAreaMm2: number;
}
declare function cacheArea(cache: Cache): CacheArea;
declare function chipYield(chip: Chip, options?: ChipOptions): number;
declare function chipLoss(chip: Chip, options?: ChipOptions): number;
interface YieldCurveRow extends YieldFigures {
    tolerated: number;
}
declare function yieldCurve(processor: Processor, process: Process, maxTolerated: number, options?: SweepOptions): YieldCurveRow[];
declare function yieldCeiling(processor: Processor, process: Process, options?: SweepOptions): YieldFigures;
type ToleranceRanges = Readonly<Record<string, number | readonly number[]>>;
type YieldGridRow<Name extends string = string> = Record<Name, number> & YieldFigures;
declare function yieldGrid<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(processor: Processor, process: Process, ranges: Ranges, options?: SweepOptions & {
    fixed?: Fixed;
}): YieldGridRow<(keyof Ranges | keyof Fixed) & string>[];
interface LossSourceRow {
    name: string;
    yieldGain: number;
}
declare function lossSources(processor: Processor, process: Process, tolerances?: Tolerances, options?: ChipOptions): LossSourceRow[];
interface YieldSummary extends YieldFigures, ProcessorArea {
    perfectYield: number;
    baselineYield: number;
}
declare function processorChip(processor: Processor, process: Process, tolerances?: Tolerances): Chip;
declare function processorYield(processor: Processor, process: Process, tolerances?: Tolerances, options?: ChipOptions): number;
declare function processorLoss(processor: Processor, process: Process, tolerances?: Tolerances, options?: ChipOptions): number;
declare function yieldSummary(processor: Processor, process: Process, tolerances?: Tolerances, options?: ChipOptions): YieldSummary;
type Bits = readonly number[] | Uint8Array;
declare function bchCode(dataBits: number, corrects: number, options?: CodeOptions): Code;
declare function hammingCode(dataBits: number, options?: CodeOptions): Code;
declare function olsCode(dataBits: number, corrects: number, options?: CodeOptions): Code;
declare function sramCode(dataBits: number, corrects: number): Code;
interface StuckCell {
    position: number;
    value: number;
}
interface StoredWord {
    written: Bits;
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
interface MaskCorrection {
    status: 'clean' | 'corrected' | 'masked' | 'uncorrectable';
    data: number[] | null;
    accesses: number;
    cycles: number;
}
declare function maskSteps(word: StoredWord): MaskSteps;
declare function maskCorrect(code: Code, word: StoredWord, options?: MaskCorrectionOptions): MaskCorrection;
interface DecodedWord {
    status: 'clean' | 'corrected' | 'uncorrectable';
    data: number[] | null;
    errorPositions: number[];
}
declare function olsEncode(code: Code, data: Bits): number[];
declare function olsDecode(code: Code, word: Bits): DecodedWord;
declare function olsParityCheckMatrix(code: Code): number[][];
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
interface Timing {
    l1Cycles?: number;
    l2Cycles?: number;
    memoryCycles: number;
}
interface MissRatios {
    l1MissRatio: number;
    l2MissRatio?: number;
}
declare function averageAccessTime(misses: MissRatios | MissCounts | {
    counts: MissCounts;
}, timing: Timing): number;
interface ExecutionOptions {
    instructions?: number;
}
declare function executionTime(misses: MissCounts | {
    counts: MissCounts;
}, timing: Timing, options?: ExecutionOptions): number;
interface Workload {
    profile: MissProfile;
    timing: Timing;
}
interface TradeOffOptions extends SweepOptions, ExecutionOptions {
}
interface TradeOffFigures extends YieldFigures {
    slowdownAtLimit: number;
    meanSlowdown: number | null;
    slowdownStandardError: number;
}
type TradeOffRow<Name extends string = string> = Record<Name, number> & TradeOffFigures;
declare function yieldTradeOff<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(processor: Processor, process: Process, workload: Workload, ranges: Ranges, options?: TradeOffOptions & {
    fixed?: Fixed;
}): TradeOffRow<(keyof Ranges | keyof Fixed) & string>[];
interface ChoiceOptions {
    by?: 'slowdownAtLimit' | 'meanSlowdown';
}
type ChoiceRow = Pick<TradeOffFigures, 'yield' | 'loss'> & Partial<TradeOffFigures>;
type ToleranceSearch<Row> = {
    best: Row;
    tolerances: Record<string, number>;
    rows: Row[];
    reason?: undefined;
} | {
    best: null;
    tolerances: null;
    rows: Row[];
    reason: string;
};
declare function paretoFront<Row extends ChoiceRow>(rows: readonly Row[], options?: ChoiceOptions): Row[];
declare function bestTolerances<Row extends ChoiceRow>(rows: readonly Row[], maxSlowdown: number, options?: ChoiceOptions): ToleranceSearch<Row>;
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
interface SramCapacity {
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
interface SramDesignSpace extends Pick<SramDesign, 'bits' | 'disabling' | 'clustering' | 'clusterScope'> {
    cells: readonly SramCell[];
    rows?: number;
    columns?: number;
    spareColumns?: readonly number[];
    sparesCanFail?: boolean;
    steeringOverhead?: number;
    dataBits?: number;
    codes?: readonly Code[];
}
interface SramProtectionRow {
    protection: 'redundancy' | 'ecc' | 'both';
    cell: string;
    spareColumns: number | null;
    corrects: number | null;
    dataBits: number | null;
    checkBits: number | null;
    areaMm2: number | null;
    relativeArea: number | null;
    cellFailure: number;
    yield: number | null;
    loss: number | null;
    optimistic: boolean | null;
    smallest: boolean;
}
declare function compareSramProtection(space: SramDesignSpace, voltageMv: number, targetYield: number): SramProtectionRow[];
interface SramFailureLimit {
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
    corrects: number;
    dataBits: number;
    checkBits: number;
    areaMm2: number;
    relativeArea: number;
    cellFailure: number;
    yield: number;
    loss: number;
    optimistic: boolean;
}
type SramSearch = {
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
interface SramSoftErrors {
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
type SramVoltageSearch = {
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
declare function tramTestLength(design: Pick<TramDesign, 'bits' | 'leaves'> & Partial<TramDesign>): number;
interface Tram {
    leaves: number;
    leaf: SparedArray;
    interconnectFaults: number;
    clustering: Clustering;
}
interface TramOptions extends RepairOptions {
    clusterScope?: 'chip' | 'module';
}
interface TramProcess {
    clustering: Clustering;
    leafFaultsPerCm2: Partial<TramLeafCircuits<ArrayFaults>>;
    interconnectFaultsPerCm2: Partial<TramInterconnectCircuits<number>>;
}
declare function tramFaults(design: TramDesign, process: TramProcess): Tram;
declare function tramWaferArea(design: TramDesign, process: TramProcess, options?: TramOptions): number;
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
declare function tramOperation(design: TramDesign, mission: Omit<TramMission, 'minWorkPerMm2'> & Partial<TramMission>): Omit<TramOperation, 'minWork'>;
declare function tramFigureOfMerit(design: TramDesign, process: TramProcess, mission: TramMission, options?: TramOptions): number;
declare function tramPerformability(operation: TramOperation): number;
declare function tramMinimalPerformance(operation: TramOperationWithout<'minWork'>): number;
declare function tramMarkovChain(operation: TramOperationWithout<'time' | 'minWork'>): MarkovChain;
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
interface Wafer {
    diameterMm: number;
    edgeExclusionMm?: number;
    scribeMm?: number | {
        xMm: number;
        yMm: number;
    };
    gridOffset?: 'corner' | 'centered' | {
        xMm: number;
        yMm: number;
    };
    cost?: number;
}
interface DieCountOptions {
    method?: 'grid' | 'approximate';
}
declare function diesPerWafer(die: Die, wafer: Wafer, options?: DieCountOptions): number;
interface DieCost {
    dies: number;
    goodDies: number;
    costPerGoodDie: number | null;
}
declare function dieCost(die: Die & {
    yield: number;
}, wafer: Wafer & {
    cost: number;
}, options?: DieCountOptions): DieCost;
type Prices = Readonly<Record<string, number>>;
interface BinShares {
    rows: readonly {
        name: string;
        share: number;
    }[];
}
interface RevenueRow {
    name: string;
    share: number;
    goodDies: number;
    price: number;
    revenue: number;
}
interface WaferRevenue {
    dies: number;
    goodDies: number;
    revenue: number;
    rows: RevenueRow[];
}
declare function waferRevenue(die: Die, wafer: Wafer, bins: BinShares, prices: Prices, options?: DieCountOptions): WaferRevenue;
interface CostComparisonOptions extends ChipOptions, DieCountOptions {
    prices?: Prices;
    aspectRatio?: number;
    systematicYield?: number;
}
interface CostRow extends DieCost {
    design: 'baseline' | 'tolerant';
    areaMm2: number;
    yield: number;
    revenue?: number;
}
interface CostComparison {
    rows: [
        CostRow,
        CostRow
    ];
    displacedDies: number;
    saving: number | null;
}
declare function compareCosts(processor: Processor, process: Process, wafer: Wafer & {
    cost: number;
}, grades: Tolerances | readonly Grade[], options?: CostComparisonOptions): CostComparison;
interface DiePosition {
    column: number;
    row: number;
    xMm: number;
    yMm: number;
    widthMm: number;
    heightMm: number;
}
declare function diePositions(die: Die, wafer: Wafer): DiePosition[];
type DieProcess = Pick<Process, 'defectsPerCm2'> & Partial<Process>;
declare function dieYield(die: Die, process: DieProcess, options?: DieModelOptions): number;
declare function dieLoss(die: Die, process: DieProcess, options?: DieModelOptions): number;
export { ArrayFaults, type BinRow, type BinShares, type Bins, type Bits, type BudgetSearch, type BudgetSplit, type ByName, Cache, type CacheArea, CacheAreaModel, type CellFailurePoint, Chip, ChipOptions, type ChoiceOptions, type ChoiceRow, Clustering, Code, CodeOptions, ColumnRedundancy, type CostComparison, type CostComparisonOptions, type CostRow, type CriticalAreaCurve, type CriticalAreaPoint, type DecodedWord, type DefectDensities, type DefectSizeLaw, Die, type DieCost, type DieCountOptions, DieModelOptions, type DiePosition, type DieProcess, type ExecutionOptions, type FaultRates, type FaultRatesOptions, type FaultSourceRow, type Grade, type LossSourceRow, type MarkovChain, type MarkovOptions, type MarkovState, type MarkovTransition, type MaskCorrection, type MaskCorrectionOptions, type MaskSteps, MissCounts, MissProfile, type MissRatios, type Pool, type Prices, type Process, type Processor, type ProcessorArea, Progress, RepairDesign, RepairOptions, type RepairTestResult, type RevenueRow, type Sensitivities, SparedArray, Sram, type SramCapacity, type SramCell, SramDesign, type SramDesignSpace, type SramFailureLimit, type SramProtectionRow, type SramRow, type SramSearch, type SramSoftErrors, type SramVoltageRow, type SramVoltageSearch, type StoredWord, type StuckCell, type SweepOptions, TRAM_LAYOUT_1991, type Timing, type ToleranceRanges, type ToleranceSearch, type Tolerances, type TradeOffFigures, type TradeOffOptions, type TradeOffRow, type Tram, type TramArea, type TramDesign, type TramFailureDensities, type TramFailureRates, type TramInterconnectCircuits, type TramLayout, type TramLeafCircuits, type TramMemory, type TramMission, type TramOperation, type TramOperationWithout, type TramOptions, type TramProcess, type TramRanking, type TramRow, type TramStudy, type TramStudyOptions, type UpsetConditions, type Wafer, type WaferRevenue, type WireCriticalFractions, type Wires, type WorkRow, type Workload, type YieldCurveRow, type YieldFigures, type YieldGridRow, type YieldSummary, averageAccessTime, averageCriticalArea, bchCode, bestSplit, bestTolerances, cacheArea, chipLoss, chipYield, compareCosts, compareSramProtection, criticalAreaMatrix, defectSizeDensity, defectSizeTail, dieCost, dieLoss, diePositions, dieYield, diesPerWafer, executionTime, faultRatesFromCircuits, faultRatesFromCriticalAreas, faultRatesFromSensitivities, hammingCode, lossSources, markovExpectedWork, markovPerformability, markovStateProbabilities, markovWorkDistribution, maskCorrect, maskSteps, olsCode, olsDecode, olsEncode, olsParityCheckMatrix, paretoFront, probabilityToSigma, processorArea, processorChip, processorLoss, processorYield, repairLoss, repairProbability, repairSparesUsed, repairUnderTest, repairYield, sigmaToProbability, smallestBudget, smallestSram, smallestSramVoltage, sramArrayFailure, sramCapacity, sramCellFailureAt, sramCode, sramColumnFailure, sramEquivalentCellFailure, sramFailureLimit, sramFullWordProbability, sramLoss, sramSegmentFailure, sramSoftErrors, sramWordFailure, sramYield, tramArea, tramFailureRates, tramFaults, tramFigureOfMerit, tramLoss, tramMarkovChain, tramMinimalPerformance, tramOperation, tramPerformability, tramStudy, tramTestLength, tramWaferArea, tramYield, upsetsPerBitCycleFromFit, upsetsPerBitCycleToFit, waferRevenue, wireCriticalFractions, yieldBins, yieldCeiling, yieldCurve, yieldGrid, yieldSummary, yieldTradeOff };
