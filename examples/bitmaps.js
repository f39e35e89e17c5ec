// From fail bitmaps to a choice of spares: exact repair of the arrays that were tested, beside what their fit predicts.
// The bitmaps are synthetic, and the memory of 64 such arrays is illustrative.
import { readFileSync } from 'node:fs';
import { repairYield } from 'chip-yield';
import { fitBitmaps } from 'chip-yield/fit';
import { parseFailingCells, repairBitmaps } from 'chip-yield/maps';
import { figure, printRows } from './support/format.js';

const size = { arrays: 2000, rows: 256, columns: 128 };
const ARRAYS_IN_MEMORY = 64;

const cells = parseFailingCells(readFileSync(new URL('data/synthetic-bitmaps.csv', import.meta.url)), size);
const fit = fitBitmaps(cells, size);
console.log(`${cells.length} SYNTHETIC failing cells in ${size.arrays} arrays. The faults in one array:`);
printRows(Object.entries(fit.faults).map(([type, mean]) => ({ type, mean, ...fit.faultIntervals[type] })));
const { low, high } = fit.clusteringInterval;
console.log(`Their clustering among arrays is ${figure(fit.clustering)}, from ${figure(low)} to ${figure(high)}.`);
if (fit.warning) console.log(fit.warning);

const choices = [0, 1, 2, 4].flatMap((spareRows) => [0, 1, 2, 4].map((spareColumns) => ({ spareRows, spareColumns })));
const rows = choices.map((spares) => {
  const area = (1 + spares.spareRows / size.rows) * (1 + spares.spareColumns / size.columns);
  // The arrays that were tested show no loss below 1 in 2000. The fit reaches further, and counts the spares' faults.
  const yieldAt = (growth) => {
    const faults = Object.fromEntries(Object.entries(fit.faults).map(([type, mean]) => [type, mean * growth]));
    return repairYield({ ...spares, faults, clustering: fit.clustering });
  };
  const memoryYield = yieldAt(area) ** ARRAYS_IN_MEMORY;
  const exactlyBad = repairBitmaps(cells, { ...size, ...spares }).bad;
  return {
    ...spares,
    exactlyBad,
    fittedBad: size.arrays * (1 - yieldAt(1)),
    memoryYield,
    goodPerArea: memoryYield / area,
  };
});
console.log(
  `\nThe arrays that cannot be repaired, and the yield of a memory of ${ARRAYS_IN_MEMORY} independent arrays:`,
);
printRows(rows);

const { spareRows, spareColumns } = rows.reduce((best, row) => (row.goodPerArea > best.goodPerArea ? row : best));
console.log(`\nThe most good memories for their area: ${spareRows} spare rows and ${spareColumns} spare columns.`);
const { repairs } = repairBitmaps(cells, { ...size, spareRows, spareColumns });
const worst = repairs.reduce((most, repair) => (repair.failingCells > most.failingCells ? repair : most));
console.log('The array with the most failing cells:', worst);
