// A memory whose failing cells and lines are placed in its arrays, which are then repaired by search.

import { drawIndex, type Random } from '../base/numerics/random.js';
import { drawExponential } from '../base/numerics/variates.js';
import { type ChipMemory, codeCoversDefects, correctingCode, hasSegments } from '../model/memory/chip-memory.js';
import type { ArrayFaults } from '../model/memory/repair/array.js';
import type { FailingWord, Spares } from './line-cover.js';
import { drawType, meanOfAll, placeDefect, survives } from './place-faults.js';

/** One array, with its spare lines, which fail like the others. */
interface Layout extends Spares {
  rows: number;
  columns: number;
  /** The last word may be a fraction, and is then there with that probability. */
  words: number;
  wordLength: number;
  corrects: number;
  /** The row and the first column of a word. */
  locate: (word: number, random: Random) => [number, number];
}

/** A place along all the arrays: a share of an array for a defect, and a cell's number for a failing cell. */
interface Cursor {
  array: number;
  offset: number;
}

/** The side of an array whose size is not given: so long that no two faults share a line. */
const UNKNOWN_SIDE = 2 ** 40;

/** Words lie side by side in a row, and the spare columns come after them. */
function layoutOf(memory: ChipMemory): Layout {
  const { rows, columns, spareRows, spareColumns, ecc, cells = (rows ?? 0) * (columns ?? 0) } = memory;
  const code = correctingCode(memory);
  const wordLength = code ? code.dataBits + code.checkBits : 1;
  const withCheckBits = (data: number): number => (ecc ? (data * (ecc.dataBits + ecc.checkBits)) / ecc.dataBits : data);
  const width = columns ? withCheckBits(columns) : UNKNOWN_SIDE;
  const segmentOf = (column: number): number =>
    column < width ? Math.floor((column * spareColumns) / width) : Math.floor(column - width) % spareColumns;
  const common = {
    spareRows,
    spareColumns,
    segmentOf: hasSegments(memory) ? segmentOf : undefined,
    columns: Math.ceil(width) + spareColumns,
    wordLength,
    corrects: code?.corrects ?? 0,
  };
  if (!rows || !columns) {
    return {
      ...common,
      rows: UNKNOWN_SIDE,
      words: withCheckBits(cells) / wordLength,
      locate: (_, random) => [drawIndex(random, UNKNOWN_SIDE), drawIndex(random, UNKNOWN_SIDE)],
    };
  }
  // Where this is not whole, that fraction of the rows hold one word more.
  const wordsInRow = (width + spareColumns) / wordLength;
  return {
    ...common,
    rows: rows + spareRows,
    words: (rows + spareRows) * wordsInRow * (cells / (rows * columns)),
    locate: (word) => {
      const row = Math.floor(word / wordsInRow);
      return [row, Math.max(0, Math.floor(word - row * wordsInRow)) * wordLength];
    },
  };
}

function advance(cursor: Cursor, step: number, perArray: number): void {
  cursor.offset += step;
  if (cursor.offset < perArray) return;
  cursor.array += Math.floor(cursor.offset / perArray);
  cursor.offset %= perArray;
}

/**
 * Whether every array is repaired when the defects' means are scaled by `scale`, or `null` if a search is too long.
 * Faults arrive along the arrays, one after another, so arrays that have none cost nothing.
 */
export function placedMemoryWorks(random: Random, memory: ChipMemory, scale: number): boolean | null {
  const { arrays = 1, cellFailure = 0, faults } = memory;
  const layout = layoutOf(memory);
  const { words, wordLength, corrects } = layout;
  const cellsInArray = Math.ceil(words) * wordLength;
  const coveredDefects = codeCoversDefects(memory) ? (faults.singleCell ?? 0) : 0;
  const defects: ArrayFaults = coveredDefects > 0 ? { ...faults, singleCell: 0 } : faults;
  const meanDefects = meanOfAll(defects);
  // Weakness and the defects that the code covers both strike each cell on its own, so their rates add.
  const cellRate = -Math.log1p(-cellFailure) + (coveredDefects && (scale * coveredDefects) / (words * wordLength));
  const defectRate = scale * meanDefects;

  const defect: Cursor = { array: defectRate > 0 ? 0 : Infinity, offset: 0 };
  const cell: Cursor = { array: cellRate > 0 ? 0 : Infinity, offset: -1 };
  const nextDefect = (): void => advance(defect, drawExponential(random) / defectRate, 1);
  const nextCell = (): void => advance(cell, 1 + Math.floor(drawExponential(random) / cellRate), cellsInArray);
  if (defectRate > 0) nextDefect();
  if (cellRate > 0) nextCell();

  function nextUncorrectable(array: number): FailingWord | undefined {
    while (cell.array === array) {
      const word = Math.floor(cell.offset / wordLength);
      const start = word * wordLength;
      const failing: number[] = [];
      do {
        failing.push(cell.offset - start);
        nextCell();
      } while (cell.array === array && cell.offset < start + wordLength);
      if (failing.length <= corrects || (word + 1 > words && random() >= words - word)) continue;
      const [row, firstColumn] = layout.locate(word, random);
      return { row, columns: failing.map((offset) => firstColumn + offset), corrects };
    }
    return undefined;
  }

  for (;;) {
    const array = Math.min(defect.array, cell.array);
    if (array >= arrays) return true;
    const verdict = survives(layout, (map) => {
      if (defect.array === array) {
        const type = drawType(random, defects, meanDefects);
        if (type === 'fatal') return 'fatal';
        placeDefect(random, type, layout, map);
        nextDefect();
        return 'placed';
      }
      const word = nextUncorrectable(array);
      if (!word) return 'none left';
      map.words.push(word);
      return 'placed';
    });
    if (!verdict) return verdict;
  }
}
