import type { DieSize } from '../../model/wafer/die.js';
import { countDies, type DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { countSites } from '../../model/wafer/grid.js';
import { gridOf, unplacedGrid } from '../../model/wafer/placement.js';
import { type AnyWafer, isCounted } from '../../model/wafer/wafer.js';

/**
 * A count that no die from `least` to `most` in size exceeds. It is the true count if they are the same.
 *
 * The approximate count and the best offset's never rise with the size, but the count at a given offset may. Shrink a
 * larger die's grid towards the wafer's centre until it has the pitch of the least: its sites stay on the wafer, and its
 * offset shrinks too. So they all lie in an outline that is wider by as much as the offset can have moved.
 */
export function mostDies(least: DieSize, most: DieSize, wafer: AnyWafer, options: DieCountOptions): number {
  if (isCounted(wafer)) return wafer.dies;
  const { gridOffset } = wafer;
  if (options.method === 'approximate' || gridOffset === 'best' || least.areaMm2 === most.areaMm2) {
    return countDies(least, wafer, options);
  }
  const { x, y, outline } = gridOf(least, wafer);
  const coarsest = unplacedGrid(most, wafer);
  const [xShrink, yShrink] = [1 - x.pitch / coarsest.x.pitch, 1 - y.pitch / coarsest.y.pitch];
  // A named offset is a share of the pitch, so it shrinks to the least die's own.
  const [xMm, yMm] =
    typeof gridOffset === 'object' ? [Math.abs(x.offset) * xShrink, Math.abs(y.offset) * yShrink] : [0, 0];
  if (outline.shape === 'rectangle') {
    const [halfWidth, halfHeight] = [outline.halfWidth + xMm, outline.halfHeight + yMm];
    return countSites({ x, y, outline: { ...outline, halfWidth, halfHeight } });
  }
  const radius = outline.radius + Math.hypot(xMm, yMm);
  const bottom = Math.max(-radius, outline.bottom - yMm - Math.max(0, outline.bottom) * yShrink);
  return countSites({ x, y, outline: { ...outline, radius, bottom } });
}
