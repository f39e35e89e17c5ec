import { checkProbability } from '../../base/checks/numbers.js';
import { binomialTails } from '../../base/numerics/binomial.js';
import { chanceOfHazard, hazardOf } from '../../model/memory/hazard.js';
import { type ColumnRedundancy, checkRedundancy } from './sram.js';

/**
 * The hazard of a segment of `width` data columns and a spare: it fails with its second failing column (Kim et al.
 * 2012, eq. 2).
 */
function segmentHazard({ rows, sparesCanFail = true }: ColumnRedundancy, width: number, cellHazard: number): number {
  const others = sparesCanFail ? width : width - 1;
  if (others === 0) return 0;
  const columnHazard = rows * cellHazard;
  const column = chanceOfHazard(columnHazard);
  // The closed form cancels where failures are rare, and the tail's complement underflows where they are common.
  if (others * columnHazard < 1) return hazardOf(binomialTails(1, others + 1, column).fail);
  return others * columnHazard - Math.log1p(others * column.fail);
}

/** Kim et al. 2012, eq. 3, where the first `columns` mod `spareColumns` segments are one column wider than the rest. */
function arrayHazard(redundancy: ColumnRedundancy, cellHazard: number): number {
  const { rows, columns, spareColumns } = redundancy;
  if (spareColumns === 0) return rows * columns * cellHazard;
  const width = Math.floor(columns / spareColumns);
  const wider = columns % spareColumns;
  const narrow = (spareColumns - wider) * segmentHazard(redundancy, width, cellHazard);
  return wider === 0 ? narrow : narrow + wider * segmentHazard(redundancy, width + 1, cellHazard);
}

/** The hazard of a cell that would give an array the same yield without its spares. */
export function equivalentHazard(redundancy: ColumnRedundancy | undefined, cellHazard: number): number {
  if (!redundancy?.spareColumns) return cellHazard;
  return arrayHazard(redundancy, cellHazard) / (redundancy.rows * redundancy.columns);
}

function checkedHazard(redundancy: ColumnRedundancy, cellFailure: number): number {
  checkRedundancy(redundancy);
  checkProbability('cellFailure', cellFailure);
  return hazardOf(cellFailure);
}

/**
 * The probability that a column holds a failing cell (Kim et al. 2012, eq. 1).
 *
 * @param redundancy An array's `rows` and `columns`, each from 1 to 2²⁰, and its `spareColumns`, from 0 to `columns`.
 * @param cellFailure The probability that one cell fails, from 0 to 1.
 * @returns A probability, from 0 to 1.
 * @example
 * sramColumnFailure({ rows: 256, columns: 128, spareColumns: 2 }, 1e-6); // 2.5597e-4
 */
export function sramColumnFailure(redundancy: ColumnRedundancy, cellFailure: number): number {
  const cellHazard = checkedHazard(redundancy, cellFailure);
  return chanceOfHazard(redundancy.rows * cellHazard).fail;
}

/**
 * The probability that a segment has more failing columns than its one spare replaces (Kim et al. 2012, eq. 2). Where
 * segments differ it is that of the widest, and an array without spares is one segment that tolerates no failure.
 *
 * @param redundancy An array's `rows` and `columns`, each from 1 to 2²⁰, and its `spareColumns`, from 0 to `columns`.
 * @param cellFailure The probability that one cell fails, from 0 to 1.
 * @returns A probability, from 0 to 1.
 * @example
 * sramSegmentFailure({ rows: 256, columns: 128, spareColumns: 2 }, 1e-6); // 1.348e-4
 */
export function sramSegmentFailure(redundancy: ColumnRedundancy, cellFailure: number): number {
  const cellHazard = checkedHazard(redundancy, cellFailure);
  const { columns, spareColumns } = redundancy;
  if (spareColumns === 0) return chanceOfHazard(arrayHazard(redundancy, cellHazard)).fail;
  return chanceOfHazard(segmentHazard(redundancy, Math.ceil(columns / spareColumns), cellHazard)).fail;
}

/**
 * The probability that an array has a failing segment (Kim et al. 2012, eq. 3).
 *
 * @param redundancy An array's `rows` and `columns`, each from 1 to 2²⁰, and its `spareColumns`, from 0 to `columns`.
 * @param cellFailure The probability that one cell fails, from 0 to 1.
 * @returns A probability, from 0 to 1.
 * @example
 * sramArrayFailure({ rows: 256, columns: 128, spareColumns: 2 }, 1e-6); // 2.696e-4
 */
export function sramArrayFailure(redundancy: ColumnRedundancy, cellFailure: number): number {
  return chanceOfHazard(arrayHazard(redundancy, checkedHazard(redundancy, cellFailure))).fail;
}

/**
 * The cell failure probability that would give the same yield without the spares. Kim et al. 2012 estimate the yield
 * with both spares and a code by applying the code to this probability.
 *
 * @param redundancy An array's `rows` and `columns`, each from 1 to 2²⁰, and its `spareColumns`, from 0 to `columns`.
 * @param cellFailure The probability that one cell fails, from 0 to 1.
 * @returns A probability, from 0 to 1.
 * @example
 * sramEquivalentCellFailure({ rows: 256, columns: 128, spareColumns: 2 }, 1e-6); // 8.23e-9
 */
export function sramEquivalentCellFailure(redundancy: ColumnRedundancy, cellFailure: number): number {
  return chanceOfHazard(equivalentHazard(redundancy, checkedHazard(redundancy, cellFailure))).fail;
}
