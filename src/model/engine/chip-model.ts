// A whole tree under one set of limits.

import { both, type Chance } from '../../base/numerics/chance.js';
import {
  allBut,
  canFail,
  chanceAt,
  compounded,
  fatalModel,
  together,
  type YieldModel,
} from '../defects/yield-model.js';
import { branchesOf } from './branches.js';
import { hasTotal, isFlat } from './limits.js';
import { partModel, type Setting, unitModel } from './models.js';
import { allFaults, allWithin, type Limits, type Part, type Tree } from './tree.js';
import { withinEachTotal, withinTotals } from './unusable.js';
import { checkSharpness, pruned } from './work.js';

/** All the units of one pool on the chip. */
type Level = readonly [count: number, unit: YieldModel];

/** From this many parts up, their sharpness adds up to far more than the few faults of a likely chip can make use of. */
const MANY_PARTS = 300;

/**
 * Models with no totals that bound a branch from both sides.
 *
 * `needed` must all pass if the branch does, and between them fall as sharply: its tolerances alone come first, and then
 * for each total, the most units that it allows to be lost of its own pool and of each pool around that. If its
 * tolerances pass and so do all of `enough`, no total is exceeded, even with as many of the enclosing units lost as may
 * be.
 */
export function boundsOf(branch: Part, limits: Limits, setting: Setting): Record<'needed' | 'enough', YieldModel[]> {
  const needed = [partModel(branch, limits, setting)];
  const enough: YieldModel[] = [];
  function addTotals(pool: Part, holders: number, working: number, around: readonly Level[]): void {
    if (!hasTotal(pool, limits)) return;
    const { index, units, copies, holds } = pool;
    const total = limits.totals[index];
    const all = holders * copies * units;
    const unit = unitModel(pool, limits, setting);
    const levels: Level[] = [...around, [all, unit]];
    if (total < Infinity) {
      needed.push(
        ...levels.map(([count, one]) => allBut(Math.floor(total / (all / count)), count, one, setting.alpha)),
      );
      const slack = total - all + working * copies * units;
      enough.push(slack < 0 ? fatalModel(Infinity) : allBut(slack, all, unit, setting.alpha));
    }
    const surelyWorking = working * copies * Math.max(0, units - limits.tolerated[index]);
    for (const inner of holds) addTotals(inner, all, surelyWorking, levels);
  }
  addTotals(branch, 1, 1, []);
  return { needed, enough };
}

/** A branch with its totals. Its table is made only at the nodes where a total may matter. */
function branchModel(branch: Part, limits: Limits, setting: Setting): YieldModel {
  const { needed, enough } = boundsOf(branch, limits, setting);
  const bound = together(needed);
  if (enough.length === 0 || !canFail(bound)) return needed[0];
  const model = { ...bound, fatalFaults: 0, faults: allFaults([branch]) };
  const within = withinTotals(branch, limits, setting, model);
  model.given = (x, negligible) => {
    const tolerances = chanceAt(needed[0], x);
    const totalsHold = enough.every((each) => chanceAt(each, x).fail <= negligible);
    return totalsHold || tolerances.pass <= negligible ? tolerances : both(tolerances, within(x, negligible));
  };
  return model;
}

/** All the copies of an outermost part, with its totals. */
export function outermostModel(part: Part, limits: Limits, setting: Setting): YieldModel {
  if (!hasTotal(part, limits)) return partModel(part, limits, setting);
  const { parts, grades } = branchesOf([part], [limits]);
  return together(parts.map((branch) => branchModel(branch, grades[0], setting)));
}

/**
 * The chances of an outermost part under `grades`, which differ only in the total of `pool`, from one table. The totals rise.
 * It is `null` if they need no table. `cover` has the sharpness of them all.
 */
export function chancesByTotal(
  part: Part,
  grades: readonly Limits[],
  pool: Part,
  setting: Setting,
  cover: YieldModel,
): ((x: number, negligible: number) => Chance[]) | null {
  const { parts, grades: acting } = branchesOf([part], grades);
  if (acting.every(({ totals }) => totals[pool.index] === Infinity)) return null;
  const loosest = acting[acting.length - 1];
  const tied = parts.find((branch) => allWithin([branch]).some(({ index }) => index === pool.index)) as Part;
  const rest = together(parts.map((branch) => (branch === tied ? partModel : branchModel)(branch, loosest, setting)));
  const totals = grades.map((limits) => limits.totals[pool.index]);
  const within = withinEachTotal(tied, loosest, setting, cover, pool, totals);
  return (x, negligible) => {
    const others = chanceAt(rest, x, negligible);
    return others.pass > negligible
      ? within(x, negligible).map((chance) => both(others, chance))
      : totals.map(() => others);
  };
}

/** The whole chip, ready to be compounded. Its `given` is its chance at any value of the cluster factor. */
export function chipModel({ fatalFaults, outermost }: Tree, limits: Limits, setting: Setting): YieldModel {
  const model = together([fatalModel(fatalFaults), ...outermost.map((part) => outermostModel(part, limits, setting))]);
  if (!isFlat(outermost, limits)) checkSharpness('tolerances', model, setting.alpha);
  return model;
}

/** Yield and loss, with one compounding step for the whole chip. */
export function chipChance(tree: Tree, limits: Limits, setting: Setting): Chance {
  const whole = chipModel(tree, limits, setting);
  const { totals } = limits;
  if (totals.length < MANY_PARTS && totals.every((total) => total === Infinity))
    return compounded(whole, setting.alpha);
  return pruned(
    (negligible) => compounded(whole, setting.alpha, negligible),
    ({ pass, fail }) => Math.min(pass, fail),
  );
}
