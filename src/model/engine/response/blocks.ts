// The lost units of a part that holds nothing, such as the blocks of a cache, given the factor x that scales its faults.
import type { CacheRedundancy } from '../../../base/checks/redundancy.js';
import { binomialTails } from '../../../base/numerics/binomial.js';
import { CERTAIN, type Chance, chanceFromLog, chanceFromSums, passGap } from '../../../base/numerics/chance.js';
import { aboveIn, atMostIn, binomialTable, type CountTable, poissonTable } from '../../../base/numerics/count-table.js';
import { chanceOfAtMost, sumOfCopies } from '../../../base/numerics/polynomial.js';
import { deviance } from '../../../base/numerics/saddle-point.js';
import { UNDERFLOW_EXPONENT } from '../../../base/numerics/sum.js';
import { allBut, fatalModel, sharpnessOfAllBut, type YieldModel } from '../../defects/yield-model.js';
import type { ChipModel } from '../chip.js';
import { faultsIn, type Part } from '../tree.js';

/** The chance of losing no more than a number of units. */
type LostAtMost = (tolerated: number) => Chance;

/** The mean faults that each count as one more lost unit, wherever they fall: the published model's tag faults. */
export function countedFaults({ tagFaults }: Part, model: ChipModel): number {
  return model === 'exact' ? 0 : tagFaults;
}

function unitChance(part: Part, model: ChipModel, x: number): Chance {
  return chanceFromLog((-x * (model === 'exact' ? faultsIn(part) : part.faults)) / part.units);
}

/** Faulty tags and faulty blocks number `tolerated` at most (Nikolos and Vergos 1999, eqs. 3 to 8). */
function sumWithin(tolerated: number, tags: CountTable, blocks: CountTable): Chance {
  let pass = 0;
  let fail = aboveIn(tags, tolerated);
  for (let index = Math.min(tags.terms.length - 1, tolerated - tags.first); index >= 0; index--) {
    const left = tolerated - tags.first - index;
    pass += tags.terms[index] * atMostIn(blocks, left);
    fail += tags.terms[index] * aboveIn(blocks, left);
  }
  return chanceFromSums(pass, fail);
}

function lostWithoutSpares(part: Part, most: number, model: ChipModel, x: number): LostAtMost {
  const blocks = binomialTable(most, part.units, unitChance(part, model, x));
  const counted = countedFaults(part, model);
  if (counted === 0) return (tolerated) => chanceFromSums(atMostIn(blocks, tolerated), aboveIn(blocks, tolerated));
  const tags = poissonTable(most, x * counted);
  return (tolerated) => sumWithin(tolerated, tags, blocks);
}

/** Each array loses the faulty blocks that its spare rows cannot replace, and the cache loses their sum. */
function lostWithSpares(part: Part, most: number, model: ChipModel, x: number): LostAtMost {
  const { arrays, spareRows } = part.redundancy as CacheRedundancy;
  // No more blocks are lost than there are faults, whose table ends where it underflows.
  const counts = poissonTable(most, x * faultsIn(part));
  const cap = counts.first + counts.terms.length;
  const array = { ...part, units: part.units / arrays + spareRows };
  const faultyAtMost = lostWithoutSpares(array, spareRows + cap - 1, model, x / arrays);
  const within = Array.from({ length: cap }, (_, lost) => faultyAtMost(spareRows + lost));
  const ofOne = within.map((chance, lost) => (lost > 0 ? passGap(within[lost - 1], chance) : chance.pass));
  const sum = sumOfCopies([...ofOne, within[cap - 1].fail], arrays);
  return (tolerated) => chanceOfAtMost(sum, Math.min(tolerated, cap - 1));
}

/** For one copy, the chance of losing no more than a number of units, which may be anything up to `most`. */
export function lostAtMost(part: Part, most: number, model: ChipModel, x: number): LostAtMost {
  return (part.redundancy?.spareRows ? lostWithSpares : lostWithoutSpares)(part, most, model, x);
}

function copyChance(part: Part, tolerated: number, model: ChipModel, x: number): Chance {
  const { units, redundancy } = part;
  if (redundancy?.spareRows) return lostWithSpares(part, tolerated, model, x)(tolerated);
  const unit = unitChance(part, model, x);
  const counted = countedFaults(part, model);
  if (counted === 0) return binomialTails(tolerated, units, unit);
  // At nodes where the mean loss is far from the tolerance, Chernoff's bound gives the answer without a convolution.
  const meanLost = units * unit.fail + x * counted;
  if (deviance(tolerated + 1, meanLost) > UNDERFLOW_EXPONENT) {
    return meanLost < tolerated + 1 ? CERTAIN : { pass: 0, fail: 1 };
  }
  return lostWithoutSpares(part, tolerated, model, x)(tolerated);
}

/** Whether the part can lose more units than it tolerates. */
export function canExceed(part: Part, tolerated: number, model: ChipModel): boolean {
  return countedFaults(part, model) > 0 ? tolerated < Infinity : faultsIn(part) > 0 && tolerated < part.units;
}

/** The sharpness of one copy. */
export function sharpnessOfBlocks({ redundancy }: Part, tolerated: number, alpha: number): number {
  if (!redundancy?.spareRows) return tolerated;
  return sharpnessOfAllBut(tolerated, redundancy.arrays, redundancy.spareRows, alpha);
}

/** All the copies of a part that holds nothing. */
export function blocksModel(part: Part, tolerated: number, model: ChipModel, alpha: number): YieldModel {
  const { copies, redundancy } = part;
  if (!canExceed(part, tolerated, model)) return fatalModel(0);
  if (tolerated === 0 && !redundancy?.spareRows) return fatalModel(copies * faultsIn(part));
  const copy: YieldModel = {
    fatalFaults: 0,
    faults: faultsIn(part),
    sharpness: sharpnessOfBlocks(part, tolerated, alpha),
    given: (x) => copyChance(part, tolerated, model, x),
  };
  return allBut(0, copies, copy, alpha);
}
