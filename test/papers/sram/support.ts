import { sramCode } from 'chip-yield';
import fc from 'fast-check';
import { clusterings } from '../../support/arbitraries.js';

/** Designs with every mix of protection and clustering. */
export const designs = fc.record({
  bits: fc.integer({ min: 16, max: 34 }).map((power) => 2 ** power),
  redundancy: fc.record({
    rows: fc.constantFrom(64, 256),
    columns: fc.constant(128),
    spareColumns: fc.constantFrom(0, 1, 3, 32),
    sparesCanFail: fc.boolean(),
  }),
  ecc: fc.integer({ min: 0, max: 3 }).map((corrects) => sramCode(256, corrects)),
  disabling: fc.constantFrom(undefined, { tolerated: 1 }, { tolerated: 6 }),
  clustering: fc.oneof(fc.constant(undefined), clusterings),
  clusterScope: fc.constantFrom('chip', 'array'),
});
