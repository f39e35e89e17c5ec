import { refuse } from './error.js';
import { checkFields, type Fields } from './fields.js';

/** Spare blocks that stand in for faulty ones: the closing proposal of Nikolos and Vergos 1999. */
export interface CacheRedundancy {
  /** The blocks are split evenly among this many arrays. */
  arrays: number;
  /** The spare blocks of each array. They serve that array alone, and fail as the others do. */
  spareRows: number;
}

export const REDUNDANCY_FIELDS: Fields<CacheRedundancy> = {
  arrays: { required: true, whole: true, from: 1 },
  spareRows: { required: true, whole: true, from: 0, to: 256 },
};

export function checkRedundancy(path: string, redundancy: CacheRedundancy, blocks: number): void {
  checkFields(path, redundancy, REDUNDANCY_FIELDS);
  const { arrays } = redundancy;
  if (blocks % arrays !== 0) refuse(`${path}.arrays`, arrays, `it must divide the ${blocks} blocks evenly`);
}

export function spareBlocksOf(redundancy: CacheRedundancy | undefined): number {
  return redundancy ? redundancy.arrays * redundancy.spareRows : 0;
}
