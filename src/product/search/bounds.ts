// The most that any design between two corners of a space can give: dies on a wafer, and worth in a die.
//
// A spare helps, but its area adds faults, so no real design bounds the others. An ideal one does: it has the spares and
// tolerances of the high corner, in caches and memories that have the cells and faults of the low one. That holds fault by
// fault: a spare can be left unused, and what must work stays the same, so a chip that meets a grade still does with one
// more spare, or one fault fewer. The logic of repair comes with the first spare line and stays, so no design has less of it
// than the low corner either, and its area and faults are taken from there too.
//
// Codes have no such order, since one that corrects more may have longer words and more cells. So at each cluster factor
// a memory takes whichever code does best. That is enough, because a chip's chance rises with that of each memory.
import type { Chance } from '../../base/numerics/chance.js';
import { alphaOf } from '../../model/defects/clustering.js';
import { densitiesOf, type Process } from '../../model/defects/process.js';
import { chanceAt, covering, type YieldModel } from '../../model/defects/yield-model.js';
import { chipMemoryOf, type Memory, withOverhead } from '../../model/memory/memory.js';
import { memoryModel } from '../../model/memory/model.js';
import { inProcess } from '../../model/processor/compile.js';
import { type SortedChips, sortChips } from '../../model/processor/grades.js';
import type { DieSize } from '../../model/wafer/die.js';
import { countDies, type DieCountOptions } from '../../model/wafer/dies-per-wafer.js';
import { countSites } from '../../model/wafer/grid.js';
import { gridOf, unplacedGrid } from '../../model/wafer/placement.js';
import { type AnyWafer, isCounted } from '../../model/wafer/wafer.js';
import { type Worth, worthOf } from '../sale/sale.js';
import type { Picks } from './choices.js';
import type { DesignSpace } from './space.js';
import { buildMemory, buildVariant } from './variant.js';

/** The designs whose every pick lies between these. */
export interface Corners {
  low: Picks;
  high: Picks;
}

type Side = 'best' | 'worst';

/** The model of a memory with the cells and faults of `built`, and the spare lines of `spared`. */
export function idealMemory(built: Memory, spared: Memory, process: Process): YieldModel {
  const { spareRows = 0, spareColumns = 0 } = spared;
  const memory = { ...chipMemoryOf('', built, densitiesOf(process)), spareRows, spareColumns };
  const cells = built.rows * built.columns * (withOverhead(1, built) / withOverhead(1, memory));
  return memoryModel({ ...memory, cells }, alphaOf(process.clustering));
}

/** At each cluster factor, the best or the worst of the models. */
function envelope(models: readonly YieldModel[], side: Side): YieldModel {
  if (models.length === 1) return models[0];
  const passesMore = (one: Chance, other: Chance) => (one.fail < 0.5 ? one.fail < other.fail : one.pass > other.pass);
  return {
    ...covering(models),
    sharpness: Math.max(...models.map(({ sharpness }) => sharpness)),
    given: (x) =>
      models
        .map((model) => chanceAt(model, x))
        .reduce((kept, chance) => (passesMore(chance, kept) === (side === 'best') ? chance : kept)),
  };
}

/** Makes the function that bounds the worth of a die in a process. For a single design it is exact. */
export function makeBound(space: DesignSpace, process: Process): (corners: Corners) => Worth {
  // From one box to the next, few memories change, so their models are kept.
  const known = new Map<string, YieldModel>();
  const codeChoices = new Map(space.choices.flatMap(({ part, key }, at) => (key === 'ecc' ? [[part.index, at]] : [])));

  function boundMemory(index: number, built: Memory, spared: Memory, { low, high }: Corners, side: Side): YieldModel {
    const at = codeChoices.get(index) ?? -1;
    const [choice, first, last] = [space.choices[at], low[at], high[at]];
    const key = `${[index, side, built.spareRows, built.spareColumns, spared.spareRows, spared.spareColumns, first, last]}`;
    if (!known.has(key)) {
      const codes = choice?.key === 'ecc' ? choice.values.slice(first, last + 1) : [undefined];
      const models = codes.map((ecc) => idealMemory(buildMemory(built, { ecc }), spared, process));
      known.set(key, envelope(models, side));
    }
    return known.get(key) as YieldModel;
  }

  /** Sorts the ideal chip into grades, or its opposite, which has the fewest spares and the most faults. */
  function sortIdeal(corners: Corners, side: Side): SortedChips {
    const [spares, areas] = side === 'best' ? [corners.high, corners.low] : [corners.low, corners.high];
    const { compiled, grades } = buildVariant(space, spares);
    for (const { index, pool, memory, unitAreas, supportAreaMm2 } of buildVariant(space, areas).compiled.parts) {
      const part = compiled.parts[index];
      if (!pool) Object.assign(part, { unitAreas, supportAreaMm2 });
      if (memory) part.arraysModel = boundMemory(index, memory, part.memory as Memory, corners, side);
    }
    return sortChips(inProcess(compiled, process), grades, space.model);
  }

  const rises = space.prices?.map((price, grade, prices) => Math.max(0, (prices[grade + 1] ?? 0) - price));
  return (corners) => {
    const { shares, sold } = sortIdeal(corners, 'best');
    const worth = worthOf(shares, sold.pass, space);
    if (!rises?.some(Boolean) || corners.low.every((pick, at) => pick === corners.high[at])) return worth;
    // Where a later grade costs more, a worse chip may earn more: by the rise, on the dies that fall past that step.
    const worst = sortIdeal(corners, 'worst').shares;
    let fallen = 0;
    for (const [grade, rise] of rises.entries()) {
      fallen += shares[grade] - worst[grade];
      worth.value += rise * Math.max(0, fallen);
    }
    return worth;
  };
}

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
