export { C as ChipYieldError } from "./shared-error.js";
import { R as RowFilter, T as TesterBinOptions, P as ParseMapOptions } from "./shared-options.js";
export { M as MapColumns, W as WaferMapFormat } from "./shared-options.js";
import { F as FailingCell } from "./shared-windows.js";
export { B as BitmapSize, W as WindowOptions, a as WindowRow, y as yieldByWindow } from "./shared-windows.js";
import { B as BitmapMemory } from "./shared-repair.js";
export { A as ArrayRepair, a as BitmapRepair, r as repairBitmaps } from "./shared-repair.js";
import { T as TesterBin, D as DieSizeOptions, a as WaferMap, W as WaferMapInput } from "./shared-wafer-map.js";
export { M as MappedDie } from "./shared-wafer-map.js";
import "./shared-warnings.js";
import "./shared-chip-memory.js";
import "./shared-clustering.js";
interface FailingCellOptions {
    columns?: {
        array?: string;
        row?: string;
        column?: string;
    };
    where?: RowFilter;
    merge?: readonly string[];
}
declare function parseFailingCells(input: string | Uint8Array | ArrayBuffer, memory: BitmapMemory, options?: FailingCellOptions): FailingCell[];
type GridCell = TesterBin | boolean | null;
type BinGrid = string | readonly (string | ArrayLike<GridCell>)[];
interface GridMapOptions extends TesterBinOptions, DieSizeOptions {
    wafer?: string;
}
declare function waferMapFromGrid(grid: BinGrid, options?: GridMapOptions): WaferMap;
declare function parseWaferMaps(input: string | Uint8Array | ArrayBuffer, options?: ParseMapOptions): WaferMap[];
interface RadiusOptions extends DieSizeOptions {
    rings?: number;
}
interface RadiusRow {
    minRadiusMm: number;
    maxRadiusMm: number;
    tested: number;
    good: number;
    yield: number | null;
}
declare function yieldByRadius(maps: readonly WaferMapInput[], options?: RadiusOptions): RadiusRow[];
export { type BinGrid, BitmapMemory, DieSizeOptions, FailingCell, type FailingCellOptions, type GridCell, type GridMapOptions, ParseMapOptions, type RadiusOptions, type RadiusRow, RowFilter, TesterBin, TesterBinOptions, WaferMap, WaferMapInput, parseFailingCells, parseWaferMaps, waferMapFromGrid, yieldByRadius };
