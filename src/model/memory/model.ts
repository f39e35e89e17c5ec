// The one model of a memory: its spares repair the defects together with the words that its code cannot correct.

import { type Chance, chanceFromSums } from '../../base/numerics/chance.js';
import { allBut, sharpnessOfAllBut, type YieldModel } from '../defects/yield-model.js';
import { type ChipMemory, codeCoversDefects, hasSegments } from './chip-memory.js';
import { repairableFaults } from './repair/array.js';
import { arrayModel, optimalModel } from './repair/model.js';
import { optimalOutcomes } from './repair/optimal.js';
import type { FaultMeans } from './repair/outcomes.js';
import { segmentRepairChance } from './repair/segments.js';
import { uncorrectableWords, wordsOf } from './uncorrectable.js';

/** The words, and the `defects` at a cluster factor of `x`. */
function withDefects(words: FaultMeans, defects: FaultMeans, x: number): FaultMeans {
  return {
    singleCell: x * (defects.singleCell ?? 0) + (words.singleCell ?? 0),
    wordLinePair: x * (defects.wordLinePair ?? 0) + (words.wordLinePair ?? 0),
    wordLine: x * (defects.wordLine ?? 0) + (words.wordLine ?? 0),
    doubleWordLine: x * (defects.doubleWordLine ?? 0),
    bitLinePair: x * (defects.bitLinePair ?? 0),
    bitLine: x * (defects.bitLine ?? 0),
    doubleBitLine: x * (defects.doubleBitLine ?? 0),
    wideWords: words.wideWords,
  };
}

/** The chance of repairing Poisson faults. */
function repairChanceOf(memory: ChipMemory, faults: FaultMeans): Chance {
  const { spareRows, spareColumns } = memory;
  if (hasSegments(memory)) return segmentRepairChance({ spareRows, spareColumns, faults });
  const { pass, fail } = optimalOutcomes({ spareRows, spareColumns, faults: {} }, faults, 0);
  return chanceFromSums(pass[0], fail[0]);
}

/** One array, whose repair is worked out afresh at each value of the cluster factor. */
function untabulatedModel(memory: ChipMemory, coversDefects: boolean): YieldModel {
  const { singleCell = 0, doubleBitLine = 0, fatal = 0 } = memory.faults;
  const segments = hasSegments(memory);
  const repairable = segments ? { ...memory.faults, doubleBitLine: 0 } : memory.faults;
  const defects = coversDefects ? { ...repairable, singleCell: 0 } : repairable;
  const words = wordsOf(memory);
  const weak = uncorrectableWords(memory, words);
  const wordsAt = (x: number): FaultMeans =>
    coversDefects ? uncorrectableWords(memory, words, (x * singleCell) / (words.count * words.length)) : weak;
  const faults = repairableFaults(repairable);
  return {
    fatalFaults: segments ? fatal + doubleBitLine : fatal,
    faults,
    sharpness: memory.spareRows + memory.spareColumns,
    given: faults > 0 || memory.cellFailure ? (x) => repairChanceOf(memory, withDefects(wordsAt(x), defects, x)) : null,
  };
}

/** All the arrays of a memory. Its mean faults are those of the defects alone. */
export function memoryModel(memory: ChipMemory, alpha: number): YieldModel {
  const { arrays = 1, cellFailure, faults } = memory;
  const coversDefects = codeCoversDefects(memory) && Boolean(faults.singleCell);
  if (!coversDefects && !hasSegments(memory)) {
    // The words do not depend on the cluster factor, so one table by the count of defects serves every value of it.
    const words = cellFailure ? uncorrectableWords(memory, wordsOf(memory)) : undefined;
    return allBut(0, arrays, arrayModel(optimalModel(memory, words)), alpha);
  }
  const model = allBut(0, arrays, untabulatedModel(memory, coversDefects), alpha);
  if (!coversDefects) return model;
  // Each word now tolerates defects, so the faults that reach the spares grow as a power of the cluster factor.
  const { count, corrects } = wordsOf(memory);
  return { ...model, sharpness: sharpnessOfAllBut(model.sharpness, arrays * count, corrects, alpha) };
}
