import { ChipYieldError, refuse } from '../base/checks/error.js';
import { checkWhole } from '../base/checks/numbers.js';
import { SAMPLING_KEYS, type SamplingOptions } from '../base/checks/options.js';
import { checkObject } from '../base/checks/shapes.js';
import { drawClusterFactor, drawPoisson } from '../base/numerics/variates.js';
import { alphaOf } from '../model/defects/clustering.js';
import { checkRepairDesign, type RepairDesign } from '../model/memory/repair/array.js';
import { estimateYield, type YieldEstimate } from './estimate.js';
import { drawType, meanOfAll, placeDefect, survives } from './place-faults.js';

/** The lines of an array, without its spares. */
export interface ArraySize {
  /** From 2 to 2³². */
  rows: number;
  /** From 2 to 2³². */
  columns: number;
}

const MAX_LINES = 2 ** 32;

function checkLines(path: string, lines: number, spares: number): void {
  checkWhole(path, lines, 2, MAX_LINES);
  if (lines <= spares) refuse(path, lines, `it must be more than the spares of that kind (${spares})`);
}

/**
 * The yield of an array with spare lines, by Monte Carlo. Faults fall on real rows and columns, where they may share a
 * line, and an exact search decides whether the spares cover them. It throws on an array so crowded that the search
 * would visit more than 500,000 cells.
 *
 * @param array Its spares, mean faults and clustering, as for `repairYield`.
 * @param size Its rows and its columns, without spares: each from 2 to 2³², and more than the spares of
 * that kind.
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
  const total = meanOfAll(array.faults);

  return estimateYield(options, (random) => {
    let left = drawPoisson(random, total * drawClusterFactor(random, alphaOf(array.clustering)));
    const verdict = survives(array, (map) => {
      if (left-- === 0) return 'none left';
      const type = drawType(random, array.faults, total);
      if (type === 'fatal') return 'fatal';
      placeDefect(random, type, size, map);
      return 'placed';
    });
    if (verdict !== null) return verdict;
    throw new ChipYieldError(
      'size',
      'size is too small for its faults and spares: an exact search would take too long',
    );
  });
}
