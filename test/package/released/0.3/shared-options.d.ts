import { T as TesterBin } from "./shared-wafer-map.js";
interface TesterBinOptions {
    goodBins?: readonly TesterBin[];
    skipBins?: readonly TesterBin[];
}
type RowFilter = Readonly<Record<string, string | number>>;
type WaferMapFormat = "table" | "sinf" | "stdf" | "klarf" | "grid" | "g85" | "e142";
interface MapColumns {
    x?: string;
    y?: string;
    bin?: string;
    wafer?: string | null;
    lot?: string | null;
}
interface ParseMapOptions extends TesterBinOptions {
    format?: WaferMapFormat;
    columns?: MapColumns;
    where?: RowFilter;
    repeats?: "last" | "worst";
}
export type { MapColumns as M, ParseMapOptions as P, RowFilter as R, TesterBinOptions as T, WaferMapFormat as W };
