// Names the faults that an array's failing cells show.

import { Heap } from '../../base/numerics/heap.js';
import type { Bitmap } from '../bitmaps/cells.js';

/** The types of fault that a bitmap is read as. */
export type BitmapFault = 'singleCell' | 'wordLinePair' | 'bitLinePair' | 'wordLine' | 'bitLine';

export const BITMAP_FAULTS: readonly BitmapFault[] = [
  'singleCell',
  'wordLinePair',
  'bitLinePair',
  'wordLine',
  'bitLine',
];

export interface NamedFault {
  type: BitmapFault;
  cells: number;
}

interface Line {
  type: 'bitLine' | 'wordLine';
  number: number;
  /** The lines that cross it at its failing cells. */
  crossing: Line[];
  /** Its failing cells that no fault has yet taken. */
  left: number;
}

/** A line in the queue, with the cells that it had left when it was put there. */
type Entry = [line: Line, left: number];

function fullestFirst([first, firstLeft]: Entry, [second, secondLeft]: Entry): number {
  if (firstLeft !== secondLeft) return secondLeft - firstLeft;
  return first.type === second.type ? first.number - second.number : first.type === 'bitLine' ? -1 : 1;
}

function linesOf({ rows, columns }: Bitmap): Line[] {
  const lines = { bitLine: new Map<number, Line>(), wordLine: new Map<number, Line>() };
  function withCell(type: Line['type'], number: number): Line {
    const line = lines[type].get(number) ?? { type, number, crossing: [], left: 0 };
    if (line.left++ === 0) lines[type].set(number, line);
    return line;
  }
  for (let cell = 0; cell < rows.length; cell++) {
    const [row, column] = [withCell('wordLine', rows[cell]), withCell('bitLine', columns[cell])];
    row.crossing.push(column);
    column.crossing.push(row);
  }
  return [...lines.bitLine.values(), ...lines.wordLine.values()];
}

/** Takes the line with the most failing cells left, again and again: a column on a tie, and then the lowest number. */
export function faultsOf(bitmap: Bitmap): NamedFault[] {
  const queue = new Heap(fullestFirst);
  for (const line of linesOf(bitmap)) if (line.left > 1) queue.push([line, line.left]);
  const faults: NamedFault[] = [];
  let lone = bitmap.rows.length;
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const [line, cells] = entry;
    if (line.left < cells) {
      if (line.left > 1) queue.push([line, line.left]);
      continue;
    }
    faults.push({ type: cells === 2 ? `${line.type}Pair` : line.type, cells });
    lone -= cells;
    // A line that has been taken is never looked at again, so its count may run on.
    for (const other of line.crossing) other.left--;
  }
  for (; lone > 0; lone--) faults.push({ type: 'singleCell', cells: 1 });
  return faults;
}
