// The code's part: it turns failing cells into uncorrectable words, which are faults for the spares to repair.

import { binomialTails, binomialTerm } from '../../base/numerics/binomial.js';
import { chanceFromLog, logPass } from '../../base/numerics/chance.js';
import { codeLength } from '../codes/code.js';
import { type ChipMemory, correctingCode, hasSegments } from './chip-memory.js';
import { withOverhead } from './memory.js';
import type { FaultMeans } from './repair/outcomes.js';

/** The words of one array. With no code to correct them, each cell is a word. */
interface Words {
  /** It need not be whole. */
  count: number;
  length: number;
  corrects: number;
}

export function wordsOf(memory: ChipMemory): Words {
  const { rows = 0, columns = 0, cells = rows * columns } = memory;
  const code = correctingCode(memory);
  const length = code ? codeLength(code) : 1;
  return { count: withOverhead(cells, memory) / length, length, corrects: code?.corrects ?? 0 };
}

/**
 * The mean uncorrectable words in one array, if each cell also takes a Poisson number of defects with mean
 * `defectsPerCell`. A word with j failing cells too many takes a row or j columns, and so is a `singleCell`, a
 * `wordLinePair` or a wide word; where it cannot have j columns, it is a `wordLine`.
 */
export function uncorrectableWords(memory: ChipMemory, words: Words, defectsPerCell = 0): FaultMeans {
  const { count, length, corrects } = words;
  const cell = chanceFromLog(Math.log1p(-(memory.cellFailure ?? 0)) - defectsPerCell);
  const word = binomialTails(corrects, length, cell);
  if (word.fail === 0) return {};
  if (word.pass === 0) return { wordLine: Infinity };
  // With this mean, the chance of no such word is exact.
  const perChance = count * (-logPass(word) / word.fail);
  const mostColumns = Math.min(length - corrects, hasSegments(memory) ? 1 : memory.spareColumns);
  const means: number[] = [];
  for (let j = 1; j <= mostColumns; j++) means.push(perChance * binomialTerm(corrects + j, length, cell));
  return {
    singleCell: means[0],
    wordLinePair: means[1],
    wideWords: means.slice(2),
    wordLine: perChance * binomialTails(corrects + mostColumns, length, cell).fail,
  };
}
