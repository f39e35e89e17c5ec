// What a result about a processor may have to warn of.
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import type { Chance } from '../../base/numerics/chance.js';
import { isStricter, needsCorner } from '../engine/limits.js';
import { codeCoversDefects, correctingCode, hasSegments } from '../memory/chip-memory.js';
import type { Memory } from '../memory/memory.js';
import type { CompiledProcessor } from './compile.js';
import { type GradeLimits, limitsOfGrade } from './grades.js';

type Named = GradeLimits & { name?: string };

/** Where clocks or leakage matter, a smaller yield has less than two right digits. */
const LEAST_SURE_YIELD = 1e-7;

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

/** The warnings that hold whatever is tolerated. */
export function processorWarnings({ area, parts }: CompiledProcessor): Warned {
  return warningOf(area.warning, ...parts.map(({ name, memory }) => memory && wideWordWarning(name, memory)));
}

function unusedSpares(compiled: CompiledProcessor, grades: readonly Named[]): string[] {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  return compiled.parts.flatMap(({ index, name, pool }) => {
    const spares = pool?.spareUnits ?? 0;
    const used = Math.max(...limits.map(({ tolerated, totals }) => Math.min(tolerated[index], totals[index])));
    if (used >= spares) return [];
    const problem = `no tolerance lets the chip use ${used > 0 ? `more than ${used}` : 'any'} of them`;
    return [`${name} has spareUnits: ${spares}, but ${problem}; tolerate ${spares} lost, or build fewer spares`];
  });
}

function shadowedGrades(compiled: CompiledProcessor, grades: readonly Named[]): string[] {
  const limits = grades.map((grade) => limitsOfGrade(compiled, grade));
  return grades.flatMap(({ name }, grade) => {
    const looser = limits.findIndex((other, at) => at < grade && isStricter(compiled.outermost, limits[grade], other));
    if (looser < 0) return [];
    const taker = `every chip that meets it also meets "${grades[looser].name}", which comes first`;
    return [`the grade "${name}" gets no chip, since ${taker}; list the stricter grade first`];
  });
}

/**
 * The warnings of a processor that is sold in checked grades. With a plan, a die may be sold as any grade that it meets, so
 * their order starves none. `chances` are those of meeting each grade, if they are known.
 */
export function gradeWarnings(
  compiled: CompiledProcessor,
  grades: readonly Named[],
  { hasPlan = false, chances = [] }: { hasPlan?: boolean; chances?: readonly Chance[] } = {},
): Warned {
  const unsure = chances.flatMap(({ pass }, at) => {
    if (pass >= LEAST_SURE_YIELD || !needsCorner(limitsOfGrade(compiled, grades[at]))) return [];
    const grade = grades[at].name === undefined ? 'the grade' : `the grade "${grades[at].name}"`;
    return [`next to no chip meets ${grade}, and its share is right only to 1e-9; check its clocks and its leakage`];
  });
  return warningOf(
    processorWarnings(compiled).warning,
    ...unusedSpares(compiled, grades),
    ...(hasPlan ? [] : shadowedGrades(compiled, grades)),
    ...unsure,
  );
}
