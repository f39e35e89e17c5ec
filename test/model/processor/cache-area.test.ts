import { cacheArea, processorArea } from 'chip-yield';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';

const RBE_MM2 = 675e-6;
const mulder = { sizeBytes: 4096, blockBytes: 16, ways: 1, addressBits: 34, areaModel: { featureSizeNm: 1000 } };

test('a 4 KiB direct-mapped cache with 24-bit tags takes 23,542 rbe, and a bit a block more to disable them', () => {
  const area = cacheArea(mulder);
  expectClose(area.baselineAreaMm2 / RBE_MM2, 195 + 0.6 * (32768 + 6144));
  expectClose(area.areaMm2 / RBE_MM2, 195 + 0.6 * (32768 + 6144 + 256));
  expect(cacheArea({ ...mulder, availabilityBit: false }).areaMm2).toBe(area.baselineAreaMm2);
});

test.each([
  ['four ways add two tag bits', { ways: 4 }, 256 * 26 * 0.6],
  ['fully associative tags are CAM bits', { ways: 256 }, 256 * 32 * 2],
  ['status bits count', { statusBits: 5 }, 256 * 27 * 0.6],
  ['384 sets take the tags of 256', { sizeBytes: 6144 }, 384 * 24 * 0.6],
])('%s', (_, change, tagRbe) => expectClose(cacheArea({ ...mulder, ...change }).tagAreaMm2 / RBE_MM2, tagRbe));

test('array efficiency is the share of the macro that is cells', () => {
  const area = cacheArea({ ...mulder, areaModel: { bitCellAreaUm2: 2, arrayEfficiency: 0.8 } });
  expectClose(area.dataAreaMm2, 32768 * 2e-6);
  expectClose(area.areaMm2, ((32768 + 256 * 25) * 2e-6) / 0.8);
  expectClose(area.supportAreaMm2, 0.2 * area.areaMm2);
  expectClose(area.baselineAreaMm2, ((32768 + 256 * 24) * 2e-6) / 0.8);
});

test('areas given outright need no address bits, and gain one data bit a block', () => {
  const areaModel = { dataAreaMm2: 128, tagAreaMm2: 10, supportAreaMm2: 5 };
  expect(cacheArea({ sizeBytes: 4096, blockBytes: 16, ways: 1, areaModel })).toMatchObject({
    areaMm2: 144,
    baselineAreaMm2: 143,
  });
});

test("a cache's own area model wins, and its copies count", () => {
  const own = { ...mulder, copies: 3, areaModel: { dataAreaMm2: 128, tagAreaMm2: 10 } };
  const area = processorArea({ logicAreaMm2: 7, areaModel: mulder.areaModel, caches: { own } });
  expect(area).toEqual({ areaMm2: 7 + 3 * 139, baselineAreaMm2: 7 + 3 * 138 });
});

test.each([
  [{ sizeBytes: 5000 }, 'sizeBytes', 'multiple of blockBytes × ways'],
  [{ ways: 3 }, 'sizeBytes', 'multiple of blockBytes × ways'],
  [{ blockBytes: 24 }, 'blockBytes', 'power of two'],
  [{ addressBits: 8 }, 'addressBits', '12 or more'],
  [{ addressBits: undefined }, 'addressBits', 'missing'],
  [{ areaModel: undefined }, 'areaModel', 'missing'],
  [{ areaModel: {} }, 'areaModel', 'featureSizeNm'],
  [{ areaModel: { featureSize: 5 } }, 'areaModel.featureSize', 'not a known key'],
  [{ areaModel: { featureSizeNm: 5, bitCellAreaUm2: 1 } }, 'areaModel.bitCellAreaUm2', 'not a known key'],
  [{ areaModel: { bitCellAreaUm2: 1, arrayEfficiency: 70 } }, 'areaModel.arrayEfficiency', 'to 1'],
  [{ areaModel: { dataAreaMm2: -1, tagAreaMm2: 1 } }, 'areaModel.dataAreaMm2', 'above 0'],
  [{ faultyBlocks: [3, 3] }, 'faultyBlocks[1]', 'already listed'],
  [{ faultyBlocks: [256] }, 'faultyBlocks[0]', 'at most 255'],
  [{ spareBlocks: 1, victimBlocks: 1 }, 'victimBlocks', 'not both'],
])('%j is refused', (change, path, message) =>
  expectRefusal(() => cacheArea({ ...mulder, ...change }), `cache.${path}`, message),
);
