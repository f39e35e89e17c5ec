import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkObject } from '../../base/checks/shapes.js';
import { type Bits, checkBit } from './bits.js';

/** A cell that reads as `value` whatever is written to it. */
export interface StuckCell {
  /** Its place in the word, from 0. */
  position: number;
  /** 0 or 1. */
  value: number;
}

/** A word in a memory that has faults. `StoredWord<bigint>` holds it as a BigInt. */
export interface StoredWord<Word extends Bits | bigint = Bits> {
  /** The bits that were written, check bits included. */
  written: Word;
  /** None by default. */
  stuckCells?: readonly StuckCell[];
  /** The positions that particle strikes have flipped since. A strike does not move a stuck cell. None by default. */
  upsets?: readonly number[];
}

function checkNewPosition(path: string, position: number, length: number, seen: Set<number>): void {
  checkWhole(path, position, 0, length - 1);
  if (seen.has(position)) refuse(path, position, 'that position is already listed');
  seen.add(position);
}

/** Checks a stored word, and gives it with the array that `checkedWritten` makes of its bits. */
export function checkedStoredWord<Word extends Bits | bigint>(
  word: StoredWord<Word>,
  checkedWritten: (path: string, written: Word) => Bits,
): StoredWord {
  checkObject('word', word, ['written', 'stuckCells', 'upsets']);
  const { stuckCells = [], upsets = [] } = word;
  const written = checkedWritten('word.written', word.written);

  checkArray('word.stuckCells', stuckCells);
  const stuck = new Set<number>();
  for (const [index, cell] of stuckCells.entries()) {
    const path = `word.stuckCells[${index}]`;
    checkObject(path, cell, ['position', 'value']);
    checkNewPosition(`${path}.position`, cell.position, written.length, stuck);
    checkBit(`${path}.value`, cell.value);
  }

  checkArray('word.upsets', upsets);
  const struck = new Set<number>();
  for (const [index, position] of upsets.entries()) {
    checkNewPosition(`word.upsets[${index}]`, position, written.length, struck);
  }
  return { written, stuckCells, upsets };
}

export function readWord({ written, stuckCells = [], upsets = [] }: StoredWord): number[] {
  const bits = Array.from(written);
  for (const position of upsets) bits[position] ^= 1;
  for (const { position, value } of stuckCells) bits[position] = value;
  return bits;
}
