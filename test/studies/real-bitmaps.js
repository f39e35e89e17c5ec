// Exact repair of a real chip's arrays, beside what the fit predicts. Prints the table in docs/models/bitmaps.md.
// Usage: node test/studies/real-bitmaps.js cells.csv [mV]
// The file has the columns mV, array, row and column, for the 890 arrays of 1,024 × 8 cells of the FPGA that Salami,
// Unsal and Cristal (2018) measured: board KC705-B in behzadsalami/FPGA-BRAMs-Undervoltig-Study, on GitHub. That source
// has 16 columns, of which c and c + 8 always fail together, so only the first 8 are kept.
import { readFileSync } from 'node:fs';
import { memoryLoss, repairLoss } from 'chip-yield';
import { fitBitmaps, fitFaultCounts, yieldInterval } from 'chip-yield/fit';
import { parseFailingCells, repairBitmaps } from 'chip-yield/maps';

const [path, mV = '530'] = process.argv.slice(2);
const size = { arrays: 890, rows: 1024, columns: 8 };
const cells = parseFailingCells(readFileSync(path), size, { where: { mV } });
const fit = fitBitmaps(cells, size);

const cellCounts = new Array(size.arrays).fill(0);
for (const { array } of cells) cellCounts[array]++;
const { meanFaults, clustering } = fitFaultCounts(cellCounts);
const byCells = { faults: { singleCell: meanFaults }, clustering };

console.log(`${cells.length} failing cells at ${mV} mV`, fit.faults, `α = ${fit.clustering}`, fit.goodnessOfFit);
if (fit.warning) console.log(fit.warning);
console.log('| Spare rows + columns | Exact repair | Its 95 % interval | The fit | Within it | Every cell a fault |');
for (const [spareRows, spareColumns] of [
  [0, 0],
  [2, 0],
  [4, 0],
  [8, 0],
  [0, 1],
  [0, 2],
  [1, 1],
]) {
  const spares = { spareRows, spareColumns };
  const { bad } = repairBitmaps(cells, { ...size, ...spares });
  const { low, high } = yieldInterval({ good: bad, tested: size.arrays });
  const [fitted, naive] = [fit, byCells].map(({ faults, clustering }) => repairLoss({ ...spares, faults, clustering }));
  const arrays = (share) => Math.round(share * size.arrays);
  const within = low <= fitted && fitted <= high ? 'yes' : 'no';
  const figures = [bad, `${arrays(low)} to ${arrays(high)}`, arrays(fitted), within, arrays(naive)];
  console.log(`| ${spareRows} + ${spareColumns} | ${figures.join(' | ')} |`);
}

// For docs/guide/memory.md: no spares, and each row read as one word of a code. With its check bits it covers 1 cm².
const coded = { rows: size.rows, columns: 4, ecc: { dataBits: 4, checkBits: 4, corrects: 1 } };
const fab = { clustering: fit.clustering, defectsPerCm2: Object.values(fit.faults).reduce((sum, mean) => sum + mean) };
const loss = memoryLoss({ ...coded, areaMm2: 50, codeCovers: 'cells', faultShares: fit.faultShares }, fab);
const { bad } = repairBitmaps(cells, { ...size, ...coded });
console.log(`With a code, exact repair loses ${bad} arrays, and the model ${Math.round(loss * size.arrays)}.`);
