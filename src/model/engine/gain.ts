// The yield gained if one thing had no faults, for every such thing on one set of quadrature nodes. Each gain is carried
// up the tree as a small quantity of its own, since the difference of two yields would lose it.

import { binomialTails, binomialTerm } from '../../base/numerics/binomial.js';
import { both, CERTAIN, type Chance, passGap, settled } from '../../base/numerics/chance.js';
import { addTo } from '../../base/numerics/polynomial.js';
import { clusterNodes } from '../defects/cluster-nodes.js';
import { compoundEvents } from '../defects/compound.js';
import { chanceAt, covering, fatalModel, mixtureOf, together, type YieldModel } from '../defects/yield-model.js';
import type { ChipModel } from './chip.js';
import { chipChance, chipModel, outermostModel } from './chip-model.js';
import { overCorners, withCorner } from './grade-sets.js';
import { LEAST_SUBTRACTED } from './joint.js';
import { hasTotal, isBlocks, needsCorner } from './limits.js';
import { clockModel, partModel, type Setting, settingOf } from './models.js';
import { gapFinder } from './sorting.js';
import { allWithin, faultsIn, type Limits, type Part, type Tree } from './tree.js';
import { CASES_IN_A_RULE, NEGLIGIBLE_AT_CORNER, NEGLIGIBLE_CASE } from './work.js';

/** A part, or `null` for the chip's fatal faults. */
type Cause = Part | null;

/** Whether a gain is right to its own twelfth digit, or to 10⁻¹⁵ of all chips. */
export type GainAccuracy = 'relative' | 'absolute';

/** A thing's chance at a quadrature node, and by how much its `pass` would rise if each of `causes` had no faults. */
interface Gains {
  causes: Cause[];
  at: (x: number, negligible: number) => { chance: Chance; gains: number[] };
}

/** Something that fails by one cause alone, or by none that is asked about. */
function failingBy(causes: [Cause] | [], model: YieldModel): Gains {
  return {
    causes,
    at: (x, negligible) => {
      const chance = chanceAt(model, x, negligible);
      return { chance, gains: causes.map(() => chance.fail) };
    },
  };
}

/** All of these must work, so removing the faults of one helps only where all the others do. */
function gainsOfAll(factors: readonly Gains[]): Gains {
  return {
    causes: factors.flatMap(({ causes }) => causes),
    at: (x, negligible) => {
      const each = factors.map(({ at }) => at(x, negligible));
      const later = each.map(() => 1);
      for (let index = each.length - 1; index > 0; index--) later[index - 1] = later[index] * each[index].chance.pass;
      let earlier = CERTAIN;
      const gains: number[] = [];
      for (const [index, factor] of each.entries()) {
        for (const gain of factor.gains) gains.push(earlier.pass * later[index] * gain);
        earlier = both(earlier, factor.chance);
      }
      return { chance: earlier, gains };
    },
  };
}

/** Of `count` like units, all but `lost` must work. */
function gainsOfAllBut(lost: number, count: number, unit: Gains): Gains {
  return {
    causes: unit.causes,
    at: (x, negligible) => {
      const { chance: one, gains } = unit.at(x, negligible);
      const chance = binomialTails(lost, count, one);
      const raised = (gain: number): Chance => settled(one.pass + gain, Math.max(0, one.fail - gain));
      const slope = (gain: number): number => count * binomialTerm(lost, count - 1, raised(gain));
      return {
        chance,
        gains: gains.map((gain) => {
          const better = binomialTails(lost, count, raised(gain));
          const gap = passGap(chance, better);
          if (gap >= LEAST_SUBTRACTED * Math.min(chance.fail, better.pass)) return gap;
          // The tail hardly moves, so Simpson's rule integrates its slope to the last digit.
          return (gain * (slope(0) + 4 * slope(gain / 2) + slope(gain))) / 6;
        }),
      };
    },
  };
}

/** A part with no total. */
function gainsOfPart(part: Part, limits: Limits, setting: Setting): Gains {
  const { index, units, copies, faults, holds, arrays } = part;
  if (arrays || isBlocks(part, limits)) return failingBy([part], partModel(part, limits, setting));
  const unit = gainsOfAll([
    failingBy([part], fatalModel(faults / units)),
    failingBy([], clockModel(part, limits, setting)),
    ...holds.map((inner) => gainsOfPart(inner, limits, setting)),
  ]);
  return gainsOfAllBut(0, copies, gainsOfAllBut(limits.tolerated[index], units, unit));
}

/** The parts with totals, whose gains are plain differences: right to 10⁻¹⁵ of 1, and not of themselves. */
function gainsByDifference(tied: readonly Part[], limits: Limits, setting: Setting): Gains[] {
  return tied.map((part) => {
    const causes = allWithin([part]);
    const [model, ...excused] = [undefined, ...causes].map((cause) =>
      outermostModel(part, { ...limits, excused: cause?.index }, setting),
    );
    return {
      causes,
      at: (x, negligible) => {
        const chance = chanceAt(model, x, negligible);
        return { chance, gains: excused.map((better) => passGap(chance, chanceAt(better, x, negligible))) };
      },
    };
  });
}

function gainsOfChip(tree: Tree, limits: Limits, setting: Setting, ofTied: readonly Gains[]): Gains {
  const free = tree.outermost.filter((part) => !hasTotal(part, limits));
  const parts = free.map((part) => gainsOfPart(part, limits, setting));
  return gainsOfAll([failingBy([null], fatalModel(tree.fatalFaults)), ...parts, ...ofTied]);
}

/** Gives the function that sums gains over the cluster factor, on nodes that leave out what is `negligible`. */
function gainsAtNodes(
  tree: Tree,
  limits: Limits,
  setting: Setting,
  at: Gains['at'],
  negligible: number,
): (likely: number) => number[] {
  const mixture = mixtureOf(covering([chipModel(tree, limits, setting)]), setting.alpha, negligible);
  const nodes = clusterNodes(mixture, CASES_IN_A_RULE * negligible);
  return (likely) =>
    nodes.reduce<number[]>(
      (sums, { x, weight }) =>
        likely * weight < negligible ? sums : addTo(sums, at(x, negligible / (likely * weight)).gains, weight),
      [],
    );
}

function gainsAtCorners(tree: Tree, limits: Limits, tied: readonly Part[], setting: Setting): Map<Cause, number> {
  const { causes, at } = gainsOfChip(tree, limits, setting, gainsByDifference(tied, limits, setting));
  const gainsAtCorner = gainsAtNodes(tree, limits, setting, at, NEGLIGIBLE_AT_CORNER);
  const gains = overCorners(tree, [limits], setting, gainsAtCorner, (sums, [withinLeakage]) =>
    sums.map((gain) => gain * withinLeakage.chance),
  );
  return new Map(causes.map((cause, place) => [cause, gains[place]]));
}

/**
 * The yield gained if the fatal faults never came, and if each part, at any depth, had no faults of its own. Under a total,
 * `'relative'` accuracy takes several times as long as `'absolute'`.
 */
export function yieldGains(tree: Tree, limits: Limits, model: ChipModel, accuracy: GainAccuracy): Map<Cause, number> {
  const setting = settingOf(tree, model);
  const tied = tree.outermost.filter((part) => hasTotal(part, limits));
  if (needsCorner(limits)) return gainsAtCorners(tree, limits, tied, withCorner(setting));
  if (accuracy === 'absolute' && tied.length > 0) {
    const { causes, at } = gainsOfChip(tree, limits, setting, gainsByDifference(tied, limits, setting));
    const sums = gainsAtNodes(tree, limits, setting, at, NEGLIGIBLE_CASE)(1);
    return new Map(causes.map((cause, place) => [cause, sums[place]]));
  }
  const tiedModel = together(tied.map((part) => outermostModel(part, limits, setting)));
  const { causes, at } = gainsOfChip(tree, limits, setting, [failingBy([], tiedModel)]);
  // The parts with totals are only a factor of these gains, which may be far below the yield.
  const chance = tied.length > 0 ? chipChance(tree, limits, setting) : CERTAIN;
  const negligible = NEGLIGIBLE_CASE ** 2 * chance.pass;
  const mixture = mixtureOf(covering([chipModel(tree, limits, setting)]), setting.alpha);
  const sums = compoundEvents(mixture, causes.length, (x, weight) => at(x, negligible / weight).gains);
  const gains = new Map(causes.map((cause, place) => [cause, sums[place]]));

  // A total ties its parts together, so there the chip is judged with and without each part's faults, on the same faults.
  const gapBetween = gapFinder(tree, setting);
  for (const part of allWithin(tied)) {
    const looser = { ...limits, excused: part.index };
    const hasFaults = part.arrays !== undefined || faultsIn(part) > 0;
    const better = hasFaults && { limits: looser, chance: chipChance(tree, looser, setting) };
    gains.set(part, better ? gapBetween({ limits, chance }, better) : 0);
  }
  return gains;
}
