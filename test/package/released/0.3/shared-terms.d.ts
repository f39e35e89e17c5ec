import { C as Clustering } from "./shared-clustering.js";
import { a as CacheAreaModel, C as Cache } from "./shared-cache.js";
import { L as Leakage, U as UnitSpeed, D as Die } from "./shared-die.js";
import { e as ColumnRepair, A as ArrayFaults, C as Code, d as CodeCovers } from "./shared-chip-memory.js";
import { a as ChipOptions } from "./shared-chip.js";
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
    columnRepair?: ColumnRepair;
    faultShares?: ArrayFaults;
    ecc?: Code;
    codeCovers?: CodeCovers;
    cellFailure?: number;
}
interface Pool {
    units: number;
    unitAreaMm2: number;
    spareUnits?: number;
    densityFactor?: number;
    speed?: UnitSpeed;
    caches?: Readonly<Record<string, Cache>>;
    pools?: Readonly<Record<string, Pool>>;
    memories?: Readonly<Record<string, Memory>>;
}
interface Processor {
    logicAreaMm2: number;
    areaModel?: CacheAreaModel;
    leakage?: Leakage;
    caches?: Readonly<Record<string, Cache>>;
    pools?: Readonly<Record<string, Pool>>;
    memories?: Readonly<Record<string, Memory>>;
}
type Tolerances = Readonly<Record<string, number | undefined>>;
interface Grade {
    name: string;
    tolerances: Tolerances;
    minGHz?: Readonly<Record<string, number | undefined>>;
    maxLeakageWatts?: number;
}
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
interface CountedWafer extends Pick<Wafer, "cost"> {
    dies: number;
}
type AnyWafer = Wafer | Panel | CountedWafer;
interface DieCountOptions {
    method?: "grid" | "approximate";
}
declare function diesPerWafer(die: Die, wafer: AnyWafer, options?: DieCountOptions): number;
type Prices = Readonly<Record<string, number>>;
interface SaleOptions extends ChipOptions, DieCountOptions {
    aspectRatio?: number;
    systematicYield?: number;
}
export { type AnyWafer as A, type CountedWafer as C, type DieCountOptions as D, type Grade as G, type HeldPart as H, type Memory as M, type Processor as P, type SaleOptions as S, type Tolerances as T, type Wafer as W, type Process as a, type Prices as b, type Panel as c, type AssemblyPart as d, type DefectDensities as e, type Pool as f, diesPerWafer as g };
