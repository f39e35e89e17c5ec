import { checkProbability, checkWhole } from '../checks/numbers.js';
import { checkName, checkObject } from '../checks/shapes.js';
import { type Code, checkCode } from '../codes/code.js';
import { checkSparesAndFaults, type SparedArray } from './repair/array.js';

/** Like arrays, all of which must be repaired by their spare lines. `faults` are those of one array. */
export interface ChipMemory extends SparedArray {
  /** A label, which the yield does not depend on. */
  name?: string;
  /** 1 by default. */
  arrays?: number;
  /** The data cells of one array, without spares or check bits. Needed with a `cellFailure`. */
  cells?: number;
  /** The probability that a cell is weak, whatever the cluster factor. Only the code covers such cells. 0 by default. */
  cellFailure?: number;
  /** With no code, one weak cell fails the memory. */
  ecc?: Code;
}

const MEMORY_KEYS = ['name', 'arrays', 'spareRows', 'spareColumns', 'faults', 'cells', 'cellFailure', 'ecc'];
const MAX_ARRAYS = 2 ** 40;

export function checkChipMemory(path: string, memory: ChipMemory): void {
  checkObject(path, memory, MEMORY_KEYS);
  const { name, arrays, cells, cellFailure, ecc } = memory;
  if (name !== undefined) checkName(`${path}.name`, name);
  if (arrays !== undefined) checkWhole(`${path}.arrays`, arrays, 1, MAX_ARRAYS);
  checkSparesAndFaults(`${path}.`, memory);
  if (cellFailure !== undefined) checkProbability(`${path}.cellFailure`, cellFailure);
  if (cells !== undefined || cellFailure) checkWhole(`${path}.cells`, cells, 1);
  if (ecc !== undefined) checkCode(`${path}.ecc`, ecc);
}
