import fc from 'fast-check';
import { clusterings, logUniform } from '../../support/arbitraries.js';

export const parts = fc.record({
  units: fc.constantFrom(1, 4, 144, 2048, 2 ** 24),
  faults: logUniform(1e-6, 30),
  tagFaults: fc.oneof(fc.constant(0), logUniform(1e-6, 3)),
  tolerated: fc.nat(20),
  copies: fc.constantFrom(1, 1, 1, 3),
});

export const chips = fc.record({
  clustering: clusterings,
  fatalFaults: fc.oneof(fc.constant(0), logUniform(1e-6, 3)),
  parts: fc.array(parts, { minLength: 1, maxLength: 3 }),
});

export const models = fc.constantFrom({ model: 'exact' }, { model: 'published' });

const caches = fc.record({
  sizeBytes: fc.constantFrom(256, 8192, 65536),
  blockBytes: fc.constant(32),
  ways: fc.constantFrom(1, 8),
  addressBits: fc.constant(32),
  copies: fc.constantFrom(1, 1, 2, 3),
});

/** Three caches and a pool, in a process that may be anything from clean to hopeless. */
export const designs = fc.record({
  processor: fc.record({
    logicAreaMm2: fc.constantFrom(0, 70),
    areaModel: fc.constantFrom({ featureSizeNm: 800 }, { bitCellAreaUm2: 50, arrayEfficiency: 1 }),
    caches: fc.record({ a: caches, b: caches, c: caches }),
    pools: fc.constant({ cores: { units: 8, unitAreaMm2: 2 } }),
  }),
  fab: fc.record({ clustering: clusterings, defectsPerCm2: logUniform(1e-4, 20) }),
});

export const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 2, addressBits: 32 };
export const processor = {
  logicAreaMm2: 70,
  areaModel: { featureSizeNm: 1000 },
  caches: { l1i: l1, l1d: l1, l2: { ...l1, sizeBytes: 65536 } },
};
export const fab = { clustering: 2, defectsPerCm2: 1 };
