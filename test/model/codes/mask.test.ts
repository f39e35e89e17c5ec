import { bchCode, bchEncode, hammingCode, maskCorrect, maskSteps, olsCode, olsEncode, sramCode } from 'chip-yield';
import { expect, test } from 'vitest';
import { createRandom, drawIndex, drawSubset } from '../../../src/base/numerics/random.js';
import { expectRefusal } from '../../support/expect.js';
import { bigIntOf, randomBits, subsets } from './support.js';

const PARITY = { overallParity: true };
const FAMILIES = { OLS: [olsCode, olsEncode], BCH: [bchCode, bchEncode] };
const bitsOf = (text) => [...text].map(Number);

/** Bit i of `wrong` says whether the i-th stuck cell disagrees with what was written. */
const stuckAt = (written, positions, wrong) =>
  positions.map((position, index) => ({ position, value: written[position] ^ ((wrong >> index) & 1) }));

test('the example of Kim et al., whose second step is misprinted', () => {
  const stuckCells = [
    { position: 0, value: 1 },
    { position: 1, value: 0 },
  ];
  expect(maskSteps({ written: bitsOf('011100'), stuckCells, upsets: [5] })).toEqual({
    read: bitsOf('101101'),
    complement: bitsOf('010010'),
    reread: bitsOf('100010'),
    masked: bitsOf('011101'),
  });
});

test.each([
  ['OLS', 16, 1],
  ['OLS', 9, 2],
  ['BCH', 64, 1],
  ['BCH', 8, 2],
  // These have the numbers of an OLS code that would be too strong to exist.
  ['BCH', 1, 2],
  ['BCH', 3, 2],
])('%s, %i data bits: any %i stuck cells, at any values, and any upset are recovered', (name, dataBits, corrects) => {
  const [codeOf, encode] = FAMILIES[name];
  const code = codeOf(dataBits, corrects, PARITY);
  const data = randomBits(createRandom(1), dataBits);
  const written = encode(code, data);
  const mistakes = [];
  for (const positions of subsets(written.length, corrects)) {
    for (let wrong = 0; wrong < 2 ** corrects; wrong++) {
      for (const upset of written.keys()) {
        const word = { written, stuckCells: stuckAt(written, positions, wrong), upsets: [upset] };
        const result = maskCorrect(code, word);
        const needsMask = wrong === 2 ** corrects - 1 && !positions.includes(upset);
        if (`${result.data}` !== `${data}` || (result.status === 'masked') !== needsMask) mistakes.push(word);
      }
    }
  }
  expect(mistakes).toEqual([]);
});

test.each([
  ['OLS', 2],
  ['OLS', 3],
  ['OLS', 8],
  ['BCH', 2],
  ['BCH', 5],
])('%s, 256 data bits: %i sampled stuck cells and an upset are recovered', (name, corrects) => {
  const [codeOf, encode] = FAMILIES[name];
  const code = codeOf(256, corrects, PARITY);
  const random = createRandom(corrects);
  for (let round = 0; round < 100; round++) {
    const data = randomBits(random, 256);
    const written = encode(code, data);
    const wrong = round % 2 === 0 ? 2 ** corrects - 1 : drawIndex(random, 2 ** corrects);
    const stuckCells = stuckAt(written, drawSubset(random, written.length, corrects), wrong);
    expect(maskCorrect(code, { written, stuckCells, upsets: [drawIndex(random, written.length)] }).data).toEqual(data);
  }
});

test('the DEC-TED code of Kim et al. recovers two stuck cells and an upset, in a BigInt', () => {
  const code = sramCode(256, 2);
  const data = randomBits(createRandom(1), 256);
  const stuckCells = stuckAt(bchEncode(code, data), [7, 260], 0b11);
  const written = bchEncode(code, bigIntOf(data));
  expect(maskCorrect(code, { written, stuckCells })).toMatchObject({ status: 'corrected', data: bigIntOf(data) });
  expect(maskCorrect(code, { written, stuckCells, upsets: [274] })).toEqual({
    status: 'masked',
    data: bigIntOf(data),
    accesses: 4,
    cycles: 4,
  });
  expect(maskCorrect(code, { written: 0n, stuckCells: [{ position: 0, value: 1 }], upsets: [1] }).data).toBe(0n);
  expect(maskCorrect(code, { written, upsets: [1, 2, 3] })).toMatchObject({ status: 'uncorrectable', data: null });
});

test.each(['OLS', 'BCH'])('where a Hamming and an OLS code have the same numbers, a word of %s is known', (name) => {
  const [codeOf, encode] = FAMILIES[name];
  for (let dataBits = 1; dataBits <= 6; dataBits++) {
    const code = codeOf(dataBits, 1, PARITY);
    for (let data = 0n; data < 2 ** dataBits; data++) {
      const written = encode(code, data);
      const recovered = [...subsets(dataBits + code.checkBits, 2)].map(([position, upset]) => {
        const stuckCells = [{ position, value: Number(~(written >> BigInt(position)) & 1n) }];
        return maskCorrect(code, { written, stuckCells, upsets: [upset] }).data;
      });
      expect(new Set(recovered)).toEqual(new Set([data]));
    }
  }
});

const code = olsCode(16, 2, PARITY);
const written = new Array(33).fill(0);

test.each([
  ['clean', { stuckCells: stuckAt(written, [3, 20], 0b00) }, 13],
  ['corrected', { stuckCells: stuckAt(written, [3, 20], 0b11) }, 13],
  ['masked', { stuckCells: stuckAt(written, [3, 20], 0b11), upsets: [32] }, 52],
  ['uncorrectable', { upsets: [1, 2, 3] }, 52],
])('a word that is %s costs the cycles that it should', (status, faults, cycles) => {
  const data = status === 'uncorrectable' ? null : written.slice(0, 16);
  const result = maskCorrect(code, { written, ...faults }, { accessCycles: 13 });
  expect(result).toEqual({ status, data, accesses: cycles / 13, cycles });
});

test('a code that cannot detect one error more, and bad faults, are refused', () => {
  expectRefusal(() => maskCorrect(olsCode(16, 2), { written }), 'code.checkBits', 'overallParity');
  expectRefusal(() => maskCorrect(hammingCode(64), { written: 0n }), 'code.checkBits', 'overallParity');
  const small = olsCode(4, 1);
  expectRefusal(() => maskCorrect(small, { written: olsEncode(small, 1n) }), 'code.checkBits', 'overallParity');
  expectRefusal(() => maskCorrect({ ...code, checkBits: 14 }, { written }), 'code.checkBits', 'neither');
  expectRefusal(() => maskCorrect(sramCode(64, 0), { written: 0n }), 'code.corrects');
  expectRefusal(() => maskCorrect(code, { written: 2n ** 33n }), 'word.written', 'has 34 bits');
  expectRefusal(() => maskCorrect(code, { written: [0] }), 'word.written.length');
  expectRefusal(() => maskCorrect(code, { written }, { accessCycles: 0 }), 'options.accessCycles');
  expectRefusal(() => maskSteps({ written, upsets: [33] }), 'word.upsets[0]');
  expectRefusal(() => maskSteps({ written, upsets: [1, 1] }), 'word.upsets[1]', 'already listed');
  expectRefusal(() => maskSteps({ written, stuckCells: [{ position: 0, value: 2 }] }), 'word.stuckCells[0].value');
});
