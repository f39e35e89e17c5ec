import { refuse } from '../../base/checks/error.js';
import { checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkChoice, checkName, checkObject } from '../../base/checks/shapes.js';
import { type Code, checkCode } from '../codes/code.js';
import { checkSparesAndFaults, type SparedArray } from './repair/array.js';

/** What a spare column can replace: `'any'` column, or one in its own `'segment'`, an equal part of the row. */
export type ColumnRepair = 'any' | 'segment';

/**
 * What a code may correct in a chip that is sold: `'weak-cells'`; `'cells'`, which adds the `singleCell` defects; or
 * `'nothing'`, where it is kept for errors in the field.
 */
export type CodeCovers = 'weak-cells' | 'cells' | 'nothing';

/** Like arrays, all of which must be repaired by their code and spare lines. `faults` are the defects of one array. */
export interface ChipMemory extends SparedArray {
  /** A label, which the yield does not depend on. */
  name?: string;
  /** 1 by default. */
  arrays?: number;
  /** From 0 to 256. Each can replace any column, unless `columnRepair` gives each a segment. */
  spareColumns: number;
  /** The rows of data cells in one array. With `columns`, it tells how many cells the spare lines add. */
  rows?: number;
  /** The columns of data cells in one array. */
  columns?: number;
  /**
   * The data cells of one array, without spares or check bits: `rows` × `columns` by default. A `cellFailure` needs one
   * or the other, and so does a code that covers `'cells'`.
   */
  cells?: number;
  /** The probability that a cell is weak, whatever the cluster factor. 0 by default. */
  cellFailure?: number;
  /** The spares must repair the words that it cannot correct. With no code, they must repair every weak cell. */
  ecc?: Code;
  /** `'any'` by default. */
  columnRepair?: ColumnRepair;
  /** `'weak-cells'` by default. */
  codeCovers?: CodeCovers;
}

/** What a processor's memory and a chip's say in the same words. */
export type CellRepair = Pick<ChipMemory, 'ecc' | 'cellFailure' | 'columnRepair' | 'codeCovers'>;

export const CELL_REPAIR_KEYS = ['ecc', 'cellFailure', 'columnRepair', 'codeCovers'] as const;
export const MAX_LINES = 2 ** 26;

const KEYS = ['name', 'arrays', 'rows', 'columns', 'spareRows', 'spareColumns', 'faults', 'cells', ...CELL_REPAIR_KEYS];
const MAX_ARRAYS = 2 ** 40;
export const COLUMN_REPAIRS: readonly ColumnRepair[] = ['any', 'segment'];
const CODE_COVERS: readonly CodeCovers[] = ['weak-cells', 'cells', 'nothing'];

/** The code, if it may correct anything in a chip that is sold. */
export function correctingCode({ ecc, codeCovers }: CellRepair): Code | undefined {
  return ecc?.corrects && codeCovers !== 'nothing' ? ecc : undefined;
}

/** Whether the code takes the `singleCell` defects. */
export function codeCoversDefects(memory: CellRepair): boolean {
  return memory.codeCovers === 'cells' && correctingCode(memory) !== undefined;
}

export function hasSegments({ columnRepair, spareColumns = 0 }: CellRepair & { spareColumns?: number }): boolean {
  return columnRepair === 'segment' && spareColumns > 0;
}

export function checkCellRepair(path: string, { ecc, cellFailure, columnRepair, codeCovers }: CellRepair): void {
  if (ecc !== undefined) checkCode(`${path}.ecc`, ecc);
  if (cellFailure !== undefined) checkProbability(`${path}.cellFailure`, cellFailure);
  if (columnRepair !== undefined) checkChoice(`${path}.columnRepair`, columnRepair, COLUMN_REPAIRS);
  if (codeCovers !== undefined) checkChoice(`${path}.codeCovers`, codeCovers, CODE_COVERS);
}

export function checkChipMemory(path: string, memory: ChipMemory): void {
  checkObject(path, memory, KEYS);
  const { name, arrays, rows, columns, cells } = memory;
  if (name !== undefined) checkName(`${path}.name`, name);
  if (arrays !== undefined) checkWhole(`${path}.arrays`, arrays, 1, MAX_ARRAYS);
  checkSparesAndFaults(`${path}.`, memory);
  checkCellRepair(path, memory);
  if (rows !== undefined || columns !== undefined) {
    checkWhole(`${path}.rows`, rows, 1, MAX_LINES);
    checkWhole(`${path}.columns`, columns, 1, MAX_LINES);
  } else if (cells === undefined && codeCoversDefects(memory)) {
    refuse(`${path}.cells`, cells, "a code that covers 'cells' needs their number, or rows and columns");
  }
  if (cells !== undefined || (memory.cellFailure && rows === undefined)) checkWhole(`${path}.cells`, cells, 1);
}
