import { D as DieSizeOptions, W as WaferMapInput } from "./shared-wafer-map.js";
interface FailingCell {
    array: number;
    row: number;
    column: number;
}
interface BitmapSize {
    arrays: number;
    rows: number;
    columns: number;
}
interface WindowOptions extends DieSizeOptions {
    windows?: readonly (number | readonly [
        number,
        number
    ])[];
    maxRadiusMm?: number;
}
interface WindowRow {
    columns: number;
    rows: number;
    tested: number;
    good: number;
    areaMm2: number | null;
    yield: number | null;
}
declare function yieldByWindow(maps: readonly WaferMapInput[], options?: WindowOptions): WindowRow[];
export { type BitmapSize as B, type FailingCell as F, type WindowOptions as W, type WindowRow as a, yieldByWindow as y };
