import { ChipYieldError } from '../../base/checks/error.js';
import { MAX_AREA_MM2, MAX_COPIES } from '../../base/checks/limits.js';
import { checkNonNegative, checkPositive, checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { MAX_DENSITY_FACTOR } from '../cache/cache.js';
import type { Code } from '../codes/code.js';
import { type DefectDensities, meanFaultsIn } from '../defects/process.js';
import {
  CELL_REPAIR_KEYS,
  type ChipMemory,
  type CodeCovers,
  type ColumnRepair,
  checkCellRepair,
  MAX_LINES,
} from './chip-memory.js';
import { type ArrayFaults, checkArrayFaults, FAULT_TYPES, MAX_SPARE_LINES } from './repair/array.js';

/** Arrays that a code and spare lines repair, such as an L3 or a register file. It works or fails as a whole. */
export interface Memory {
  /** The area of all its data cells. Spare lines and check bits add to it. All of it takes the data's density. */
  areaMm2: number;
  /** Its cells take the defect density times this, from 0 to 1,000. 1 by default. */
  densityFactor?: number;
  /** Every array must be repaired by its own spares. 1 by default. */
  arrays?: number;
  /** The rows of data cells in one array. */
  rows: number;
  /** The columns of data cells in one array. */
  columns: number;
  /** In each array, up to 256. 0 by default. */
  spareRows?: number;
  /** In each array, up to 256. 0 by default. Each can replace any column, unless `columnRepair` gives each a segment. */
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

const MEMORY_KEYS: readonly (keyof Memory)[] = [
  'areaMm2',
  'densityFactor',
  'arrays',
  'rows',
  'columns',
  'spareRows',
  'spareColumns',
  'repairAreaMm2',
  'faultShares',
  ...CELL_REPAIR_KEYS,
];
/** Shares typed to six digits, such as thirds, may miss 1 by this much. */
const SHARE_ROUNDING = 1e-5;

function sumOf(shares: ArrayFaults): number {
  return FAULT_TYPES.reduce((sum, type) => sum + (shares[type] ?? 0), 0);
}

export function checkMemory(path: string, memory: Memory): void {
  checkObject(path, memory, MEMORY_KEYS);
  const { arrays, densityFactor, repairAreaMm2, faultShares } = memory;
  checkPositive(`${path}.areaMm2`, memory.areaMm2, MAX_AREA_MM2);
  if (densityFactor !== undefined) checkNonNegative(`${path}.densityFactor`, densityFactor, MAX_DENSITY_FACTOR);
  if (arrays !== undefined) checkWhole(`${path}.arrays`, arrays, 1, MAX_COPIES);
  for (const key of ['rows', 'columns'] as const) checkWhole(`${path}.${key}`, memory[key], 1, MAX_LINES);
  for (const key of ['spareRows', 'spareColumns'] as const) {
    if (memory[key] !== undefined) checkWhole(`${path}.${key}`, memory[key], 0, MAX_SPARE_LINES);
  }
  if (repairAreaMm2 !== undefined) checkNonNegative(`${path}.repairAreaMm2`, repairAreaMm2, MAX_AREA_MM2);
  checkCellRepair(path, memory);
  if (faultShares === undefined) return;
  const sharesPath = `${path}.faultShares`;
  checkArrayFaults(sharesPath, faultShares, checkProbability);
  const sum = sumOf(faultShares);
  if (Math.abs(sum - 1) > SHARE_ROUNDING) {
    throw new ChipYieldError(sharesPath, `${sharesPath} sum to ${Number(sum.toPrecision(12))}; they must sum to 1`);
  }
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
