// Programs as users write them, with plain constants and results passed on. They are compiled, and never run.
import {
  assemblyCost,
  bchDecode,
  bchEncode,
  bestTolerances,
  breakEven,
  cheapestDesign,
  compareCosts,
  dieCost,
  diePart,
  diePositions,
  dieYield,
  hammingCode,
  leastRegretDesign,
  type Process,
  type Processor,
  paretoFront,
  processorPart,
  smallestBudget,
  smallestSram,
  smallestTolerance,
  sramYield,
  TRAM_LAYOUT_1991,
  tramArea,
  tramStudy,
  waferLayout,
  waferRevenue,
  yieldBins,
  yieldGrid,
  yieldSummary,
  yieldTradeOff,
} from 'chip-yield';
import { fitFaultCounts, fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import { yieldByWindow } from 'chip-yield/maps';
import { profileFile, readTrace, readWaferMaps } from 'chip-yield/node';
import { plotBins, plotCosts, plotCurves, plotFit, plotTradeOff, plotWafer } from 'chip-yield/plot';
import { missProfile, simulateCache } from 'chip-yield/sim';

const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 2, addressBits: 32 };
const caches = { l1i: l1, l1d: l1, l2: { ...l1, sizeBytes: 65536 } };
const pools = { cores: { units: 4, unitAreaMm2: 9 } };
const processor = { logicAreaMm2: 70, areaModel: { featureSizeNm: 800 }, caches, pools };
const fab = fitFaultCounts([0, 1, 4], { areaMm2: 100 }).process;
const wafer = { diameterMm: 300, cost: 9000 };
const unclustered = { clustering: 'poisson', defectsPerCm2: 1 } satisfies Process;

const grades = [
  { name: 'flawless', tolerances: {} },
  { name: 'standard', tolerances: { l2: 4 } },
];
yieldBins(processor, unclustered, grades);
compareCosts(processor, fab, wafer, grades);
dieCost(yieldSummary(processor, fab), wafer);

const [row] = yieldGrid(processor, fab, { l2: 4 }, { fixed: { cores: 1 } });
(row.l2 + row.cores) satisfies number;
// @ts-expect-error The grid has no such column.
row.l1d;

const trace = await readTrace('my.trace');
const profile = missProfile(trace, caches);
profile.caches.l1d.addedMisses satisfies number[];
missProfile(trace, (processor as Processor).caches ?? {});
simulateCache(trace, caches).l2.misses satisfies number;
// @ts-expect-error The first level is split.
simulateCache(trace, caches).l1;

const workload = { profile, timing: { l2Cycles: 6, memoryCycles: 40 } };
const fastest = bestTolerances(yieldTradeOff(processor, fab, workload, { l1d: 2, l2: 8 }), 0.01);
if (fastest.best) yieldSummary(processor, fab, fastest.tolerances);
else fastest.reason satisfies string;
paretoFront([{ l2: 1, yield: 0.5, loss: 0.5, slowdownAtLimit: 0.01 }])[0].l2 satisfies number;

const budget = smallestBudget(processor, fab, 0.5);
if (budget.best) yieldSummary(processor, fab, budget.tolerances);

const cells = [{ name: 'dense', areaUm2: 0.1, failureCurve: [{ voltageMv: 650, cellFailure: 2e-5 }] }];
const { best, sram } = smallestSram({ bits: 2 ** 26, cells }, 650, 0.9);
if (best) sramYield(sram);
// @ts-expect-error There may be no such design.
sramYield(sram);

const memory = { bits: 2 ** 24, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000 };
const densities = { leafFaultsPerCm2: { cells: { singleCell: 2 } }, interconnectFaultsPerCm2: { bus: 1 } };
const ranking = tramStudy(memory, { clustering: 2, ...densities }).byWaferArea;
if (ranking.best) dieCost({ ...tramArea(ranking.design), yield: ranking.best.yield }, wafer);

const maps = await readWaferMaps(['lot-1', 'lot-2']);
const fit = fitWaferMaps(maps, { windows: [1, 2, [3, 2]] });
predictWithInterval(fit, (process, options) => dieYield({ areaMm2: 600 }, process, options));
predictWithInterval(fit, (process) => [process.defectsPerCm2, null])[0].low satisfies number | null;
predictWithInterval(fit, (process) => ({ density: process.defectsPerCm2 })).density.low satisfies number | null;
predictWithInterval(fit, () => JSON.parse('1')).low satisfies number | null;
plotCurves(yieldByWindow(maps), { x: 'areaMm2' });
plotFit(fit);
plotWafer(maps);

const bins = yieldBins(processor, fab, grades);
const prices = { flawless: 100, standard: 80 };
const { systematicYield } = fit;
plotBins(waferRevenue(yieldSummary(processor, fab), wafer, bins, prices, { systematicYield }));
const layout = waferLayout({ areaMm2: 100 }, { widthMm: 510, heightMm: 515 });
diePositions(layout.die, layout.wafer);
plotWafer(layout, { bins });

const fewest = smallestTolerance(processor, fab, 'cores', 0.9);
if (fewest.best) yieldSummary(processor, fab, fewest.tolerances);
const choices = { cores: { spareUnits: 2 } };
const cheapest = cheapestDesign(processor, fab, wafer, {}, choices);
if (cheapest.best) yieldSummary(cheapest.processor, fab, cheapest.tolerances);
plotCosts(cheapest);
const safest = leastRegretDesign(processor, fit, wafer, grades, choices, { prices });
if (safest.best) yieldBins(safest.processor, fab, safest.grades);
// @ts-expect-error A search that is given grades gives grades.
safest.tolerances;

const parts = [{ ...processorPart(processor, fab, wafer), count: 4 }, diePart({ areaMm2: 120 }, fab, wafer)];
const packaged = (cost: number) => assemblyCost({ name: 'package', cost, parts });
const { value } = breakEven(
  (cost) => packaged(cost).unitCost,
  () => 500,
  { low: 1, high: 100 },
);
if (value !== null) plotCosts({ cheap: packaged(1), even: packaged(value) });

const code = hammingCode(64);
bchDecode(code, bchEncode(code, 5n)).data satisfies bigint | null;
const fromFile = { ...workload, profile: await profileFile('my.trace', caches) };
plotTradeOff(yieldTradeOff(processor, fab, fromFile, { l2: 8 }));
