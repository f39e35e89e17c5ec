// One memory of a sampled chip. Where spares and a code have separate jobs, its faults need only be counted.

import type { Random } from '../base/numerics/random.js';
import { drawExponential } from '../base/numerics/variates.js';
import { type ChipMemory, codeCoversDefects } from '../model/memory/chip-memory.js';
import type { ArrayFaults } from '../model/memory/repair/array.js';
import { drawType, meanOfAll } from './place-faults.js';
import { placedMemoryWorks } from './placed-memory.js';

const NO_CODE = { dataBits: 1, checkBits: 0, corrects: 0 };

function dataCells({ rows = 0, columns = 0, cells = rows * columns }: ChipMemory): number {
  return cells;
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
  const mean = scale * meanOfAll(memory.faults);
  for (let at = drawExponential(random) / mean; at < arrays; ) {
    const found: (keyof ArrayFaults)[] = [];
    for (const end = Math.floor(at) + 1; at < end; at += drawExponential(random) / mean) {
      if (found.push(drawType(random, memory.faults, meanOfAll(memory.faults))) > spareRows + spareColumns)
        return false;
    }
    if (!canRepair(found, memory)) return false;
  }
  return true;
}

/** Skips from one weak cell to the next, and counts those in each word. */
function isCovered(random: Random, memory: ChipMemory): boolean {
  const { arrays = 1, cellFailure = 0, ecc = NO_CODE } = memory;
  const length = ecc.dataBits + ecc.checkBits;
  if (cellFailure === 0 || ecc.corrects >= length) return true;
  // If the last word is only partly filled, it is included at random, with that fraction as its probability.
  const words = Math.floor((arrays * dataCells(memory)) / ecc.dataBits + random());
  for (let word = 0, cell = -1, weak = 0; ; ) {
    cell += 1 + Math.floor(drawExponential(random) / -Math.log1p(-cellFailure));
    if (cell >= length) [word, cell, weak] = [word + Math.floor(cell / length), cell % length, 0];
    if (!(word < words)) return true;
    if (++weak > ecc.corrects) return false;
  }
}

/**
 * Whether the memory works, or `null` if a search is too long. One with no weak cells or no spares, and with neither
 * `columnRepair` nor `codeCovers`, is drawn as in 0.2.0, so that a seed keeps its result.
 */
export function memoryWorks(random: Random, memory: ChipMemory, scale: number): boolean | null {
  const { spareRows, spareColumns, cellFailure, columnRepair, codeCovers } = memory;
  const isPlaced = columnRepair || codeCovers || (cellFailure && spareRows + spareColumns > 0);
  if (isPlaced) return placedMemoryWorks(random, memory, scale);
  return isRepaired(random, memory, scale) && isCovered(random, memory);
}

/** About how many draws one memory takes, at most. */
export function drawsForMemory(memory: ChipMemory): number {
  const { arrays = 1, spareRows, spareColumns, faults, cellFailure = 0, ecc = NO_CODE } = memory;
  const weakCells = dataCells(memory) * cellFailure * (1 + ecc.checkBits / ecc.dataBits);
  const coveredDefects = codeCoversDefects(memory) ? (faults.singleCell ?? 0) : 0;
  return 2 + arrays * (2 * Math.min(meanOfAll(faults), spareRows + spareColumns + 1) + weakCells + coveredDefects);
}
