import { readFileSync } from 'node:fs';
import { parseFailingCells } from 'chip-yield/maps';
import { expect, test } from 'vitest';
import { syntheticBitmaps } from '../../../examples/support/synthetic-bitmaps.js';
import { expectRefusal } from '../../support/expect.js';

const memory = { arrays: 4, rows: 32, columns: 8 };
const CELLS = [
  { array: 2, row: 17, column: 7 },
  { array: 0, row: 3, column: 0 },
];
const SWEEP = 'mV,array,row,column\n530,2,17,7\n530,0,3,0\n540,2,17,7\n';

test.each([
  ['plain', 'array,row,column\n2,17,7\n0,3,0\n'],
  ['a spreadsheet', '\ufeffFail log;;\r\n;;\r\nCol;Row;Macro ID\r\n7;17;2\r\n;;\r\n0;3,0;0\r\nTotal;2;\r\n'],
  ['a data frame', ',instance,word_line,bit_line\n0,2,17.0,7.0\n1,0,3.0,0.0\n'],
  ['a log with hexadecimal addresses', '# Bank  RowAddr  ColAddr\n  0x2  0x11  0x07\n  0x0  0x03  0x00\n'],
  ['joined files', 'array,row,col\n2,17,7\ncol,row,array\n0,3,0\n'],
  ['UTF-16', Buffer.from('\ufeffarray\trow\tcol\n2\t17\t7\n0\t3\t0\n', 'utf16le')],
  ['how each cell failed', 'array,row,col,pattern,vdd\n2,17,7,March C,0.6\n0,3,0,checkerboard,0.6\n'],
])('reads %s', (_, input) => {
  expect(parseFailingCells(input, memory)).toStrictEqual(CELLS);
});

test('takes headers that are named, one array without its column, check cells, and a table with no failure', () => {
  const columns = { row: 'X', column: 'Y' };
  expect(parseFailingCells('X,Y\n3,0\n', { ...memory, arrays: 1 }, { columns })).toEqual([CELLS[1]]);
  const ecc = { dataBits: 8, checkBits: 4, corrects: 1 };
  expect(parseFailingCells('array,row,col\n0,0,11\n', { ...memory, ecc })[0].column).toBe(11);
  expect(parseFailingCells('array,row,col\n', memory)).toEqual([]);
});

test('merges bitmaps only when told to', () => {
  expectRefusal(() => parseFailingCells(SWEEP, memory), 'input', '"mV" has the values "530", "540"');
  expect(parseFailingCells(SWEEP, memory, { where: { mV: 530 } })).toEqual(CELLS);
  expect(parseFailingCells(SWEEP, memory, { merge: ['mv'] })).toEqual([...CELLS, CELLS[0]]);
  const grouped = 'sample,array,row,col\nA,2,17,7\nA,0,3,0\nB,1,1,1\nB,1,2,1\n';
  expectRefusal(() => parseFailingCells(grouped, memory), 'input', 'options.merge');
  expectRefusal(() => parseFailingCells(SWEEP, memory, { where: { mV: 0.53 } }), 'input', 'no row has the values');
});

test.each([
  ['array,row,col\n0,0,0\n\n0,32,0\n', 'line 4: row is 32; it must be from 0 to 31'],
  ['array,row,col\n4,0,0\n', 'line 2: array is 4'],
  ['array,row,col\n0,0,-1\n', 'line 2: column is -1'],
  ['array,row,col\n0,0,0\n0,1.5,0\n', 'line 3: row is "1.5"'],
  ['array,row,col\n0,0,0\n0,,0\n', 'line 3: row is ""'],
  ['array,row,col\n0,0,0\n0,1\n', 'line 3: the row has 2 cells'],
  ['row,col\n0,0\n', 'no array column'],
  ['cells.csv', 'no header'],
])('refuses %j', (text, message) => {
  expectRefusal(() => parseFailingCells(text, memory), 'input', message);
});

test("the manual's bitmaps are those that the example draws", () => {
  const size = { arrays: 2000, rows: 256, columns: 128 };
  const stored = parseFailingCells(readFileSync('examples/data/synthetic-bitmaps.csv'), size);
  expect(stored).toEqual(parseFailingCells(syntheticBitmaps(size), size));
});

test.each([
  ['# Chip: 1', '# Chip: 2', 'Chip', 2],
  ['VDD = 0.60 V', 'VDD = 0.55 V', 'VDD', 0.55],
  ['--- Die 7 ---', '--- Die 8 ---', 'Die', 8],
  ['[Rank 0]', '[Rank 1]', 'Rank', 1],
  ['Temp,25,', 'Temp,-40,', 'Temp', -40],
  ['# Chip #1', '# Chip #2', 'Chip', 2],
  ['--- Die A ---', '--- Die B ---', 'Die', 'B'],
  ['# Sample: 1', '# Sample: 2', 'Sample', 2],
  ['Supply = 0.6 V', 'Supply = 0.55 V', 'Supply', 0.55],
  ['// 600 mV', '// 550 mV', 'mV', 550],
])('the sections %j and %j are bitmaps of their own', (first, second, key, value) => {
  for (const header of ['array,row,column\n', '']) {
    const text = `${first}\narray,row,column\n2,17,7\n# Fail count: 1\n${second}\n${header}0,3,0\n`;
    expectRefusal(() => parseFailingCells(text, memory), 'input', `its sections have "${key}"`);
    expect(parseFailingCells(text, memory, { where: { [key]: value } })).toEqual([CELLS[1]]);
    expect(parseFailingCells(text, memory, { merge: [key] })).toEqual(CELLS);
    expectRefusal(() => parseFailingCells(text, memory, { where: { [key]: 99 } }), 'input', 'no section');
  }
});

test.each(['fail_bit', 'I/O', 'DQ', 'Channel', 'PcId', 'Stack', 'rank', 'Bank'])('%s is part of an address', (name) => {
  const text = `array,row,col,${name}\n2,17,7,0\n0,3,0,5\n`;
  expectRefusal(() => parseFailingCells(text, memory), 'input', `"${name}" has the values "0", "5"`);
});

test('several columns may name an array', () => {
  const text = 'Stack,Bank,row,col\n10,A,1,1\n2,B,2,2\n02,A,3,3\n0x2,B,4,4\n';
  const options = { columns: { array: ['stack', 'bank'] } };
  expect(parseFailingCells(text, memory, options).map(({ array }) => array)).toEqual([2, 1, 0, 1]);
  expectRefusal(() => parseFailingCells(text, { ...memory, arrays: 2 }, options), 'input', 'names 3 arrays');
  expectRefusal(() => parseFailingCells(text, memory, { columns: { array: ['rank'] } }), 'input', 'names "rank"');
});

test.each([
  ['pass/fail', 'PASS', 'FAIL'],
  ['Result', 'P', 'F'],
  ['failed', '0', '1'],
  ['March C,March LR', 'pass,pass', 'pass,fail'],
])('rows that passed under %j are no failing cells', (header, passed, failed) => {
  const text = `array,row,col,${header}\n1,1,1,${passed}\n2,17,7,${failed}\n0,3,0,${failed}\n`;
  expect(parseFailingCells(text, memory)).toEqual(CELLS);
});

test('a first row that cannot be read is refused, and one of units is not', () => {
  for (const row of ['A,FF,B', 'M0,R1,C2'])
    expectRefusal(() => parseFailingCells(`array,row,col\n${row}\n0,3,0\n`, memory), 'input', 'line 2');
  expect(parseFailingCells('array,row,col\nindex,WL,BL\n0,3,0\n', memory)).toEqual([CELLS[1]]);
});
