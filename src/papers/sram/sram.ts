import { refuse } from '../../base/checks/error.js';
import { checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkBoolean, checkChoice, checkObject } from '../../base/checks/shapes.js';
import { type Code, checkCode } from '../../model/codes/code.js';
import { type Clustering, checkClustering } from '../../model/defects/clustering.js';

/** The arrays that a memory is built from, and their shift redundancy. */
export interface ColumnRedundancy {
  /** Cells in a column of one array, from 1 to 2²⁰. */
  rows: number;
  /** Data columns in one array, from 1 to 2²⁰. */
  columns: number;
  /**
   * Spare columns in one array, from 0 to `columns`. Here that is also the number of segments: each spare serves only
   * its own, where the spare columns of `repairYield`, and by default of a processor's memory, replace any column.
   */
  spareColumns: number;
  /** Spare rows in one array, up to 16 and to `rows`. 0 by default. They need `repair: 'code-aware'`. */
  spareRows?: number;
  /** Whether the cells of spares fail too, as they do by default. Kim et al. 2012 let no spare fail. */
  sparesCanFail?: boolean;
}

/** Switching off the words that the code cannot correct. */
export interface WordDisabling {
  /** The most words that a good memory has switched off: up to 2²⁰, or 256 with `repair: 'code-aware'`. */
  tolerated: number;
}

/**
 * How spares and a code combine. `'layout'` follows the cells as they are placed and repaired. `'published'` is the
 * estimate of Kim et al. 2012, which can be far too high.
 */
export type SramModel = 'layout' | 'published';

/**
 * How spares are spent. `'worst-column'` replaces the column of each segment with the most failing cells.
 * `'code-aware'` spends spare columns and rows on the words that the code cannot correct, as well as can be done.
 */
export type SramRepair = 'worst-column' | 'code-aware';

/** A memory and its protection. */
export interface SramDesign {
  /** Data bits, without spares and check bits: from 1 to 2⁴⁸. */
  bits: number;
  /** The arrays and their spares. None by default. */
  redundancy?: ColumnRedundancy;
  /** The code of each word. None by default. */
  ecc?: Code;
  /** It needs `ecc` for the size of a word, even if that code corrects nothing. */
  disabling?: WordDisabling;
  /** α of the gamma factor X under which a cell fails with probability 1 − (1 − p)^X. No clustering by default. */
  clustering?: Clustering;
  /** Whether the whole chip has one X, as it does by default, or each array of `redundancy` has its own. */
  clusterScope?: 'chip' | 'array';
  /** The number of words whose cells alternate along a row, up to 1,024. 1 by default. */
  interleave?: number;
  /** `'worst-column'` by default. */
  repair?: SramRepair;
  /** `'layout'` by default. */
  model?: SramModel;
}

/** A memory at one operating point. */
export interface Sram extends SramDesign {
  /** The probability p that one cell fails. */
  cellFailure: number;
}

/** The keys that a design space hands on to each of its designs. */
export const SHARED_KEYS = [
  'bits',
  'disabling',
  'clustering',
  'clusterScope',
  'interleave',
  'repair',
  'model',
] as const;
const SRAM_KEYS = [...SHARED_KEYS, 'cellFailure', 'redundancy', 'ecc'];

const MAX_BITS = 2 ** 48;
const MAX_DISABLED_WORDS = 2 ** 20;
const MAX_ARRAY_SIDE = 2 ** 20;
const MAX_INTERLEAVE = 1024;
const MAX_SPARE_ROWS = 16;
const CODE_AWARE_LIMITS = { tolerated: 256, corrects: 16 };

export function checkSpareRows(path: string, spareRows: unknown, rows: number, repair?: SramRepair): void {
  checkWhole(path, spareRows, 0, Math.min(rows, MAX_SPARE_ROWS));
  if (spareRows > 0 && repair !== 'code-aware') {
    refuse(path, spareRows, "spare rows are used only by a memory with repair: 'code-aware'");
  }
}

/** Checks the fields of an array, which sit at `prefix`. */
export function checkArrayFields(prefix: string, array: ColumnRedundancy): void {
  checkWhole(`${prefix}rows`, array.rows, 1, MAX_ARRAY_SIDE);
  checkWhole(`${prefix}columns`, array.columns, 1, MAX_ARRAY_SIDE);
  checkWhole(`${prefix}spareColumns`, array.spareColumns, 0, array.columns);
  if (array.sparesCanFail !== undefined) checkBoolean(`${prefix}sparesCanFail`, array.sparesCanFail);
}

export function checkRedundancy(redundancy: ColumnRedundancy, repair?: SramRepair): void {
  checkObject('redundancy', redundancy, ['rows', 'columns', 'spareColumns', 'spareRows', 'sparesCanFail']);
  checkArrayFields('redundancy.', redundancy);
  const { spareRows = 0, rows } = redundancy;
  checkSpareRows('redundancy.spareRows', spareRows, rows, repair);
}

export function checkBitsDivide(bits: number, unitBits: number, why: string): void {
  if (bits % unitBits !== 0) refuse('bits', bits, `${why}, so it must be a multiple of ${unitBits}`);
}

function checkDisabling(disabling: WordDisabling, { bits, ecc }: SramDesign): void {
  checkObject('disabling', disabling, ['tolerated']);
  checkWhole('disabling.tolerated', disabling.tolerated, 0, MAX_DISABLED_WORDS);
  if (ecc === undefined) {
    refuse('ecc', ecc, 'disabling needs the size of a word: for no code, give { dataBits, checkBits: 0, corrects: 0 }');
  }
  if (disabling.tolerated > 0) checkBitsDivide(bits, ecc.dataBits, 'disabling counts whole words');
}

function checkCodeAware({ ecc, disabling }: SramDesign): void {
  const rule = (most: number): string => `with repair: 'code-aware' it must be at most ${most}`;
  const { tolerated, corrects } = CODE_AWARE_LIMITS;
  if (ecc && ecc.corrects > corrects) refuse('ecc.corrects', ecc.corrects, rule(corrects));
  if (disabling && disabling.tolerated > tolerated) refuse('disabling.tolerated', disabling.tolerated, rule(tolerated));
}

export function checkMethod({ model, repair, interleave }: SramDesign): void {
  if (model !== undefined) checkChoice('model', model, ['layout', 'published']);
  if (repair !== undefined) checkChoice('repair', repair, ['worst-column', 'code-aware']);
  if (interleave !== undefined) checkWhole('interleave', interleave, 1, MAX_INTERLEAVE);
  if (repair === 'code-aware' && model === 'published') {
    refuse('model', model, "Kim et al. have no model of repair: 'code-aware', so leave it out");
  }
}

/** It takes a whole `Sram` too, so that the result of a search can be passed on as a design. */
export function checkSramDesign(design: SramDesign & Partial<Sram>, name = 'design'): void {
  checkObject(name, design, SRAM_KEYS, '');
  const { bits, cellFailure, redundancy, ecc, disabling, clustering, clusterScope } = design;
  checkWhole('bits', bits, 1, MAX_BITS);
  if (cellFailure !== undefined) checkProbability('cellFailure', cellFailure);
  checkMethod(design);
  if (redundancy !== undefined) checkRedundancy(redundancy, design.repair);
  if (ecc !== undefined) checkCode('ecc', ecc);
  if (disabling !== undefined) checkDisabling(disabling, design);
  if (design.repair === 'code-aware') checkCodeAware(design);
  if (clustering !== undefined) checkClustering('clustering', clustering);
  if (clusterScope !== undefined) checkChoice('clusterScope', clusterScope, ['chip', 'array']);
  if (clusterScope === 'array' && redundancy === undefined) {
    const rule =
      'clustering by array needs the size of an array: for no spares, give { rows, columns, spareColumns: 0 }';
    refuse('redundancy', redundancy, rule);
  }
}

export function checkSram(sram: Sram): void {
  checkSramDesign(sram, 'sram');
  checkProbability('cellFailure', sram.cellFailure);
}

export function toleratedWords({ disabling }: SramDesign): number {
  return disabling?.tolerated ?? 0;
}
