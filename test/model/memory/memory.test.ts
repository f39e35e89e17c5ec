import {
  chipYield,
  lossSources,
  memoryLoss,
  memoryYield,
  processorChip,
  processorYield,
  sramCode,
  yieldSummary,
} from 'chip-yield';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { againstSampler, randomArray } from './random-arrays.js';

const PERFECT = { clustering: 'poisson', defectsPerCm2: 0 };
const alone = (memory) => ({ logicAreaMm2: 0, memories: { memory } });
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const poisson = (count, mean) => (Math.exp(-mean) * mean ** count) / factorial(count);

describe('closed forms', () => {
  const array = { areaMm2: 10, rows: 512, columns: 512, cellFailure: 1e-5 };

  test('any spare line repairs a weak cell, and the spares have weak cells too', () => {
    const mean = -514 * 515 * Math.log1p(-1e-5);
    const repaired = [0, 1, 2, 3, 4, 5].reduce((sum, count) => sum + poisson(count, mean), 0);
    expectClose(memoryYield({ ...array, arrays: 3, spareRows: 2, spareColumns: 3 }, PERFECT), repaired ** 3);
  });

  test('a spare column serves only its own segment', () => {
    const mean = (-512 * 516 * Math.log1p(-1e-5)) / 4;
    const memory = { ...array, spareColumns: 4, columnRepair: 'segment' };
    expectClose(memoryYield(memory, PERFECT), (poisson(0, mean) + poisson(1, mean)) ** 4);
  });

  test('a spare row takes a word that the code cannot correct', () => {
    const p = 3e-4;
    const mean = -513 * 8 * Math.log((1 - p) ** 72 + 72 * p * (1 - p) ** 71);
    const memory = { ...array, cellFailure: p, spareRows: 1, ecc: { dataBits: 64, checkBits: 8, corrects: 1 } };
    expectClose(memoryYield(memory, PERFECT), poisson(0, mean) + poisson(1, mean), 1e-11);
  });

  test('a code that is kept for the field only adds cells', () => {
    const memory = { ...array, ecc: { dataBits: 64, checkBits: 8, corrects: 1 }, codeCovers: 'nothing' };
    expectClose(memoryYield(memory, PERFECT), Math.exp(512 * 576 * Math.log1p(-1e-5)));
  });

  test('cells that fail only after repair are a second memory with no spares', () => {
    const memories = {
      repaired: { ...array, cellFailure: 0, spareColumns: 4 },
      late: { ...array, areaMm2: 1e-9, cellFailure: 1e-7 },
    };
    expectClose(processorYield({ logicAreaMm2: 0, memories }, PERFECT, {}), (1 - 1e-7) ** (512 * 512), 1e-10);
  });
});

// From a search over the spares that each repair leaves, which shares no code with the library.
test.each([
  [
    { areaMm2: 7.31, rows: 256, columns: 512, spareRows: 2, spareColumns: 6, cellFailure: 4.85e-9 },
    0.7,
    37.1,
    0.07641740844617996,
  ],
  [
    {
      areaMm2: 5.29,
      rows: 1024,
      columns: 512,
      spareRows: 1,
      spareColumns: 4,
      cellFailure: 0.000353,
      ecc: { dataBits: 256, checkBits: 19, corrects: 2 },
      codeCovers: 'cells',
    },
    0.7,
    9.19,
    7.574962926453495e-7,
  ],
  [
    {
      areaMm2: 57,
      rows: 256,
      columns: 256,
      spareRows: 3,
      spareColumns: 4,
      cellFailure: 0.000887,
      ecc: { dataBits: 128, checkBits: 32, corrects: 4 },
      columnRepair: 'segment',
      codeCovers: 'cells',
    },
    10,
    6.86,
    2.2287273580932044e-22,
  ],
])(
  'defects and weak cells together (%#), in every function that takes a memory',
  (memory, clustering, defectsPerCm2, loss) => {
    const process = { clustering, defectsPerCm2 };
    expectClose(memoryLoss(memory, process), loss, 1e-9);
    expectClose(yieldSummary(alone(memory), process, {}).loss, loss, 1e-9);
    expectClose(lossSources(alone(memory), process, {})[0].yieldGain, loss, 1e-9);
    expectClose(chipYield(processorChip(alone(memory), process, {})), 1 - loss, 1e-12);
  },
);

test('the model is from 0.95 to 1.4 times the loss of placed faults, or it warns', () => {
  for (let seed = 0; seed < 12; seed++) {
    const { ratio, error, warning } = againstSampler(randomArray(seed), { samples: 3000, seed: seed + 1 });
    if (warning) continue;
    expect(ratio * (1 + 3 * error)).toBeGreaterThan(0.95);
    expect(ratio * (1 - 3 * error)).toBeLessThan(1.4);
  }
});

test.each([
  [{ columns: 32 }, /wider than its array/],
  [{ columnRepair: 'segment', spareColumns: 8 }, /wider than a segment/],
  [{ columnRepair: 'segment', spareColumns: 4 }, undefined],
  [{ columns: 32, codeCovers: 'nothing' }, undefined],
])('a word that spans what the model takes for one is warned of (%o)', (layout, expected) => {
  const memory = {
    areaMm2: 1,
    rows: 256,
    columns: 256,
    spareColumns: 2,
    cellFailure: 1e-5,
    ecc: sramCode(64, 1),
    ...layout,
  };
  expect(yieldSummary(alone(memory), PERFECT, {}).warning).toEqual(expected && expect.stringMatching(expected));
});

test('a processor may have 2,000 kinds of memory', () => {
  const kinds = Array.from({ length: 2000 }, (_, at) => [`m${at}`, { areaMm2: 0.01, rows: 64, columns: 8 + at }]);
  const processor = { logicAreaMm2: 0, memories: Object.fromEntries(kinds) };
  expectClose(processorYield(processor, { clustering: 2, defectsPerCm2: 1 }, {}), 1.1 ** -2, 1e-11);
});

test('refusals name the field', () => {
  const memory = { areaMm2: 1, rows: 8, columns: 8 };
  expectRefusal(() => memoryYield({ ...memory, columnRepair: 'all' }, PERFECT), 'memory.columnRepair');
  expectRefusal(() => memoryLoss({ ...memory, codeCovers: 'lines' }, PERFECT), 'memory.codeCovers');
});
