// A whole tree under one set of limits.
import { both, type Chance } from '../../../base/numerics/chance.js';
import { allBut, canFail, chanceAt, fatalModel, together, type YieldModel } from '../../defects/yield-model.js';
import { splitIntoBranches } from '../branches.js';
import { hasTotal, isFlat } from '../limits.js';
import { allFaults, allWithin, type Limits, type Part, type Tree } from '../tree.js';
import { checkSharpness } from '../work.js';
import { type Modelling, partModel, unitModel } from './models.js';
import { withinEachTotal, withinTotals } from './unusable.js';

/** All the units of one pool on the chip. */
type Level = readonly [count: number, unit: YieldModel];

/**
 * Models with no totals that bound a branch from both sides.
 *
 * `needed` must all pass if the branch does, and between them fall as sharply: its tolerances alone come first, and then
 * for each total, the most units that it allows to be lost of its own pool and of each pool around that. If its
 * tolerances pass and so do all of `enough`, no total is exceeded, even with as many of the enclosing units lost as may
 * be.
 */
export function boundBranch(
  branch: Part,
  limits: Limits,
  modelling: Modelling,
): Record<'needed' | 'enough', YieldModel[]> {
  const needed = [partModel(branch, limits, modelling)];
  const enough: YieldModel[] = [];
  function addTotals(pool: Part, holders: number, working: number, around: readonly Level[]): void {
    if (!hasTotal(pool, limits)) return;
    const { index, units, copies, holds } = pool;
    const total = limits.totals[index];
    const all = holders * copies * units;
    const unit = unitModel(pool, limits, modelling);
    const levels: Level[] = [...around, [all, unit]];
    if (total < Infinity) {
      needed.push(
        ...levels.map(([count, one]) => allBut(Math.floor(total / (all / count)), count, one, modelling.alpha)),
      );
      const slack = total - all + working * copies * units;
      enough.push(slack < 0 ? fatalModel(Infinity) : allBut(slack, all, unit, modelling.alpha));
    }
    const surelyWorking = working * copies * Math.max(0, units - limits.tolerated[index]);
    for (const inner of holds) addTotals(inner, all, surelyWorking, levels);
  }
  addTotals(branch, 1, 1, []);
  return { needed, enough };
}

/** A branch with its totals. Its table is made only at the nodes where a total may matter. */
function branchModel(branch: Part, limits: Limits, modelling: Modelling): YieldModel {
  const { needed, enough } = boundBranch(branch, limits, modelling);
  const bound = together(needed);
  if (enough.length === 0 || !canFail(bound)) return needed[0];
  const model = { ...bound, fatalFaults: 0, faults: allFaults([branch]) };
  const within = withinTotals(branch, limits, modelling, model);
  model.given = (x, negligible, z = 0) => {
    const tolerances = chanceAt(needed[0], x, 0, z);
    const totalsHold = enough.every((each) => chanceAt(each, x, 0, z).fail <= negligible);
    return totalsHold || tolerances.pass <= negligible ? tolerances : both(tolerances, within(x, negligible, z));
  };
  return model;
}

/** All the copies of an outermost part, with its totals. */
export function outermostModel(part: Part, limits: Limits, modelling: Modelling): YieldModel {
  if (!hasTotal(part, limits)) return partModel(part, limits, modelling);
  const { parts, grades } = splitIntoBranches([part], [limits]);
  return together(parts.map((branch) => branchModel(branch, grades[0], modelling)));
}

/**
 * The chances of an outermost part under `grades`, which differ only in the total of `pool`, from one table. The totals rise.
 * It is `null` if they need no table. `cover` has the sharpness of them all.
 */
export function chancesByTotal(
  part: Part,
  grades: readonly Limits[],
  pool: Part,
  modelling: Modelling,
  cover: YieldModel,
): ((x: number, negligible: number) => Chance[]) | null {
  const { parts, grades: acting } = splitIntoBranches([part], grades);
  if (acting.every(({ totals }) => totals[pool.index] === Infinity)) return null;
  const loosest = acting[acting.length - 1];
  const tied = parts.find((branch) => allWithin([branch]).some(({ index }) => index === pool.index)) as Part;
  const rest = together(parts.map((branch) => (branch === tied ? partModel : branchModel)(branch, loosest, modelling)));
  const totals = grades.map((limits) => limits.totals[pool.index]);
  const within = withinEachTotal(tied, loosest, modelling, cover, pool, totals);
  return (x, negligible) => {
    const others = chanceAt(rest, x, negligible);
    return others.pass > negligible
      ? within(x, negligible).map((chance) => both(others, chance))
      : totals.map(() => others);
  };
}

/** The whole chip, ready to be compounded. Its `given` is its chance at any value of the cluster factor. */
export function chipModel({ fatalFaults, outermost }: Tree, limits: Limits, modelling: Modelling): YieldModel {
  const model = together([
    fatalModel(fatalFaults),
    ...outermost.map((part) => outermostModel(part, limits, modelling)),
  ]);
  if (!isFlat(outermost, limits)) checkSharpness('tolerances', model, modelling.alpha);
  return model;
}
