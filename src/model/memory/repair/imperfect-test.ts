import { checkProbability } from '../../../base/checks/numbers.js';
import { alphaOf } from '../../defects/clustering.js';
import { faultFree } from '../../defects/compound.js';
import type { RepairDesign, RepairOptions } from './array.js';
import { type RepairModel, repairChance } from './model.js';
import { checkedModel, meanOverRepaired } from './yield.js';

/** The result of repairing only the faults that a test finds. */
export interface RepairTestResult {
  /** The share of arrays or chips that pass: every fault found is repaired. */
  apparentYield: number;
  /** 1 − `apparentYield`, to full relative accuracy. */
  apparentLoss: number;
  /** The share that pass and hold no other fault. */
  yield: number;
  /** 1 − `yield`, to full relative accuracy. */
  loss: number;
  /** The share of those passed that hold a fault not found; `null` if none pass. */
  defectLevel: number | null;
}

/** The share of passed arrays that hold a fault, from the faults that the test finds and the mean that it misses. */
export function arrayDefectLevel(found: RepairModel, missed: number, alpha: number): number | null {
  // Given n faults found, the cluster factor is gamma again, with shape α + n and mean (α + n) / (α + mean found).
  return meanOverRepaired(found, alpha, (count) => {
    const factor = (1 + count / alpha) / (1 + (found.faults + found.fatalFaults) / alpha);
    return found.pass[count] * faultFree(missed * factor, alpha + count).fail;
  });
}

/**
 * The apparent yield and defect level of an array, when its test finds each fault with probability `testCoverage`.
 *
 * @param array The spares, mean faults and clustering, as for `repairYield`.
 * @param testCoverage The probability that a fault is found, from 0 to 1.
 * @param options The repair `policy`, `'optimal'` by default.
 * @returns The shares that pass and that are good, their complements, and the defect level.
 * @example
 * const array = { spareRows: 4, spareColumns: 4, faults: { singleCell: 2, wordLine: 0.5 }, clustering: 2 };
 * repairUnderTest(array, 0.99); // { apparentYield: 0.9753, yield: 0.9524, defectLevel: 0.0235 }
 */
export function repairUnderTest(
  array: RepairDesign,
  testCoverage: number,
  options: RepairOptions = {},
): RepairTestResult {
  checkProbability('testCoverage', testCoverage);
  const model = checkedModel(array, options);
  const alpha = alphaOf(array.clustering);
  const total = model.faults + model.fatalFaults;
  const missed = total * (1 - testCoverage);
  const found = { ...model, faults: model.faults * testCoverage, fatalFaults: model.fatalFaults * testCoverage };
  const apparent = repairChance(found, alpha);
  const good = repairChance({ ...found, fatalFaults: found.fatalFaults + missed }, alpha);
  const defectLevel = arrayDefectLevel(found, missed, alpha);
  return { apparentYield: apparent.pass, apparentLoss: apparent.fail, yield: good.pass, loss: good.fail, defectLevel };
}
