// Parts as yield models. Given the cluster factor they are independent, unless a total ties them: see unusable.ts.

import { allBut, fatalModel, together, type YieldModel } from '../defects/yield-model.js';
import type { ChipMemory } from '../memory/chip-memory.js';
import { memoryModel as modelOfMemory } from '../memory/model.js';
import type { Chance } from '../numerics/chance.js';
import { blocksModel } from './blocks.js';
import { type ChipModel, type ChipPart, type Holder, holdsAny } from './chip.js';

/** What all the models of one call have in common. */
export interface Setting {
  model: ChipModel;
  alpha: number;
  /**
   * For a call that evaluates many similar chips: models by their descriptions, so that each is worked out once at a
   * node.
   */
  shared?: Map<string, YieldModel>;
  /** How many chips the call evaluates. They share its limit on work. 1 by default. */
  chips?: number;
}

/** The model, which works out its chance only when the cluster factor has changed. */
function remembering(model: YieldModel): YieldModel {
  const { given } = model;
  if (!given) return model;
  let lastX: number;
  let last: Chance;
  return {
    ...model,
    given: (x) => {
      if (x !== lastX) last = given(x, 0);
      lastX = x;
      return last;
    },
  };
}

/** The model that `build` gives. If models are shared it is built once, and remembers its last answer. */
function sharedModel({ shared }: Setting, description: object, build: () => YieldModel): YieldModel {
  if (!shared) return build();
  const key = JSON.stringify(description);
  const model = shared.get(key) ?? remembering(build());
  shared.set(key, model);
  return model;
}

export function memoryModel(memory: ChipMemory, setting: Setting): YieldModel {
  return sharedModel(setting, memory, () => modelOfMemory(memory, setting.alpha));
}

/** The chip or one unit, with `faults` in its own logic. */
export function holderModel(
  faults: number,
  { parts = [], memories = [] }: Holder,
  setting: Setting,
  modelOfPart = partModel,
): YieldModel {
  return together([
    fatalModel(faults),
    ...parts.map((part) => modelOfPart(part, setting)),
    ...memories.map((memory) => memoryModel(memory, setting)),
  ]);
}

/** One unit of a pool, as if there were no totals. */
export function unitModel({ units, faults, parts, memories }: ChipPart, setting: Setting): YieldModel {
  const own = faults / units;
  return sharedModel(setting, [own, parts, memories], () => holderModel(own, { parts, memories }, setting));
}

/** All the copies of a part, as if there were no totals. */
export function partModel(part: ChipPart, setting: Setting): YieldModel {
  const { model, alpha } = setting;
  if (!holdsAny(part)) return sharedModel(setting, part, () => blocksModel(part, model, alpha));
  return allBut(0, part.copies ?? 1, allBut(part.tolerated, part.units, unitModel(part, setting), alpha), alpha);
}
