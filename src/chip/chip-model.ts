import { alphaOf } from '../defects/clustering.js';
import type { Mixture } from '../defects/compound.js';
import {
  allBut,
  canFail,
  chanceAt,
  compounded,
  fatalModel,
  mixtureOf,
  together,
  type YieldModel,
} from '../defects/yield-model.js';
import { both, type Chance } from '../numerics/chance.js';
import type { Chip, ChipModel, ChipPart } from './chip.js';
import { holderModel, partModel, type Setting, unitModel } from './models.js';
import { allFaults, hasTotal, isFlat, tightened } from './totals.js';
import { withinTotals } from './unusable.js';
import { FIRST_GUESS, NEGLIGIBLE_CASE, pruned, shareOfNode, tooMuchWork } from './work.js';

/** Past this `tolerated`, the integral of a nested chip has some hundred thousand nodes. */
const MAX_SHARPNESS = 1e9;
/** Products of two probabilities in the integral of one part's totals: a few seconds at most. */
const MAX_WORK = 2e9;

export function settingOf({ clustering }: Pick<Chip, 'clustering'>, model: ChipModel): Setting {
  return { model, alpha: alphaOf(clustering) };
}

/** The `tolerated` that sets the step of a model's integral, at the first guess. */
export function sharpnessOf(model: YieldModel, alpha: number): number {
  return mixtureOf(model, alpha, FIRST_GUESS * NEGLIGIBLE_CASE).sharpness;
}

/**
 * A model that only sets the quadrature's step and range, for any event made of the passing and failing of `models`.
 */
export function covering(models: readonly YieldModel[]): YieldModel {
  const all = fatalModel(0);
  for (const { fatalFaults, faults, sharpness: tolerated } of models) {
    all.faults += fatalFaults + faults;
    all.sharpness += tolerated;
  }
  return all;
}

/** All the units of one pool on the chip. */
type Level = readonly [count: number, unit: YieldModel];

/**
 * Models with no totals that bound an outermost part from both sides.
 *
 * `needed` must all pass if the part does, and between them fall as sharply: its tolerances alone come first, and then
 * for each total, the most units that it allows to be lost of its own pool and of each pool around that. If its
 * tolerances pass and so do all of `enough`, no total is exceeded, even with as many of the enclosing units lost as may
 * be.
 */
export function boundsOf(part: ChipPart, setting: Setting): { needed: YieldModel[]; enough: YieldModel[] } {
  const needed = [partModel(part, setting)];
  const enough: YieldModel[] = [];
  function addTotals(pool: ChipPart, holders: number, working: number, around: readonly Level[]): void {
    const { units, copies = 1, tolerated, toleratedInAll: total, parts = [] } = pool;
    const all = holders * copies * units;
    const unit = unitModel(pool, setting);
    const levels: Level[] = [...around, [all, unit]];
    if (total !== undefined) {
      for (const [count, each] of levels)
        needed.push(allBut(Math.floor(total / (all / count)), count, each, setting.alpha));
      const slack = total - all + working * copies * units;
      enough.push(slack < 0 ? fatalModel(Infinity) : allBut(slack, all, unit, setting.alpha));
    }
    const surelyWorking = working * copies * Math.max(0, units - tolerated);
    for (const inner of parts.filter(hasTotal)) addTotals(inner, all, surelyWorking, levels);
  }
  addTotals(part, 1, 1, []);
  return { needed, enough };
}

/** An outermost part that has been `tightened`, with its totals. Its table is made only at the nodes where a total may matter. */
export function outermostModel(part: ChipPart, setting: Setting): YieldModel {
  if (!hasTotal(part)) return partModel(part, setting);
  const { units, copies = 1, tolerated, toleratedInAll: total = Infinity, parts = [] } = part;
  const all = copies * units;
  // A pool that may lose no unit ties nothing together, and copies that are limited by a total alone are one pool.
  if (tolerated === 0) {
    return together([
      partModel({ ...part, parts: [] }, setting),
      ...parts.map((inner) => outermostModel({ ...inner, copies: all * (inner.copies ?? 1) }, setting)),
    ]);
  }
  if (tolerated >= Math.min(units, total) && !parts.some(hasTotal)) {
    return allBut(total, all, unitModel(part, setting), setting.alpha);
  }
  const { needed, enough } = boundsOf(part, setting);
  const bound = together(needed);
  if (!canFail(bound)) return bound;
  const model = { ...bound, fatalFaults: 0, faults: allFaults({ parts: [part] }) };
  const within = withinTotals(part, setting, MAX_WORK * shareOfNode(sharpnessOf(model, setting.alpha), setting));
  model.given = (x, negligible) => {
    const tolerances = chanceAt(needed[0], x);
    const totalsHold = enough.every((bound) => chanceAt(bound, x).fail <= negligible);
    return totalsHold ? tolerances : both(tolerances, within(x, negligible));
  };
  return model;
}

/** The whole chip, ready to be compounded. Its `given` is its chance at any value of the cluster factor. */
export function chipModel(chip: Chip, setting: Setting): YieldModel {
  const parts = chip.parts.map((part) => (hasTotal(part) ? tightened(part, 1, 1) : part));
  const model = holderModel(chip.fatalFaults, { ...chip, parts }, setting, outermostModel);
  if (!isFlat(chip)) checkSharpness(mixtureOf(model, setting.alpha), 'tolerances');
  return model;
}

export function checkSharpness({ alpha, sharpness: tolerated }: Mixture, path: string): void {
  if (alpha < Infinity && tolerated > MAX_SHARPNESS) tooMuchWork(path);
}

/** Yield and loss, with one compounding step for the whole chip. */
export function chipChance(chip: Chip, model: ChipModel, setting = settingOf(chip, model)): Chance {
  const { alpha } = setting;
  const whole = chipModel(chip, setting);
  if (!chip.parts.some(hasTotal)) return compounded(whole, alpha);
  return pruned(
    (negligible) => compounded(whole, alpha, negligible),
    ({ pass, fail }) => Math.min(pass, fail),
  );
}
