// Above some tolerance a part's failures no longer change any digit of the answer, and need not be worked out.

import { smallestReaching } from '../../base/numerics/gallop.js';
import { NEGLIGIBLE } from '../../base/numerics/sum.js';
import { alphaOf } from '../defects/clustering.js';
import { compounded } from '../defects/yield-model.js';
import { blocksModel } from '../engine/response/blocks.js';
import type { CompiledProcessor } from './compile.js';
import { chanceWithin } from './figures.js';
import type { PlacedPart } from './floorplan.js';
import { type Axis, everyCopy, type SweepSettings } from './sweep.js';
import { withTolerances } from './tolerances.js';

/** Up to this tolerance, finding where the answer saturates costs more than it saves. */
const WORTH_SEEKING = 32;

/**
 * For each of `parts`, a tolerance from which yield and loss stay the same to the last digit, or else its `most`.
 *
 * A tolerance changes the fate of only those chips on which some copy of the part passes it. They are a negligible share
 * of the least loss, which is that with no limit on any of `parts`. They are then a negligible share of any yield too,
 * since a chip that passes has no more faults than others have.
 */
export function saturatingTolerances(
  compiled: CompiledProcessor,
  parts: readonly PlacedPart[],
  most: readonly number[],
  { model, fixed }: SweepSettings,
): number[] {
  const alpha = alphaOf(compiled.clustering);
  const unlimited = withTolerances(fixed, parts, () => Infinity);
  const leastLoss = chanceWithin(compiled, unlimited, model).fail;
  return parts.map((part, index) => {
    if (part.kind === 'total' || part.holds.length > 0) return most[index];
    const isSaturated = (tolerated: number): boolean =>
      compounded(blocksModel(everyCopy(part), tolerated, model, alpha), alpha).fail <=
      (NEGLIGIBLE * leastLoss) / parts.length;
    return smallestReaching(isSaturated, most[index]) ?? most[index];
  });
}

/** The axes, each ending at its first value from which the answer stays the same. */
export function axesToSaturation(
  compiled: CompiledProcessor,
  axes: readonly Axis[],
  settings: SweepSettings,
): readonly Axis[] {
  const most = axes.map(({ values }) => values[values.length - 1]);
  if (Math.max(...most) <= WORTH_SEEKING) return axes;
  const parts = axes.map(({ part }) => part);
  const enough = saturatingTolerances(compiled, parts, most, settings);
  return axes.map(({ part, values }, axis) => ({
    part,
    values: values.slice(0, values.findIndex((value) => value >= enough[axis]) + 1),
  }));
}
