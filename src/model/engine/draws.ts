// Chips drawn at random, for grades that are too much work to sort exactly. Only what goes wrong is drawn, so a chip
// costs as much as its faults and slow units, however many units it has. Every grade then judges the same chip.
import { WORK_LIMITS } from '../../base/checks/limits.js';
import { logPass } from '../../base/numerics/chance.js';
import { zeros } from '../../base/numerics/polynomial.js';
import { createRandom, type Random } from '../../base/numerics/random.js';
import { drawExponential, drawNormal } from '../../base/numerics/variates.js';
import { chanceAt, fatalModel, type YieldModel } from '../defects/yield-model.js';
import { average, type Chips, type Response } from './average/average.js';
import { clockOf, hasTotal, sameLimits } from './limits.js';
import type { GainsByCause } from './loss-sources.js';
import type { Cause } from './response/gains.js';
import { clockModel, leakageModel, logicModel, modellingFor, modelsByGrade, partModel } from './response/models.js';
import { answerBySet, type SharesBySet, setOf } from './sorting.js';
import { allFaults, type Limits, type Part } from './tree.js';
import { checkSharpness, TooMuchWork } from './work.js';

/** With this many chips, no share has a standard error above 0.1 point. */
export const DRAWN_CHIPS = 250_000;
const SEED = 1;
/** The nodes of the cluster factor add an error of 10⁻⁷ at most. */
const NEGLIGIBLE = 1e-12;

export interface DrawnChips {
  sets: SharesBySet;
  /** By grade. */
  gains: GainsByCause[];
}

/** One way to lose a unit. Each unit draws a number from 0 to 1, and is lost to the grades whose risk is above it. */
interface Risk {
  cause: Cause;
  models: YieldModel[];
  /** By grade, on the chip in hand. */
  byGrade: number[];
}

/** A pool, with its units numbered across the whole chip. The chip itself is a pool of one unit. */
interface Pool {
  part?: Part;
  holder?: Pool;
  all: number;
  risks: Risk[];
  inner: Pool[];
  /** By number, the units of the chip in hand that have a flaw, or hold one. */
  flawed: Map<number, Unit>;
}

interface Unit {
  flaws: { risk: Risk; draw: number }[];
  /** For each inner pool, its flawed units in this one. */
  held: Unit[][];
}

/** A processor's tree as pools. A part that holds nothing and has no clock or total is a risk to its holder. */
function listPools(chips: Chips, grades: readonly Limits[], alpha: number): Pool[] {
  const { tree } = chips;
  const modelling = modellingFor(chips, alpha, grades);
  const risk = (
    cause: Cause,
    build: (limits: Limits) => YieldModel,
    alike: Parameters<typeof modelsByGrade>[2],
  ): Risk => ({
    cause,
    models: modelsByGrade(grades, build, alike),
    byGrade: [],
  });
  function withInner(own: Risk[], held: readonly Part[], part?: Part, holder?: Pool): Pool[] {
    const all = (holder?.all ?? 1) * (part?.units ?? 1);
    const pool: Pool = { part, holder, all, risks: own, inner: [], flawed: new Map() };
    const within = held.flatMap((inner) => {
      const isPool =
        inner.holds.length > 0 || grades.some((limits) => clockOf(inner, limits) || hasTotal(inner, limits));
      if (!isPool) {
        own.push(
          risk(
            inner.index,
            (limits) => partModel(inner, limits, modelling),
            (a, b) => sameLimits(inner, a, b),
          ),
        );
        return [];
      }
      const logic = risk(
        inner.index,
        (limits) => logicModel(inner, limits),
        () => true,
      );
      const clock = risk(
        'speed',
        (limits) => clockModel(inner, limits),
        (a, b) => clockOf(inner, a) === clockOf(inner, b),
      );
      const pools = withInner([logic, clock], inner.holds, inner, pool);
      pool.inner.push(pools[0]);
      return pools;
    });
    return [pool, ...within];
  }
  const logic = risk(
    'logic',
    () => fatalModel(tree.fatalFaults),
    () => true,
  );
  const leakage = risk(
    'leakage',
    (limits) => leakageModel(tree, limits),
    (a, b) => a.maxLeakageWatts === b.maxLeakageWatts,
  );
  return withInner([logic, leakage], tree.outermost);
}

function flawedUnit(pool: Pool, number: number): Unit {
  const known = pool.flawed.get(number);
  if (known) return known;
  const { part, holder, inner } = pool;
  const unit: Unit = { flaws: [], held: inner.map(() => []) };
  pool.flawed.set(number, unit);
  if (part && holder) flawedUnit(holder, Math.floor(number / part.units)).held[holder.inner.indexOf(pool)].push(unit);
  return unit;
}

/** Draws the flaws of a chip at a cluster factor of `x`. */
function drawChip(
  pools: readonly Pool[],
  x: number,
  random: Random,
): { chip: Unit; causes: Set<Cause>; flaws: number } {
  const z = drawNormal(random);
  const causes = new Set<Cause>();
  let flaws = 0;
  for (const pool of pools) pool.flawed = new Map();
  for (const pool of pools) {
    for (const risk of pool.risks) {
      let worst = { pass: 1, fail: 0 };
      for (const [grade, model] of risk.models.entries()) {
        const chance = chanceAt(model, x, 0, z);
        risk.byGrade[grade] = chance.fail;
        if (chance.fail > worst.fail) worst = chance;
      }
      if (worst.fail === 0) continue;
      // The run of units up to the next that some grade loses is geometric.
      const hazard = -logPass(worst);
      const skip = (): number => Math.floor(drawExponential(random) / hazard);
      for (let number = skip(); number < pool.all; number += 1 + skip()) {
        flawedUnit(pool, number).flaws.push({ risk, draw: random() * worst.fail });
        causes.add(risk.cause);
        if (++flaws > WORK_LIMITS.average / 1000) throw new TooMuchWork('grades');
      }
    }
  }
  return { chip: flawedUnit(pools[0], 0), causes, flaws };
}

/** A grade that judges the chip in hand, overlooking the flaws of any `excused` cause. */
interface Judge {
  limits: Limits;
  grade: number;
  excused: Cause | null;
}

function works({ flaws, held }: Unit, { inner }: Pool, judge: Judge): boolean {
  for (let at = 0; at < flaws.length; at++) {
    const { risk, draw } = flaws[at];
    if (draw < risk.byGrade[judge.grade] && risk.cause !== judge.excused) return false;
  }
  for (let at = 0; at < inner.length; at++) {
    const units = held[at];
    let spare = judge.limits.tolerated[(inner[at].part as Part).index];
    // The count stops as soon as the spares cover all the flawed units that are left.
    for (let left = units.length; left > spare; left--) {
      if (!works(units[left - 1], inner[at], judge) && --spare < 0) return false;
    }
  }
  return true;
}

/** The `counted` pool's units that cannot be used within a unit. A lost unit takes with it all that it holds. */
function countUnusable(counted: Pool, unit: Unit, pool: Pool, judge: Judge): number {
  let next = counted;
  while (next.holder !== pool) next = next.holder as Pool;
  const units = unit.held[pool.inner.indexOf(next)];
  let count = 0;
  for (let at = 0; at < units.length; at++) {
    if (!works(units[at], next, judge)) count += counted.all / next.all;
    else if (next !== counted) count += countUnusable(counted, units[at], next, judge);
  }
  return count;
}

function meets(pools: readonly Pool[], chip: Unit, judge: Judge): boolean {
  if (!works(chip, pools[0], judge)) return false;
  for (const pool of pools) {
    const total = pool.part ? judge.limits.totals[pool.part.index] : Infinity;
    if (total < Infinity && countUnusable(pool, chip, pools[0], judge) > total) return false;
  }
  return true;
}

/** The share of each set of grades, and every grade's loss sources, from the same drawn chips. */
export function drawChips(chips: Chips, grades: readonly Limits[]): DrawnChips {
  const { tree } = chips;
  function respond(alpha: number): Response<DrawnChips> {
    const cover = { ...fatalModel(0), faults: tree.fatalFaults + allFaults(tree.outermost), sharpness: Infinity };
    checkSharpness('grades', cover, alpha);
    const pools = listPools(chips, grades, alpha);
    const causes = [...new Set(pools.flatMap(({ risks }) => risks.map(({ cause }) => cause)))];
    const firstSet = grades.length * causes.length;
    const sets = [0n];
    const places = new Map([['', 0]]);
    const random = createRandom(SEED);
    let workLeft = WORK_LIMITS.average;

    // The figures are the gains, by grade and cause, and then the sets. A node gets its share of the chips.
    function at(x: number, negligible: number): number[] {
      const count = Math.ceil((DRAWN_CHIPS * NEGLIGIBLE) / negligible);
      const counts = zeros(firstSet + sets.length);
      for (let drawn = 0; drawn < count; drawn++) {
        const { chip, causes: present, flaws } = drawChip(pools, x, random);
        const met: number[] = [];
        for (const [grade, limits] of grades.entries()) {
          workLeft -= flaws * (1 + present.size);
          if (meets(pools, chip, { limits, grade, excused: null })) met.push(grade);
          else {
            for (const excused of present) {
              if (meets(pools, chip, { limits, grade, excused }))
                counts[grade * causes.length + causes.indexOf(excused)]++;
            }
          }
        }
        if (workLeft < 0) throw new TooMuchWork('grades');
        const key = met.join();
        const place = places.get(key) ?? sets.push(setOf(met)) - 1;
        places.set(key, place);
        counts[firstSet + place] = (counts[firstSet + place] ?? 0) + 1;
      }
      return counts.map((each) => each / count);
    }

    const isAsked = (cause: Cause, { minGHz, maxLeakageWatts }: Limits): boolean =>
      Boolean(cause === 'speed' ? minGHz : cause !== 'leakage' || maxLeakageWatts);
    const answer: Response<DrawnChips>['answer'] = (means, survival) => ({
      sets: answerBySet(sets, means.slice(firstSet), survival),
      gains: grades.map((limits, grade) => {
        const gains = causes.map((cause, place): [Cause, number] => [cause, means[grade * causes.length + place]]);
        return new Map(gains.filter(([cause]) => isAsked(cause, limits)));
      }),
    });
    return { cover, at, answer };
  }
  // A node's share of the chips differs from one process to the next, so draws make no table.
  const accuracy = { negligible: NEGLIGIBLE };
  return average({ ...chips, findings: undefined }, { name: 'draws', grades, respond, accuracy });
}
