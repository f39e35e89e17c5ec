import { refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { warningOf } from '../../base/checks/warnings.js';
import { type AssemblyPart, checkAssembly } from './assembly.js';
import { followAssembly, type Halt } from './assembly-step.js';
import { type AssemblyPartRow, type CostItemRow, itemRows, partRows, totalOf } from './breakdown.js';

export interface AssemblyOptions {
  /** How many units are shipped, over which one-off costs are spread. It is needed if any part has one. */
  volume?: number;
}

/** The cost and quality of a shipped unit: one that passed its last test. */
export type AssemblyCost = {
  /** The share of units made that work. */
  yield: number;
  /** The share of units made that pass. */
  apparentYield: number;
  /** Where the money goes, by kind. They sum to `unitCost`, and are empty if that is `null`. */
  rows: CostItemRow[];
  /** The same by part. */
  parts: AssemblyPartRow[];
  /** The warnings of its parts, if any has one. */
  warning?: string;
} & (
  | {
      /** All that is spent, over the units shipped. */
      unitCost: number;
      /** The same without one-off costs. */
      recurringCost: number;
      /** The share of shipped units that are bad. */
      defectLevel: number;
      reason?: undefined;
    }
  | { unitCost: null; recurringCost: null; defectLevel: null; reason: string }
);

function noCost({ yield: good, apparentYield, reason }: Halt): AssemblyCost {
  const figures = { unitCost: null, recurringCost: null, yield: good, apparentYield, defectLevel: null };
  return { ...figures, rows: [], parts: [], reason };
}

export function costAssembly(part: AssemblyPart, volume: number): AssemblyCost {
  const step = followAssembly(part);
  if ('reason' in step) return noCost(step);
  const parts = partRows(step, volume);
  if (!Number.isFinite(totalOf(parts, 'cost'))) {
    return noCost({ ...step, reason: 'a unit takes more parts than a number can hold' });
  }
  const unitCost = step.unitCost + totalOf(parts, 'oneOff');
  return {
    unitCost,
    recurringCost: step.unitCost,
    yield: step.yield,
    apparentYield: step.apparentYield,
    defectLevel: step.passed.fail,
    rows: itemRows(parts, unitCost),
    parts,
  };
}

/**
 * The cost, yield and defect level of a package of dies, with where the money goes.
 *
 * Only parts that passed their test are assembled. Bad ones that slipped through spoil whatever holds them.
 *
 * @param part The package, with the parts that it holds: up to 10,000, nested up to 1,000 deep. Costs are in any one
 * currency, from 0 to 10¹⁸, and yields are fractions.
 * @param options The `volume`, from 1 to 10¹⁸ units, if any part has a `oneOffCost`.
 * @returns Figures for a unit that passed the last test. If some part never passes, the cost is `null`, with a `reason`.
 * @example
 * const die = { name: 'die', cost: 30, yield: 0.8, test: { detection: 0.99, cost: 1 } };
 * assemblyCost({ name: 'package', cost: 20, parts: [{ ...die, count: 4, bondYield: 0.99 }] });
 * // → { unitCost: 183.6, yield: 0.9510, defectLevel: 0 }
 *
 * const held = { ...die, count: 9, tolerated: 1, oneOffCost: 2e7, kind: 'die' };
 * assemblyCost({ name: 'package', cost: 20, test: { detection: 0.9 }, parts: [held] }, { volume: 1e6 });
 * // → { unitCost: 388.0, recurringCost: 368.0, defectLevel: 2.21e-5 }
 */
export function assemblyCost(part: AssemblyPart, options: AssemblyOptions = {}): AssemblyCost {
  const designs = new Map();
  const { warnings } = checkAssembly(part, { designs });
  checkFields('options', options, { volume: { from: 1, to: 1e18 } });
  if (designs.size > 0 && options.volume === undefined) {
    refuse('options.volume', undefined, 'one-off costs need the number of units that they are spread over');
  }
  const { volume = 1 } = options;
  return { ...costAssembly(part, volume), ...warningOf(...warnings) };
}
