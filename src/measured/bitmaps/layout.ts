// Which word and which segment a cell of a bitmap belongs to.
import { refuse } from '../../base/checks/error.js';
import { checkFields, type Fields } from '../../base/checks/fields.js';
import { type Code, codeLength } from '../../model/codes/code.js';
import { type ColumnRepair, MAX_LINES } from '../../model/memory/chip-memory.js';
import { MEMORY_FIELDS } from '../../model/memory/memory.js';
import { type BitmapSize, SIZE_FIELDS } from './cells.js';

/** The arrays that were tested, with the spares and the code that each is to have. */
export interface BitmapMemory extends BitmapSize {
  /** The columns of data cells in one array. With a code, the bitmap's row is wider by its check cells. */
  columns: number;
  /** In each array, up to 256. 0 by default. */
  spareRows?: number;
  /** In each array, up to 256. 0 by default. */
  spareColumns?: number;
  /**
   * With `'any'`, the default, a spare column replaces any column. With `'segment'`, the bitmap's row is cut into one
   * segment for each spare, the wider ones first, and a spare serves only its own.
   */
  columnRepair?: ColumnRepair;
  /** The code of each word. With none, every failing cell needs a spare. */
  ecc?: Code;
  /**
   * The row is cut into runs of this many words, and word j of a run takes its cells j, j + `interleave`, and so on.
   * Runs must be whole. 1 by default.
   */
  interleave?: number;
}

export interface Layout {
  /** The bitmap's own size, with its check cells. */
  size: BitmapSize;
  /** The failing cells that a word may keep. */
  corrects: number;
  wordOf: (column: number) => number;
  spareRows: number;
  /** The spare columns of each segment. Where a spare replaces any column, the whole row is one segment. */
  spareColumns: number[];
  segmentOf: (column: number) => number;
}

const BITMAP_MEMORY_FIELDS: Fields<BitmapMemory> = {
  ...SIZE_FIELDS,
  spareRows: MEMORY_FIELDS.spareRows,
  spareColumns: MEMORY_FIELDS.spareColumns,
  columnRepair: MEMORY_FIELDS.columnRepair,
  ecc: MEMORY_FIELDS.ecc,
  interleave: { whole: true, from: 1, to: MAX_LINES },
};
const NO_CODE: Code = { dataBits: 1, checkBits: 0, corrects: 0 };

function segmentRule(width: number, segments: number): (column: number) => number {
  const [narrow, wider] = [Math.floor(width / segments), width % segments];
  const inWider = wider * (narrow + 1);
  return (column) => Math.floor(column < inWider ? column / (narrow + 1) : wider + (column - inWider) / narrow);
}

export function checkedLayout(memory: BitmapMemory): Layout {
  checkFields('memory', memory, BITMAP_MEMORY_FIELDS);
  const { arrays, rows, columns, spareRows = 0, spareColumns = 0, columnRepair = 'any' } = memory;
  const { ecc = NO_CODE, interleave = 1 } = memory;
  const dataRun = ecc.dataBits * interleave;
  if (columns % dataRun !== 0) {
    const rule = `it counts data cells in whole runs, so it must be a multiple of ${dataRun}, a word's data bits × interleave`;
    refuse('memory.columns', columns, rule);
  }
  const run = codeLength(ecc) * interleave;
  const width = (columns / dataRun) * run;
  if (width > MAX_LINES) refuse('memory.columns', columns, `with its check cells it must be at most ${MAX_LINES}`);
  const segments = columnRepair === 'segment' ? Math.max(1, spareColumns) : 1;
  return {
    size: { arrays, rows, columns: width },
    corrects: ecc.corrects,
    wordOf: (column) => Math.floor(column / run) * interleave + (column % interleave),
    spareRows,
    spareColumns: new Array<number>(segments).fill(spareColumns / segments),
    segmentOf: segmentRule(width, segments),
  };
}
