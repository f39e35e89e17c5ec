// The lost units of a part that holds nothing, such as the blocks of a cache, given the factor x that scales its faults.
import type { CacheRedundancy } from '../checks/redundancy.js';
import { allBut, fatalModel, sharpnessOfAllBut, type YieldModel } from '../defects/yield-model.js';
import { binomialTails } from '../numerics/binomial.js';
import { CERTAIN, type Chance, chanceFromLog, passGap, settled } from '../numerics/chance.js';
import { sumOfCopies } from '../numerics/convolution.js';
import { aboveIn, atMostIn, binomialTable, type CountTable, poissonTable } from '../numerics/count-table.js';
import { sumOf } from '../numerics/polynomial.js';
import { deviance } from '../numerics/saddle-point.js';
import { UNDERFLOW_EXPONENT } from '../numerics/sum.js';
import type { ChipModel, ChipPart } from './chip.js';

/** The chance of losing no more than a number of units. */
type LostAtMost = (tolerated: number) => Chance;

/** The mean faults that each count as one more lost unit, wherever they fall: the published model's tag faults. */
export function countedFaults({ tagFaults = 0 }: ChipPart, model: ChipModel): number {
  return model === 'exact' ? 0 : tagFaults;
}

/** The mean faults in one copy. */
export function faultsIn({ faults, tagFaults = 0 }: ChipPart): number {
  return faults + tagFaults;
}

function unitChance(part: ChipPart, model: ChipModel, x: number): Chance {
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
  return settled(pass, fail);
}

function lostWithoutSpares(part: ChipPart, model: ChipModel, x: number): LostAtMost {
  const blocks = binomialTable(part.tolerated, part.units, unitChance(part, model, x));
  const counted = countedFaults(part, model);
  if (counted === 0) return (tolerated) => settled(atMostIn(blocks, tolerated), aboveIn(blocks, tolerated));
  const tags = poissonTable(part.tolerated, x * counted);
  return (tolerated) => sumWithin(tolerated, tags, blocks);
}

/** Each array loses the faulty blocks that its spare rows cannot replace, and the cache loses their sum. */
function lostWithSpares(
  part: ChipPart,
  model: ChipModel,
  x: number,
  { arrays, spareRows }: CacheRedundancy,
): LostAtMost {
  // No more blocks are lost than there are faults, whose table ends where it underflows.
  const counts = poissonTable(part.tolerated, x * faultsIn(part));
  const most = counts.first + counts.terms.length - 1;
  const array = { ...part, units: part.units / arrays + spareRows, tolerated: spareRows + most };
  const faultyAtMost = lostWithoutSpares(array, model, x / arrays);
  const within = Array.from({ length: most + 1 }, (_, lost) => faultyAtMost(spareRows + lost));
  const ofOne = Float64Array.from(within, (chance, lost) =>
    lost > 0 ? passGap(within[lost - 1], chance) : chance.pass,
  );
  const sum = sumOfCopies(arrays, { terms: ofOne, tail: within[most].fail });
  const terms = [...sum.terms];
  return (tolerated) => settled(sumOf(terms, 0, tolerated), sum.tail + sumOf(terms, tolerated + 1));
}

/** For one copy, the chance of losing no more than a number of units, which may be anything up to `part.tolerated`. */
export function lostAtMost(part: ChipPart, model: ChipModel, x: number): LostAtMost {
  const { redundancy } = part;
  return redundancy?.spareRows ? lostWithSpares(part, model, x, redundancy) : lostWithoutSpares(part, model, x);
}

function copyChance(part: ChipPart, model: ChipModel, x: number): Chance {
  const { units, tolerated, redundancy } = part;
  if (redundancy?.spareRows) return lostWithSpares(part, model, x, redundancy)(tolerated);
  const unit = unitChance(part, model, x);
  const counted = countedFaults(part, model);
  if (counted === 0) return binomialTails(tolerated, units, unit);
  // At nodes where the mean loss is far from the tolerance, Chernoff's bound gives the answer without a convolution.
  const meanLost = units * unit.fail + x * counted;
  if (deviance(tolerated + 1, meanLost) > UNDERFLOW_EXPONENT) {
    return meanLost < tolerated + 1 ? CERTAIN : { pass: 0, fail: 1 };
  }
  return lostWithoutSpares(part, model, x)(tolerated);
}

/** Whether the part can lose more units than it tolerates. A `tolerated` of Infinity means that it never does. */
export function canExceed(part: ChipPart, model: ChipModel): boolean {
  const { units, tolerated } = part;
  return countedFaults(part, model) > 0 ? tolerated < Infinity : faultsIn(part) > 0 && tolerated < units;
}

/** What one copy adds to a mixture's `tolerated`. */
export function toleratedByBlocks({ tolerated, redundancy }: ChipPart, alpha: number): number {
  return redundancy?.spareRows
    ? sharpnessOfAllBut(tolerated, redundancy.arrays, redundancy.spareRows, alpha)
    : tolerated;
}

/** All the copies of a part that holds nothing. */
export function blocksModel(part: ChipPart, model: ChipModel, alpha: number): YieldModel {
  const { tolerated, copies = 1, redundancy } = part;
  if (!canExceed(part, model)) return fatalModel(0);
  if (tolerated === 0 && !redundancy?.spareRows) return fatalModel(copies * faultsIn(part));
  const copy: YieldModel = {
    fatalFaults: 0,
    faults: faultsIn(part),
    sharpness: toleratedByBlocks(part, alpha),
    given: (x) => copyChance(part, model, x),
  };
  return allBut(0, copies, copy, alpha);
}
