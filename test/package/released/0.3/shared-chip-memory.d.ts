import { C as Clustering } from "./shared-clustering.js";
interface Code {
    dataBits: number;
    checkBits: number;
    corrects: number;
    fieldPolynomial?: number;
}
interface CodeOptions {
    overallParity?: boolean;
}
interface BchOptions extends CodeOptions {
    fieldPolynomial?: number;
}
interface ArrayFaults {
    singleCell?: number;
    wordLinePair?: number;
    bitLinePair?: number;
    wordLine?: number;
    doubleWordLine?: number;
    bitLine?: number;
    doubleBitLine?: number;
    fatal?: number;
}
interface SparedArray {
    spareRows: number;
    spareColumns: number;
    faults: ArrayFaults;
}
interface RepairDesign extends SparedArray {
    clustering: Clustering;
}
type RepairPolicy = "optimal" | "sequential";
interface RepairOptions {
    policy?: RepairPolicy;
}
type ColumnRepair = "any" | "segment";
type CodeCovers = "weak-cells" | "cells" | "nothing";
interface ChipMemory extends SparedArray {
    name?: string;
    arrays?: number;
    spareColumns: number;
    rows?: number;
    columns?: number;
    cells?: number;
    cellFailure?: number;
    ecc?: Code;
    columnRepair?: ColumnRepair;
    codeCovers?: CodeCovers;
}
export type { ArrayFaults as A, BchOptions as B, Code as C, RepairDesign as R, SparedArray as S, CodeOptions as a, RepairOptions as b, ChipMemory as c, CodeCovers as d, ColumnRepair as e, RepairPolicy as f };
