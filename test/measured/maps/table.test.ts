import { parseWaferMaps } from 'chip-yield/maps';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';

const DIES = [
  { x: -1, y: 0, bin: 1, good: true },
  { x: 0, y: 0, bin: 7, good: false },
  { x: 0, y: 2, bin: 1, good: true },
];
const CLEAN = 'x,y,bin\n-1,0,1\n0,0,7\n0,2,1\n';
const withHeader = (header) => CLEAN.replace('x,y,bin', header);
const summary = (maps) => maps.map(({ lot, wafer, tested, good }) => [lot, wafer, tested, good]);

test('a map is plain data, with null for what the table does not say', () => {
  const unknown = { wafer: null, lot: null, dieWidthMm: null, dieHeightMm: null, inspectedAreaMm2: null };
  const maps = parseWaferMaps(CLEAN.replace('0,0,7', '-0,0,7'));
  expect(maps).toStrictEqual([{ ...unknown, tested: 3, good: 2, retests: 0, unplaced: 0, dies: DIES }]);
  expect(JSON.parse(JSON.stringify(maps))).toStrictEqual(maps);
});

test.each([
  ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['CR alone, and no last line break', CLEAN.trim().replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['an ArrayBuffer', new TextEncoder().encode(CLEAN).buffer],
  ['semicolons and decimal commas', 'sep=;\nX;Y;BIN\n-1,0;0,0;1,00\n0;0;7\n0;2;1\n'],
  ['aligned columns', '#  x   y  bin\n  -1   0    1\n   0   0    7\n\n   0   2    1\n'],
  ['Markdown', '| x | y | bin |\n|---|---|---|\n| -1 | 0 | 1 |\n| 0 | 0 | 7 |\n| 0 | 2 | 1 |\n'],
  ['quotes and padding', '"x", "y", "bin"\n"−1", "0", ="01"\n 0 ,+0,Bin 7\n0.0,2.00E+00,\'1\n'],
  [
    'titles, empty rows and totals',
    'Map of x y bin\n"Sort 2,,\n,,\nx,y,bin\n,,\n-1,0,1\n0,0,7\n# ok\n0,2,1\nTotal,,3\nYield: 67 %\n',
  ],
  ['a header on each page', 'x,y,bin\n-1,0,1\nx,y,bin\n0,0,7\n0,2,1\n'],
  ['other columns, in any order', ',SBIN,note,HBIN,Y,X,\n0,9,"a,\nb",1,0,-1,\n1,1,,7,0,0,\n2,9,,1,2,0\n'],
  [
    "a tester's log",
    'PASSFG,SOFT_BIN,X_COORD,Y_COORD,V,I\nUnit,,,,V,A\nLimitL,,,,1,2\nTrue,1,-1,0,1,2\nFalse,7,0,0,9\nTrue,1,0,2,1,2\n',
  ],
  ...[
    'Die X,Die Y,Hard Bin',
    'COL,ROW,BIN_NO',
    'XAdr,YAdr,Bin#',
    '"X: Descending",Y (die),HBin',
    'x_index,y_index,final bin',
  ].map((header) => [header, withHeader(header)]),
])('reads %s', (_, input) => expect(parseWaferMaps(input)[0].dies).toStrictEqual(DIES));

describe('wafers', () => {
  test('come in the order of their first rows, apart by lot, and a retest counts once', () => {
    const maps = parseWaferMaps(
      'Lot ID,Wafer #,x,y,bin\nA,10,0,0,4\nA,02,0,0,1\nB,10,0,0,1\nA,10,1,0,1\nA,10,0,0,1\nA,02,0,0,3\n',
    );
    expect(summary(maps)).toEqual([
      ['A', '10', 2, 2],
      ['A', '02', 1, 0],
      ['B', '10', 1, 1],
    ]);
    expect(maps.map(({ retests }) => retests)).toEqual([1, 1, 0]);
  });

  test('keep one id however it is typed, and a row of totals is not one', () => {
    const table = 'wafer,x,y,bin\n7,0,0,1\n7.0,1,0,1\n７,２,0,1\n7 Total,3,0,3\nTotal,3,0,3\n';
    expect(summary(parseWaferMaps(table))).toEqual([[null, '7', 3, 3]]);
    expect(parseWaferMaps('lot,x,y,bin\nYield split 2,0,0,1\n')[0].lot).toBe('Yield split 2');
  });

  test('in a column that is not recognised are not taken for retests', () => {
    const table = 'Scheibe,x,y,bin\n1,0,0,1\n1,1,0,1\n2,0,0,1\n2,1,0,5\n';
    expectRefusal(() => parseWaferMaps(table), 'input', 'options.columns.wafer');
    expect(parseWaferMaps(table, { columns: { wafer: 'Scheibe' } })).toHaveLength(2);
    expect(parseWaferMaps(table, { columns: { wafer: null } })).toMatchObject([{ good: 1, retests: 2 }]);
  });

  test('take their ids from above the header', () => {
    expect(summary(parseWaferMaps(`LOT_ID:A1.03\nWafer No,7,\nWafer size,300\n${CLEAN}`))).toEqual([
      ['A1.03', '7', 3, 2],
    ]);
  });
});

test('options name the bins and the columns', () => {
  expect(parseWaferMaps(CLEAN, { goodBins: ['07'] })[0].good).toBe(1);
  expect(parseWaferMaps(`${CLEAN}5,5,\n`, { skipBins: [7, ''] })[0]).toMatchObject({ tested: 2, good: 2 });
  expect(parseWaferMaps('x,y,result\n0,0,Pass\n1,0,FAIL\n')[0].dies.map(({ good }) => good)).toEqual([true, false]);
  const columns = { x: 'Spalte', y: 'zeile', bin: 'Klasse' };
  expect(parseWaferMaps(withHeader('Spalte,Zeile,Klasse'), { columns })[0].dies).toEqual(DIES);
});

test('reads a table that is longer than one chunk, and still counts its lines', () => {
  const note = 'n'.repeat(1000);
  const table = `x,y,bin,note\n${Array.from({ length: 9000 }, (_, x) => `${x},0,1,"${note}"\n`).join('')}`;
  expect(parseWaferMaps(table)[0].good).toBe(9000);
  expectRefusal(() => parseWaferMaps(`${table}1,1\n`), 'input', 'line 9002: the row has 2 cells');
});

test.each([
  [`${CLEAN}1.5,0,1\n`, 'line 5: x is "1.5"'],
  [`Title\n\n${CLEAN}1,,1\n`, 'line 7: y is ""'],
  ['x,y,bin\nl,0,1\n', 'line 2: x is "l"'],
  [`${CLEAN}1,0`, 'line 5: the row has 2 cells, but the header has 3'],
  [`${CLEAN}1,0,1,1\n`, 'line 5: the row has 4 cells'],
  ['x,y,bin,time\n0,0,1,5\n0,1,5\n', 'line 3: the row has 3 cells'],
  [`${CLEAN}1,0,`, 'line 5: the bin is ""'],
  [`${CLEAN}1,0,#N/A\n`, 'line 5: the bin is "#N/A"'],
  [`${CLEAN}1,0,NaN\n`, 'the bin is "NaN"'],
  [`${CLEAN}1,0,"1,000"\n`, 'the bin is "1,000"'],
  [`${CLEAN}1,0,"1\n2,0,1\n`, 'line 5: a quoted cell is not closed'],
  [`${CLEAN}40000,0,1\n`, 'within ±32767'],
  [CLEAN + CLEAN, 'line 6: the header and a die both come again'],
  ['wafer,x,y,bin\n1,0,0,1\n,1,0,1\n', 'line 3: some rows name their wafer'],
  ['wafer,x,y,bin\n1,0,0,1\n#REF!,1,0,1\n', 'line 3: some rows name their wafer'],
  [withHeader('x,y,voltage'), 'line 1: the table has no bin column among "x", "y", "voltage"'],
  [withHeader('x (mm),y,bin'), 'no x column'],
  ['x,die_x,y,bin\n0,0,0,1\n', 'the x column could be "x" or "die_x"'],
  [CLEAN.replaceAll(',1\n', ',0\n'), 'options.goodBins. The commonest bins are 0 (2 dies), 7 (1 die)'],
  ['x,y,bin\n', 'it holds no tested die'],
  ['-1,0,1\n0,0,7\n', 'no line is the header'],
  [' \n', 'it is empty'],
  ['lot/wafer-01.sinf', 'readWaferMaps'],
  [Buffer.from('1f8b0800000000000003', 'hex'), 'gzip'],
  [Buffer.from('PK\x03\x04\x14\0\0\0'), 'a zip archive that is truncated'],
  [`${CLEAN}\0\0\0`, 'zero bytes'],
  [[CLEAN], 'it must be a string'],
])('refuses %j', (input, message) => expectRefusal(() => parseWaferMaps(input), 'input', message));

test('refuses input past the limits', () => {
  expectRefusal(() => parseWaferMaps(new Uint8Array(2 ** 28 + 1).fill(120, 0, 99)), 'input', 'at most 256 MiB');
  expectRefusal(() => parseWaferMaps(CLEAN + '\n'.repeat(5e6)), 'input', 'at most 5000000 lines');
  expectRefusal(() => parseWaferMaps(CLEAN + ','.repeat(2 ** 21)), 'input', 'line 5 holds more than');
  const wafers = Array.from({ length: 10_001 }, (_, wafer) => `${wafer},0,0,1\n`).join('');
  expectRefusal(() => parseWaferMaps(`wafer,x,y,bin\n${wafers}`), 'input', 'line 10002: one call reads at most 10000');
});

test.each([
  ['options.format', { format: 'csv' }],
  ['options.goodBins', { goodBins: 1 }],
  ['options.goodBins', { goodBins: [] }],
  ['options.skipBins[0]', { skipBins: [1.5] }],
  ['options.columns.z', { columns: { z: 'z' } }],
  ['options.goodBin', { goodBin: [1] }],
])('refuses a bad %s', (path, options) => expectRefusal(() => parseWaferMaps(CLEAN, options), path));
