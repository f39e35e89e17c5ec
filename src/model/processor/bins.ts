import type { Warned } from '../../base/checks/warnings.js';
import type { Process } from '../defects/process.js';
import { compileProcessor } from './compile.js';
import { type ProcessorOptions, readSettings, sortedWithSystematic } from './figures.js';
import { checkGrades, type Grade, type SortedChips, sortChips } from './grades.js';
import type { Processor } from './processor.js';
import { gradeWarnings } from './warnings.js';

/** The chips that go to one grade. */
export interface BinRow {
  /** The grade's name. */
  name: string;
  /** The share of all chips that meet this grade and no earlier one. */
  share: number;
  /** The share that meet this grade, whichever bin they go to. */
  yield: number;
}

/** How chips fall into grades. */
export interface Bins extends Warned {
  /** A row for each grade, in the order given. */
  rows: BinRow[];
  /** The share that meet no grade, with any systematic loss. With the rows' shares, it makes 1. */
  scrap: number;
  /** The systematic yield that the shares include already. It is there only if one was given. */
  systematicYield?: number;
}

/** The bins of sorted chips, whose shares include any `systematicYield` already. */
export function listBins(
  grades: readonly Grade[],
  { chances, shares, sold }: SortedChips,
  systematicYield?: number,
): Bins {
  return {
    rows: grades.map(({ name }, grade) => ({ name, share: shares[grade], yield: chances[grade].pass })),
    scrap: sold.fail,
    ...(systematicYield !== undefined && { systematicYield }),
  };
}

/**
 * Sorts chips into grades. A chip goes to the first grade that it meets.
 *
 * @param grades Up to 256, in any order: none need be looser than another. Each is judged on the same faults, speeds
 * and leakage. With a clock or a limit on leakage, shares are right to 10⁻⁹.
 * @returns A row for each grade and the scrap, as fractions of all chips. It warns of a grade that can get no chip, and of
 * spare units that no grade can use.
 * @example
 * const gpu = { logicAreaMm2: 238, pools: { cores: { units: 144, unitAreaMm2: 4 } } };
 * yieldBins(gpu, { clustering: 3, defectsPerCm2: 0.1 }, [
 *   { name: '144 cores', tolerances: { cores: 0 } },
 *   { name: '132 cores', tolerances: { cores: 12 } },
 * ]);
 * // → { rows: [{ share: 0.4867 }, { share: 0.3086 }], scrap: 0.2047 }
 */
export function yieldBins(
  processor: Processor,
  process: Process,
  grades: readonly Grade[],
  options: ProcessorOptions = {},
): Bins {
  const compiled = compileProcessor(processor, process);
  checkGrades(grades, compiled);
  const { model, systematicYield } = readSettings(options);
  const chips = sortChips(compiled, grades, model);
  const bins = listBins(grades, sortedWithSystematic(chips, systematicYield), options.systematicYield);
  return { ...bins, ...gradeWarnings(compiled, grades, chips) };
}
