import { refuse } from '../../base/checks/error.js';
import { checkFields, type Fields, FRACTION } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkName } from '../../base/checks/shapes.js';
import { CODE_FIELDS, type Code } from '../codes/code.js';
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
type CellRepair = Pick<ChipMemory, 'ecc' | 'cellFailure' | 'columnRepair' | 'codeCovers'>;

export const MAX_LINES = 2 ** 26;

export const CELL_REPAIR_FIELDS: Fields<CellRepair> = {
  ecc: { fields: CODE_FIELDS },
  cellFailure: FRACTION,
  columnRepair: { oneOf: ['any', 'segment'] },
  codeCovers: { oneOf: ['weak-cells', 'cells', 'nothing'] },
};

const CHIP_MEMORY_FIELDS: Fields<ChipMemory> = {
  name: { check: checkName },
  arrays: { whole: true, from: 1, to: 2 ** 40 },
  rows: { apart: true },
  columns: { apart: true },
  spareRows: { apart: true },
  spareColumns: { apart: true },
  faults: { apart: true },
  cells: { apart: true },
  ...CELL_REPAIR_FIELDS,
};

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

export function checkChipMemory(path: string, memory: ChipMemory): void {
  checkFields(path, memory, CHIP_MEMORY_FIELDS);
  checkSparesAndFaults(`${path}.`, memory);
  const { rows, columns, cells } = memory;
  if (rows !== undefined || columns !== undefined) {
    checkWhole(`${path}.rows`, rows, 1, MAX_LINES);
    checkWhole(`${path}.columns`, columns, 1, MAX_LINES);
  } else if (cells === undefined && codeCoversDefects(memory)) {
    refuse(`${path}.cells`, cells, "a code that covers 'cells' needs their number, or rows and columns");
  }
  if (cells !== undefined || (memory.cellFailure && rows === undefined)) checkWhole(`${path}.cells`, cells, 1);
}
