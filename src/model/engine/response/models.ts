// Parts as yield models. Given the cluster factor and the corner they are independent, unless a total ties them: see
// unusable.ts.
import type { Chance } from '../../../base/numerics/chance.js';
import { chanceWithin, clockThreshold, leakageThreshold, type Threshold } from '../../defects/speed.js';
import { allBut, fatalModel, together, type YieldModel } from '../../defects/yield-model.js';
import { memoryModel } from '../../memory/model.js';
import type { Chips } from '../average/average.js';
import type { ChipModel } from '../chip.js';
import { clockOf, isBlocks, needsCorner, withoutExcused } from '../limits.js';
import { allWithin, type Limits, type Part, type Tree } from '../tree.js';
import { SHARE_OF_A_CORNER } from '../work.js';
import { blocksModel } from './blocks.js';

/** What all the models of one response have in common. */
export interface Modelling {
  model: ChipModel;
  alpha: number;
  /** The share of the limit on work that the response's tables may take. */
  workShare: number;
  /** The models made so far, if the response may need one several times. Each is then worked out once at a node. */
  shared?: Map<string, YieldModel>;
}

/** The modelling of a response under `grades`. It shares its models with the other responses of these chips. */
export function modellingFor({ model, models }: Chips, alpha: number, grades: readonly Limits[]): Modelling {
  return { model, alpha, workShare: grades.some(needsCorner) ? SHARE_OF_A_CORNER : 1, shared: models };
}

/** A function that is asked the same thing many times in a row. */
function keepingLast(chanceAt: (value: number) => Chance): (value: number) => Chance {
  let last: { value: number; chance: Chance } | undefined;
  return (value) => {
    if (last?.value !== value) last = { value, chance: chanceAt(value) };
    return last.chance;
  };
}

/** The model that `build` gives, which must hold no clock. If models are shared, it is built once for each `key`. */
function sharedModel({ shared, alpha }: Modelling, key: () => string, build: () => YieldModel): YieldModel {
  if (!shared) return build();
  const name = `${alpha} ${key()}`;
  const known = shared.get(name);
  if (known) return known;
  const { given, ...bounds } = build();
  const model = { ...bounds, given: given && keepingLast((x) => given(x, 0)) };
  shared.set(name, model);
  return model;
}

/** A model for each grade, and the same one for grades that are `alike`. */
export function modelsByGrade(
  grades: readonly Limits[],
  build: (limits: Limits) => YieldModel,
  alike: (first: Limits, second: Limits) => boolean,
): YieldModel[] {
  const models: YieldModel[] = [];
  for (const limits of grades) models.push(models[grades.findIndex((other) => alike(other, limits))] ?? build(limits));
  return models;
}

function thresholdModel(threshold: Threshold): YieldModel {
  const chanceAtCorner = keepingLast((z) => chanceWithin(threshold, z));
  return { ...fatalModel(0), given: (_x, _negligible, z = 0) => chanceAtCorner(z) };
}

/** That a unit is fast enough. */
export function clockModel(part: Part, limits: Limits): YieldModel {
  const minGHz = clockOf(part, limits);
  return part.speed && minGHz > 0 ? thresholdModel(clockThreshold(part.speed, minGHz)) : fatalModel(0);
}

/** That the chip leaks little enough. */
export function leakageModel({ leakage }: Tree, { maxLeakageWatts }: Limits): YieldModel {
  return leakage && maxLeakageWatts ? thresholdModel(leakageThreshold(leakage, maxLeakageWatts)) : fatalModel(0);
}

/** That a unit has no fault of its own. */
export function logicModel(part: Part, limits: Limits): YieldModel {
  return fatalModel(withoutExcused(part, limits).faults / part.units);
}

/** One unit of a pool, however fast it is, and as if there were no totals. */
export function soundUnitModel(part: Part, limits: Limits, modelling: Modelling): YieldModel {
  const { index, holds } = part;
  const build = (): YieldModel =>
    together([logicModel(part, limits), ...holds.map((inner) => partModel(inner, limits, modelling))]);
  const inside = allWithin(holds);
  if (inside.length === 0 || inside.some((inner) => clockOf(inner, limits) > 0)) return build();
  const excused = [part, ...inside].find((each) => each.index === limits.excused)?.index;
  return sharedModel(
    modelling,
    () => `unit ${index} ${excused} ${inside.map((at) => limits.tolerated[at.index])}`,
    build,
  );
}

/** One unit of a pool, as if there were no totals. */
export function unitModel(part: Part, limits: Limits, modelling: Modelling): YieldModel {
  const sound = soundUnitModel(part, limits, modelling);
  return clockOf(part, limits) > 0 ? together([sound, clockModel(part, limits)]) : sound;
}

/** All the copies of a part, as if there were no totals. */
export function partModel(given: Part, limits: Limits, modelling: Modelling): YieldModel {
  const part = withoutExcused(given, limits);
  const { index, units, copies, faults, tagFaults, arrays } = part;
  const { model, alpha } = modelling;
  const tolerated = limits.tolerated[index];
  if (arrays) {
    const memory = sharedModel(
      modelling,
      () => `memory ${index}`,
      () => part.arraysModel ?? memoryModel(arrays, alpha),
    );
    return allBut(0, copies, memory, alpha);
  }
  if (!isBlocks(part, limits)) {
    return allBut(0, copies, allBut(tolerated, units, unitModel(part, limits, modelling), alpha), alpha);
  }
  return sharedModel(
    modelling,
    () => `blocks ${[index, units, copies, faults, tagFaults, tolerated]}`,
    () => blocksModel(part, tolerated, model, alpha),
  );
}
