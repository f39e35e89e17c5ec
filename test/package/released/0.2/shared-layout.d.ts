import { A as ArrayFaults, b as Code, a as ChipOptions } from "./shared-chip.js";
import { D as Die } from "./shared-die.js";
import { a as CacheAreaModel, C as Cache, M as MissCounts, b as MissProfile } from "./shared-misses.js";
import { C as Clustering } from "./shared-clustering.js";
interface AssemblyPart {
    name: string;
    cost: number;
    yield?: number;
    test?: {
        detection?: number;
        cost?: number;
    };
    parts?: readonly HeldPart[];
    oneOffCost?: number;
    kind?: "die" | "assembly";
    warning?: string;
}
interface HeldPart extends AssemblyPart {
    count?: number;
    tolerated?: number;
    bondYield?: number;
}
interface CostItems {
    silicon: number;
    badDies: number;
    assembly: number;
    test: number;
    scrappedDies: number;
    oneOff: number;
}
interface CostItemRow {
    item: keyof CostItems;
    cost: number;
    share: number;
}
interface AssemblyPartRow extends CostItems {
    name: string;
    within: string | null;
    count: number;
    made: number;
    yield: number;
    apparentYield: number;
    defectLevel: number;
    cost: number;
}
interface AssemblyOptions {
    volume?: number;
}
type AssemblyCost = {
    yield: number;
    apparentYield: number;
    rows: CostItemRow[];
    parts: AssemblyPartRow[];
    warning?: string;
} & ({
    unitCost: number;
    recurringCost: number;
    defectLevel: number;
    reason?: undefined;
} | {
    unitCost: null;
    recurringCost: null;
    defectLevel: null;
    reason: string;
});
declare function assemblyCost(part: AssemblyPart, options?: AssemblyOptions): AssemblyCost;
interface DefectDensities {
    logic: number;
    tags: number;
    data: number;
}
interface Process {
    clustering: Clustering;
    defectsPerCm2: number | DefectDensities;
}
interface Memory {
    areaMm2: number;
    arrays?: number;
    rows: number;
    columns: number;
    spareRows?: number;
    spareColumns?: number;
    faultShares?: ArrayFaults;
    ecc?: Code;
    cellFailure?: number;
}
interface Pool {
    units: number;
    unitAreaMm2: number;
    spareUnits?: number;
    densityFactor?: number;
    caches?: Readonly<Record<string, Cache>>;
    pools?: Readonly<Record<string, Pool>>;
    memories?: Readonly<Record<string, Memory>>;
}
interface Processor {
    logicAreaMm2: number;
    areaModel?: CacheAreaModel;
    caches?: Readonly<Record<string, Cache>>;
    pools?: Readonly<Record<string, Pool>>;
    memories?: Readonly<Record<string, Memory>>;
}
type Tolerances = Readonly<Record<string, number | undefined>>;
interface YieldFigures {
    yield: number;
    loss: number;
    effectiveYield: number;
}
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
interface Wafer {
    diameterMm: number;
    edgeExclusionMm?: number;
    flatLengthMm?: number;
    flatExclusionMm?: number;
    scribeMm?: number | {
        xMm: number;
        yMm: number;
    };
    gridOffset?: "corner" | "centered" | "best" | {
        xMm: number;
        yMm: number;
    };
    cost?: number;
}
interface Panel extends Pick<Wafer, "edgeExclusionMm" | "scribeMm" | "cost"> {
    widthMm: number;
    heightMm: number;
    gridOffset?: Wafer["gridOffset"];
}
interface DieCountOptions {
    method?: "grid" | "approximate";
}
declare function diesPerWafer(die: Die, wafer: Wafer | Panel, options?: DieCountOptions): number;
type Prices = Readonly<Record<string, number>>;
interface BinShares {
    rows: readonly {
        name: string;
        share: number;
    }[];
}
interface RevenueOptions extends DieCountOptions {
    systematicYield?: number;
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
declare function waferRevenue(die: Die, wafer: Wafer | Panel, bins: BinShares, prices: Prices, options?: RevenueOptions): WaferRevenue;
interface DieCost {
    dies: number;
    goodDies: number;
    costPerGoodDie: number | null;
    reason?: string;
}
declare function dieCost(die: Die & {
    yield: number;
}, wafer: (Wafer | Panel) & {
    cost: number;
}, options?: DieCountOptions): DieCost;
interface CostComparisonOptions extends ChipOptions, DieCountOptions {
    prices?: Prices;
    aspectRatio?: number;
    systematicYield?: number;
}
interface CostRow extends DieCost {
    design: "baseline" | "tolerant";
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
    warning?: string;
}
declare function compareCosts(processor: Processor, process: Process, wafer: (Wafer | Panel) & {
    cost: number;
}, grades: Tolerances | readonly Grade[], options?: CostComparisonOptions): CostComparison;
interface Timing {
    l1Cycles?: number;
    l2Cycles?: number;
    l3Cycles?: number;
    memoryCycles: number;
}
interface SweepOptions extends ChipOptions {
    fixed?: Tolerances;
}
type ToleranceRanges = Readonly<Record<string, number | readonly number[]>>;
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
    untimedCaches?: string[];
}
type TradeOffRow<Name extends string = string> = Record<Name, number> & TradeOffFigures;
declare function yieldTradeOff<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(processor: Processor, process: Process, workload: Workload, ranges: Ranges, options?: TradeOffOptions & {
    fixed?: Fixed;
}): TradeOffRow<(keyof Ranges | keyof Fixed) & string>[];
interface ChoiceOptions {
    by?: "slowdownAtLimit" | "meanSlowdown";
}
type ChoiceRow = Pick<TradeOffFigures, "yield" | "loss"> & Partial<TradeOffFigures>;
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
interface LossSourceRow {
    name: string;
    yieldGain: number;
}
declare function lossSources(processor: Processor, process: Process, tolerances?: Tolerances, options?: ChipOptions): LossSourceRow[];
type PlacedWafer<Substrate> = Substrate extends unknown ? Omit<Substrate, "gridOffset"> & {
    gridOffset: {
        xMm: number;
        yMm: number;
    };
} : never;
interface WaferLayout<Substrate extends Wafer | Panel = Wafer | Panel> {
    dies: number;
    gridOffset: {
        xMm: number;
        yMm: number;
    };
    usedShare: number;
    die: {
        widthMm: number;
        heightMm: number;
    };
    wafer: PlacedWafer<Substrate>;
}
declare function waferLayout<Substrate extends Wafer | Panel>(die: Die, wafer: Substrate): WaferLayout<Substrate>;
export { yieldBins as $, type AssemblyCost as A, type BinRow as B, type ChoiceOptions as C, type DieCountOptions as D, type ExecutionOptions as E, type WaferLayout as F, type Grade as G, type HeldPart as H, type WaferRevenue as I, assemblyCost as J, bestTolerances as K, type LossSourceRow as L, type Memory as M, compareCosts as N, dieCost as O, type Processor as P, diesPerWafer as Q, type RevenueOptions as R, type SweepOptions as S, type Tolerances as T, executionTime as U, lossSources as V, type Wafer as W, paretoFront as X, type YieldFigures as Y, waferLayout as Z, waferRevenue as _, type Prices as a, yieldTradeOff as a0, type DieCost as b, type Process as c, type Panel as d, type Timing as e, type Workload as f, type ToleranceRanges as g, type AssemblyOptions as h, type AssemblyPart as i, type AssemblyPartRow as j, type BinShares as k, type Bins as l, type ChoiceRow as m, type CostComparison as n, type CostComparisonOptions as o, type CostItemRow as p, type CostItems as q, type CostRow as r, type DefectDensities as s, type PlacedWafer as t, type Pool as u, type RevenueRow as v, type ToleranceSearch as w, type TradeOffFigures as x, type TradeOffOptions as y, type TradeOffRow as z };
