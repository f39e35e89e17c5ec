import { smallestSram, sramCapacity, sramCode, sramLoss, sramSoftErrors, sramYield } from 'chip-yield';
import { sampleSramYield } from 'chip-yield/reference';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../support/expect.js';
import { randomSram } from './random-designs.js';

const weightOf = (mask) => (mask === 0 ? 0 : 1 + weightOf(mask & (mask - 1)));

/** Every pattern of failing cells in a segment, as the columns in use after repair. A column is a mask of its rows. */
function repairedSegments(width, { rows, sparesCanFail = true }, p) {
  const cells = rows * (width + (sparesCanFail ? 1 : 0));
  return Array.from({ length: 2 ** cells }, (_, pattern) => {
    const [spare, ...columns] = [width, ...Array(width).keys()].map((index) => (pattern >> (rows * index)) % 2 ** rows);
    const most = Math.max(...columns.map(weightOf));
    if (weightOf(spare) < most) columns[columns.findIndex((column) => weightOf(column) === most)] = spare;
    return { columns, chance: p ** weightOf(pattern) * (1 - p) ** (cells - weightOf(pattern)) };
  });
}

/** For each word in the first row of `widths`, a row of segments, the chance of each number of failing cells. */
function enumeratedWords({ cellFailure: p, redundancy, ecc, interleave = 1 }, widths) {
  const run = ecc.dataBits * interleave;
  const wordAt = (column) => Math.floor(column / run) * interleave + (column % interleave);
  const allColumns = widths.reduce((sum, width) => sum + width);
  const segments = new Map([...new Set(widths)].map((width) => [width, repairedSegments(width, redundancy, p)]));
  return Array.from({ length: allColumns / ecc.dataBits }, (_, word) => {
    let counts = [1];
    function add(outcomes) {
      const next = Array(ecc.dataBits + ecc.checkBits + 1).fill(0);
      for (const [before, term] of counts.entries()) {
        for (const [failing, chance] of outcomes) if (term > 0) next[before + failing] += term * chance;
      }
      counts = next;
    }
    let start = 0;
    for (const width of widths) {
      const own = [...Array(width).keys()].filter((index) => wordAt(start + index) === word);
      const inWord = (columns) => own.reduce((sum, index) => sum + (columns[index] & 1), 0);
      add(segments.get(width).map(({ columns, chance }) => [inWord(columns), chance]));
      start += width;
    }
    for (let check = 0; check < ecc.checkBits; check++) add([0, 1].map((failing) => [failing, failing ? p : 1 - p]));
    return counts;
  });
}

// biome-ignore format: a table
describe.each([
  ['a word in one segment', { rows: 3, columns: 3, spareColumns: 1 }, [3, 1, 1], 1, [3]],
  ['two words in a segment', { rows: 2, columns: 4, spareColumns: 1 }, [2, 2, 1], 1, [4]],
  ['a spare that cannot fail', { rows: 3, columns: 4, spareColumns: 1, sparesCanFail: false }, [4, 0, 2], 1, [4]],
  ['uneven segments across arrays', { rows: 3, columns: 5, spareColumns: 2 }, [3, 1, 1], 1, [3, 2, 3, 2, 3, 2]],
  ['interleaved words', { rows: 2, columns: 9, spareColumns: 2 }, [3, 1, 1], 2, [5, 4, 5, 4]],
  ['interleaving wider than a segment', { rows: 3, columns: 4, spareColumns: 2 }, [4, 1, 2], 3, [2, 2, 2, 2, 2, 2]],
])('%s', (_, redundancy, [dataBits, checkBits, corrects], interleave, widths) => {
  const bits = redundancy.rows * widths.reduce((sum, width) => sum + width);
  const design = { bits, redundancy, ecc: { dataBits, checkBits, corrects }, interleave };
  const total = (terms) => terms.reduce((sum, term) => sum + term, 0);

  test.each([0.3, 1e-2, 1e-12])("a word's failure is that of enumeration, at %d", (cellFailure) => {
    const sram = { ...design, cellFailure };
    const words = enumeratedWords(sram, widths);
    const logYield = redundancy.rows * total(words.map((counts) => Math.log1p(-total(counts.slice(corrects + 1)))));
    expectClose(sramLoss(sram), -Math.expm1(logYield));

    const full = total(words.map((counts) => counts[corrects]));
    const working = total(words.map((counts) => total(counts.slice(0, corrects + 1))));
    const { meanFullWords } = sramSoftErrors(sram, { fitPerMibit: 1, clockHz: 1e9 });
    expectClose(meanFullWords, (bits / dataBits) * (full / working));

    // If every word may be disabled, their mean number is the sum of their chances.
    const lost = redundancy.rows * total(words.map((counts) => total(counts.slice(corrects + 1))));
    expectClose(sramCapacity({ ...sram, disabling: { tolerated: bits } }).meanDisabledWords, lost, 1e-9);
  });
});

test('check cells have no spares, even where they correct nothing', () => {
  const sram = { bits: 2 ** 20, cellFailure: 1e-6, redundancy: { rows: 256, columns: 128, spareColumns: 2 } };
  const parity = { dataBits: 8, checkBits: 1, corrects: 0 };
  expectClose(sramYield({ ...sram, ecc: parity }), sramYield(sram) * Math.exp(2 ** 17 * Math.log1p(-1e-6)));
});

test('rare failures in a word that spans clustered arrays follow the moments of the factors', () => {
  // Two failing cells lie in one half of the word, with E[X²] = 1 + 1/α, or one lies in each.
  const redundancy = { rows: 256, columns: 128, spareColumns: 0 };
  const sram = { bits: 2 ** 20, cellFailure: 1e-15, redundancy, ecc: sramCode(256, 1), clusterScope: 'array' };
  expectClose(sramLoss({ ...sram, clustering: 0.25 }), 4096 * (133 * 132 * 5 + 133 ** 2) * 1e-30, 1e-6);
});

test('with disabling, a rare loss comes from one segment, and is never understated', () => {
  // Three words are lost by four failing cells in four columns and rows of a segment, whose spare cannot fail.
  const redundancy = { rows: 256, columns: 64, spareColumns: 1, sparesCanFail: false };
  const sram = { bits: 2 ** 20, cellFailure: 1e-12, redundancy, ecc: sramCode(64, 0), disabling: { tolerated: 2 } };
  const atMost = (64 * (16384 * 1e-12) ** 4) / 24;
  expect(sramLoss(sram)).toBeGreaterThan(atMost);
  expect(sramLoss(sram)).toBeLessThan(2 * atMost);
});

test.each([
  [16, 7, false],
  [16, 11, true],
  [64, 26, false],
  [16, 3, true],
])(
  'one disabled row of %d columns with %d spares has nearly its exact loss',
  (columns, spareColumns, sparesCanFail) => {
    const rows = 256;
    const redundancy = { rows, columns, spareColumns, sparesCanFail };
    for (const p of [1e-4, 1e-5]) {
      // A column is clean, or fails in one given row alone, or has several failing cells.
      const [clean, inRow] = [(1 - p) ** rows, p * (1 - p) ** (rows - 1)];
      const several = 1 - clean - rows * inRow;
      let [noneLeft, leftInRow] = [1, 1];
      for (let segment = 0; segment < spareColumns; segment++) {
        const all =
          Math.floor(columns / spareColumns) + Number(segment < columns % spareColumns) + Number(sparesCanFail);
        noneLeft *= clean ** all + all * (1 - clean) * clean ** (all - 1);
        let good = clean ** all + all * several * (clean + inRow) ** (all - 1);
        for (let first = 0; first < all; first++)
          good += clean ** first * rows * inRow * (clean + inRow) ** (all - 1 - first);
        leftInRow *= good;
      }
      const exact = 1 - noneLeft - rows * (leftInRow - noneLeft);
      const loss = sramLoss({
        bits: rows * columns,
        cellFailure: p,
        redundancy,
        ecc: sramCode(columns, 0),
        disabling: { tolerated: 1 },
      });
      expectClose(loss, exact, 0.05);
    }
  },
);

test.each([0.009, 0.05, 1])('spare rows alone have the binomial yield, at a cell failure of %d', (cellFailure) => {
  const redundancy = { rows: 8, columns: 24, spareColumns: 0, spareRows: 2 };
  const row = (1 - cellFailure) ** 24;
  const expected = row ** 10 + 10 * row ** 9 * (1 - row) + 45 * row ** 8 * (1 - row) ** 2;
  expectClose(sramYield({ bits: 192, cellFailure, redundancy, repair: 'code-aware' }), expected, 1e-9);
});

test('under code-aware repair, no fewer words are full than have a failing cell', () => {
  const redundancy = { rows: 256, columns: 64, spareColumns: 0, spareRows: 4 };
  const sram = { bits: 2 ** 17, cellFailure: 3e-5, redundancy, ecc: sramCode(512, 1), repair: 'code-aware' };
  const { meanFullWords } = sramSoftErrors(
    { ...sram, clustering: 0.05, clusterScope: 'array' },
    { fitPerMibit: 1, clockHz: 1e9 },
  );
  // A word has an eighth of its 523 cells in each of eight arrays.
  const withFailingCell = 256 * (1 - (1 + ((523 / 8) * 3e-5) / 0.05) ** (-8 * 0.05));
  expect(meanFullWords).toBeGreaterThan(withFailingCell);
  expect(meanFullWords).toBeLessThan(1.01 * withFailingCell);
});

test.each([
  [{ rows: 2 ** 20, columns: 2 ** 20, spareColumns: 1 }, { dataBits: 2 ** 20, checkBits: 0, corrects: 256 }, 1.7e-4],
  [{ rows: 1, columns: 2 ** 20 - 1, spareColumns: 1000 }, { dataBits: 65521, checkBits: 17, corrects: 1 }, 1e-9],
  [{ rows: 64, columns: 2 ** 20, spareColumns: 2 ** 20 }, sramCode(2 ** 16, 1), 1e-9],
])('vast arrays and long periods are answered, and spares help: %j', (redundancy, ecc, cellFailure) => {
  const sram = { bits: 2 ** 44, cellFailure, ecc };
  const loss = sramLoss({ ...sram, redundancy });
  expect(loss).toBeGreaterThan(0);
  expect(loss).toBeLessThan(sramLoss(sram));
});

/** Beyond four standard errors, the model's loss must lie within 5 % of the sampled one. */
function expectNearSampled(sram, samples) {
  const { loss, standardError } = sampleSramYield(sram, { samples });
  expect(standardError).toBeLessThan(0.15 * loss);
  expect(sramLoss(sram)).toBeGreaterThan(0.95 * (loss - 4 * standardError));
  expect(sramLoss(sram)).toBeLessThan(1.05 * (loss + 4 * standardError));
}

describe('against placed cells', () => {
  const cellsAt = (cellFailure) => [{ name: 'cell', areaUm2: 0.1, failureCurve: [{ voltageMv: 600, cellFailure }] }];
  const shape = { rows: 256, columns: 256 };
  const ecc = sramCode(64, 1);

  test('8 spares and SEC-DED on 2²⁸ bits lose 3.8 %, where the published estimate says 0.22 %', () => {
    const sram = { bits: 2 ** 28, cellFailure: 1.064e-5, redundancy: { ...shape, spareColumns: 8 }, ecc };
    // 0.038 is from placed cells, to two digits.
    expect(sramLoss(sram).toPrecision(2)).toBe('0.038');
    expect(sramLoss({ ...sram, model: 'published' }).toPrecision(2)).toBe('0.0022');
  });

  test('the smallest such memory for a yield of 99 % has that yield', () => {
    const space = { bits: 2 ** 28, cells: cellsAt(1.064e-5), ...shape, dataBits: 64 };
    const published = smallestSram({ ...space, model: 'published' }, 600, 0.99);
    // Placed cells give 0.92 for the design that the published estimate chooses.
    expect(sramYield({ ...published.sram, model: 'layout' }).toPrecision(2)).toBe('0.92');
    expect(published.best.optimistic).toBe(true);
    expect(sampleSramYield(smallestSram(space, 600, 0.99).sram, { samples: 500 }).yield).toBeGreaterThan(0.99);
  });

  test('the smallest memory with 48 disabled words has its yield too', () => {
    const space = { bits: 2 ** 23, cells: cellsAt(2e-5), dataBits: 512, disabling: { tolerated: 48 } };
    const published = smallestSram({ ...space, model: 'published' }, 600, 0.9);
    expect(published.best).toMatchObject({ corrects: 0, optimistic: true });
    expectNearSampled({ ...published.sram, model: 'layout' }, 4000);
    expect(sampleSramYield(smallestSram(space, 600, 0.9).sram, { samples: 1000 }).yield).toBeGreaterThan(0.9);
  });

  test.each([0, 4])('a word over 16 strongly clustered arrays, with %d disabled', (tolerated) => {
    const redundancy = { rows: 64, columns: 4, spareColumns: 1 };
    const clusters = { clustering: 0.05, clusterScope: 'array' };
    const ecc = { dataBits: 64, checkBits: 8, corrects: 2 };
    expectNearSampled(
      { bits: 4096, cellFailure: 0.005, redundancy, ecc, ...clusters, disabling: { tolerated } },
      20_000,
    );
  });

  // biome-ignore format: a table
  test.each([
    [23, 5.819e-4], [35, 5.084e-4], [45, 4.645e-5], [51, 1.537e-4], [60, 5.825e-4], [62, 4.1e-4], [94, 1.101e-4],
  ])('random design %d, replacing the worst columns', (seed, cellFailure) => {
    expectNearSampled(randomSram(seed, 'worst-column', cellFailure), 4000);
  });

  // The first twelve designs, less the five whose best repairs take too long to search.
  // biome-ignore format: a table
  test.each([
    [1, 1.589e-4, 1500], [2, 3.297e-4, 400], [6, 1.854e-4, 200], [7, 3.096e-4, 600], [8, 1.005e-4, 4000],
    [10, 3.457e-4, 1000], [11, 5.711e-3, 200],
  ])('random design %d, with code-aware repair, loses no more than its bound', (seed, cellFailure, samples) => {
    const sram = randomSram(seed, 'code-aware', cellFailure);
    const { loss, standardError } = sampleSramYield(sram, { samples });
    expect(standardError).toBeLessThan(0.15 * loss);
    expect(sramLoss(sram)).toBeGreaterThan(loss - 3 * standardError);
  });
});

test('the bound for code-aware repair can be over twice the loss', () => {
  // Two spare rows save two of four rows, however many words fail in them. The bound spends a row on each word.
  const redundancy = { rows: 4, columns: 256, spareColumns: 0, spareRows: 2, sparesCanFail: false };
  const p = 1e-3;
  const sram = { bits: 1024, cellFailure: p, redundancy, ecc: sramCode(8, 1), repair: 'code-aware' };
  const row = 1 - ((1 - p) ** 13 + 13 * p * (1 - p) ** 12) ** 32;
  const exact = 4 * row ** 3 * (1 - row) + row ** 4;
  expect(sramLoss(sram) / exact).toBeGreaterThan(2);
  expect(sramLoss(sram) / exact).toBeLessThan(3);
});
