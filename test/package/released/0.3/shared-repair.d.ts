import { W as Warned } from "./shared-warnings.js";
import { B as BitmapSize, F as FailingCell } from "./shared-windows.js";
import { e as ColumnRepair, C as Code } from "./shared-chip-memory.js";
interface BitmapMemory extends BitmapSize {
    columns: number;
    spareRows?: number;
    spareColumns?: number;
    columnRepair?: ColumnRepair;
    ecc?: Code;
    interleave?: number;
}
interface ArrayRepair {
    array: number;
    failingCells: number;
    outcome: "good" | "bad" | "undecided";
    replacedRows: number[];
    replacedColumns: number[];
}
interface BitmapRepair extends Warned {
    good: number;
    bad: number;
    undecided: number;
    yield: number;
    size: BitmapSize;
    repairs: ArrayRepair[];
}
declare function repairBitmaps(cells: readonly FailingCell[], memory: BitmapMemory): BitmapRepair;
export { type ArrayRepair as A, type BitmapMemory as B, type BitmapRepair as a, repairBitmaps as r };
