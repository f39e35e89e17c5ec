// One set of faults, judged by several grades at once, and with totals. A part then has not one chance of passing, but a
// distribution of tallies: the units lost under each grade.

import { CERTAIN, passGap } from '../../base/numerics/chance.js';
import { binomialTable, termsOf } from '../../base/numerics/count-table.js';
import { chanceAt, covering, fatalModel, together, type YieldModel } from '../defects/yield-model.js';
import { branchesOf } from './branches.js';
import { boundsOf, outermostModel } from './chip-model.js';
import { clockOf, counted, hasTotal, implies, isBlocks, isFlat, sameFaults, sameLimits, sameUnits } from './limits.js';
import { clockModel, partModel, type Setting, soundUnitModel } from './models.js';
import { CLEAN, NOTHING_LOST, Tallies, type TallyDistribution } from './tallies.js';
import { allFaults, faultsIn, type Limits, type Part, type Tree } from './tree.js';
import { checkSharpness, NEGLIGIBLE_AT_CORNER, NEGLIGIBLE_CASE, shareOfNode } from './work.js';

/** The tallies of something, given the cluster factor `x`, without the cases below `negligible`. */
type Source = (x: number, negligible: number) => TallyDistribution;

type Mapping = ReturnType<Tallies['mapping']>;

/** The place of a total's counter, and how many of the units that it counts there are. */
type Counter = readonly [place: number, units: number];

/** What all the sources of one chip share. */
interface Judging {
  grades: readonly Limits[];
  tallies: Tallies;
  setting: Setting;
}

/** A chip that is judged by several grades. */
export interface JointTable {
  /** The faults that are fatal in every grade, and what the quadrature must know of the others. */
  cover: YieldModel;
  /** Whether it has only flat parts. */
  flat: boolean;
  /** The tallies of a chip with no fatal fault. */
  at: Source;
  hasFailed: (tally: number, grade: number) => boolean;
}

/** A difference of two probabilities that is this share of them, or more, keeps twelve digits. */
export const LEAST_SUBTRACTED = 1e-3;

/** Products of two probabilities in one integral: a few seconds at most. */
const MAX_WORK = 5e8;

/** A model for each grade, and the same one for grades that are `alike`. */
function modelsOf(
  grades: readonly Limits[],
  alike: (first: Limits, second: Limits) => boolean,
  modelOf: (limits: Limits) => YieldModel,
): YieldModel[] {
  const models: YieldModel[] = [];
  for (const limits of grades)
    models.push(models[grades.findIndex((other) => alike(other, limits))] ?? modelOf(limits));
  return models;
}

/**
 * Something that fails one grade after another as its faults grow, so that its state is the number that it has failed, and
 * the chance of each state is the difference of two of theirs. Where that would lose digits, `exact` is asked.
 */
function ladder(models: readonly YieldModel[], tallies: Tallies, exact?: Source): Source {
  const steps = [...new Set(models)].map((model) => ({ model, chance: CERTAIN, failed: CLEAN }));
  type Step = (typeof steps)[number];
  const byStrictness = ({ chance: first }: Step, { chance: second }: Step): number =>
    second.fail - first.fail || first.pass - second.pass;
  return (x, negligible) => {
    for (const step of steps) step.chance = chanceAt(step.model, x, negligible);
    if (steps.some((step, rank) => (rank > 0 ? byStrictness(steps[rank - 1], step) > 0 : step.failed === CLEAN))) {
      let failed = CLEAN;
      for (const step of steps.sort(byStrictness)) {
        failed = tallies.edited(failed, (counts) => {
          for (const [grade, model] of models.entries()) if (model === step.model) counts[grade] = 1;
        });
        step.failed = failed;
      }
    }
    const states: TallyDistribution = { tallies: [CLEAN], chances: [steps[0].chance.pass] };
    for (let rank = 0; rank < steps.length; rank++) {
      const { chance, failed } = steps[rank];
      const looser = steps[rank + 1]?.chance ?? CERTAIN;
      const gap = passGap(chance, looser);
      const size = Math.min(chance.fail, looser.pass);
      if (exact && gap < LEAST_SUBTRACTED * size && size * NEGLIGIBLE_CASE > negligible) return exact(x, negligible);
      if (gap === 0) continue;
      states.tallies.push(failed);
      states.chances.push(gap);
    }
    return states;
  };
}

/** Independent things, all of which must work. Each is a source, or a ladder with a model for each grade. */
function allSources(things: readonly (Source | readonly YieldModel[])[], tallies: Tallies): Source {
  const alike: YieldModel[] = [];
  const sources: Source[] = [];
  for (const thing of things) {
    if (typeof thing === 'function') sources.push(thing);
    else if (thing.every((model) => model === thing[0])) alike.push(thing[0]);
    else sources.push(ladder(thing, tallies));
  }
  const common = ladder(new Array(tallies.grades).fill(together(alike)), tallies);
  return (x, negligible) =>
    sources.reduce(
      (sum, source) => {
        const next = source(x, negligible);
        const [longer, shorter] = next.tallies.length < sum.tallies.length ? [sum, next] : [next, sum];
        return tallies.sum(longer, shorter, negligible);
      },
      common(x, negligible),
    );
}

/** All the copies of a part. Its totals, and those inside it, are added to `counters`. */
function partSource(part: Part, judging: Judging, counters: Counter[]): Source | YieldModel[] {
  const { grades, setting } = judging;
  // If only its own tolerance differs, the tails of one count are enough, at any size.
  const isOneCount =
    grades.every((limits) => isBlocks(part, limits) || part.arrays) ||
    grades.every((limits) => sameUnits(part, grades[0], limits));
  if (!isOneCount || grades.some((limits) => hasTotal(part, limits))) return poolSource(part, judging, counters);
  return modelsOf(
    grades,
    (first, second) => sameLimits(part, first, second),
    (limits) => partModel(part, limits, setting),
  );
}

/**
 * The units of one copy of a pool, where only its own clocks tell the grades' units apart. Faults depend on the cluster
 * factor alone and speeds on the corner alone, so the tallies for each number of faulty units serve all the nodes of a corner.
 */
function clockedCopy(part: Part, judging: Judging, fast: Source, asMember: Mapping, judged: Mapping): Source {
  const { grades, tallies, setting } = judging;
  const { index, units } = part;
  const limits = grades.flatMap(({ tolerated, totals }) => [tolerated[index], totals[index]]);
  // One more faulty unit than this fails every grade that faulty units ever can.
  const most = Math.min(units - 1, Math.max(0, ...limits.filter((limit) => limit < Infinity)));
  const sound = soundUnitModel(part, grades[0], setting);

  function byFaultyUnits(x: number): TallyDistribution[] {
    const soundUnit = asMember(fast(x, 0));
    const faultyUnit = asMember({
      tallies: [tallies.edited(CLEAN, (counts) => counts.fill(1, 0, grades.length))],
      chances: [1],
    });
    const others = [tallies.repeated(units - most - 1, soundUnit, NEGLIGIBLE_AT_CORNER)];
    while (others.length <= most + 1) others.unshift(tallies.sum(others[0], soundUnit, NEGLIGIBLE_AT_CORNER));
    let faulty = NOTHING_LOST;
    return others.map((rest, count) => {
      if (count > 0) faulty = tallies.sum(faulty, faultyUnit, 0);
      return judged(tallies.sum(rest, faulty, 0));
    });
  }

  let known: { z?: number; cases: TallyDistribution[] } | undefined;
  return (x) => {
    const z = setting.corner?.z;
    if (!known || known.z !== z) known = { z, cases: byFaultyUnits(x) };
    return tallies.mixture(termsOf(binomialTable(most, units, chanceAt(sound, x)), most), known.cases);
  };
}

/** All the copies of a pool whose units the grades may judge differently. Its totals are added to `counters`. */
function poolSource(part: Part, judging: Judging, counters: Counter[]): Source {
  const { grades, tallies, setting } = judging;
  const { index, units, copies, holds } = part;
  const inUnit: Counter[] = [];
  const held = holds.map((inner) => partSource(inner, judging, inUnit));
  const onlyClocksDiffer = inUnit.length === 0 && grades.every((limits) => sameFaults(part, grades[0], limits));
  const totals = grades.map((limits) => limits.totals[index]);
  if (totals.some((total) => total < Infinity)) inUnit.push([tallies.counter(totals), 1]);
  for (const [place, inside] of inUnit) counters.push([place, copies * units * inside]);
  const lost = tallies.counter(grades.map(({ tolerated }) => (tolerated[index] < units ? tolerated[index] : Infinity)));

  // A unit that has failed is one more lost, and takes with it all that it holds. If it failed because a total was
  // passed inside it, that total is exceeded again here, and so on up to the chip.
  const asMember = tallies.mapping((counts) => {
    for (let grade = 0; grade < grades.length; grade++) {
      if (counts[grade] === 0) continue;
      counts[grade] = 0;
      counts[lost + grade] = 1;
      for (const [place, inside] of inUnit) counts[place + grade] = inside;
    }
  });
  const judged = tallies.mapping((counts) => counts.fill(0, lost, lost + grades.length));
  const logic = modelsOf(
    grades,
    (first, second) => counted(part, first).faults === counted(part, second).faults,
    (limits) => fatalModel(counted(part, limits).faults / units),
  );
  const clocks = modelsOf(
    grades,
    (first, second) => clockOf(part, first) === clockOf(part, second),
    (limits) => clockModel(part, limits, setting),
  );

  let copy: Source;
  if (onlyClocksDiffer && grades.some((limits) => clockOf(part, limits) > 0)) {
    copy = clockedCopy(part, judging, ladder(clocks, tallies), asMember, judged);
  } else {
    const unit = allSources([logic, clocks, ...held], tallies);
    copy = (x, negligible) => judged(tallies.repeated(units, asMember(unit(x, negligible / units)), negligible));
  }
  return (x, negligible) => tallies.repeated(copies, copy(x, negligible / copies), negligible);
}

/** A branch. If each grade is looser or stricter there than every other, it needs a table only to keep digits. */
function branchSource(branch: Part, judging: Judging): Source | YieldModel[] {
  const { grades, tallies, setting } = judging;
  const exact = partSource(branch, judging, []);
  const isOrdered = (first: Limits, second: Limits): boolean =>
    implies([branch], first, second) || implies([branch], second, first);
  if (typeof exact !== 'function' || !grades.every((first) => grades.every((second) => isOrdered(first, second)))) {
    return exact;
  }
  const models = modelsOf(
    grades,
    (first, second) => sameLimits(branch, first, second),
    (limits) => outermostModel(branch, limits, setting),
  );
  return ladder(models, tallies, exact);
}

/** A chip that is judged by all of `given`. Their leakage is left to the caller. */
export function jointTable(tree: Tree, given: readonly Limits[], setting: Setting): JointTable {
  const { parts, grades } = branchesOf(tree.outermost, given);
  const isFatal = (part: Part): boolean =>
    grades.every(
      (limits) => isFlat([part], limits) && limits.tolerated[part.index] === 0 && limits.excused !== part.index,
    );
  const branches = parts.filter((part) => !isFatal(part));
  const bounds = branches.flatMap((branch) => {
    const distinct = grades.filter(
      (limits, at) => at === 0 || !branch.arrays || !sameLimits(branch, grades[0], limits),
    );
    return distinct.flatMap((limits) => boundsOf(branch, limits, setting).needed);
  });
  const cover = {
    ...covering(bounds),
    fatalFaults: parts.filter(isFatal).reduce((sum, part) => sum + part.copies * faultsIn(part), tree.fatalFaults),
    faults: allFaults(branches),
  };
  const flat = grades.every((limits) => isFlat(branches, limits));
  if (!flat) checkSharpness('grades', cover, setting.alpha);

  const tallies = new Tallies(grades.length, 'grades');
  const source = allSources(
    branches.map((branch) => branchSource(branch, { grades, tallies, setting })),
    tallies,
  );
  const workAtNode = MAX_WORK * shareOfNode(cover, setting);
  return {
    cover,
    flat,
    at: (x, negligible) => {
      tallies.workLeft = workAtNode;
      return source(x, negligible);
    },
    hasFailed: (tally, grade) => tallies.hasFailed(tally, grade),
  };
}
