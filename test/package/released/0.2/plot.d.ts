export { C as ChipYieldError } from "./shared-error.js";
import { A as AssemblyCost, b as DieCost, k as BinShares, I as WaferRevenue, n as CostComparison, L as LossSourceRow, C as ChoiceOptions, m as ChoiceRow, w as ToleranceSearch, F as WaferLayout } from "./shared-layout.js";
import { d as FaultCountFit, D as DieYieldFit, W as WaferMapFit } from "./shared-wafer-maps.js";
import { W as WaferMapInput } from "./shared-wafer-map.js";
import "./shared-chip.js";
import "./shared-redundancy.js";
import "./shared-clustering.js";
import "./shared-die.js";
import "./shared-misses.js";
import "./shared-options.js";
import "./shared-windows.js";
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
interface CostPlotOptions extends PlotOptions {
    by?: "item" | "part";
    currency?: string;
}
declare function plotCosts(costs: CostResult | CostComparison | {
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
interface TradeOffPlotOptions extends PlotOptions, ChoiceOptions {
}
declare function plotTradeOff(rows: readonly ChoiceRow[] | ToleranceSearch<ChoiceRow>, options?: TradeOffPlotOptions): string;
interface WaferPlotOptions extends PlotOptions {
    bins?: BinShares;
    seed?: number;
    yDirection?: "down" | "up";
}
declare function plotWafer(wafer: WaferLayout | WaferMapInput | readonly WaferMapInput[], options?: WaferPlotOptions): string;
export { type BinPlotOptions, type CostPlotOptions, type CostResult, type CurvePlotOptions, type PlotOptions, type TradeOffPlotOptions, type WaferPlotOptions, plotBins, plotCosts, plotCurves, plotFit, plotLossSources, plotTradeOff, plotWafer };
