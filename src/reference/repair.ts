import { refuse } from '../checks/error.js';
import { checkWhole } from '../checks/numbers.js';
import { SAMPLING_KEYS, type SamplingOptions } from '../checks/options.js';
import { checkObject } from '../checks/shapes.js';
import { alphaOf } from '../defects/clustering.js';
import { type ArrayFaults, checkRepairDesign, FAULT_TYPES, type RepairDesign } from '../memory/repair/array.js';
import { drawIndex, type Random } from '../numerics/random.js';
import { drawClusterFactor, drawPoisson } from '../numerics/variates.js';
import { estimateYield, type YieldEstimate } from './estimate.js';
import { type Cell, canCover } from './line-cover.js';

/** The lines of an array, without its spares. */
export interface ArraySize {
  /** From 2 to 2³². */
  rows: number;
  /** From 2 to 2³². */
  columns: number;
}

/** Where one array's faults lie. */
interface FaultMap {
  deadRows: Set<number>;
  deadColumns: Set<number>;
  cells: Cell[];
}

const MAX_LINES = 4_294_967_296;

function checkLines(path: string, lines: number, spares: number): void {
  checkWhole(path, lines, 2, MAX_LINES);
  if (lines <= spares) refuse(path, lines, `it must be more than the spares of that kind (${spares})`);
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
function place(random: Random, type: keyof ArrayFaults, size: ArraySize, map: FaultMap): void {
  const height = type === 'bitLinePair' || type === 'doubleWordLine' ? 2 : 1;
  const width = type === 'wordLinePair' || type === 'doubleBitLine' ? 2 : 1;
  const top = drawIndex(random, size.rows - height + 1);
  const left = drawIndex(random, size.columns - width + 1);
  for (let row = top; row < top + height; row++) {
    for (let column = left; column < left + width; column++) {
      if (type === 'wordLine' || type === 'doubleWordLine') map.deadRows.add(row);
      else if (type === 'bitLine' || type === 'doubleBitLine') map.deadColumns.add(column);
      else map.cells.push([row, column]);
    }
  }
}

function isRepairable({ deadRows, deadColumns, cells }: FaultMap, array: RepairDesign): boolean {
  const rows = array.spareRows - deadRows.size;
  const columns = array.spareColumns - deadColumns.size;
  const uncovered = cells.filter(([row, column]) => !deadRows.has(row) && !deadColumns.has(column));
  return rows >= 0 && columns >= 0 && canCover(uncovered, rows, columns);
}

/**
 * The yield of an array with spare lines, by Monte Carlo. Faults fall on real rows and columns, where they may share a
 * line, and an exact search decides whether the spares cover them.
 *
 * @param array Its spares, mean faults and clustering, as for `repairYield`.
 * @param size Its rows and its columns, without spares: each from 2 to 2³².
 * @param options `samples`, from 2 to 10⁹ and 10,000 by default; `seed`, 1 by default; and `onProgress`.
 * @returns The share of the samples that were good, with its standard error and its 95 % interval.
 * @example
 * const array = { spareRows: 2, spareColumns: 2, faults: { singleCell: 3, wordLine: 0.5 }, clustering: 2 };
 * sampleRepairYield(array, { rows: 1024, columns: 1024 }, { seed: 1, samples: 10000 }).yield; // 0.7084
 */
export function sampleRepairYield(array: RepairDesign, size: ArraySize, options: SamplingOptions = {}): YieldEstimate {
  checkRepairDesign(array);
  checkObject('size', size, ['rows', 'columns']);
  checkLines('size.rows', size.rows, array.spareRows);
  checkLines('size.columns', size.columns, array.spareColumns);
  checkObject('options', options, SAMPLING_KEYS);
  const total = FAULT_TYPES.reduce((sum, type) => sum + (array.faults[type] ?? 0), 0);

  return estimateYield(options, (random) => {
    const count = drawPoisson(random, total * drawClusterFactor(random, alphaOf(array.clustering)));
    const map: FaultMap = { deadRows: new Set(), deadColumns: new Set(), cells: [] };
    // More faults never help, so a hopeless array is dropped long before a huge count is placed.
    for (let placed = 1, nextLook = 4 * (array.spareRows + array.spareColumns + 1); placed <= count; placed++) {
      const type = drawType(random, array.faults, total);
      if (type === 'fatal') return false;
      place(random, type, size, map);
      if (placed < nextLook) continue;
      if (!isRepairable(map, array)) return false;
      nextLook *= 2;
    }
    return isRepairable(map, array);
  });
}
