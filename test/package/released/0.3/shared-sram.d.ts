import { C as Code } from "./shared-chip-memory.js";
import { C as Clustering } from "./shared-clustering.js";
interface ColumnRedundancy {
    rows: number;
    columns: number;
    spareColumns: number;
    spareRows?: number;
    sparesCanFail?: boolean;
}
interface WordDisabling {
    tolerated: number;
}
type SramModel = "layout" | "published";
type SramRepair = "worst-column" | "code-aware";
interface SramDesign {
    bits: number;
    redundancy?: ColumnRedundancy;
    ecc?: Code;
    disabling?: WordDisabling;
    clustering?: Clustering;
    clusterScope?: "chip" | "array";
    interleave?: number;
    repair?: SramRepair;
    model?: SramModel;
}
interface Sram extends SramDesign {
    cellFailure: number;
}
export type { ColumnRedundancy as C, Sram as S, WordDisabling as W, SramDesign as a, SramModel as b, SramRepair as c };
