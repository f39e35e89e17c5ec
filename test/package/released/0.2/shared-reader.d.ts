import { T as TesterBin } from "./shared-wafer-map.js";
interface TesterBinOptions {
    goodBins?: readonly TesterBin[];
    skipBins?: readonly TesterBin[];
}
interface MapColumns {
    x?: string;
    y?: string;
    bin?: string;
    wafer?: string | null;
    lot?: string | null;
}
type WaferMapFormat = "table" | "sinf" | "stdf" | "klarf";
interface ParseMapOptions extends TesterBinOptions {
    format?: WaferMapFormat;
    columns?: MapColumns;
}
export type { MapColumns as M, ParseMapOptions as P, TesterBinOptions as T, WaferMapFormat as W };
