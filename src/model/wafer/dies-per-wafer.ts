import { checkFields } from '../../base/checks/fields.js';
import { checkChoice } from '../../base/checks/shapes.js';
import { type Die, type DieSize, sizeOf } from './die.js';
import { approximateSites, countSites } from './grid.js';
import { gridOf, unplacedGrid } from './placement.js';
import { type AnyWafer, checkAnyWafer, isCounted } from './wafer.js';

export interface DieCountOptions {
  /** `'grid'`, the default, counts whole dies. `'approximate'` is the textbook formula, and is not rounded. */
  method?: 'grid' | 'approximate';
}

export function checkMethod(path: string, method: unknown): void {
  if (method !== undefined) checkChoice(path, method, ['grid', 'approximate']);
}

export function countDies(size: DieSize, wafer: AnyWafer, { method }: DieCountOptions): number {
  if (isCounted(wafer)) return wafer.dies;
  return method === 'approximate' ? approximateSites(unplacedGrid(size, wafer)) : countSites(gridOf(size, wafer));
}

/**
 * How many dies a wafer holds, good or bad. It is 0 for a die that does not fit.
 *
 * @param wafer A wafer or a panel, up to 2,000 mm across. With `gridOffset: 'best'`, the count is the greatest there is.
 * @param options The `method`: `'grid'` by default.
 * @returns A whole number, unless the method is `'approximate'`.
 * @example
 * diesPerWafer({ widthMm: 5, heightMm: 5 }, { diameterMm: 300, edgeExclusionMm: 2, scribeMm: 0.1 }); // 2520
 * diesPerWafer({ areaMm2: 100 }, { diameterMm: 150, flatLengthMm: 57.5, gridOffset: 'best' }); // 151
 * diesPerWafer({ widthMm: 50, heightMm: 50 }, { widthMm: 510, heightMm: 515 }); // 100
 * diesPerWafer({ areaMm2: 225 }, { diameterMm: 300 }, { method: 'approximate' }); // 269.73
 */
export function diesPerWafer(die: Die, wafer: AnyWafer, options: DieCountOptions = {}): number {
  const size = sizeOf(die);
  checkAnyWafer(wafer);
  checkFields('options', options, { method: { check: checkMethod } });
  return countDies(size, wafer, options);
}
