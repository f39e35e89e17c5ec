// Speed and leakage vary with a die's corner Z, a standard normal that is independent of its defects (after Bowman, Duvall
// and Meindl 2002).
import type { Fields } from '../../base/checks/fields.js';
import type { Chance } from '../../base/numerics/chance.js';
import { normalChance } from '../../base/numerics/normal.js';

/** How fast a pool's units are: `meanGHz` + `dieSigmaGHz` × Z + `unitSigmaGHz` × E, with a normal E for each unit. */
export interface UnitSpeed {
  /** The mean of the highest clock at which a unit works. */
  meanGHz: number;
  /** The standard deviation of the part that all of a die's units share. */
  dieSigmaGHz: number;
  /** The standard deviation among the units of one die. */
  unitSigmaGHz: number;
}

/** How much a chip leaks. It is log-normal, whatever is switched off. */
export interface Leakage {
  /** The median over all chips. */
  medianWatts: number;
  /** The standard deviation of its natural logarithm. */
  logSigma: number;
  /** Of that logarithm with the die's corner. It is positive if fast dies leak more. 0 by default. */
  correlation?: number;
}

/** A limit that a thing keeps if `margin` + `slope` × Z + `sigma` × E is 0 or more, with a normal E of its own. */
export interface Threshold {
  margin: number;
  slope: number;
  sigma: number;
}

export const MAX_GHZ = 1e6;

export const SPEED_FIELDS: Fields<UnitSpeed> = {
  meanGHz: { required: true, above: 0, to: MAX_GHZ },
  dieSigmaGHz: { required: true, from: 0, to: MAX_GHZ },
  unitSigmaGHz: { required: true, from: 0, to: MAX_GHZ },
};

export const LEAKAGE_FIELDS: Fields<Leakage> = {
  medianWatts: { required: true, above: 0 },
  logSigma: { required: true, from: 0, to: 100 },
  correlation: { from: -1, to: 1 },
};

export function clockThreshold({ meanGHz, dieSigmaGHz, unitSigmaGHz }: UnitSpeed, minGHz: number): Threshold {
  return { margin: meanGHz - minGHz, slope: dieSigmaGHz, sigma: unitSigmaGHz };
}

export function leakageThreshold({ medianWatts, logSigma, correlation = 0 }: Leakage, maxWatts: number): Threshold {
  return {
    margin: Math.log(maxWatts / medianWatts),
    slope: -logSigma * correlation,
    sigma: logSigma * Math.sqrt((1 - correlation) * (1 + correlation)),
  };
}

/** By how many of its own standard deviations the mean thing keeps a threshold, on a die of corner `z`. */
export function scoreAt({ margin, slope, sigma }: Threshold, z: number): number {
  const room = margin + slope * z;
  if (sigma > 0) return room / sigma;
  return room >= 0 ? Infinity : -Infinity;
}

/** The chance that a thing keeps a threshold, on a die of corner `z`. */
export function chanceWithin(threshold: Threshold, z: number): Chance {
  return normalChance(scoreAt(threshold, z));
}
