// Parts as yield models. Given the cluster factor they are independent, unless a total ties them: see unusable.ts.

import type { Chance } from '../../base/numerics/chance.js';
import { normalChance } from '../../base/numerics/normal.js';
import { alphaOf } from '../defects/clustering.js';
import { clockThreshold, scoreAt } from '../defects/speed.js';
import { allBut, fatalModel, together, type YieldModel } from '../defects/yield-model.js';
import { memoryModel } from '../memory/model.js';
import { blocksModel } from './blocks.js';
import type { ChipModel } from './chip.js';
import { clockOf, counted, isBlocks, needsCorner } from './limits.js';
import { allWithin, type Limits, type Part, type Tree } from './tree.js';

/** What all the models of one call have in common. */
export interface Setting {
  model: ChipModel;
  alpha: number;
  /** For a call that judges a chip by many limits: the models made so far, each of which is worked out once at a node. */
  shared?: Map<string, YieldModel>;
  /** How many sets of limits share the call's limit on work. 1 by default. */
  grades?: number;
  /** Where there are clocks: the die's corner, which an outer integral moves. */
  corner?: { z: number };
}

export function settingOf({ clustering }: Pick<Tree, 'clustering'>, model: ChipModel): Setting {
  return { model, alpha: alphaOf(clustering) };
}

/** The model, which works out its chance once for each cluster factor. Only an outer integral comes back to an old one. */
function remembering(model: YieldModel, { corner }: Setting): YieldModel {
  const { given } = model;
  if (!given) return model;
  const known = new Map<number, Chance>();
  let [lastX, last]: [number?, Chance?] = [];
  return {
    ...model,
    given: (x) => {
      if (x !== lastX) last = known.get(x) ?? given(x, 0);
      if (corner) known.set(x, last as Chance);
      lastX = x;
      return last as Chance;
    },
  };
}

/** The model that `build` gives. If models are shared, it is built once for each `key`. */
function sharedModel(setting: Setting, key: () => string, build: () => YieldModel): YieldModel {
  const { shared } = setting;
  if (!shared) return build();
  const name = key();
  const model = shared.get(name) ?? remembering(build(), setting);
  shared.set(name, model);
  return model;
}

/** That a unit is fast enough, at the corner of the moment. */
export function clockModel(part: Part, limits: Limits, { corner }: Setting): YieldModel {
  const minGHz = clockOf(part, limits);
  if (minGHz === 0 || !part.speed || !corner) return fatalModel(0);
  const threshold = clockThreshold(part.speed, minGHz);
  let [lastZ, last]: [number?, Chance?] = [];
  return {
    ...fatalModel(0),
    given: () => {
      if (corner.z !== lastZ) last = normalChance(scoreAt(threshold, corner.z));
      lastZ = corner.z;
      return last as Chance;
    },
  };
}

/** One unit of a pool, however fast it is, and as if there were no totals. */
export function soundUnitModel(part: Part, limits: Limits, setting: Setting): YieldModel {
  const { index, units, faults, holds } = counted(part, limits);
  const build = (): YieldModel =>
    together([fatalModel(faults / units), ...holds.map((inner) => partModel(inner, limits, setting))]);
  if (holds.length === 0 || needsCorner(limits) || limits.excused !== undefined) return build();
  return sharedModel(
    setting,
    () => `unit ${index}: ${allWithin(holds).map((at) => limits.tolerated[at.index])}`,
    build,
  );
}

/** One unit of a pool, as if there were no totals. */
export function unitModel(part: Part, limits: Limits, setting: Setting): YieldModel {
  const sound = soundUnitModel(part, limits, setting);
  return clockOf(part, limits) > 0 ? together([sound, clockModel(part, limits, setting)]) : sound;
}

/** All the copies of a part, as if there were no totals. */
export function partModel(given: Part, limits: Limits, setting: Setting): YieldModel {
  const part = counted(given, limits);
  const { index, units, copies, faults, tagFaults, arrays } = part;
  const { model, alpha } = setting;
  const tolerated = limits.tolerated[index];
  if (arrays) {
    const memory = sharedModel(
      setting,
      () => `memory ${index}`,
      () => part.arraysModel ?? memoryModel(arrays, alpha),
    );
    return allBut(0, copies, memory, alpha);
  }
  if (!isBlocks(part, limits)) {
    return allBut(0, copies, allBut(tolerated, units, unitModel(part, limits, setting), alpha), alpha);
  }
  return sharedModel(
    setting,
    () => `blocks ${[index, units, copies, faults, tagFaults, tolerated]}`,
    () => blocksModel(part, tolerated, model, alpha),
  );
}
