import { ChipYieldError } from '../../base/checks/error.js';
import { checkFields, type Fields } from '../../base/checks/fields.js';
import { MAX_AREA_MM2, MAX_COPIES } from '../../base/checks/limits.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { DENSITY_FACTOR } from '../cache/cache.js';
import type { Code } from '../codes/code.js';
import { type DefectDensities, meanFaultsIn } from '../defects/process.js';
import { CELL_REPAIR_FIELDS, type ChipMemory, type CodeCovers, type ColumnRepair, MAX_LINES } from './chip-memory.js';
import { type ArrayFaults, checkArrayFaults, FAULT_TYPES, MAX_SPARE_LINES } from './repair/array.js';

/** Arrays that a code and spare lines repair, such as an L3 or a register file. It works or fails as a whole. */
export interface Memory {
  /** The area of all its data cells. Spare lines and check bits add to it. All of it takes the data's density. */
  areaMm2: number;
  /** Its cells take the defect density times this. 1 by default. */
  densityFactor?: number;
  /** Every array must be repaired by its own spares. 1 by default. */
  arrays?: number;
  /** The rows of data cells in one array. */
  rows: number;
  /** The columns of data cells in one array. */
  columns: number;
  /** The spares of each array. 0 by default. */
  spareRows?: number;
  /** The spares of each array. 0 by default. Each can replace any column, unless `columnRepair` gives each a segment. */
  spareColumns?: number;
  /**
   * The fuses, multiplexers and self-repair (BISR) of the whole memory, which are built only if it has a spare line. They
   * take the logic's density, and a fault in them fails the memory. 0 by default.
   */
  repairAreaMm2?: number;
  /** `'any'` by default. */
  columnRepair?: ColumnRepair;
  /** The share of the defects that are of each type. They sum to 1. All are `singleCell` by default. */
  faultShares?: ArrayFaults;
  /** The spares must repair the words that it cannot correct. With no code, they must repair every weak cell. */
  ecc?: Code;
  /** `'weak-cells'` by default. */
  codeCovers?: CodeCovers;
  /** The probability that a cell is weak, apart from the defects and whatever their clustering. 0 by default. */
  cellFailure?: number;
}

export const MEMORY_FIELDS: Fields<Memory> = {
  areaMm2: { required: true, above: 0, to: MAX_AREA_MM2 },
  densityFactor: DENSITY_FACTOR,
  arrays: { whole: true, from: 1, to: MAX_COPIES },
  rows: { required: true, whole: true, from: 1, to: MAX_LINES },
  columns: { required: true, whole: true, from: 1, to: MAX_LINES },
  spareRows: { whole: true, from: 0, to: MAX_SPARE_LINES },
  spareColumns: { whole: true, from: 0, to: MAX_SPARE_LINES },
  repairAreaMm2: { from: 0, to: MAX_AREA_MM2 },
  faultShares: { from: 0, to: 1, check: checkShares },
  ...CELL_REPAIR_FIELDS,
};
/** Shares typed to six digits, such as thirds, may miss 1 by this much. */
const SHARE_ROUNDING = 1e-5;

function sumOf(shares: ArrayFaults): number {
  return FAULT_TYPES.reduce((sum, type) => sum + (shares[type] ?? 0), 0);
}

function checkShares(path: string, shares: ArrayFaults): void {
  checkArrayFaults(path, shares, checkProbability);
  const sum = sumOf(shares);
  if (Math.abs(sum - 1) > SHARE_ROUNDING) {
    throw new ChipYieldError(path, `${path} sum to ${Number(sum.toPrecision(12))}; they must sum to 1`);
  }
}

export function checkMemory(path: string, memory: Memory): void {
  checkFields(path, memory, MEMORY_FIELDS);
}

/** The data's area or cells, with those of the check bits, and of the spare lines where the array's size is known. */
export function withOverhead(
  data: number,
  { rows = Infinity, columns = Infinity, spareRows = 0, spareColumns = 0, ecc }: Memory | ChipMemory,
): number {
  return data * (1 + spareRows / rows) * (1 + spareColumns / columns + (ecc ? ecc.checkBits / ecc.dataBits : 0));
}

/** The area of the cells, with spare lines and check bits, and that of the logic of repair. */
export function memoryAreas(memory: Memory): { logic: number; data: number } {
  const { areaMm2, spareRows, spareColumns, repairAreaMm2 = 0 } = memory;
  return { logic: spareRows || spareColumns ? repairAreaMm2 : 0, data: withOverhead(areaMm2, memory) };
}

/** The memory as mean faults in each array. A sensitivity gives it areas other than its own. */
export function chipMemoryOf(
  name: string,
  memory: Memory,
  densities: DefectDensities,
  { logic, data } = memoryAreas(memory),
): ChipMemory {
  const { arrays = 1, rows, columns, spareRows = 0, spareColumns = 0, cellFailure, densityFactor = 1 } = memory;
  const { faultShares: shares = { singleCell: 1 }, ecc, columnRepair, codeCovers } = memory;
  const perShare = (meanFaultsIn(data, densities.data) * densityFactor) / arrays / sumOf(shares);
  const chipMemory: ChipMemory = { name, arrays, rows, columns, spareRows, spareColumns, faults: {} };
  for (const type of FAULT_TYPES) if (shares[type]) chipMemory.faults[type] = perShare * shares[type];
  if (logic > 0)
    chipMemory.faults.fatal = (chipMemory.faults.fatal ?? 0) + meanFaultsIn(logic, densities.logic) / arrays;
  if (cellFailure) Object.assign(chipMemory, { cells: rows * columns, cellFailure });
  if (ecc) chipMemory.ecc = { ...ecc };
  if (columnRepair) chipMemory.columnRepair = columnRepair;
  if (codeCovers) chipMemory.codeCovers = codeCovers;
  return chipMemory;
}
