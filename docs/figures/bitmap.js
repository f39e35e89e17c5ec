import { readFileSync } from 'node:fs';
import { parseFailingCells, repairBitmaps } from 'chip-yield/maps';
import { plotBitmap } from 'chip-yield/plot';

const memory = { arrays: 2000, rows: 256, columns: 128, spareRows: 2, spareColumns: 2 };
const cells = parseFailingCells(readFileSync('examples/data/synthetic-bitmaps.csv'), memory);
const repair = repairBitmaps(cells, memory);
const { array } = repair.repairs.find((own) => own.replacedRows.length === 2 && own.replacedColumns.length === 2);

export default { bitmap: plotBitmap(cells, repair, { array, note: 'A synthetic bitmap.', width: 420 }) };
