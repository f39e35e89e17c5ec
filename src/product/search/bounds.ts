// What the designs between two corners of a space can be worth at most.
//
// A spare helps, and its area adds faults, so no real design bounds the others. An ideal one does: it has the spares and
// tolerances of the largest, in caches that have the areas of the smallest. That holds fault by fault. A spare unit or
// block can be left unused, and what must work stays the same, so a chip that meets a grade still does with one more, or
// with a fault fewer. Memories are bounded in memory-bounds.ts.

import type { Process } from '../../model/defects/process.js';
import type { YieldModel } from '../../model/defects/yield-model.js';
import type { Memory } from '../../model/memory/memory.js';
import { inProcess } from '../../model/processor/compile.js';
import { type SortedChips, sortChips } from '../../model/processor/grades.js';
import { type Worth, worthOf } from '../sale/sale.js';
import type { Picks } from './choices.js';
import { envelopeOf, modelWithSpares, type Side } from './memory-bounds.js';
import { type DesignSpace, variantOf } from './space.js';
import { memoryWith } from './variant.js';

/** The designs whose every pick lies between these. */
export interface Range {
  low: Picks;
  high: Picks;
}

/** Gives the function that bounds a range of the space in a process. For one design it is exact. */
export function boundOf(space: DesignSpace, process: Process): (range: Range) => Worth {
  // From one range to the next, few memories change.
  const known = new Map<string, YieldModel>();
  const codeChoices = new Map(space.choices.flatMap(({ part, key }, at) => (key === 'ecc' ? [[part.index, at]] : [])));

  function memoryBound(index: number, built: Memory, spared: Memory, range: Range, side: Side): YieldModel {
    const at = codeChoices.get(index) ?? -1;
    const [choice, first, last] = [space.choices[at], range.low[at], range.high[at]];
    const key = `${[index, side, built.spareRows, built.spareColumns, spared.spareRows, spared.spareColumns, first, last]}`;
    let model = known.get(key);
    if (model) return model;
    const codes = choice?.key === 'ecc' ? choice.values.slice(first, last + 1) : [undefined];
    model = envelopeOf(
      codes.map((ecc) => modelWithSpares(memoryWith(built, { ecc }), spared, process)),
      side,
    );
    known.set(key, model);
    return model;
  }

  function sortIdeal(range: Range, side: Side): SortedChips {
    const [spares, areas] = side === 'best' ? [range.high, range.low] : [range.low, range.high];
    const { design, grades } = variantOf(space, spares);
    for (const { index, pool, memory, unitAreas, supportAreaMm2 } of variantOf(space, areas).design.parts) {
      const part = design.parts[index];
      if (!pool) Object.assign(part, { unitAreas, supportAreaMm2 });
      if (memory) part.arraysModel = memoryBound(index, memory, part.memory as Memory, range, side);
    }
    return sortChips(inProcess(design, process), grades, space.model);
  }

  return (range) => {
    const { prices } = space;
    const { shares, sold } = sortIdeal(range, 'best');
    const worth = worthOf(shares, sold.pass, space);
    if (!prices) return worth;
    const rises = prices.map((price, grade) => Math.max(0, (prices[grade + 1] ?? 0) - price));
    if (rises.some(Boolean) && range.low.some((pick, at) => pick < range.high[at])) {
      // Where a later grade costs more, a worse chip may earn more: by the rise, on the dies that fall past that step.
      const worst = sortIdeal(range, 'worst').shares;
      let fallen = 0;
      for (const [grade, rise] of rises.entries()) {
        fallen += shares[grade] - worst[grade];
        worth.value += rise * Math.max(0, fallen);
      }
    }
    return worth;
  };
}
