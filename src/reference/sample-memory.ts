// One memory of a sampled chip. As in the model, no two faults share a line; `sampleRepairYield` lets them.

import type { ChipMemory } from '../memory/chip-memory.js';
import { type ArrayFaults, FAULT_TYPES } from '../memory/repair/array.js';
import type { Random } from '../numerics/random.js';
import { drawExponential } from '../numerics/variates.js';
import { drawType } from './repair.js';

const NO_CODE = { dataBits: 1, checkBits: 0, corrects: 0 };

function meanFaults({ faults }: ChipMemory): number {
  return FAULT_TYPES.reduce((sum, type) => sum + (faults[type] ?? 0), 0);
}

/** Tries every way to repair the pairs of cells: each by the line along it, or by the two across it. */
function canRepair(found: readonly (keyof ArrayFaults)[], { spareRows, spareColumns }: ChipMemory): boolean {
  const count = (type: keyof ArrayFaults): number => found.filter((each) => each === type).length;
  const rowsLeft = spareRows - count('wordLine') - 2 * count('doubleWordLine');
  const columnsLeft = spareColumns - count('bitLine') - 2 * count('doubleBitLine');
  const [rowPairs, columnPairs, cells] = [count('wordLinePair'), count('bitLinePair'), count('singleCell')];
  for (let byRow = 0; byRow <= rowPairs; byRow++) {
    for (let byColumn = 0; byColumn <= columnPairs; byColumn++) {
      const rows = rowsLeft - byRow - 2 * (columnPairs - byColumn);
      const columns = columnsLeft - byColumn - 2 * (rowPairs - byRow);
      if (rows >= 0 && columns >= 0 && rows + columns >= cells) return !found.includes('fatal');
    }
  }
  return false;
}

/** The faults arrive along the arrays, one after another, so arrays that have none cost nothing. */
function isRepaired(random: Random, memory: ChipMemory, scale: number): boolean {
  const { arrays = 1, spareRows, spareColumns } = memory;
  const mean = scale * meanFaults(memory);
  for (let at = drawExponential(random) / mean; at < arrays; ) {
    const found: (keyof ArrayFaults)[] = [];
    for (const end = Math.floor(at) + 1; at < end; at += drawExponential(random) / mean) {
      if (found.push(drawType(random, memory.faults, meanFaults(memory))) > spareRows + spareColumns) return false;
    }
    if (!canRepair(found, memory)) return false;
  }
  return true;
}

/** Skips from one weak cell to the next, and counts those in each word. */
function isCovered(random: Random, { arrays = 1, cells = 0, cellFailure = 0, ecc = NO_CODE }: ChipMemory): boolean {
  const length = ecc.dataBits + ecc.checkBits;
  if (cellFailure === 0 || ecc.corrects >= length) return true;
  // If the last word is only partly filled, it is included at random, with that fraction as its probability.
  const words = Math.floor((arrays * cells) / ecc.dataBits + random());
  for (let word = 0, cell = -1, weak = 0; ; ) {
    cell += 1 + Math.floor(drawExponential(random) / -Math.log1p(-cellFailure));
    if (cell >= length) [word, cell, weak] = [word + Math.floor(cell / length), cell % length, 0];
    if (!(word < words)) return true;
    if (++weak > ecc.corrects) return false;
  }
}

export function memoryWorks(random: Random, memory: ChipMemory, scale: number): boolean {
  return isRepaired(random, memory, scale) && isCovered(random, memory);
}

/** About how many draws one memory takes, at most. */
export function drawsForMemory(memory: ChipMemory): number {
  const { arrays = 1, spareRows, spareColumns, cells = 0, cellFailure = 0, ecc = NO_CODE } = memory;
  const weakCells = cells * cellFailure * (1 + ecc.checkBits / ecc.dataBits);
  return 2 + arrays * (2 * Math.min(meanFaults(memory), spareRows + spareColumns + 1) + weakCells);
}
