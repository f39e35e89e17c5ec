import { C as CacheRedundancy } from "./shared-redundancy.js";
import { C as Clustering } from "./shared-clustering.js";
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
type RepairPolicy = "optimal" | "sequential";
interface RepairOptions {
    policy?: RepairPolicy;
}
interface ChipPart {
    name?: string;
    units: number;
    faults: number;
    tagFaults?: number;
    tolerated: number;
    copies?: number;
    toleratedInAll?: number;
    parts?: readonly ChipPart[];
    memories?: readonly ChipMemory[];
    redundancy?: CacheRedundancy;
}
interface ChipMemory extends SparedArray {
    name?: string;
    arrays?: number;
    cells?: number;
    cellFailure?: number;
    ecc?: Code;
}
interface Chip {
    clustering: Clustering;
    fatalFaults: number;
    parts: readonly ChipPart[];
    memories?: readonly ChipMemory[];
}
type ChipModel = "exact" | "published";
interface ChipOptions {
    model?: ChipModel;
}
export type { ArrayFaults as A, Chip as C, RepairDesign as R, SparedArray as S, ChipOptions as a, Code as b, CodeOptions as c, ChipModel as d, RepairOptions as e, ChipMemory as f, ChipPart as g, RepairPolicy as h };
