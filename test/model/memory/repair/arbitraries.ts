import fc from 'fast-check';
import { clusterings, logUniform } from '../../../support/arbitraries.js';

export const FAULT_TYPES = [
  'singleCell',
  'wordLinePair',
  'bitLinePair',
  'wordLine',
  'doubleWordLine',
  'bitLine',
  'doubleBitLine',
  'fatal',
];

export const faultMeans = fc.record(Object.fromEntries(FAULT_TYPES.map((type) => [type, logUniform(1e-3, 3)])), {
  requiredKeys: [],
});
export const spareCounts = fc.integer({ min: 0, max: 8 });
export const arrays = fc.record({
  spareRows: spareCounts,
  spareColumns: spareCounts,
  faults: faultMeans,
  clustering: clusterings,
});
export const policies = fc.constantFrom('optimal', 'sequential');
