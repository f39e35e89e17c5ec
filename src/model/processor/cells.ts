// The cells of a grid. A sweep gives them by branch, and the caller wants them by its own axes.
import type { CompiledProcessor } from './compile.js';
import type { PlacedPart } from './floorplan.js';
import { type Axis, groupByBranch, type SweepSettings, type Variation } from './sweep.js';

/** Every combination of one item from each list. The last varies fastest. */
export function combinations(lists: readonly (readonly number[])[]): number[][] {
  return lists.reduce<number[][]>((all, list) => all.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

/** Every combination of the axes' values, gathered by branch. */
export function gridVariations(
  compiled: CompiledProcessor,
  axes: readonly Axis[],
  settings: SweepSettings,
): Variation[] {
  const valuesOf = (part: PlacedPart): readonly number[] => (axes.find((axis) => axis.part === part) as Axis).values;
  const parts = axes.map(({ part }) => part);
  return groupByBranch(compiled, parts, settings, (group) => combinations(group.map(valuesOf)));
}

/**
 * For each cell of the grid of `axes`, its place among all the combinations of the variations' choices. Those come from
 * `swept`: the same axes, some of which may end early, with their last value standing for the rest.
 */
export function sweptPlaces(axes: readonly Axis[], swept: readonly Axis[], variations: readonly Variation[]): number[] {
  const strides = new Map<PlacedPart, number>();
  let stride = 1;
  for (const part of variations.flatMap(({ parts }) => parts).reverse()) {
    strides.set(part, stride);
    stride *= (swept.find((axis) => axis.part === part) as Axis).values.length;
  }
  return axes.reduce(
    (places, { part, values }, axis) => {
      const last = swept[axis].values.length - 1;
      const step = strides.get(part) as number;
      return places.flatMap((place) => values.map((_, index) => place + step * Math.min(index, last)));
    },
    [0],
  );
}
