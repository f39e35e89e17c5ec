// Which of 36 SRAM macros should have repair? Its fuses and self-repair cost each the same area, so only the larger ones
// earn it back. Every input is illustrative.
import { cheapestDesign } from 'chip-yield';

const faultShares = { singleCell: 0.7, bitLine: 0.2, wordLine: 0.1 };
const CELL_MM2 = 0.027e-6;

// From a cache slice of 64 Mibit down to a register file of 2 Kibit, each about three quarters of the last.
const memories = {};
const choices = {};
for (let at = 0; at < 36; at++) {
  const bits = 2 ** (26 - (15 * at) / 35);
  const arrays = Math.ceil(bits / 2 ** 17);
  const [rows, columns] = [Math.round(bits / arrays / 128), 128];
  const areaMm2 = arrays * rows * columns * CELL_MM2;
  memories[`macro ${at}`] = { areaMm2, densityFactor: 2, arrays, rows, columns, faultShares, repairAreaMm2: 0.003 };
  choices[`macro ${at}`] = { spareColumns: [0, 1] };
}

const fab = { clustering: 3, defectsPerCm2: 0.2 };
const wafer = { diameterMm: 300, cost: 15000 };
const options = { method: 'approximate', rows: 1 };
const { best, processor, warning } = cheapestDesign({ logicAreaMm2: 60, memories }, fab, wafer, {}, choices, options);

console.table(
  Object.entries(processor.memories).map(([name, { areaMm2, spareColumns }]) => ({
    name,
    'area, µm²': Math.round(areaMm2 * 1e6),
    repair: spareColumns > 0,
  })),
);
console.log(`A good die costs ${best.costPerGoodDie.toFixed(2)}.`, warning ?? 'No other choice is cheaper.');
