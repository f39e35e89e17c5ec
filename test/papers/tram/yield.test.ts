import { chipLoss, repairLoss, repairYield, tramLoss, tramYield } from 'chip-yield';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrays, policies } from '../../model/memory/repair/arbitraries.js';
import { clusterings, logUniform } from '../../support/arbitraries.js';
import { expectClose, expectRefusal } from '../../support/expect.js';

const tramOf = ({ clustering, ...leaf }, leaves, interconnectFaults = 0) => ({
  leaves,
  leaf,
  interconnectFaults,
  clustering,
});
const leafCounts = fc.constantFrom(2, 3, 16, 1024);

test('one leaf is one array, with the interconnect among its fatal faults', () => {
  fc.assert(
    fc.property(arrays, policies, fc.constantFrom(0, 0.2), (array, policy, interconnect) => {
      const whole = { ...array, faults: { ...array.faults, fatal: (array.faults.fatal ?? 0) + interconnect } };
      expectClose(tramYield(tramOf(array, 1, interconnect), { policy }), repairYield(whole, { policy }));
      expectClose(tramLoss(tramOf(array, 1, interconnect), { policy }), repairLoss(whole, { policy }));
    }),
  );
});

test('splitting an array without spares costs nothing, unless each module clusters alone', () => {
  const tram = tramOf({ spareRows: 0, spareColumns: 0, faults: { singleCell: 0.25 }, clustering: 2 }, 16, 1);
  expectClose(tramYield(tram), (1 + 5 / 2) ** -2);
  expectClose(tramYield(tram, { clusterScope: 'module' }), 1.5 ** -2 * 1.125 ** -32);
});

test('one cluster for the chip never yields less than one for each module, and the same without clustering', () => {
  fc.assert(
    fc.property(arrays, leafCounts, (array, leaves) => {
      const tram = tramOf(array, leaves, 0.1);
      expect(tramLoss(tram)).toBeLessThanOrEqual(tramLoss(tram, { clusterScope: 'module' }) * (1 + 1e-12));
      const poisson = { ...tram, clustering: 'poisson' };
      expectClose(tramLoss(poisson), tramLoss(poisson, { clusterScope: 'module' }));
    }),
  );
});

test('leaves that repair single cells are the parts of a chip that tolerate Poisson faults', () => {
  fc.assert(
    fc.property(logUniform(0.01, 10), clusterings, (singleCell, clustering) => {
      const tram = tramOf({ spareRows: 3, spareColumns: 2, faults: { singleCell }, clustering }, 16, 0.01);
      const parts = Array(16).fill({ units: 1000, faults: 0, tagFaults: singleCell, tolerated: 5 });
      expectClose(tramLoss(tram), chipLoss({ clustering, fatalFaults: 0.01, parts }, { model: 'published' }));
    }),
    { numRuns: 25 },
  );
});

const tram = tramOf({ spareRows: 1, spareColumns: 1, faults: { singleCell: 1 }, clustering: 2 }, 4);

test.each([
  ['leaves', { ...tram, leaves: 0 }],
  ['leaves', { ...tram, leaves: 2 ** 25 }],
  ['leaf.faults.cell', { ...tram, leaf: { ...tram.leaf, faults: { cell: 1 } } }],
  ['leaf.clustering', { ...tram, leaf: { ...tram.leaf, clustering: 2 } }],
  ['leaf.spareRows', { ...tram, leaf: { ...tram.leaf, spareRows: 1e9 } }],
  ['interconnectFaults', { ...tram, interconnectFaults: -1 }],
  ['options.clusterScope', tram, { clusterScope: 'leaf' }],
])('refuses a bad %s', (path, bad, options = {}) => expectRefusal(() => tramYield(bad, options), path));
