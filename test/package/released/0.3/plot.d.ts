export { C as ChipYieldError } from "./shared-error.js";
import { A as AssemblyCost, D as DieCost, B as BinShares, W as WaferRevenue, C as CostComparison, n as CostSensitivity, L as LossSourceRow, b as Plan, h as ChoiceOptions, i as ChoiceRow, u as ToleranceSearch, c as WaferLayout } from "./shared-choice.js";
import { F as FailingCell } from "./shared-windows.js";
import { a as BitmapRepair } from "./shared-repair.js";
import { F as FaultCountFit, D as DieYieldFit, W as WaferMapFit } from "./shared-wafer-maps.js";
import { W as WaferMapInput } from "./shared-wafer-map.js";
import "./shared-terms.js";
import "./shared-clustering.js";
import "./shared-cache.js";
import "./shared-redundancy.js";
import "./shared-die.js";
import "./shared-chip-memory.js";
import "./shared-chip.js";
import "./shared-warnings.js";
import "./shared-misses.js";
import "./shared-fault-count.js";
import "./shared-options-2.js";
type CostResult = AssemblyCost | DieCost;
interface PlotOptions {
    title?: string;
    note?: string;
    width?: number;
}
interface BinPlotOptions extends PlotOptions {
    currency?: string;
}
declare function plotBins(bins: BinShares | WaferRevenue, options?: BinPlotOptions): string;
interface BitmapPlotOptions extends PlotOptions {
    array?: number;
}
declare function plotBitmap(cells: readonly FailingCell[], repair: BitmapRepair, options?: BitmapPlotOptions): string;
interface CostPlotOptions extends PlotOptions {
    by?: "item" | "part";
    currency?: string;
}
declare function plotCosts(costs: CostResult | CostComparison | CostSensitivity | {
    rows: readonly DieCost[];
    designs: number;
} | Readonly<Record<string, CostResult>>, options?: CostPlotOptions): string;
interface CurvePlotOptions extends PlotOptions {
    x?: string;
    y?: string;
    series?: string;
    xTitle?: string;
    yTitle?: string;
    log?: "none" | "x" | "y" | "both";
}
declare function plotCurves(curves: readonly object[] | {
    rows: readonly object[];
} | Readonly<Record<string, readonly object[]>>, options?: CurvePlotOptions): string;
declare function plotFit(fit: FaultCountFit | DieYieldFit | WaferMapFit, options?: PlotOptions): string;
declare function plotLossSources(rows: readonly LossSourceRow[], options?: PlotOptions): string;
declare function plotPlan(plan: Plan, options?: PlotOptions): string;
interface TradeOffPlotOptions extends PlotOptions, ChoiceOptions {
}
declare function plotTradeOff(rows: readonly ChoiceRow[] | ToleranceSearch<ChoiceRow>, options?: TradeOffPlotOptions): string;
interface WaferPlotOptions extends PlotOptions {
    bins?: BinShares;
    seed?: number;
    yDirection?: "down" | "up";
}
declare function plotWafer(wafer: WaferLayout | WaferMapInput | readonly WaferMapInput[], options?: WaferPlotOptions): string;
export { type BinPlotOptions, type BitmapPlotOptions, type CostPlotOptions, type CostResult, type CurvePlotOptions, type PlotOptions, type TradeOffPlotOptions, type WaferPlotOptions, plotBins, plotBitmap, plotCosts, plotCurves, plotFit, plotLossSources, plotPlan, plotTradeOff, plotWafer };
