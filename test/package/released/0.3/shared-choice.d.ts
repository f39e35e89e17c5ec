import { d as AssemblyPart, A as AnyWafer, D as DieCountOptions, S as SaleOptions, b as Prices, P as Processor, a as Process, T as Tolerances, G as Grade, W as Wafer, c as Panel } from "./shared-terms.js";
import { W as Warned } from "./shared-warnings.js";
import { D as Die } from "./shared-die.js";
import { C as Clustering } from "./shared-clustering.js";
import { a as ChipOptions } from "./shared-chip.js";
import { M as MissCounts, a as MissProfile } from "./shared-misses.js";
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
interface DieCost extends Warned {
    dies: number;
    goodDies: number;
    costPerGoodDie: number | null;
    reason?: string;
}
declare function dieCost(die: Die & {
    yield: number;
}, wafer: AnyWafer & {
    cost: number;
}, options?: DieCountOptions): DieCost;
interface Sale extends DieCost {
    areaMm2: number;
    aspectRatio?: number;
    yield: number;
    revenue?: number;
}
interface CostComparisonOptions extends SaleOptions {
    prices?: Prices;
}
interface CostRow extends Sale {
    design: "baseline" | "tolerant";
}
interface CostComparison extends Warned {
    rows: [
        CostRow,
        CostRow
    ];
    displacedDies: number;
    saving: number | null;
}
declare function compareCosts(processor: Processor, process: Process, wafer: AnyWafer & {
    cost: number;
}, grades: Tolerances | readonly Grade[], options?: CostComparisonOptions): CostComparison;
interface BinShares extends Warned {
    rows: readonly {
        name: string;
        share: number;
    }[];
    systematicYield?: number;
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
interface WaferRevenue extends Warned {
    dies: number;
    goodDies: number;
    revenue: number;
    rows: RevenueRow[];
}
declare function waferRevenue(die: Die, wafer: AnyWafer, bins: BinShares, prices: Prices, options?: RevenueOptions): WaferRevenue;
interface CostSensitivityRow {
    input: string;
    value: Clustering;
    elasticity: number | null;
    slope: number | null;
}
interface CostSensitivity extends Omit<Sale, "revenue"> {
    rows: CostSensitivityRow[];
}
declare function costSensitivity(processor: Processor, process: Process, wafer: AnyWafer & {
    cost: number;
}, grades?: Tolerances | readonly Grade[], options?: SaleOptions): CostSensitivity;
interface ProcessorOptions extends ChipOptions {
    systematicYield?: number;
}
interface YieldFigures {
    yield: number;
    loss: number;
    effectiveYield: number;
}
interface SweepOptions extends ProcessorOptions {
    fixed?: Tolerances;
}
interface LossSourceRow {
    name: string;
    kind?: "systematic" | "speed" | "leakage";
    yieldGain: number;
}
declare function lossSources(processor: Processor, process: Process, tolerances?: Tolerances | Grade, options?: ProcessorOptions): LossSourceRow[];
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
interface PlanRow {
    name: string;
    units: number;
    demand: number | null;
    dies: number;
    packageCost: number;
    revenue: number | null;
    marginalCost: number | null;
    cost: number | null;
    costShare: number | null;
}
interface PlanBin {
    name: string;
    dies: number;
    downgraded: number;
    leftOver: number;
}
interface PlanFlow {
    bin: string;
    product: string | null;
    dies: number;
}
interface Plan extends Warned {
    wafers: number;
    binding: string[];
    rows: PlanRow[];
    bins: PlanBin[];
    flows: PlanFlow[];
    scrappedDies: number;
    revenue: number | null;
    cost: number | null;
    profit: number | null;
}
interface Timing {
    l1Cycles?: number;
    l2Cycles?: number;
    l3Cycles?: number;
    memoryCycles: number;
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
    warning?: string;
}
type TradeOffRow<Name extends string = string> = Record<Name, number> & TradeOffFigures;
declare function yieldTradeOff<Ranges extends ToleranceRanges, Fixed extends Tolerances = Record<never, number>>(processor: Processor, process: Process, workload: Workload, ranges: Ranges, options?: TradeOffOptions & {
    fixed?: Fixed;
}): TradeOffRow<(keyof Ranges | keyof Fixed) & string>[];
interface ChoiceOptions {
    by?: "slowdownAtLimit" | "meanSlowdown";
}
type ChoiceRow = Pick<TradeOffFigures, "yield" | "loss"> & Partial<TradeOffFigures>;
type ToleranceSearch<Row> = Warned & ({
    best: Row;
    tolerances: Record<string, number>;
    rows: Row[];
    reason?: undefined;
} | {
    best: null;
    tolerances: null;
    rows: Row[];
    reason: string;
});
declare function paretoFront<Row extends ChoiceRow>(rows: readonly Row[], options?: ChoiceOptions): Row[];
declare function bestTolerances<Row extends ChoiceRow>(rows: readonly Row[], maxSlowdown: number, options?: ChoiceOptions): ToleranceSearch<Row>;
export { type AssemblyCost as A, type BinShares as B, type CostComparison as C, type DieCost as D, type ExecutionOptions as E, compareCosts as F, costSensitivity as G, dieCost as H, executionTime as I, lossSources as J, paretoFront as K, type LossSourceRow as L, waferLayout as M, waferRevenue as N, yieldTradeOff as O, type ProcessorOptions as P, type RevenueOptions as R, type Sale as S, type Timing as T, type WaferRevenue as W, type YieldFigures as Y, type SweepOptions as a, type Plan as b, type WaferLayout as c, type Workload as d, type ToleranceRanges as e, type AssemblyOptions as f, type AssemblyPartRow as g, type ChoiceOptions as h, type ChoiceRow as i, type CostComparisonOptions as j, type CostItemRow as k, type CostItems as l, type CostRow as m, type CostSensitivity as n, type CostSensitivityRow as o, type PlacedWafer as p, type PlanBin as q, type PlanFlow as r, type PlanRow as s, type RevenueRow as t, type ToleranceSearch as u, type TradeOffFigures as v, type TradeOffOptions as w, type TradeOffRow as x, assemblyCost as y, bestTolerances as z };
