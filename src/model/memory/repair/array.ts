import { checkWhole } from '../../../base/checks/numbers.js';
import { checkChoice, checkObject } from '../../../base/checks/shapes.js';
import { type Clustering, checkClustering, checkMeanFaults } from '../../defects/clustering.js';

/** A number for each type of fault in a memory array (Ciciani 1991, Table 1). A type left out counts as 0. */
export interface ArrayFaults {
  /** Repaired by one row or one column. */
  singleCell?: number;
  /** Two cells on a word line: one row, or else two columns. */
  wordLinePair?: number;
  /** Two cells on a bit line: one column, or else two rows. */
  bitLinePair?: number;
  /** One row. */
  wordLine?: number;
  /** Two rows. */
  doubleWordLine?: number;
  /** One column. */
  bitLine?: number;
  /** Two columns. */
  doubleBitLine?: number;
  /** Nothing repairs it. */
  fatal?: number;
}

/** A memory array with spare lines. */
export interface SparedArray {
  /** From 0 to 256. */
  spareRows: number;
  /** From 0 to 256. Each can replace any column. */
  spareColumns: number;
  /** Mean faults in the array, by type. */
  faults: ArrayFaults;
}

/** An array with spare lines, and how its faults cluster. */
export interface RepairDesign extends SparedArray {
  /** The clustering parameter α, or `'poisson'` for none. */
  clustering: Clustering;
}

/** `'optimal'` sees all faults before it spends a spare. `'sequential'` repairs each as it comes. */
export type RepairPolicy = 'optimal' | 'sequential';

export interface RepairOptions {
  /** `'optimal'` by default. */
  policy?: RepairPolicy;
}

export const FAULT_TYPES: readonly (keyof ArrayFaults)[] = [
  'singleCell',
  'wordLinePair',
  'bitLinePair',
  'wordLine',
  'doubleWordLine',
  'bitLine',
  'doubleBitLine',
  'fatal',
];

export const MAX_SPARE_LINES = 256;

/** The mean of all the faults that are not fatal. */
export function repairableFaults(faults: ArrayFaults): number {
  return FAULT_TYPES.reduce((sum, type) => (type === 'fatal' ? sum : sum + (faults[type] ?? 0)), 0);
}

export function checkArrayFaults(
  path: string,
  faults: ArrayFaults,
  checkOne: (path: string, value: unknown) => void,
): void {
  checkObject(path, faults, FAULT_TYPES);
  for (const type of FAULT_TYPES) {
    if (faults[type] !== undefined) checkOne(`${path}.${type}`, faults[type]);
  }
}

/** Checks the fields of an array whose keys are already checked. */
export function checkSparesAndFaults(prefix: string, { spareRows, spareColumns, faults }: SparedArray): void {
  checkWhole(`${prefix}spareRows`, spareRows, 0, MAX_SPARE_LINES);
  checkWhole(`${prefix}spareColumns`, spareColumns, 0, MAX_SPARE_LINES);
  checkArrayFaults(`${prefix}faults`, faults, checkMeanFaults);
}

export function checkRepairDesign(array: RepairDesign): void {
  checkObject('array', array, ['spareRows', 'spareColumns', 'faults', 'clustering'], '');
  checkSparesAndFaults('', array);
  checkClustering('clustering', array.clustering);
}

/** The policy that `options` asks for. `otherKeys` are the caller's own options. */
export function checkedPolicy(options: RepairOptions, otherKeys: readonly string[] = []): RepairPolicy {
  checkObject('options', options, ['policy', ...otherKeys]);
  const { policy = 'optimal' } = options;
  checkChoice<RepairPolicy>('options.policy', policy, ['optimal', 'sequential']);
  return policy;
}
