import { warningOf } from '../../base/checks/warnings.js';
import { codeCoversDefects, correctingCode, hasSegments } from './chip-memory.js';
import type { Memory } from './memory.js';

/** The model puts each word in one array, and in one segment of it. */
function wideWordWarning(name: string, memory: Memory): string | undefined {
  const { columns, spareRows = 0, spareColumns = 0, cellFailure } = memory;
  const code = correctingCode(memory);
  if (!code || !(cellFailure || codeCoversDefects(memory)) || spareRows + spareColumns === 0) return undefined;
  const word = `A word of the memory ${name} (${code.dataBits} data bits)`;
  if (code.dataBits > columns) {
    return `${word} is wider than its array (${columns} columns) and spans several, so the loss may be off either way; describe the arrays that share a word as one.`;
  }
  if (hasSegments(memory) && code.dataBits * spareColumns > columns) {
    return `${word} is wider than a segment and can choose among spare columns, so the loss may be 50 times too high; check it with sampleChipYield.`;
  }
  return undefined;
}

/** Why the model may mislead for a memory that has been checked: a sentence for each cause, one to a line. */
export function memoryWarning(name: string, memory: Memory): string | undefined {
  return warningOf(wideWordWarning(name, memory)).warning;
}
