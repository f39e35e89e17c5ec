// The GPU that `npm start` opens with, and the simpler one of the README.

import { readFileSync } from 'node:fs';
import { compareCosts, lossSources, processorArea, waferRevenue, yieldBins } from 'chip-yield';
import { parseDesign } from 'chip-yield/design';
import { plotBins, plotCosts, plotLossSources } from 'chip-yield/plot';

const { processor, process, grades, wafer, prices } = await parseDesign(
  readFileSync(new URL('../../examples/gpu.json', import.meta.url)),
);
const sales = waferRevenue(processorArea(processor), wafer, yieldBins(processor, process, grades), prices);
const note = 'The split of its area, the process and the prices are illustrative.';

const gpc = { units: 8, unitAreaMm2: 5, pools: { tpc: { units: 9, unitAreaMm2: 6 } } };
const simpleGpu = { logicAreaMm2: 162, pools: { gpc, hbm: { units: 6, unitAreaMm2: 30 } } };
const simpleBins = yieldBins(simpleGpu, { defectsPerCm2: 0.2, clustering: 2 }, [
  { name: '72 TPCs', tolerances: {} },
  { name: '66 TPCs', tolerances: { tpc: 2, 'tpc.total': 6, hbm: 1 } },
  { name: '57 TPCs', tolerances: { gpc: 1, 'tpc.total': 15, hbm: 1 } },
]);

export default {
  'readme-bins': plotBins(simpleBins, { title: 'One GPU die, sold as three products', note: 'Illustrative inputs.' }),
  'gpu-bins': plotBins(sales, { title: 'One GPU die, sold as three products', note }),
  'gpu-loss-sources': plotLossSources(lossSources(processor, process, grades.at(-1).tolerances), {
    title: "What the GPU's smallest product is still lost to",
    note,
  }),
  'gpu-costs': plotCosts(compareCosts(processor, process, wafer, grades), {
    title: 'The cost of a good GPU die',
    note,
  }),
};
