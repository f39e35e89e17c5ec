// Files as test houses, probers and archivers write them. Each input's truth is known as it is made.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps, waferMapFromGrid } from 'chip-yield/maps';
import { readWaferMaps } from 'chip-yield/node';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';
import { E142, G85, HEADED_GRID, KLARF, NESTED_KLARF, SINF, sampleStdf, stdfWriter } from './files.js';

const refuses = (input, message, options) => expectRefusal(() => parseWaferMaps(input, options), 'input', message);
const counts = (maps) =>
  [maps].flat().map(({ tested, good, warning }) => (warning ? [tested, good, warning] : [tested, good]));
const read = (input, options) => counts(parseWaferMaps(input, options));
const warns = (text) => expect.stringContaining(text);

/** A round wafer of 14 × 14 sites, with a few bad dies. */
const ROWS = Array.from({ length: 14 }, (_, y) =>
  Array.from({ length: 14 }, (_, x) =>
    Math.hypot(x - 6.5, y - 6.5) > 7 ? '.' : (3 * x + 5 * y) % 13 ? '1' : '4',
  ).join(''),
);
const DIES = ROWS.flatMap((row, y) => [...row].flatMap((bin, x) => (bin === '.' ? [] : [[x, y, bin === '1']])));
const [TESTED, GOOD] = [DIES.length, DIES.filter(([, , good]) => good).length];
const header = (tested = TESTED, good = GOOD) => `Wafer ID : 03\nTested Die : ${tested}\nPass Die : ${good}\n`;
const GRID = `${ROWS.join('\n')}\n`;

describe('the rows of a grid are found by their shape', () => {
  const columns = [...Array(14).keys()].map((x) => String(x + 1).padStart(2, '0'));
  const CELLS = {
    dots: [(bin) => bin, '', [0, 1].map((digit) => columns.map((x) => x[digit]).join(''))],
    blanks: [(bin) => bin.replace('.', ' '), '', [0, 1].map((digit) => columns.map((x) => x[digit]).join(''))],
    'spaced blanks': [(bin) => bin.replace('.', ' '), ' ', [columns.map((x) => x[1]).join(' ')]],
    'pairs and blanks': [(bin) => (bin === '.' ? '  ' : `0${bin}`), ' ', [columns.join(' '), '+--'.repeat(14)]],
    'wide cells': [(bin) => ({ '.': '   ', 1: '  1', 4: ' 14' })[bin], ' ', [columns.join('  ')]],
    'tabs and blanks': [(bin) => bin.replace('.', ' '), '\t', [columns.join('\t')]],
    'tabs alone': [(bin) => bin.replace('.', ''), '\t', [columns.join('\t')]],
    'bars and blanks': [(bin) => bin.replace('.', ' '), '|', [columns.join('|')]],
    commas: [(bin) => bin.replace('.', ''), ',', []],
  };
  const LABELS = {
    none: (row) => row,
    trimmed: (row) => row.trimEnd(),
    padded: (row, y) => `${String(y).padStart(3, '0')} ${row}`,
    'to the left': (row, y) => `${String(y).padEnd(4)}${row}`,
    falling: (row, y) => `${String(7 - y).padStart(3)}| ${row}`,
    'on both sides': (row, y) => `${String(y).padStart(3)} |${row}| ${y}`,
    named: (row, y) => `MAP${String(y).padStart(3, '0')}=${row}`,
    'before a tab': (row, y) => `${y}\t${row}`,
  };
  const AROUND = [
    (rows) => `${header()}${rows}`,
    (rows) => `${header()}2024/03/01 10:22:05\n180\n\n${rows}\n\n[KEY]\n      111111\n No. : 012345\n Code: ABCDEF\n`,
    (rows) => `Map of lot A\n${rows}\n==========\n${header()}Bin 1 : ${GOOD}\n`,
  ];
  test.each(Object.entries(CELLS))('%s', (name, [write, gap, ruler]) => {
    for (const [labels, label] of Object.entries(LABELS)) {
      if (labels === 'trimmed' && /bars/.test(name)) continue;
      const rows = ROWS.map((row, y) => label([...row].map(write).join(gap), y + 1));
      const rulers = ruler.map((line) => `    ${line}`);
      for (const lines of [rows, [...rulers, ...rows], [...rulers, ...rows, ...rulers]]) {
        for (const around of AROUND) {
          const text = around(lines.join('\n'));
          const maps = parseWaferMaps(text).map(
            ({ dies, warning }) => warning ?? dies.map((die) => [die.x, die.y, die.good]),
          );
          expect(JSON.stringify(maps), text).toBe(JSON.stringify([DIES]));
        }
      }
    }
  });

  test.each([':', '=', ';', 'X:', 'ABC=', 'Lot:', '1:11:11'])('a row may hold %s', (bins) => {
    for (const blank of ['.', ' ']) {
      const rows = ROWS.map((row, y) => (y % 3 < 2 ? row : row.replace(RegExp(`\\d{${bins.length}}`), bins)));
      const text = rows.join('\n').replaceAll('.', blank);
      expect(read(header(TESTED, text.split('1').length - 1) + text)).toMatchObject([
        [TESTED, text.split('1').length - 1],
      ]);
    }
  });

  test.each([
    ['numbers with nothing after them', ROWS.map((row, y) => `${String(y).padStart(3, '0')}${row}`).join('\n')],
    ['braces', `MAP = {\n${GRID.replaceAll('.', ' ')}  }\n}\n`],
    ['the tags of any XML', `<?xml version="1.0"?>\n<Sort>\n<Rows>14</Rows>\n<Map>\n${GRID}</Map>\n</Sort>`],
  ])('rows with no totals may stand within %s', (_, text) => expect(read(text)).toEqual([[TESTED, GOOD]]));

  test('bins that spell words are rows all the same', () => {
    expect(read('..FACE..\n.1BEAD1.\nDECAF111\n11111111\n.111111.\n..CAFE..')).toEqual([[36, 19]]);
  });

  test('so are those of a first or last row between blank corners, with a doubt unless the dies are counted', () => {
    const rows = ['FACE', 'BIND'].map((bins) => ROWS[0].replace(/\d+/, `${bins}GH`));
    const text = [rows[0], ...ROWS, rows[1]].join('\n').replaceAll('.', ' ');
    expect(read(header(TESTED + 12) + text)).toEqual([[TESTED + 12, GOOD]]);
    expect(read(`Pass Die : ${GOOD}\n${text}`)).toEqual([[TESTED + 12, GOOD, warns('"FACEGH" counts as bad dies')]]);
  });

  test.each([
    [GRID, '      V'],
    [GRID, '    <-->'],
    [GRID, '     180'],
    [GRID.replace(/\S/g, '$& '), '             v'],
    [GRID.replaceAll('.', ' '), '      V'],
    [GRID.replaceAll('.', ' '), '     FLAT'],
  ])('a caption below the rows is no die (%#)', (grid, caption) => {
    expect(read(`Pass Die : ${GOOD}\n${grid}${caption}\n`)).toEqual([[TESTED, GOOD]]);
  });

  test('a header may part its keys by one blank, and list its good bins', () => {
    const text = `PASBIN 1,4\nSUMPAS ${TESTED}\n${GRID}`;
    expect(read(text)).toEqual([[TESTED, TESTED]]);
    refuses(text.replace('111', '...'), `SUMPAS counts ${TESTED} good dies`);
  });

  test.each([
    `1. Wafer ID : 03\n2. Total Tested Dice: ${TESTED}\n3. Pass/Fail Dice : ${GOOD}(92.3%)/${TESTED - GOOD}\n`,
    header().replaceAll('\n', '\0\0\0\n'),
    header().replaceAll(' :', '\0\0:'),
  ])('the header %j is read, and checks the rows', (lines) => {
    expect(parseWaferMaps(lines + GRID)).toMatchObject([{ wafer: '03', tested: TESTED, good: GOOD }]);
    refuses(lines + ROWS.slice(0, -1).join('\n'), `counts ${TESTED} dies`);
  });

  test.each([
    [header(), 'no rows of bins; the file may be truncated'],
    [header() + GRID + header().replace('03', '04'), 'up to "04", but rows for 1; the file may be truncated'],
    [header() + GRID.replace('1111', '11\0\0'.padEnd(5, '1')), 'zero bytes'],
    [header() + GRID + '\0'.repeat(512), 'zero bytes'],
    [GRID.replaceAll('.', '0'), "give format: 'grid'"],
    [`<?xml version="1.0"?>\n<Sort>\n<Rows>24</Rows>\n<Cols>24</Cols>\n${ROWS.join('')}\n</Sort>`, 'it is XML'],
    ['// A GPU\n{ "processor": { "pools": [] } }', 'it is a design file'],
    ['array,row,column\n0,10,2\n', 'it is a fail bitmap'],
  ])('what has lost its rows, or is no grid, is refused as that (%#)', (text, message) => refuses(text, message));
});

describe('totals check a reading, and invent none', () => {
  const inked = GRID.replace('111111', '1X11X1');
  const rimmed = ROWS.map((row, y) => (y % 13 ? row.replace(/\d(.*)\d/, 'M$1M') : row.replace(/\d/g, 'M'))).join('\n');
  const [within, goodWithin] = [/\d/g, /1/g].map((bins) => rimmed.match(bins).length);

  test('a good bin that only the totals imply is warned of, until the file or the options name it', () => {
    const text = header() + inked;
    expect(read(text)).toEqual([[TESTED, GOOD, expect.stringMatching(/1, "X".*options.goodBins/)]]);
    expect(read(text, { goodBins: [1] })).toEqual([[TESTED, GOOD - 2]]);
    expect(read(`Good Bins : 1, X\n${text}`)).toEqual([[TESTED, GOOD]]);
    expectRefusal(() => parseWaferMaps(header(TESTED, GOOD + 1) + inked), 'input', /options.goodBins$/);
  });

  test('letters keep their case', () => {
    const text = GRID.replaceAll('1', 'C').replaceAll('4', 'c');
    expect(read(header() + text, { goodBins: ['C'] })).toEqual([[TESTED, GOOD]]);
    expect(read(header() + text)).toEqual([[TESTED, GOOD, warns('"C" count as good')]]);
    expect(waferMapFromGrid(text, { goodBins: ['C'] }).warning).toMatch('"C" and "c" count as one bin');
  });

  test('totals say in silence which marks are no dies, but not that a numbered bin is none', () => {
    expect(read(header(within, goodWithin) + rimmed)).toEqual([[within, goodWithin]]);
    expect(read(header(GOOD) + GRID)).toEqual([[GOOD, GOOD, warns('marked 4 are left out')]]);
    expect(read(header(GOOD) + GRID, { skipBins: [4] })).toEqual([[GOOD, GOOD]]);
    expect(read(`Gross Die: 196\nPass: ${GOOD}\n${GRID}`)).toEqual([[TESTED, GOOD, warns('taken as untested')]]);
  });

  test('with no totals, a letter at the rim and P beside 1 are warned of', () => {
    expect(read(rimmed)).toEqual([[TESTED, goodWithin, warns('marked "M"')]]);
    expect(read(rimmed, { skipBins: ['M'] })).toEqual([[within, goodWithin]]);
    expect(read(rimmed.replaceAll('M', '0'))).toEqual([[TESTED, goodWithin, warns('marked 0')]]);
    expect(read(inked)).toEqual([[TESTED, GOOD - 2]]);
    const text = GRID.replaceAll('4', 'P');
    expect(read(text)).toEqual([[TESTED, TESTED, warns('"P" counts as good beside bin 1')]]);
    expect(read(header() + text)).toEqual([[TESTED, GOOD]]);
  });
});

test.each([
  ['a grid', HEADED_GRID, 1],
  ['SINF', SINF, '01'],
  ['G85', G85, '00'],
  ['STDF', sampleStdf(), 1],
  ['a table', 'x,y,bin\n0,0,1\n', 1],
])('a listed bin that %s lacks is warned of', (_, input, good) => {
  const [{ warning }] = parseWaferMaps(input, { goodBins: [good, 88], skipBins: ['8 9', '__'] });
  expect(warning.match(/options.*?, which no map has/g)).toEqual([
    'options.goodBins lists 88, which no map has',
    'options.skipBins lists "8 9", which no map has',
  ]);
});

describe('SEMI XML', () => {
  const withRows = (rows) => E142.replace(/<BinCode>.*<\/BinCode>/s, rows);
  const rows = E142.match(/(?<=<BinCode>)\w+/g);

  test.each([
    ['<StepSize X="0.6" Y="0.4" Units="cm"/>', 6, 4],
    ['<StepSize X="0.25" Y="0.5" Units="in"/>', 6.35, 12.7],
    ['<StepSize X="60" Y="40" Units="micrometer"/>', 0.06, 0.04],
    ['<StepSize X="0" Y="0"/>', 5.9, 3.9],
  ])('%s', (step, dieWidthMm, dieHeightMm) => {
    expect(parseWaferMaps(E142.replace(/<StepSize.*?>/, step))).toMatchObject([{ dieWidthMm, dieHeightMm }]);
  });

  test.each([
    `<BinCode X="0" Y="0" Number="24">${rows.join('')}</BinCode>`,
    `<BinCode>\n  ${rows.join('').replace(/.{10}/g, '$&\n  ')}\n</BinCode>`,
    rows.map((row) => `<BinCode X="${Number(row.startsWith('FF'))}">${row.replaceAll('FF', '')}</BinCode>`).join(''),
    `<BinCode X="1" Y="0">C7</BinCode>${rows.map((row, y) => `<BinCode Y="${y}">${row}</BinCode>`).join('')}`,
  ])('the dies keep their places (%#)', (text) => {
    expect(parseWaferMaps(withRows(text))[0].dies).toEqual(parseWaferMaps(E142)[0].dies);
  });

  test('definitions hold for later wafers, and are read by whole words', () => {
    const [map] = E142.match(/<SubstrateMap .*<\/SubstrateMap>/s);
    const later = map
      .replace(/<BinDefinitions>.*<\/BinDefinitions>/, '')
      .replace('"03"', '"04"')
      .replace('FF00', 'FFC7');
    expect(read(E142.replace(map, map + later))).toEqual([
      [20, 13],
      [20, 12],
    ]);
    for (const quality of ['RefreshFail', 'Edge Fail', 'Passivation'])
      expect(read(E142.replaceAll('"Fail"', `"${quality}"`))).toEqual([[20, 13]]);
    expect(read(E142.replace('"Fail"', '"ReferenceDie"'))).toEqual([[19, 13]]);
    expect(read(E142.replace('BinQuality="Pass"', 'Pick="1"').replace('BinQuality="Fail"', 'Pick="0"'))).toEqual([
      [20, 13],
    ]);
  });

  test.each([
    [E142.replace('<BinCode>', '<BinCode Number="7">'), 'Number counts 7 sites, but there are 6'],
    [
      E142.replace('</LotId>', '</LotId><GoodDevices>14</GoodDevices>'),
      'GoodDevices counts 14 good dies, but there are 13',
    ],
    [
      E142.replace('</BinCodeMap>', '<BinCode X="1" Y="0">C7</BinCode></BinCodeMap>'),
      'counts 13 dies, but there are 12',
    ],
  ])('totals are checked (%#)', (text, message) => refuses(text, message));
});

describe('STDF', () => {
  const { far, mir, wir, wrr, prr, wcr, mrr } = stdfWriter(true);
  const run = (start, bins) =>
    Buffer.concat([far(), start, wir('W'), ...bins.map((bin, x) => prr(x, 0, bin)), wrr('W'), mrr()]);

  test.each([
    [
      ['', 'CP1'],
      ['', 'CP2'],
      ['', 'CP1'],
    ],
    [
      ['', 'CP1'],
      ['', 'CP10'],
      ['', 'CP1R'],
    ],
    [
      ['A', 'CP'],
      ['B', 'CP'],
      ['A', ''],
    ],
  ])('a retest joins %j and not %j', async (first, second, again) => {
    const files = [
      run(mir('L', ' ', 1, ...first), [7, 1]),
      run(mir('L', ' ', 2, ...second), [7, 1]),
      run(mir('L', 'Y', 3, ...again), [1]),
    ];
    const maps = await readWaferMaps(files.map((file) => Readable.from([file])));
    expect(maps.map(({ good }) => good)).toEqual([2, 1]);
    expect(parseWaferMaps(Buffer.concat(files))).toEqual(maps);
    expect(parseWaferMaps(Buffer.concat(files.slice(1)))[1].warning).toMatch('give the first test too');
  });

  test.each([
    ['a grid', (mm) => `Wafer Size : 4"\nDie Size : ${mm} x ${mm}\n${GRID}`],
    ['G85', (mm) => G85.replace('DeviceSizeX="6000"', `WaferSize="100" DeviceSizeX="${mm}000"`)],
    [
      'E142',
      (mm) => E142.replace('Y="1"/>', 'Y="1"/><DeviceSize X="100" Y="100"/>').replace('Size X="6"', `Size X="${mm}"`),
    ],
    ['KLARF', (mm) => KLARF.replace('DiePitch 4.0e+003', `SampleSize 1 25;\nDiePitch ${mm}000`)],
    [
      'KLARF 1.8',
      (mm) => NESTED_KLARF.replace('Field DiePitch 2 {6', `Field SampleSize 2 {100000000, 0} Field DiePitch 2 {${mm}`),
    ],
    ['STDF', (mm) => Buffer.concat([far(), mir('L'), wcr(mm, mm, 3, 100), prr(0, 0, 1), prr(9, 0, 1), mrr()])],
  ])('dies that cannot fit their wafer are doubted, as in %s', (_, write) => {
    expect(parseWaferMaps(write(7))[0].warning).toBeUndefined();
    const maps = parseWaferMaps(write(30));
    expect(maps[0].warning).toMatch(/cannot fit the file's wafer of \d+ mm.*dieWidthMm/);
    expect(fitWaferMaps(maps).warning).toContain('cannot fit');
    expect(fitWaferMaps(maps, { dieWidthMm: 7, dieHeightMm: 7 }).warning ?? '').not.toContain('cannot fit');
  });
});

describe('folders and archives', () => {
  const perWafer = (write) => Array.from({ length: 12 }, (_, wafer) => write(wafer + 1)).join('\n');
  const OTHERS = {
    'summary.csv': `Wafer,Test,Pass,Fail,Bin2,Bin3,Bin4,Bin5,Bin6\n${perWafer((id) => `${id},20,13,7,0,1,0,0,6`)}\nTotal: 240\nPass: 156`,
    'summary.txt': perWafer((id) => `Wafer: ${id}\nTested: 20\nPass: 13`),
    'quantities.csv': `WAFER ID,FILE,PASS\n${perWafer((id) => `KA00011-${id + 10},A00011-${id + 10}.txt,5011`)}`,
    'ids.uid': Array.from({ length: 2000 }, (_, die) => `04${4096 + die}00000080`).join('\n'),
    'readme.txt': '    --\n    the lot is late\n    the test is set\n    all else is still\n',
    'note.txt': 'Wafer 7 broke in the third row, with no result.\n',
    'map.png': Buffer.from('89504e470d0a1a0a0000', 'hex'),
    'yield.xlsx': zipSync({ '[Content_Types].xml': Buffer.from('<a/>') }),
    'data.db': 'SQLite format 3\0\x10\x01',
    'done.flag': '',
  };
  const zipOf = (files) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([name, file]) => [name, Buffer.from(file)])));

  test('a file that is no map is skipped, and named', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'chip-yield-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const files = { ...OTHERS, 'w1.txt': HEADED_GRID };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    for (const maps of [
      await readWaferMaps(folder),
      parseWaferMaps(zipOf(files)),
      parseWaferMaps(zipOf(files), { format: 'grid' }),
    ]) {
      expect(maps).toMatchObject([{ tested: 20, good: 13 }]);
      for (const name of Object.keys(OTHERS)) expect(maps[0].warning).toContain(name);
    }
    await expect(readWaferMaps(['w1.txt', 'map.png'].map((name) => join(folder, name)))).rejects.toThrow('a picture');
    refuses(zipOf({ a: OTHERS['map.png'] }), 'it is a picture');
  });

  test.each([
    'WAFER,X,Y,GOOD\n01,24,24,435\n02,24,24,431\n',
    'Wafer,Die X,Die Y,Pass\n01,5.2,4.8,435\n',
    'X,Y,GOOD\n0,0,1\n0,1,24\n1,0,25\n',
    `${header()}This wafer was probed again on Monday.\n`,
    'Wafer: 7 was broken\nTotal dies: 10752\n',
    'Wafer  Tested  Pass\n01  448  435\n02  448  431\nTotal tested: 896\n',
  ])('so is a summary or a note that has the words of a map (%#)', (content) => {
    expect(read(zipOf({ a: HEADED_GRID, b: content }))).toEqual([[20, 13, warns('skipped: input, "b"')]]);
  });

  test.each([
    'x,y,good\n0,0,1\n0,1,7\n1,one,1\n',
    header(),
    header() + GRID.slice(0, 90),
    SINF.slice(0, 50),
    G85.slice(0, 200),
    'x,y,outcome\n0,0,1\n',
    'BZh91AY&SY',
  ])('a damaged or unread map is an error (%#)', (content) => refuses(zipOf({ a: HEADED_GRID, b: content }), '"b"'));

  test('gzip is read alike alone and in a zip, with several members and padding, and its checksum is checked', async () => {
    const members = [SINF.slice(0, 40), SINF.slice(40), ''].map((text) => gzipSync(text, { level: 0 }));
    const whole = Buffer.concat(members);
    for (const file of [
      whole,
      Buffer.concat([whole, Buffer.alloc(40_000)]),
      Buffer.concat([gzipSync(SINF), Buffer.alloc(2)]),
    ]) {
      for (const input of [file, zipOf({ file })]) expect(parseWaferMaps(input)).toEqual(parseWaferMaps(SINF));
    }
    expect(await readWaferMaps(Readable.from([...whole].map((byte) => Uint8Array.of(byte))))).toEqual(
      parseWaferMaps(SINF),
    );
    const changed = (text, other) => Buffer.from(whole.toString('latin1').replace(text, other), 'latin1');
    const faulty = [changed('L7', 'L8'), changed('0B', '01'), Buffer.concat([whole, Buffer.from('\0\0\0\0more')])];
    for (let cut = 1; cut < 12; cut++) faulty.push(gzipSync(SINF).subarray(0, -cut));
    for (const file of faulty) for (const input of [file, zipOf({ file })]) refuses(input, 'truncated or damaged gzip');
  });
});

test('a replacement character in UTF-8 splits no wafer', () => {
  expect(parseWaferMaps('wafer,x,y,bin,note\nWü,0,0,1,ok\nWü,1,0,1,\ufffd\n')).toMatchObject([
    { wafer: 'Wü', tested: 2 },
  ]);
});
