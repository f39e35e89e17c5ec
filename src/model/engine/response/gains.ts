// The yield gained if one thing had no faults, for every such thing at once. Each gain is carried
// up the tree as a small quantity of its own, since the difference of two yields would lose it.
import { binomialTails, binomialTerm } from '../../../base/numerics/binomial.js';
import { both, CERTAIN, type Chance, chanceFromSums, passGap } from '../../../base/numerics/chance.js';
import { chanceAt, fatalModel, type YieldModel } from '../../defects/yield-model.js';
import { hasTotal, isBlocks } from '../limits.js';
import { allWithin, type Limits, type Part, type Tree } from '../tree.js';
import { outermostModel } from './chip-model.js';
import { LEAST_SUBTRACTED } from './joint.js';
import { clockModel, logicModel, type Modelling, partModel } from './models.js';

/** A cause of loss: the faults of the part with this index, the chip's fatal faults, slow units or leakage. */
export type Cause = number | 'logic' | 'speed' | 'leakage';

/** A thing's chance in one condition, and by how much its `pass` would rise if each of `causes` had no faults. */
export interface Gains {
  causes: Cause[];
  at: (x: number, negligible: number, z: number) => { chance: Chance; gains: number[] };
}

/** Something that fails by one cause alone, or by none that is asked about. */
export function failingBy(causes: [Cause] | [], model: YieldModel): Gains {
  return {
    causes,
    at: (x, negligible, z) => {
      const chance = chanceAt(model, x, negligible, z);
      return { chance, gains: causes.map(() => chance.fail) };
    },
  };
}

/** All of these must work, so removing the faults of one helps only where all the others do. */
function gainsOfAll(factors: readonly Gains[]): Gains {
  return {
    causes: factors.flatMap(({ causes }) => causes),
    at: (x, negligible, z) => {
      const each = factors.map(({ at }) => at(x, negligible, z));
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
    at: (x, negligible, z) => {
      const { chance: one, gains } = unit.at(x, negligible, z);
      const chance = binomialTails(lost, count, one);
      const raised = (gain: number): Chance => chanceFromSums(one.pass + gain, Math.max(0, one.fail - gain));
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
function gainsOfPart(part: Part, limits: Limits, modelling: Modelling): Gains {
  const { index, units, copies, holds, arrays } = part;
  if (arrays || isBlocks(part, limits)) return failingBy([index], partModel(part, limits, modelling));
  const unit = gainsOfAll([
    failingBy([index], logicModel(part, limits)),
    failingBy([], clockModel(part, limits)),
    ...holds.map((inner) => gainsOfPart(inner, limits, modelling)),
  ]);
  return gainsOfAllBut(0, copies, gainsOfAllBut(limits.tolerated[index], units, unit));
}

/** An outermost part with a total. Its gains are plain differences, so they keep no relative accuracy. */
export function gainsByDifference(part: Part, limits: Limits, modelling: Modelling): Gains {
  const causes = allWithin([part]).map(({ index }) => index);
  const model = outermostModel(part, limits, modelling);
  const without = causes.map((excused) => outermostModel(part, { ...limits, excused }, modelling));
  return {
    causes,
    at: (x, negligible, z) => {
      const chance = chanceAt(model, x, negligible, z);
      return { chance, gains: without.map((better) => passGap(chance, chanceAt(better, x, negligible, z))) };
    },
  };
}

/** The whole chip, given the gains of its outermost parts that have totals. */
export function gainsOfChip(tree: Tree, limits: Limits, modelling: Modelling, ofTied: readonly Gains[]): Gains {
  const free = tree.outermost.filter((part) => !hasTotal(part, limits));
  const parts = free.map((part) => gainsOfPart(part, limits, modelling));
  return gainsOfAll([failingBy(['logic'], fatalModel(tree.fatalFaults)), ...parts, ...ofTied]);
}
