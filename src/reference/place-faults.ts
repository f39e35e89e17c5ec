// Puts faults on the lines of one array.

import { drawIndex, type Random } from '../base/numerics/random.js';
import { type ArrayFaults, FAULT_TYPES } from '../model/memory/repair/array.js';
import { type FaultMap, isRepairable, type Spares } from './line-cover.js';

export function meanOfAll(faults: ArrayFaults): number {
  return FAULT_TYPES.reduce((sum, type) => sum + (faults[type] ?? 0), 0);
}

export function drawType(random: Random, faults: ArrayFaults, total: number): keyof ArrayFaults {
  for (;;) {
    let point = random() * total;
    for (const type of FAULT_TYPES) {
      point -= faults[type] ?? 0;
      if (point < 0) return type;
    }
  }
}

/** Pairs and double lines take neighbouring lines. */
export function placeDefect(
  random: Random,
  type: keyof ArrayFaults,
  size: { rows: number; columns: number },
  map: FaultMap,
): void {
  const height = type === 'bitLinePair' || type === 'doubleWordLine' ? 2 : 1;
  const width = type === 'wordLinePair' || type === 'doubleBitLine' ? 2 : 1;
  const top = drawIndex(random, size.rows - height + 1);
  const left = drawIndex(random, size.columns - width + 1);
  for (let row = top; row < top + height; row++) {
    for (let column = left; column < left + width; column++) {
      if (type === 'wordLine' || type === 'doubleWordLine') map.deadRows.add(row);
      else if (type === 'bitLine' || type === 'doubleBitLine') map.deadColumns.add(column);
      else map.words.push({ row, columns: [column], corrects: 0 });
    }
  }
}

/**
 * Whether the spares repair an array, or `null` if the search is too long. `placeNext` adds one fault to the map, or
 * says why it did not.
 */
export function survives(
  spares: Spares,
  placeNext: (map: FaultMap) => 'placed' | 'fatal' | 'none left',
): boolean | null {
  const map: FaultMap = { deadRows: new Set(), deadColumns: new Set(), words: [] };
  // More faults never help, so a hopeless array is dropped long before a huge count is placed.
  for (let placed = 1, nextLook = 4 * (spares.spareRows + spares.spareColumns + 1); ; placed++) {
    const step = placeNext(map);
    if (step !== 'placed') return step !== 'fatal' && isRepairable(map, spares);
    if (placed < nextLook) continue;
    const verdict = isRepairable(map, spares);
    if (!verdict) return verdict;
    nextLook *= 2;
  }
}
