import { C as CacheRedundancy } from "./shared-redundancy.js";
import { C as Clustering } from "./shared-clustering.js";
import { c as ChipMemory } from "./shared-chip-memory.js";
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
export type { Chip as C, ChipOptions as a, ChipModel as b, ChipPart as c };
