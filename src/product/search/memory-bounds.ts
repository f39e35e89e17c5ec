// What the builds of one memory, between two corners of its choices, can give at best and at worst.
//
// A spare line repairs faults, but it brings defects and weak cells of its own. So the bound has the spares of one corner
// and the cells of the other: for the same faults, more spares never repair fewer. A code has no such order, since one
// that corrects more may have longer words and more cells. So at each cluster factor the bound takes whichever code does
// best. That is enough, because a chip's chance of meeting a grade rises with that of each of its memories.

import type { Chance } from '../../base/numerics/chance.js';
import { alphaOf } from '../../model/defects/clustering.js';
import { densitiesOf, meanFaultsIn, type Process } from '../../model/defects/process.js';
import { chanceAt, covering, type YieldModel } from '../../model/defects/yield-model.js';
import { chipMemoryOf, type Memory, memoryAreaMm2, withOverhead } from '../../model/memory/memory.js';
import { memoryModel } from '../../model/memory/model.js';

export type Side = 'best' | 'worst';

/** The model of a memory with the spare lines of `spared`, and the cells and defects of `built`. */
export function modelWithSpares(built: Memory, spared: Memory, process: Process): YieldModel {
  const { spareRows = 0, spareColumns = 0 } = spared;
  const defects = meanFaultsIn(memoryAreaMm2(built), densitiesOf(process).data);
  const memory = { ...chipMemoryOf('', built, defects), spareRows, spareColumns };
  const cells = built.rows * built.columns * (withOverhead(1, built) / withOverhead(1, memory));
  return memoryModel({ ...memory, cells }, alphaOf(process.clustering));
}

function passesMore(first: Chance, second: Chance): boolean {
  return first.fail < 0.5 ? first.fail < second.fail : first.pass > second.pass;
}

/** At each cluster factor, the best or the worst of the models. */
export function envelopeOf(models: readonly YieldModel[], side: Side): YieldModel {
  if (models.length === 1) return models[0];
  return {
    ...covering(models),
    sharpness: Math.max(...models.map(({ sharpness }) => sharpness)),
    given: (x) =>
      models
        .map((model) => chanceAt(model, x))
        .reduce((kept, chance) => (passesMore(chance, kept) === (side === 'best') ? chance : kept)),
  };
}
