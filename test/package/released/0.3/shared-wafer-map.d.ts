import { W as Warned } from "./shared-warnings.js";
type TesterBin = number | string;
interface MappedDie {
    x: number;
    y: number;
    bin: TesterBin | null;
    good: boolean;
    defects?: number;
}
interface WaferMap extends Warned {
    wafer: string | null;
    lot: string | null;
    tested: number;
    good: number;
    retests: number;
    unplaced: number;
    dieWidthMm: number | null;
    dieHeightMm: number | null;
    inspectedAreaMm2: number | null;
    unlistedDies?: number;
    binRadix?: 10 | 16;
    dies: MappedDie[];
}
type WaferMapInput = Partial<Omit<WaferMap, "dies">> & {
    dies: readonly (Omit<MappedDie, "bin"> & {
        bin?: TesterBin | null;
    })[];
};
interface DieSizeOptions {
    dieWidthMm?: number;
    dieHeightMm?: number;
}
export type { DieSizeOptions as D, MappedDie as M, TesterBin as T, WaferMapInput as W, WaferMap as a };
