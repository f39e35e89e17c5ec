import { checkFields } from '../../base/checks/fields.js';
import type { Chance } from '../../base/numerics/chance.js';
import { alphaOf } from '../defects/clustering.js';
import { checkProcess, densitiesOf, type Process, SYSTEMATIC_YIELD } from '../defects/process.js';
import { withSystematic } from '../defects/systematic.js';
import { compounded } from '../defects/yield-model.js';
import { checkMemory, chipMemoryOf, type Memory } from './memory.js';
import { memoryModel } from './model.js';

export interface MemoryOptions {
  /** The share that escapes every loss other than random faults, above 0. 1 by default. */
  systematicYield?: number;
}

function memoryChance(memory: Memory, process: Process, options: MemoryOptions): Chance {
  checkMemory('memory', memory);
  checkProcess('process', process);
  checkFields('options', options, { systematicYield: SYSTEMATIC_YIELD });
  const { systematicYield = 1 } = options;
  const alpha = alphaOf(process.clustering);
  const repaired = compounded(memoryModel(chipMemoryOf('memory', memory, densitiesOf(process)), alpha), alpha);
  return withSystematic(repaired, systematicYield);
}

/**
 * The yield of a memory whose code and spare lines work on the same faults: its defects and its weak cells. It is that
 * of a processor that holds nothing else, whose `yieldSummary` also warns where the model does not suit the layout.
 *
 * @param process The clustering, and the defects per cm², from 0 to 10⁹. Cells take the `data` density.
 * @param options The `systematicYield`, 1 by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const memory = { areaMm2: 10, arrays: 1024, rows: 512, columns: 512, cellFailure: 1e-8 };
 * const process = { clustering: 2, defectsPerCm2: 0.5 };
 * memoryYield(memory, process); // 0.0650
 * memoryYield({ ...memory, spareColumns: 1 }, process); // 0.9963
 */
export function memoryYield(memory: Memory, process: Process, options: MemoryOptions = {}): number {
  return memoryChance(memory, process, options).pass;
}

/**
 * The share of memories that cannot be repaired: 1 − `memoryYield`, to full relative accuracy.
 *
 * @param process The clustering, and the defects per cm², from 0 to 10⁹. Cells take the `data` density.
 * @param options The `systematicYield`, 1 by default.
 * @returns A fraction from 0 to 1.
 * @example
 * const memory = { areaMm2: 10, arrays: 1024, rows: 512, columns: 512, cellFailure: 1e-8, spareColumns: 4 };
 * const process = { clustering: 2, defectsPerCm2: 0 };
 * memoryLoss(memory, process); // 1.096e-12
 * memoryLoss({ ...memory, columnRepair: 'segment' }, process); // 8.926e-4
 */
export function memoryLoss(memory: Memory, process: Process, options: MemoryOptions = {}): number {
  return memoryChance(memory, process, options).fail;
}
