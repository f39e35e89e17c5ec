import { refuse } from '../base/checks/error.js';
import { greatestCommonDivisor } from '../base/numerics/divisors.js';
import { checkBitsDivide, type Sram } from '../papers/sram/sram.js';

/**
 * Where a memory's cells lie. A bank is the fewest adjacent arrays whose rows hold whole runs of words. An array numbers
 * its cells column by column: each segment's data columns and then its spare, and then its share of the bank's check
 * cells. The cells of its spare rows come last, row by row.
 */
export interface SramLayout {
  rows: number;
  columns: number;
  /** Spare columns in an array, each with its segment. */
  segments: number;
  /** 1, or 0 if spares cannot fail and so need no cells. */
  spareWidth: number;
  spareRows: number;
  dataBits: number;
  checkBits: number;
  corrects: number;
  interleave: number;
  arrays: number;
  arraysPerBank: number;
  wordsPerBank: number;
  /** The data cells of an array, and those of its spare columns. */
  repairableCells: number;
  /** Its check cells. This is rounded up, so the last array of a bank may number cells that do not exist. */
  checkCells: number;
  /** The cells of one spare row, which has one for each column of check cells that the array may have a part of. */
  spareRowCells: number;
  /** All the cells that an array numbers. */
  arrayCells: number;
}

/** A failing cell. Arrays, segments and columns are counted through the bank. */
export interface FailingCell {
  array: number;
  /** From `rows` up, it is in a spare row. */
  row: number;
  kind: 'data' | 'spare' | 'check';
  /** Among the data columns or the check columns. A spare column has none. */
  column: number;
  /** −1 where no spare column serves. */
  segment: number;
}

/** Takes the failing cells of one memory after another, and counts the words that stay beyond their code. */
export interface SramTester {
  /** The words that are surely lost so far. */
  readonly lostWords: number;
  startMemory(): void;
  /** Takes the first `count` of `cells`, the failing cells of an array. Cells and arrays come in rising order. */
  testArray(array: number, cells: Int32Array, count: number): void;
  /** Whether the memory, all of whose arrays are now tested, is good; or `null` if that is too hard to tell. */
  isGood(): boolean | null;
}

const MAX_BANK_CELLS = 2 ** 24;

/** Without `redundancy` an array is one word, and without `ecc` a word is one row of an array. */
export function layoutOf(sram: Sram): SramLayout {
  const { bits, redundancy, ecc } = sram;
  const { dataBits = redundancy?.columns ?? 1, checkBits = 0, corrects = 0 } = ecc ?? {};
  const { rows = 1, columns = dataBits, spareColumns: segments = 0, spareRows = 0 } = redundancy ?? {};
  const interleave = (redundancy && ecc && sram.interleave) ?? 1;
  // Check cells are dealt to the arrays in order, which puts them beside their words' data unless words skip arrays.
  if (interleave > columns && checkBits > 0 && (spareRows > 0 || sram.clusterScope === 'array')) {
    refuse(
      'interleave',
      interleave,
      `to sample spare rows or clustering by array, it must be at most the ${columns} columns`,
    );
  }
  const arraysPerBank = (dataBits * interleave) / greatestCommonDivisor(dataBits * interleave, columns);
  const bankBits = arraysPerBank * rows * columns;
  checkBitsDivide(bits, bankBits, 'a sampled memory has whole arrays, and whole words in their rows');

  const spareWidth = redundancy?.sparesCanFail === false ? 0 : 1;
  const wordsPerBank = bankBits / dataBits;
  const repairableCells = rows * (columns + segments * spareWidth);
  const checkCells = Math.ceil((wordsPerBank * checkBits) / arraysPerBank);
  const spareRowCells = spareWidth * (columns + segments + Math.ceil(checkCells / rows) + 1);
  const arrayCells = repairableCells + checkCells + spareRows * spareRowCells;
  const bankCells = arraysPerBank * arrayCells;
  if (bankCells > MAX_BANK_CELLS) {
    const rule = `the arrays that share words have ${bankCells} cells, and at most ${MAX_BANK_CELLS} can be sampled`;
    refuse('redundancy', redundancy, rule);
  }
  return {
    rows,
    columns,
    segments,
    spareWidth,
    spareRows,
    dataBits,
    checkBits,
    corrects,
    interleave,
    arrays: bits / (rows * columns),
    arraysPerBank,
    wordsPerBank,
    repairableCells,
    checkCells,
    spareRowCells,
    arrayCells,
  };
}

/** The segment of a column of an array, where columns are counted with the spares among them. */
export function segmentOf({ columns, segments, spareWidth }: SramLayout, column: number): number {
  const pitch = Math.floor(columns / segments) + spareWidth;
  return Math.floor(Math.max(column / (pitch + 1), (column - (columns % segments)) / pitch));
}

/** The column after a segment's data columns, counted in the same way. It is the spare, if that has cells. */
export function spareOf({ columns, segments, spareWidth }: SramLayout, segment: number): number {
  const narrow = Math.floor(columns / segments);
  return segment * (narrow + spareWidth) + Math.min(segment + 1, columns % segments) + narrow;
}

/** The word of a cell in a bank's columns of data or of check cells, of which each word has `width`. */
export function wordAt({ rows, interleave }: SramLayout, width: number, column: number, row: number): number {
  return (Math.floor(column / (width * interleave)) * interleave + (column % interleave)) * rows + row;
}
