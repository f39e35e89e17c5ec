// The average over a die's corner z. Given the corner, a clock is one more way for a unit to fail, and the leakage is
// independent of all else.
import { binomialTable, termsOf } from '../../../base/numerics/count-table.js';
import { type Node, reducedRule } from '../../../base/numerics/gauss-rule.js';
import { normalTailInverse } from '../../../base/numerics/normal.js';
import { normalMeans, type Step } from '../../../base/numerics/normal-mean.js';
import { addTo, sumOf } from '../../../base/numerics/polynomial.js';
import { chanceWithin, clockThreshold, leakageThreshold, scoreAt, type Threshold } from '../../defects/speed.js';
import { clockOf, mostUnusable } from '../limits.js';
import { allWithin, type Limits, type Tree } from '../tree.js';

type Figures = readonly number[];

/** Past this many standard deviations, not one of 2⁴⁰ units is on the other side of a clock. */
const CERTAIN_SCORE = 10.5;
/** The error allowed to a panel of corners, and the same in negligible cases, if that is more. */
const PANEL_ERROR = 2e-11;
const CASES_IN_A_PANEL = 5e3;
/** The most slow units for which a Gauss rule is sought, and the share of the yield by which it may err. */
const MOST_SLOW_UNITS = 256;
const RULE_ERROR = 1e-11;

function clockThresholds(tree: Tree, grades: readonly Limits[]): Threshold[] {
  return allWithin(tree.outermost).flatMap((part) => {
    const { speed } = part;
    const clocks = [...new Set(grades.map((limits) => clockOf(part, limits)))];
    return clocks.flatMap((minGHz) => (speed && minGHz > 0 ? [clockThreshold(speed, minGHz)] : []));
  });
}

function leakageThresholds({ leakage }: Tree, grades: readonly Limits[]): Threshold[] {
  const limits = new Set(grades.map(({ maxLeakageWatts }) => maxLeakageWatts));
  return [...limits].flatMap((watts) => (leakage && watts !== undefined ? [leakageThreshold(leakage, watts)] : []));
}

function stepsAt(thresholds: readonly Threshold[]): Step[] {
  return thresholds
    .filter(({ slope }) => slope !== 0)
    .map(({ margin, slope, sigma }) => ({ at: -margin / slope, width: sigma / Math.abs(slope) }));
}

/**
 * The means over the corner of figures that are found in two steps. `byClocks` is the costly one, and is not repeated
 * where every clock is surely met or missed as it was before. `byLeakage` then gives the figures.
 */
export function meansOverCorners<Clocked>(
  tree: Tree,
  grades: readonly Limits[],
  negligible: number,
  byClocks: (negligible: number, z: number) => Clocked,
  byLeakage: (clocked: Clocked, z: number) => Figures,
): number[] {
  const clocks = clockThresholds(tree, grades);
  const known = new Map<string, Clocked | undefined>();
  function figuresAt(z: number): Figures {
    const scores = clocks.map((clock) => Math.max(-CERTAIN_SCORE, Math.min(CERTAIN_SCORE, scoreAt(clock, z)))).join();
    // A rare corner may leave out more cases. But what is asked for again may serve any corner, so it is made in full.
    const isAskedAgain = known.has(scores);
    const clocked = known.get(scores) ?? byClocks(isAskedAgain ? negligible : negligible * Math.exp((z * z) / 2), z);
    known.set(scores, isAskedAgain ? clocked : undefined);
    return byLeakage(clocked, z);
  }
  const steps = stepsAt([...clocks, ...leakageThresholds(tree, grades)]);
  return normalMeans(figuresAt, steps, Math.max(PANEL_ERROR, CASES_IN_A_PANEL * negligible)).means;
}

/**
 * A few corners that serve a grade with one clock, if there are such. Say that it may lose T of the pool's N units, and
 * that a unit is slow with a chance q. Any figure of its good chips is (1 − q)^(N − T) times a polynomial of degree T in
 * q, so a Gauss rule for that weight is exact with ⌊T ÷ 2⌋ + 1 nodes. A rule is taken only if it is seen to give the
 * chance of every number of slow units up to T. Its weights include the chance of keeping the limit on leakage.
 */
function fewCorners(tree: Tree, limits: Limits): Node[] | undefined {
  const [clock, ...others] = clockThresholds(tree, [limits]);
  if (!clock || others.length > 0 || clock.slope === 0 || clock.sigma === 0) return undefined;
  const [{ all, most }] = mostUnusable(tree.outermost, limits).filter(({ part }) => clockOf(part, limits) > 0);
  if (most > MOST_SLOW_UNITS) return undefined;
  const leaks = leakageThresholds(tree, [limits]);
  const cool = (z: number): number => (leaks.length > 0 ? chanceWithin(leaks[0], z).pass : 1);
  const slowUnits = (z: number): number[] =>
    termsOf(binomialTable(most, all, chanceWithin(clock, z)), most).slice(0, most + 1);
  const weightAt = (z: number): number => chanceWithin(clock, z).pass ** (all - most);

  const fine = normalMeans((z) => addTo([], slowUnits(z), cool(z)), stepsAt([clock, ...leaks]), PANEL_ERROR);
  const inQ = fine.nodes.map(({ x: z, weight }) => ({
    x: chanceWithin(clock, z).fail,
    weight: weight * cool(z) * weightAt(z),
  }));
  // Where units are seldom slow, fewer nodes are enough.
  const exactSize = Math.floor(most / 2) + 1;
  for (const size of new Set([1, Math.ceil(exactSize / 2), exactSize])) {
    const rule = reducedRule(inQ, size);
    if (!rule.every(({ x: q }) => q > 0 && q < 1)) continue;
    const corners = rule.map(({ x: q, weight }) => {
      const z = (clock.sigma * normalTailInverse(q) - clock.margin) / clock.slope;
      return { x: z, weight: weight / weightAt(z) };
    });
    const gaps = corners.reduce((left, { x: z, weight }) => addTo(left, slowUnits(z), -weight), [...fine.means]);
    if (sumOf(gaps.map(Math.abs)) <= RULE_ERROR * sumOf(fine.means)) return corners;
  }
  return undefined;
}

/** Averages over the corner figures of the chips that meet one grade. `at` leaves the leakage to this function. */
export function overCorners(
  tree: Tree,
  limits: Limits,
  at: (x: number, negligible: number, z: number) => Figures,
): (x: number, negligible: number) => Figures {
  const corners = fewCorners(tree, limits);
  if (corners) {
    return (x, negligible) =>
      corners.reduce<number[]>((sums, { x: z, weight }) => addTo(sums, at(x, negligible / weight, z), weight), []);
  }
  const [leak] = leakageThresholds(tree, [limits]);
  const ifCool = (figures: Figures, z: number): Figures =>
    leak ? addTo([], figures, chanceWithin(leak, z).pass) : figures;
  return (x, negligible) => meansOverCorners(tree, [limits], negligible, (left, z) => at(x, left, z), ifCool);
}
