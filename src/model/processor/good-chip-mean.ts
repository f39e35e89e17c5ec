import { passGap } from '../../base/numerics/chance.js';
import type { ChipModel } from '../engine/chip.js';
import { lostAtMost } from '../engine/response/blocks.js';
import { gridVariations, sweptPlaces } from './cells.js';
import type { CompiledProcessor } from './compile.js';
import { cellCount } from './ranges.js';
import { type Axis, type SweepSettings, sweep, zeroTo } from './sweep.js';

/** For each tolerance up to the cache's, the mean cost of a copy that is within it, given the cluster factor. */
function meanCosts({ part, values }: Axis, costs: readonly number[], model: ChipModel, x: number): number[] {
  const most = values[values.length - 1];
  const within = zeroTo(most).map(lostAtMost(part, most, model, x));
  let sum = 0;
  return within.map((chance, lost) => {
    sum += costs[lost] * (lost === 0 ? chance.pass : passGap(within[lost - 1], chance));
    return chance.pass > 0 ? sum / chance.pass : 0;
  });
}

/**
 * For each cell of the grid, in the order of `gridRows`, the mean over good chips of Σ costs[axis][blocks lost], where
 * a chip's cost for a cache is the mean over its copies in working units. Axes that are not caches cost nothing. It is
 * `null` where no chip is good.
 *
 * A unit's fate depends on its cache only through whether that is within its tolerance. So given the cluster factor,
 * every working copy has the same mean cost, whatever else the chip has lost. If the tolerances pass a chip with no
 * working copy, it counts with that mean too.
 */
export function meanOverGoodChips(
  compiled: CompiledProcessor,
  axes: readonly Axis[],
  settings: SweepSettings,
  costs: readonly (readonly number[])[],
): (number | null)[] {
  const good = new Float64Array(cellCount(axes));
  const cost = new Float64Array(good.length);
  const variations = gridVariations(compiled, axes, settings);
  const axesIn = variations.map(({ parts }) => parts.map((part) => axes.findIndex((axis) => axis.part === part)));

  sweep('ranges', compiled, variations, settings, ({ x, weight, held, chances }) => {
    const byAxis = axes.map((axis, at) => (axis.part.cache ? meanCosts(axis, costs[at], settings.model, x) : null));
    const means = variations.map(({ choices }, at) =>
      choices.map((choice) => axesIn[at].reduce((sum, axis, index) => sum + (byAxis[axis]?.[choice[index]] ?? 0), 0)),
    );
    let place = 0;
    function addFrom(at: number, pass: number, mean: number): void {
      if (at === variations.length) {
        good[place] += pass;
        cost[place++] += pass * mean;
        return;
      }
      for (const [choice, chance] of chances[at].entries())
        addFrom(at + 1, pass * chance.pass, mean + means[at][choice]);
    }
    addFrom(0, weight * held.pass, 0);
  });
  return sweptPlaces(axes, axes, variations).map((place) => (good[place] > 0 ? cost[place] / good[place] : null));
}
