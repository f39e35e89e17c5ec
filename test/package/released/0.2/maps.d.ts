export { C as ChipYieldError } from "./shared-error.js";
import { T as TesterBinOptions, P as ParseMapOptions } from "./shared-reader.js";
export { M as MapColumns, W as WaferMapFormat } from "./shared-reader.js";
import { T as TesterBin, D as DieSizeOptions, a as WaferMap, W as WaferMapInput } from "./shared-wafer-map.js";
export { M as MappedDie } from "./shared-wafer-map.js";
export { W as WindowOptions, a as WindowRow, y as yieldByWindow } from "./shared-windows.js";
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
export { type BinGrid, DieSizeOptions, type GridCell, type GridMapOptions, ParseMapOptions, type RadiusOptions, type RadiusRow, TesterBin, TesterBinOptions, WaferMap, WaferMapInput, parseWaferMaps, waferMapFromGrid, yieldByRadius };
