import { refuse } from './error.js';
import { checkWhole } from './numbers.js';
import { checkObject } from './shapes.js';

/** Spare blocks that stand in for faulty ones: the closing proposal of Nikolos and Vergos 1999. */
export interface CacheRedundancy {
  /** The blocks are split evenly among this many arrays. */
  arrays: number;
  /** The spare blocks of each array, up to 256. They serve that array alone, and fail as the others do. */
  spareRows: number;
}

const MAX_SPARE_ROWS = 256;

export function checkRedundancy(path: string, redundancy: CacheRedundancy, blocks: number): void {
  checkObject(path, redundancy, ['arrays', 'spareRows']);
  const { arrays, spareRows } = redundancy;
  checkWhole(`${path}.arrays`, arrays, 1);
  if (blocks % arrays !== 0) refuse(`${path}.arrays`, arrays, `it must divide the ${blocks} blocks evenly`);
  checkWhole(`${path}.spareRows`, spareRows, 0, MAX_SPARE_ROWS);
}

export function spareBlocksOf(redundancy: CacheRedundancy | undefined): number {
  return redundancy ? redundancy.arrays * redundancy.spareRows : 0;
}
