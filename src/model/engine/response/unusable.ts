// The units that one set of tolerances leaves unusable, among chips that those tolerances pass. Given the cluster factor,
// working units are alike and independent, so a pool's count is a power of one unit's. Every term is positive.

import { binomialTails } from '../../../base/numerics/binomial.js';
import { type Chance, chanceFromSums, passGap } from '../../../base/numerics/chance.js';
import { binomialTable } from '../../../base/numerics/count-table.js';
import { smallestReaching } from '../../../base/numerics/gallop.js';
import { repeated, sumOf } from '../../../base/numerics/polynomial.js';
import { chanceAt, type YieldModel } from '../../defects/yield-model.js';
import { hasTotal } from '../limits.js';
import type { Limits, Part } from '../tree.js';
import { TooMuchWork, workOfNode } from '../work.js';
import { type Modelling, unitModel } from './models.js';

/** A distribution of unusable units. A code has a digit for each total, wide enough that two codes add with no carry. */
interface Unusable {
  /** In a long list, the likeliest first. */
  codes: number[];
  chances: number[];
  /** The chance that some total is exceeded. */
  over: number;
}

/** A total's digit, and how many of the units that it counts there are in the thing at hand. */
interface Digit {
  /** That of the pool. */
  index: number;
  place: number;
  total: number;
  units: number;
}

type Source = (x: number, negligible: number, z: number) => Unusable;

const NONE: Unusable = { codes: [0], chances: [1], over: 0 };
/** Up to this many codes are kept in an array. Higher ones are hashed, and a product then costs this many. */
const DENSE_CODES = 2 ** 20;
const HASHING_COST = 20;
/** A longer list of codes is sorted, so that its unlikely end can be skipped. A shorter one is quicker to walk whole. */
const FEW_CODES = 32;

function countIn(code: number, { place, total }: Digit): number {
  return Math.floor(code / place) % (2 * total + 1);
}

function passesTotal(code: number, digits: readonly Digit[]): boolean {
  for (let at = 0; at < digits.length; at++) if (countIn(code, digits[at]) > digits[at].total) return true;
  return false;
}

/** The table of a branch that is within its tolerances. `cover` has the sharpness of the integral that it serves. */
function tabulateBranch(
  branch: Part,
  limits: Limits,
  modelling: Modelling,
  cover: YieldModel,
): { digits: Digit[]; at: Source } {
  const mostWork = workOfNode(cover, modelling);
  const digits: Digit[] = [];
  let codeCount = 1;
  let workLeft = 0;
  /** The chances gathered so far, by code, and the codes that have any. */
  let sums: Record<number, number>;
  const gathered: number[] = [];

  function gather({ codes, chances }: Unusable, shift: number, weight: number, negligible: number): void {
    let index = 0;
    for (; index < codes.length; index++) {
      const chance = weight * chances[index];
      if (chance > negligible) {
        const code = codes[index] + shift;
        const sum = sums[code] ?? 0;
        if (sum === 0) gathered.push(code);
        sums[code] = sum + chance;
      } else if (codes.length > FEW_CODES) break;
    }
    workLeft -= codeCount > DENSE_CODES ? HASHING_COST * index : index;
    if (workLeft < 0 || codeCount > Number.MAX_SAFE_INTEGER) throw new TooMuchWork('tolerances');
  }

  /** What was gathered, with `over`. It is scaled to total 1, so that no rounding grows with the number of units. */
  function take(over: number): Unusable {
    const codes: number[] = [];
    let passed = over;
    let all = over;
    for (let index = 0; index < gathered.length; index++) {
      const code = gathered[index];
      all += sums[code];
      if (passesTotal(code, digits)) passed += sums[code];
      else codes.push(code);
    }
    if (codes.length > FEW_CODES) codes.sort((first, second) => sums[second] - sums[first]);
    const chances: number[] = [];
    for (let index = 0; index < codes.length; index++) chances.push(sums[codes[index]] / all);
    while (gathered.length > 0) sums[gathered.pop() as number] = 0;
    return { codes, chances, over: all > 0 ? passed / all : 1 };
  }

  function plus(first: Unusable, second: Unusable, negligible: number): Unusable {
    if (second === NONE) return first;
    const { codes, chances } = second;
    for (let index = 0; index < codes.length; index++) gather(first, codes[index], chances[index], negligible);
    return take(first.over + second.over * (1 - first.over));
  }

  function times(count: number, one: Unusable, negligible: number): Unusable {
    return count === 0 ? NONE : repeated(one, count, (first, second) => plus(first, second, negligible));
  }

  /** All the copies of a pool. */
  function poolSource(pool: Part): Source {
    const { index, units, copies, holds } = pool;
    const [tolerated, total] = [limits.tolerated[index], limits.totals[index]];
    const firstDigit = digits.length;
    const held = holds.filter((inner) => hasTotal(inner, limits)).map(poolSource);
    if (total < Infinity) {
      digits.push({ index, place: codeCount, total, units: 1 });
      codeCount *= 2 * total + 1;
    }
    // A lost unit takes with it all that it holds.
    let lostCode = 0;
    let mostLost = tolerated;
    for (const digit of digits.slice(firstDigit)) {
      lostCode += digit.units * digit.place;
      mostLost = Math.min(mostLost, Math.floor(digit.total / digit.units));
      digit.units *= copies * units;
    }
    const model = unitModel(pool, limits, modelling);

    return (x, negligibleInAll, z) => {
      const negligible = negligibleInAll / (copies * units);
      const unit = chanceAt(model, x, 0, z);
      const working = held.reduce((sum, source) => plus(sum, source(x, negligible, z), negligible), NONE);
      const { first, terms } = binomialTable(mostLost, units, unit);
      let over = passGap(binomialTails(mostLost, units, unit), binomialTails(tolerated, units, unit));
      const cases: [Unusable, number][] = [];
      let left: Unusable | undefined;
      for (let lost = first + terms.length - 1; lost >= first; lost--) {
        if (!(terms[lost - first] > negligible)) continue;
        left = left ? plus(left, working, negligible) : times(units - lost, working, negligible);
        cases.push([left, lost]);
      }
      for (const [rest, lost] of cases) {
        gather(rest, lost * lostCode, terms[lost - first], negligible);
        over += terms[lost - first] * rest.over;
      }
      return times(copies, take(over), negligible);
    };
  }

  const source = poolSource(branch);
  return {
    digits,
    at: (x, negligible, z) => {
      workLeft = mostWork;
      // A table that was finished leaves its sums at 0, and one that was not has ended the call.
      sums ??= codeCount > DENSE_CODES ? {} : new Float64Array(codeCount);
      return source(x, negligible, z);
    },
  };
}

/** The chance, given the cluster factor, that a branch passes no total if it is within its tolerances. */
export function withinTotals(
  branch: Part,
  limits: Limits,
  modelling: Modelling,
  cover: YieldModel,
): (x: number, negligible: number, z: number) => Chance {
  const { at } = tabulateBranch(branch, limits, modelling, cover);
  return (x, negligible, z) => {
    const { chances, over } = at(x, negligible, z);
    return chanceFromSums(sumOf(chances), over);
  };
}

/** The same chance for each of `values`, which rise, as the total of `pool`. One table serves them all. */
export function withinEachTotal(
  branch: Part,
  limits: Limits,
  modelling: Modelling,
  cover: YieldModel,
  pool: Part,
  values: readonly number[],
): (x: number, negligible: number) => Chance[] {
  const loosest = { ...limits, totals: limits.totals.with(pool.index, values[values.length - 1]) };
  const { digits, at } = tabulateBranch(branch, loosest, modelling, cover);
  const digit = digits.find(({ index }) => index === pool.index) as Digit;
  return (x, negligible) => {
    const { codes, chances, over } = at(x, negligible, 0);
    // By the first of the values that allows it, the chance of a count.
    const steps = values.map(() => 0);
    for (const [place, code] of codes.entries()) {
      const count = countIn(code, digit);
      steps[smallestReaching((step) => values[step] >= count, values.length - 1) as number] += chances[place];
    }
    const fails = values.map(() => over);
    for (let step = values.length - 1; step > 0; step--) fails[step - 1] = fails[step] + steps[step];
    let pass = 0;
    return fails.map((fail, step) => {
      pass += steps[step];
      return chanceFromSums(pass, fail);
    });
  };
}
