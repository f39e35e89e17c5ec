// The share of chips that meet just each set of grades. Clocks and leakage come in here: given the die's corner, a clock is
// one more way for a unit to fail, and the leakage is independent of all else.

import { CERTAIN, passGap } from '../../base/numerics/chance.js';
import { normalChance } from '../../base/numerics/normal.js';
import { normalMeans } from '../../base/numerics/normal-mean.js';
import { clusterNodes } from '../defects/cluster-nodes.js';
import { clockThreshold, leakageThreshold, scoreAt, type Threshold } from '../defects/speed.js';
import { mixtureOf } from '../defects/yield-model.js';
import { chipChance } from './chip-model.js';
import { jointTable } from './joint.js';
import { clockOf, needsCorner } from './limits.js';
import type { Setting } from './models.js';
import { allWithin, type Limits, type Tree } from './tree.js';
import { CASES_IN_A_RULE, NEGLIGIBLE_AT_CORNER } from './work.js';

/** By set of grades, a share of chips. A set has bit g if it holds grade g. */
export type SharesBySet = Map<bigint, number>;

/** Past this many standard deviations, not one of 2⁴⁰ units is on the other side of a clock. */
const CERTAIN_SCORE = 10.5;

function add(shares: SharesBySet, set: bigint, share: number): void {
  shares.set(set, (shares.get(set) ?? 0) + share);
}

function setOf(grades: readonly Limits[], holds: (grade: number) => boolean): bigint {
  return grades.reduce((set, _, grade) => (holds(grade) ? set | (1n << BigInt(grade)) : set), 0n);
}

/** Gives the shares by faults and clocks, at the corner of the moment. The less `likely` that is, the more they leave out. */
function sharesAtCorner(
  tree: Tree,
  grades: readonly Limits[],
  setting: Setting,
  negligible: number,
): (likely: number) => SharesBySet {
  const { cover, at, hasFailed } = jointTable(tree, grades, setting);
  const nodes = clusterNodes(mixtureOf(cover, setting.alpha, negligible), CASES_IN_A_RULE * negligible);
  const sets: bigint[] = [];
  return (likely) => {
    const byTally = new Map<number, number>();
    let fatal = 1;
    for (const { x, weight } of nodes) {
      if (likely * weight < negligible) continue;
      fatal -= weight;
      const { tallies, chances } = at(x, negligible / (likely * weight));
      for (const [index, tally] of tallies.entries())
        byTally.set(tally, (byTally.get(tally) ?? 0) + weight * chances[index]);
    }
    const shares: SharesBySet = new Map([[0n, Math.max(0, fatal)]]);
    for (const [tally, share] of byTally) {
      sets[tally] ??= setOf(grades, (grade) => !hasFailed(tally, grade));
      add(shares, sets[tally], share);
    }
    return shares;
  };
}

function clockThresholds(tree: Tree, grades: readonly Limits[]): Threshold[] {
  return allWithin(tree.outermost).flatMap((part) => {
    const { speed } = part;
    const clocks = [...new Set(grades.map((limits) => clockOf(part, limits)))];
    return clocks.flatMap((minGHz) => (speed && minGHz > 0 ? [clockThreshold(speed, minGHz)] : []));
  });
}

/** The grades' limits on leakage, the lowest first, each with the grades that a chip within it may meet. */
function leakageBands({ leakage }: Tree, grades: readonly Limits[]): { threshold?: Threshold; allowed: bigint }[] {
  const limits = grades.map(({ maxLeakageWatts = Infinity }) => maxLeakageWatts);
  return [...new Set([...limits, Infinity])]
    .sort((first, second) => first - second)
    .map((watts) => ({
      threshold: leakage && watts < Infinity ? leakageThreshold(leakage, watts) : undefined,
      allowed: setOf(grades, (grade) => limits[grade] >= watts),
    }));
}

/**
 * The means over the die's corner of figures that come of a table and of the leakage. `tableAt` reads the corner from
 * `setting`, and is told how `likely` it is beside the likeliest. One table serves wherever every clock is surely met or
 * missed as it was before.
 */
export function overCorners<Table>(
  tree: Tree,
  grades: readonly Limits[],
  { corner = { z: 0 } }: Setting,
  tableAt: (likely: number) => Table,
  figuresOf: (table: Table, bands: readonly { allowed: bigint; chance: number }[]) => number[],
): number[] {
  const clocks = clockThresholds(tree, grades);
  const bands = leakageBands(tree, grades);
  const steps = [...clocks, ...bands.flatMap(({ threshold }) => threshold ?? [])]
    .filter(({ slope }) => slope !== 0)
    .map(({ margin, slope, sigma }) => ({ at: -margin / slope, width: sigma / Math.abs(slope) }));
  const tables = new Map<string, Table | undefined>();
  return normalMeans((z) => {
    corner.z = z;
    const scores = clocks.map((clock) => Math.max(-CERTAIN_SCORE, Math.min(CERTAIN_SCORE, scoreAt(clock, z)))).join();
    // A table that is asked for again may serve any corner, so it is then made in full and kept.
    const isWanted = tables.has(scores);
    const table = tables.get(scores) ?? tableAt(isWanted ? 1 : Math.exp((-z * z) / 2));
    tables.set(scores, isWanted ? table : undefined);
    const within = bands.map(({ threshold }) => (threshold ? normalChance(scoreAt(threshold, z)) : CERTAIN));
    const chances = within.map((chance, band) => (band > 0 ? passGap(within[band - 1], chance) : chance.pass));
    return figuresOf(
      table,
      bands.map(({ allowed }, band) => ({ allowed, chance: chances[band] })),
    );
  }, steps);
}

/** The setting of a call that integrates over the corner. */
export function withCorner(setting: Setting): Setting {
  return { ...setting, corner: { z: 0 }, shared: new Map() };
}

/**
 * The share of chips that meet just each set of grades. Each is right to 10⁻⁹ where a clock or leakage matters, and else
 * to 10⁻¹¹ of the least of the grades' yields.
 */
export function sharesBySet(tree: Tree, grades: readonly Limits[], given: Setting): SharesBySet {
  if (!grades.some(needsCorner)) {
    const yields = grades.map((limits) => chipChance(tree, limits, given).pass);
    const least = Math.min(1, ...yields.filter((share) => share > 0));
    return sharesAtCorner(tree, grades, { ...given, shared: new Map() }, 0.1 * NEGLIGIBLE_AT_CORNER * least)(1);
  }
  const setting = withCorner(given);
  const places = new Map<bigint, number>();
  const tableAt = sharesAtCorner(tree, grades, setting, NEGLIGIBLE_AT_CORNER);
  const means = overCorners(tree, grades, setting, tableAt, (shares, bands) => {
    const figures = new Array<number>(places.size).fill(0);
    for (const [met, share] of shares) {
      for (const { allowed, chance } of bands) {
        const place = places.get(met & allowed) ?? places.size;
        if (place === places.size) places.set(met & allowed, place);
        figures[place] = (figures[place] ?? 0) + share * chance;
      }
    }
    return figures;
  });
  return new Map([...places].map(([set, place]) => [set, means[place] ?? 0]));
}
