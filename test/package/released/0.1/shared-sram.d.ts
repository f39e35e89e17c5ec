import { C as Clustering } from './shared-clustering.js';
interface ChipPart {
    name?: string;
    units: number;
    faults: number;
    tagFaults?: number;
    tolerated: number;
    copies?: number;
}
interface Chip {
    clustering: Clustering;
    fatalFaults: number;
    parts: readonly ChipPart[];
}
type ChipModel = 'exact' | 'published';
interface ChipOptions {
    model?: ChipModel;
}
interface Code {
    dataBits: number;
    checkBits: number;
    corrects: number;
}
interface CodeOptions {
    overallParity?: boolean;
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
type RepairPolicy = 'optimal' | 'sequential';
interface RepairOptions {
    policy?: RepairPolicy;
}
interface ColumnRedundancy {
    rows: number;
    columns: number;
    spareColumns: number;
    sparesCanFail?: boolean;
}
interface WordDisabling {
    tolerated: number;
}
interface SramDesign {
    bits: number;
    redundancy?: ColumnRedundancy;
    ecc?: Code;
    disabling?: WordDisabling;
    clustering?: Clustering;
    clusterScope?: 'chip' | 'array';
}
interface Sram extends SramDesign {
    cellFailure: number;
}
export type { ArrayFaults as A, ChipOptions as C, RepairDesign as R, Sram as S, WordDisabling as W, Chip as a, CodeOptions as b, Code as c, RepairOptions as d, SramDesign as e, ColumnRedundancy as f, SparedArray as g, ChipModel as h, ChipPart as i, RepairPolicy as j };
