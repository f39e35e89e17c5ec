// What the designs between two corners of a space can be worth at most.
//
// A spare helps, and its area adds faults, so no real design bounds the others. An imagined one does: it has the spares
// and tolerances of the largest, in caches and memories that have the areas of the smallest. That holds fault by fault.
// A spare unit, line or block can be left unused, and what must work stays the same, so a chip that meets a grade still
// does with one more, or with a fault fewer.

import type { Process } from '../defects/process.js';
import { chanceAt } from '../defects/yield-model.js';
import { chipMemoryOf, type Memory } from '../memory/memory.js';
import { memoryModel } from '../memory/model.js';
import type { Chance } from '../numerics/chance.js';
import { inProcess } from '../processor/compile.js';
import { type SortedChips, sortChips } from '../processor/grades.js';
import type { Choice, Picks } from './choices.js';
import { type DesignSpace, variantOf } from './design-space.js';
import { type Worth, worthOf } from './sale.js';
import { memoryWith } from './variant.js';

/** The designs whose every pick lies between these. */
export interface Range {
  low: Picks;
  high: Picks;
}

function logOdds({ pass, fail }: Chance): number {
  return Math.log(pass) - Math.log(fail);
}

/** How well each value of a choice protects. More check bits are more weak cells, so a larger code may be a worse one. */
function strengthsOf({ part, key, values }: Choice): number[] {
  if (key !== 'ecc') return [...values];
  return values.map((ecc) => {
    const memory = chipMemoryOf(part.name, memoryWith(part.memory as Memory, { ecc }), 0);
    return logOdds(chanceAt(memoryModel(memory, Infinity), 1));
  });
}

/** Gives the function that bounds a range of the space in a process. For one design it is exact. */
export function boundOf(space: DesignSpace): (range: Range, process: Process) => Worth {
  const strengths = space.choices.map(strengthsOf);

  /** The strongest value of each choice if `sign` is 1, and the weakest if it is −1. */
  function extreme({ low, high }: Range, sign: number): Picks {
    return strengths.map((strength, at) => {
      let pick = low[at];
      for (let next = pick + 1; next <= high[at]; next++)
        if (sign * strength[next] > sign * strength[pick]) pick = next;
      return pick;
    });
  }

  function imagined(protection: Picks, areas: Picks, process: Process): SortedChips {
    const { design, grades } = variantOf(space, protection, process);
    for (const [at, { pool, unitAreas, supportAreaMm2 }] of variantOf(space, areas).design.parts.entries()) {
      if (!pool) Object.assign(design.parts[at], { unitAreas, supportAreaMm2 });
    }
    return sortChips(inProcess(design, process), grades, space.model);
  }

  return (range, process) => {
    const { prices } = space;
    const { shares, sold } = imagined(extreme(range, 1), range.low, process);
    const worth = worthOf(shares, sold.pass, space);
    if (!prices) return worth;
    const rises = prices.map((price, grade) => Math.max(0, (prices[grade + 1] ?? 0) - price));
    if (rises.some(Boolean) && range.low.some((pick, at) => pick < range.high[at])) {
      // Where a later grade costs more, a worse chip may earn more: by the rise, on the dies that fall past that step.
      const worst = imagined(extreme(range, -1), range.high, process).shares;
      let fallen = 0;
      for (const [grade, rise] of rises.entries()) {
        fallen += shares[grade] - worst[grade];
        worth.value += rise * Math.max(0, fallen);
      }
    }
    return worth;
  };
}
