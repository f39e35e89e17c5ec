// One-way analysis of variance, with the chip as a random effect (Searle, Casella and McCulloch 1992, section 3.6).
import jStat from 'jstat';
import { refuse } from '../../base/checks/error.js';
import { checkPositive } from '../../base/checks/numbers.js';
import { checkArray, checkObject, isList } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { sumOf } from '../../base/numerics/sum.js';
import { MAX_GHZ, type UnitSpeed } from '../../model/defects/speed.js';
import { type ConfidenceOptions, confidenceOf } from './confidence.js';
import { rounded } from './reasons.js';

/** The speeds of a pool's units that fit measured chips best. */
export interface SpeedFit extends Warned {
  /** The fit, as a pool's `speed`. */
  speed: UnitSpeed;
  /** The interval for each of its three figures. */
  speedIntervals: Record<keyof UnitSpeed, { low: number; high: number }>;
  /** How many chips were measured. */
  chips: number;
  /** How many units they had in all. */
  units: number;
  /** Why `unitSigmaGHz` was not fitted, where each chip has one speed. */
  reason?: string;
}

/** A sum of squares over its degrees of freedom. */
interface MeanSquare {
  value: number;
  freedom: number;
}

const MAX_UNITS = 5_000_000;
/** Among the most units that may be given, a normal one lies this far out in 1 % of samples. */
const OUTLYING_SIGMAS = 6;
const ONE_SPEED_EACH =
  "Each chip has one speed, so all the spread is taken as the die's, and unitSigmaGHz as 0; give the speed of each unit to see what a spare for a slow one gains.";

function checkedSpeeds(chips: readonly (number | ArrayLike<number>)[]): number[][] {
  checkArray('chips', chips, 2, MAX_UNITS);
  let units = 0;
  return Array.from(chips, (given, at) => {
    if (typeof given === 'number') checkPositive(`chips[${at}]`, given, MAX_GHZ);
    const chip = typeof given === 'number' ? [given] : given;
    if (!isList(chip) || chip.length === 0) refuse(`chips[${at}]`, chip, "it must list the speeds of one chip's units");
    units += chip.length;
    if (units > MAX_UNITS) refuse('chips', chips, `they must have at most ${MAX_UNITS} units in all`);
    return Array.from(chip, (speed, unit) => {
      if (!(typeof speed === 'number' && speed > 0 && speed <= MAX_GHZ))
        checkPositive(`chips[${at}][${unit}]`, speed, MAX_GHZ);
      return speed;
    });
  });
}

/** The ends of the exact interval for the expectation of a mean square. */
function endsOf({ value, freedom }: MeanSquare, confidence: number): [number, number] {
  if (freedom === 0) return [0, 0];
  const endAt = (share: number): number => (value * freedom) / jStat.chisquare.inv(share, freedom);
  return [endAt((1 + confidence) / 2), endAt((1 - confidence) / 2)];
}

/** The interval for a difference of two such expectations, from the ends of each (Zou and Donner 2008). */
function endsOfGap(first: MeanSquare, second: MeanSquare, confidence: number): [number, number] {
  const [[firstLow, firstHigh], [secondLow, secondHigh]] = [first, second].map((own) => endsOf(own, confidence));
  const gap = first.value - second.value;
  return [
    gap - Math.hypot(first.value - firstLow, secondHigh - second.value),
    gap + Math.hypot(firstHigh - first.value, second.value - secondLow),
  ];
}

/** A unit that is far from the others of its chip, or a chip far from the others, is no part of a normal spread. */
function outlierWarning(
  speeds: number[][],
  means: number[],
  { meanGHz, dieSigmaGHz, unitSigmaGHz }: UnitSpeed,
): string | undefined {
  for (const [chip, units] of speeds.entries()) {
    const unit = units.findIndex(
      (speed) =>
        Math.abs(speed - means[chip]) > OUTLYING_SIGMAS * unitSigmaGHz + 1e-9 * speed ||
        Math.abs(speed - meanGHz) > OUTLYING_SIGMAS * Math.hypot(dieSigmaGHz, unitSigmaGHz) + 1e-9 * speed,
    );
    if (unit < 0) continue;
    return `chips[${chip}][${unit}], at ${rounded(units[unit])} GHz, lies over ${OUTLYING_SIGMAS} standard deviations out, which widens the fit; if it is faulty or misread, leave it out.`;
  }
  return undefined;
}

/**
 * Fits a pool's `speed` to measured units, by one-way analysis of variance. A variance that comes out negative is 0.
 *
 * @param chips For each of 2 or more chips, the highest clock of each of its working units, in GHz. Chips may differ in
 * their number of units, of which there may be 5 million in all. With one speed for each chip, as testers log Fmax, all
 * the spread is the die's, and the `reason` says so.
 * @param options The `confidence` of the intervals, 0.95 by default.
 * @returns The `speed`, with an interval for each of its figures.
 * @example
 * fitSpeeds([4.9, 5.0, 5.1]).speed; // { meanGHz: 5, dieSigmaGHz: 0.1, unitSigmaGHz: 0 }
 * fitSpeeds([[5.0, 5.2], [4.6, 4.8], [5.4, 5.6]]).speed; // { meanGHz: 5.1, dieSigmaGHz: 0.3873, unitSigmaGHz: 0.1414 }
 */
export function fitSpeeds(chips: readonly (number | ArrayLike<number>)[], options: ConfidenceOptions = {}): SpeedFit {
  const speeds = checkedSpeeds(chips);
  checkObject('options', options, ['confidence']);
  const confidence = confidenceOf(options);
  const sizes = speeds.map(({ length }) => length);
  const units = sumOf(sizes);
  const means = speeds.map((own) => sumOf(own) / own.length);
  const meanGHz = sumOf(speeds.map(sumOf)) / units;
  const betweenSquares = sumOf(means.map((mean, at) => sizes[at] * (mean - meanGHz) ** 2));
  const withinSquares = sumOf(speeds.map((own, at) => sumOf(own.map((speed) => (speed - means[at]) ** 2))));
  const meanSquare = (squares: number, freedom: number): MeanSquare => ({ value: squares / (freedom || 1), freedom });
  const between = meanSquare(betweenSquares, speeds.length - 1);
  const within = meanSquare(withinSquares, units - speeds.length);
  const weightedSize = sumOf(sizes.map((size) => size ** 2)) / units;
  // The expectation of `between` is the units' variance, and this many times the dies'.
  const effectiveSize = (units - weightedSize) / between.freedom;
  const dieSigmaOf = (gap: number): number => Math.sqrt(Math.max(0, gap) / effectiveSize);
  const speed = {
    meanGHz,
    dieSigmaGHz: dieSigmaOf(between.value - within.value),
    unitSigmaGHz: Math.sqrt(within.value),
  };

  const standardError = Math.sqrt((weightedSize * speed.dieSigmaGHz ** 2 + within.value) / units);
  const reach = standardError * jStat.studentt.inv((1 + confidence) / 2, between.freedom);
  const interval = ([low, high]: number[]): { low: number; high: number } => ({ low, high });
  return {
    speed,
    speedIntervals: {
      meanGHz: { low: Math.max(0, meanGHz - reach), high: meanGHz + reach },
      dieSigmaGHz: interval(endsOfGap(between, within, confidence).map(dieSigmaOf)),
      unitSigmaGHz: interval(endsOf(within, confidence).map(Math.sqrt)),
    },
    chips: speeds.length,
    units,
    ...(within.freedom === 0 && { reason: ONE_SPEED_EACH }),
    ...warningOf(outlierWarning(speeds, means, speed)),
  };
}
