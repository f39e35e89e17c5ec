// The GPU that `npm start` opens with, and the simpler one of the README.
import { readFileSync } from 'node:fs';
import { evaluateDesign } from 'chip-yield';
import { plotBins, plotLossSources } from 'chip-yield/plot';

const example = evaluateDesign(JSON.parse(readFileSync('examples/gpu.json', 'utf8')));

const gpc = { units: 8, unitAreaMm2: 5, pools: { tpc: { units: 9, unitAreaMm2: 6 } } };
const { bins } = evaluateDesign({
  processor: { logicAreaMm2: 162, pools: { gpc, hbm: { units: 6, unitAreaMm2: 30 } } },
  process: { defectsPerCm2: 0.2, clustering: 2 },
  grades: [
    { name: '72 TPCs', tolerances: {} },
    { name: '66 TPCs', tolerances: { tpc: 2, 'tpc.total': 6, hbm: 1 } },
    { name: '57 TPCs', tolerances: { gpc: 1, 'tpc.total': 15, hbm: 1 } },
  ],
});
const causes = example.lossSources.filter(({ yieldGain }) => yieldGain > 1e-6);
const note = 'Illustrative inputs.';

export default {
  'readme-bins': plotBins(bins, { title: 'One GPU die, sold as three products', note }),
  'gpu-loss-sources': plotLossSources(causes, {
    title: "What the GPU's smallest product is still lost to",
    note,
  }),
};
