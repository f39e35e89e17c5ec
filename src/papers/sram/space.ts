import { refuse } from '../../base/checks/error.js';
import { checkBetween, checkNonNegative, checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkName, checkObject } from '../../base/checks/shapes.js';
import { type Code, checkCode, MAX_DATA_BITS } from '../../model/codes/code.js';
import { sramCode } from '../../model/codes/families.js';
import { mostOlsCorrects } from '../../model/codes/latin-squares.js';
import { clusteringOf } from '../../model/defects/clustering.js';
import { checkClusters } from './clusters.js';
import { type CellFailurePoint, checkedCurve, interpolate } from './failure-curve.js';
import {
  type ColumnRedundancy,
  checkArrayFields,
  checkMethod,
  checkSpareRows,
  checkSramDesign,
  SHARED_KEYS,
  type SramDesign,
} from './sram.js';

/** A bit cell that a memory could be built from. */
export interface SramCell {
  /** The name by which rows know it. */
  name: string;
  /** The area of one cell. Areas in any other unit give the same choice and the same `relativeArea`. */
  areaUm2: number;
  /** Its failure probability against supply voltage, in any order. One voltage is enough to search at that voltage. */
  failureCurve: readonly CellFailurePoint[];
}

/** The memories to choose among: every cell, with every number of spares and every code. */
export interface SramDesignSpace extends Omit<SramDesign, 'redundancy' | 'ecc'> {
  /** From 1 to 1,024 cells to try. */
  cells: readonly SramCell[];
  /** Cells in a column of one array. 256 by default. */
  rows?: number;
  /** Data columns in one array. 128 by default. */
  columns?: number;
  /** The numbers of spare columns in an array to try. By default 0, 1, 2, 4, 8, 16 and 32, as far as `columns`. */
  spareColumns?: readonly number[];
  /** With `repair: 'code-aware'`, the numbers of spare rows to try. By default 0, 1, 2 and 4, as far as `rows`. */
  spareRows?: readonly number[];
  /** Whether the cells of spares fail too, as they do by default. */
  sparesCanFail?: boolean;
  /** The area of the logic that steers round failing columns, as a fraction of the data cells' area. 0 by default. */
  steeringOverhead?: number;
  /** The size of a word, for the default codes: `sramCode` for 0 to 8 errors, as far as it goes. 256 by default. */
  dataBits?: number;
  /** The codes to try, in place of those. */
  codes?: readonly Code[];
}

/** A cell at the voltage asked about. */
export interface CellChoice {
  name: string;
  areaUm2: number;
  cellFailure: number;
}

/** A space that has been checked, with its defaults filled in. */
export interface Choices {
  /** What all the designs share. */
  shared: SramDesign;
  cells: CellChoice[];
  arrays: ColumnRedundancy[];
  codes: readonly Code[];
  steeringOverhead: number;
}

const SPACE_KEYS = [
  ...SHARED_KEYS,
  'cells',
  'rows',
  'columns',
  'spareColumns',
  'spareRows',
  'sparesCanFail',
  'steeringOverhead',
  'dataBits',
  'codes',
];

const DEFAULT_SPARE_COLUMNS = [0, 1, 2, 4, 8, 16, 32];
const DEFAULT_SPARE_ROWS = [0, 1, 2, 4];
const MOST_DEFAULT_CORRECTS = 8;
const MAX_CHOICES = 1024;
const MAX_DESIGNS = 2 ** 18;

function cellChoices(cells: readonly SramCell[], voltageMv: number): CellChoice[] {
  checkArray('cells', cells, 1, MAX_CHOICES);
  const names = new Set<string>();
  return Array.from(cells, (cell, index) => {
    const path = `cells[${index}]`;
    checkObject(path, cell, ['name', 'areaUm2', 'failureCurve']);
    const { name, areaUm2, failureCurve } = cell;
    checkName(`${path}.name`, name);
    if (names.has(name)) refuse(`${path}.name`, name, 'each cell must have a name of its own');
    names.add(name);
    checkBetween(`${path}.areaUm2`, areaUm2, 1e-6, 1e6);
    const curvePath = `${path}.failureCurve`;
    return { name, areaUm2, cellFailure: interpolate(curvePath, checkedCurve(curvePath, failureCurve), voltageMv) };
  });
}

function arrayChoices(space: SramDesignSpace): ColumnRedundancy[] {
  const { rows = 256, columns = 128, sparesCanFail = true } = space;
  const bare = { rows, columns, spareColumns: 0, sparesCanFail };
  checkArrayFields('', bare);
  const { spareColumns = DEFAULT_SPARE_COLUMNS.filter((spares) => spares <= columns) } = space;
  checkArray('spareColumns', spareColumns, 1, MAX_CHOICES);
  for (const [index, spares] of spareColumns.entries()) checkWhole(`spareColumns[${index}]`, spares, 0, columns);
  const arrays = spareColumns
    .toSorted((first, second) => first - second)
    .map((spares) => ({ ...bare, spareColumns: spares }));
  if (space.spareRows === undefined && space.repair !== 'code-aware') return arrays;
  const { spareRows = DEFAULT_SPARE_ROWS.filter((spares) => spares <= rows) } = space;
  checkArray('spareRows', spareRows, 1, MAX_CHOICES);
  for (const [index, spares] of spareRows.entries()) checkSpareRows(`spareRows[${index}]`, spares, rows, space.repair);
  return arrays.flatMap((array) => [...new Set(spareRows)].map((spares) => ({ ...array, spareRows: spares })));
}

function defaultCodes(dataBits = 256): Code[] {
  checkWhole('dataBits', dataBits, 1, MAX_DATA_BITS);
  const strongest = Math.min(MOST_DEFAULT_CORRECTS, Math.max(2, mostOlsCorrects(dataBits)));
  return Array.from({ length: strongest + 1 }, (_, corrects) => sramCode(dataBits, corrects));
}

function codeChoices({ dataBits, codes }: SramDesignSpace): readonly Code[] {
  if (codes === undefined) return defaultCodes(dataBits);
  if (dataBits !== undefined) refuse('dataBits', dataBits, 'it sizes the default codes, so leave it or codes out');
  checkArray('codes', codes, 1, MAX_CHOICES);
  for (const [index, code] of codes.entries()) checkCode(`codes[${index}]`, code);
  return codes;
}

export function choicesOf(space: SramDesignSpace, voltageMv: number): Choices {
  checkObject('space', space, SPACE_KEYS, '');
  checkMethod(space);
  const { bits, clustering, steeringOverhead = 0 } = space;
  checkNonNegative('steeringOverhead', steeringOverhead, 1);
  const cells = cellChoices(space.cells, voltageMv);
  const arrays = arrayChoices(space);
  const codes = codeChoices(space);
  const designs = cells.length * arrays.length * codes.length;
  if (designs > MAX_DESIGNS) refuse('space', space, `it holds ${designs} designs, and may hold at most ${MAX_DESIGNS}`);

  const given = SHARED_KEYS.filter((key) => space[key] !== undefined).map((key) => [key, space[key]]);
  const shared: SramDesign = { bits, ...Object.fromEntries(given) };
  if (clustering !== undefined) shared.clustering = clusteringOf(clustering);
  for (const ecc of codes) {
    const design = { ...shared, redundancy: arrays[arrays.length - 1], ecc };
    checkSramDesign(design);
    checkClusters(design);
  }
  return { shared, cells, arrays, codes, steeringOverhead };
}
