// Parts as yield models. Given the cluster factor they are independent, unless a total ties them: see unusable.ts.

import { codeLength } from '../codes/code.js';
import { allBut, fatalModel, together, type YieldModel } from '../defects/yield-model.js';
import { arrayModel, optimalModel } from '../memory/repair/model.js';
import { binomialTails } from '../numerics/binomial.js';
import { allOf, type Chance } from '../numerics/chance.js';
import { blocksModel } from './blocks.js';
import { type ChipMemory, type ChipModel, type ChipPart, type Holder, holdsAny } from './chip.js';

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

const NO_CODE = { dataBits: 1, checkBits: 0, corrects: 0 };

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

/** The chance that the code covers every weak cell of a memory. */
function weakCellChance({ arrays = 1, cells = 0, cellFailure = 0, ecc = NO_CODE }: ChipMemory): Chance {
  const word = binomialTails(ecc.corrects, codeLength(ecc), { pass: 1 - cellFailure, fail: cellFailure });
  return allOf((arrays * cells) / ecc.dataBits, word);
}

/** Spare lines serve the defects and the code serves the weak cells, so the two are independent. */
export function memoryModel(memory: ChipMemory, setting: Setting): YieldModel {
  return sharedModel(setting, memory, () => {
    const repaired = allBut(0, memory.arrays ?? 1, arrayModel(optimalModel(memory)), setting.alpha);
    if (!memory.cellFailure) return repaired;
    const covered = weakCellChance(memory);
    return together([repaired, { ...fatalModel(0), given: () => covered }]);
  });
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
