import { checkProbability } from '../../base/checks/numbers.js';
import { allOf, both, CERTAIN } from '../../base/numerics/chance.js';
import { NEAR_UNDERFLOW } from '../../base/numerics/sum.js';
import { alphaOf } from '../../model/defects/clustering.js';
import { compound, faultFree } from '../../model/defects/compound.js';
import { allBut } from '../../model/defects/yield-model.js';
import { type ArrayFaults, FAULT_TYPES } from '../../model/memory/repair/array.js';
import { arrayDefectLevel, type RepairTestResult } from '../../model/memory/repair/imperfect-test.js';
import { arrayModel, type RepairModel, repairModel } from '../../model/memory/repair/model.js';
import { checkedTramOptions, checkTram, type Tram, type TramOptions } from './tram.js';
import { tramChance } from './yield.js';

/** The mean faults that a test misses in one leaf, and in the interconnect. */
interface Missed {
  leaf: number;
  interconnect: number;
}

/** Given the cluster factor, the faults found and the faults missed are independent Poisson counts. */
function splitByTest(tram: Tram, testCoverage: number): { found: Tram; missed: Missed } {
  const faults: ArrayFaults = {};
  let total = 0;
  for (const type of FAULT_TYPES) {
    const mean = tram.leaf.faults[type] ?? 0;
    faults[type] = mean * testCoverage;
    total += mean;
  }
  return {
    found: { ...tram, leaf: { ...tram.leaf, faults }, interconnectFaults: tram.interconnectFaults * testCoverage },
    missed: { leaf: total * (1 - testCoverage), interconnect: tram.interconnectFaults * (1 - testCoverage) },
  };
}

/** Nothing repairs a fault that is missed, so it is as bad as a fatal one. */
function withMissedAsFatal(found: Tram, missed: Missed): Tram {
  const faults = { ...found.leaf.faults, fatal: (found.leaf.faults.fatal ?? 0) + missed.leaf };
  const interconnectFaults = found.interconnectFaults + missed.interconnect;
  return { ...found, leaf: { ...found.leaf, faults }, interconnectFaults };
}

/** Modules that each have their own cluster factor are still independent among the chips that pass. */
function moduleDefectLevel(found: Tram, leaf: RepairModel, missed: Missed): number | null {
  const alpha = alphaOf(found.clustering);
  const leafLevel = arrayDefectLevel(leaf, missed.leaf, alpha);
  if (leafLevel === null) return null;
  const interconnect = faultFree(missed.interconnect / (1 + found.interconnectFaults / alpha), alpha);
  return both(interconnect, allOf(found.leaves, { pass: 1 - leafLevel, fail: leafLevel })).fail;
}

/** The mean, over the cluster factor of the chips that pass, of the chance that a fault was missed. */
function chipDefectLevel(found: Tram, leaf: RepairModel, missed: Missed): number {
  const { leaves, interconnectFaults } = found;
  const alpha = alphaOf(found.clustering);
  const allMissed = missed.interconnect + leaves * missed.leaf;
  const { fatalFaults, faults, sharpness, given } = allBut(0, leaves, arrayModel(leaf), alpha);
  const mixture = {
    alpha,
    fatalFaults: interconnectFaults + fatalFaults,
    faults: faults + allMissed,
    sharpness: sharpness + 1,
  };
  let passed = 0;
  let escaped = 0;
  compound(mixture, (x, weight) => {
    const repaired = given?.(x, 0) ?? CERTAIN;
    passed += weight * repaired.pass;
    escaped -= weight * repaired.pass * Math.expm1(-x * allMissed);
    return repaired;
  });
  return escaped / passed;
}

/**
 * The apparent yield and defect level of a whole tree RAM, when its test finds each fault with probability
 * `testCoverage` (Ciciani 1991, end of Appendix B). A chip passes if no fault is found in its interconnect, and those
 * found in every leaf are repaired.
 *
 * @param tram The leaves, spares, mean faults and clustering, as for `tramYield`.
 * @param testCoverage The probability that a fault is found, from 0 to 1, in a leaf or in the interconnect.
 * @param options `policy`, `'optimal'` by default, and `clusterScope`, `'chip'` by default.
 * @returns The shares that pass and that are good, their complements, and the defect level.
 * @example
 * const leaf = { spareRows: 2, spareColumns: 2, faults: { singleCell: 0.4, wordLine: 0.1 } };
 * tramUnderTest({ leaves: 16, leaf, interconnectFaults: 0.1, clustering: 2 }, 0.99);
 * // → { apparentYield: 0.8885, yield: 0.8258, defectLevel: 0.0706 }
 */
export function tramUnderTest(tram: Tram, testCoverage: number, options: TramOptions = {}): RepairTestResult {
  checkTram(tram);
  checkProbability('testCoverage', testCoverage);
  const settings = checkedTramOptions(options);
  const { found, missed } = splitByTest(tram, testCoverage);
  const apparent = tramChance(found, settings);
  const good = tramChance(withMissedAsFatal(found, missed), settings);

  // 1 − yield ÷ apparent yield would lose the digits of a low defect level.
  const levelOf = settings.clusterScope === 'chip' ? chipDefectLevel : moduleDefectLevel;
  const defectLevel =
    apparent.pass < NEAR_UNDERFLOW ? null : levelOf(found, repairModel(found.leaf, settings.policy), missed);
  return { apparentYield: apparent.pass, apparentLoss: apparent.fail, yield: good.pass, loss: good.fail, defectLevel };
}
