import type { Warned } from '../../base/checks/warnings.js';
import { rankedRows, type SramRow, sramOf } from './smallest.js';
import { type CellChoice, type Choices, choicesOf, type SramDesignSpace } from './space.js';
import { checkTargetYield } from './target.js';
import { sramWarning } from './warnings.js';

/** The smallest design with one cell and one kind of protection. Its fields are `null` if none meets the target. */
export interface SramProtectionRow extends Warned {
  /** Spares alone, a code alone, or any mix of the two. */
  protection: 'redundancy' | 'ecc' | 'both';
  /** The cell's name. */
  cell: string;
  /** Spare columns in each array. */
  spareColumns: number | null;
  /** Spare rows in each array. */
  spareRows: number | null;
  /** The errors that the code corrects in a word. */
  corrects: number | null;
  /** Data bits in a word. */
  dataBits: number | null;
  /** Check bits in a word. */
  checkBits: number | null;
  /** As in `SramRow`. */
  areaMm2: number | null;
  /** As in `SramRow`. */
  relativeArea: number | null;
  /** The probability that one cell fails. */
  cellFailure: number;
  /** The share of memories that work. */
  yield: number | null;
  /** 1 − `yield`, to full relative accuracy. */
  loss: number | null;
  /** As in `SramRow`. */
  optimistic: boolean | null;
  /** As in `SramRow`. */
  bound: boolean | null;
  /** Whether this cell is the best one for this protection. */
  smallest: boolean;
}

function missedRow({ name, cellFailure }: CellChoice): Omit<SramProtectionRow, 'protection' | 'smallest'> {
  const design = { spareColumns: null, spareRows: null, corrects: null, dataBits: null, checkBits: null };
  return {
    cell: name,
    ...design,
    areaMm2: null,
    relativeArea: null,
    cellFailure,
    yield: null,
    loss: null,
    optimistic: null,
    bound: null,
  };
}

function rowsOf(protection: SramProtectionRow['protection'], choices: Choices, target: number): SramProtectionRow[] {
  const ranked = rankedRows(choices, target);
  const bestByCell = new Map<string, SramRow>(ranked.toReversed().map((row) => [row.cell, row]));
  return choices.cells.map((cell) => {
    const best = bestByCell.get(cell.name);
    const smallest = cell.name === ranked[0]?.cell;
    return { protection, ...(best ?? missedRow(cell)), smallest, ...(best && sramWarning(sramOf(choices, best))) };
  });
}

/**
 * Compares redundancy alone, ECC alone and both, by the smallest design of each kind with each cell. It gives one line
 * of Table II of Kim et al. 2012.
 *
 * @param space The memory, and the cells, spares and codes to try: up to 1,024 of each.
 * @param voltageMv The supply voltage in mV, within every cell's failure curve.
 * @param targetYield The yield to reach, above 0 and below 1.
 * @returns A row for each kind of protection and each cell, with areas in mm².
 * @example
 * const cells = [{ name: 'dense', areaUm2: 0.1, failureCurve: [{ voltageMv: 650, cellFailure: 2e-5 }] }];
 * compareSramProtection({ bits: 2 ** 26, cells }, 650, 0.9);
 * // → [{ protection: 'redundancy', relativeArea: null }, { protection: 'ecc', relativeArea: 1.074 },
 * //   { protection: 'both', relativeArea: 1.070 }]
 */
export function compareSramProtection(
  space: SramDesignSpace,
  voltageMv: number,
  targetYield: number,
): SramProtectionRow[] {
  const choices = choicesOf(space, voltageMv);
  checkTargetYield(targetYield);
  const noCode = { dataBits: choices.codes[0].dataBits, checkBits: 0, corrects: 0 };
  const noSpares = { ...choices.arrays[0], spareColumns: 0, spareRows: 0 };
  return [
    ...rowsOf('redundancy', { ...choices, codes: [noCode] }, targetYield),
    ...rowsOf('ecc', { ...choices, arrays: [noSpares] }, targetYield),
    ...rowsOf('both', choices, targetYield),
  ];
}
