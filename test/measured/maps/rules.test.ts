// The three rules that hold for every format. Each input's truth is known as it is made.
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { fitFaultCounts, fitWaferMaps } from 'chip-yield/fit';
import { ChipYieldError, parseWaferMaps, waferMapFromGrid, yieldByWindow } from 'chip-yield/maps';
import { readWaferMaps } from 'chip-yield/node';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';
import { DIES, E142, G85, HEADED_GRID, KLARF, NESTED_KLARF, ROWS, SINF, sampleStdf, stdfWriter } from './files.js';

const { far, mir, wir, wrr, prr, sbr, ptr, mrr, record } = stdfWriter(true);
const stdf = (start, ...records) => Buffer.concat([far(), start, ...records.flat(), mrr()]);
const PARTS = DIES.map(({ x, y, bin }, at) => prr(x, y, bin, undefined, 1, `${at}`));
const FIRST_TEST = stdf(mir('L'), wir('W'), PARTS, wrr('W', 1, 20));
const RETEST = stdf(mir('L', 'Y', 9), wir('W'), prr(3, 0, 1), wrr('W', 1, 1));

const refuses = (input, message, options) => expectRefusal(() => parseWaferMaps(input, options), 'input', message);
const counts = (maps) =>
  [maps].flat().map(({ tested, good, warning }) => (warning ? [tested, good, warning] : [tested, good]));
const read = (input, options) => counts(parseWaferMaps(input, options));
const rowsOf = (before = '', after = '', binOf = (bin) => bin) =>
  DIES.map(({ x, y, bin }) => `${before}${x},${y},${binOf(bin)}${after}\n`).join('');
const allGood = () => 1;
const swapped = (bin) => (bin === 1 ? 7 : 1);

describe('formats', () => {
  test.each([
    ['a grid below a header', HEADED_GRID],
    ['G85', G85],
    ['E142', E142],
    ['KLARF 1.8', NESTED_KLARF],
  ])('%s gives the ids, the size and each die', (_, text) => {
    const [map] = parseWaferMaps(text);
    expect(map).toMatchObject({ lot: 'L7', wafer: '03', tested: 20, good: 13, dieWidthMm: 6, dieHeightMm: 4 });
    expect(map.warning).toBeUndefined();
    expect(map.dies.map(({ x, y, good }) => [x, y, good])).toEqual(DIES.map(({ x, y, bin }) => [x, y, bin === 1]));
  });

  const spaced = (row, gap = ' ') => [...row].map((bin) => (bin === '.' ? '__' : `0${bin}`)).join(gap);
  test.each([
    ['totals below the rows', `WAFER=1\n${ROWS.join('\r\n')}\nGood Dies = 13\nBad Dies = 7\n`],
    ['several fields on a line', `Tested: 20   Pass: 13 (65 %)\n[MAP]\n${ROWS.join('\n')}\nEND\n`],
    [
      'a spreadsheet',
      `Gross Die,20,,,,\nPass,13,,,,\n${ROWS.map((row) => [...row].join().replaceAll('.', '')).join('\n')}`,
    ],
    [
      'numbered rows under a ruler',
      `Total Die 20\nPass Die 13\n   0 1 2 3 4 5\n${ROWS.map((row, y) => `${y}| ${spaced(row)}`).join('\n')}`,
    ],
    ['letters', `Tested : 20\nPassed : 13\nPass Bin : A\n${ROWS.join('\n').replaceAll('1', 'A').replace(/\d/g, 'X')}`],
    ['0 for no die', `Tested : 20\nPassed : 13\n${ROWS.join('\n').replaceAll('.', '0')}`],
    [
      'spaces for no die',
      `Tested : 20\nPassed : 13\n${ROWS.map((row) => row.replaceAll('.', ' ').trimEnd()).join('\n')}`,
    ],
    ['no header', ROWS.join('\n')],
  ])('a grid with %s', (_, text) => expect(read(text)).toEqual([[20, 13]]));

  test('joined grids are wafers of their own, and totals may make several bins good', () => {
    const second = HEADED_GRID.replace('03', '04').replace(': 13', ': 14');
    expect(parseWaferMaps(HEADED_GRID + second)).toMatchObject([
      { wafer: '03', good: 13 },
      { wafer: '04', good: 14 },
    ]);
  });

  test.each([
    ['Die Size : 6 x 4', 6, 4],
    ['X Size (mil) = 200\nY Size (mil) = 100', 5.08, 2.54],
    ['Step X: 150 µm\nStep Y: 80 µm', 0.15, 0.08],
    ['Chip width: 6,5 mm\nChip height: 4 mm', 6.5, 4],
  ])('%j is a size', (lines, width, height) => {
    const [map] = parseWaferMaps(`${lines}\n${ROWS.join('\n')}`);
    expect(map.dieWidthMm).toBeCloseTo(width, 12);
    expect(map.dieHeightMm).toBeCloseTo(height, 12);
  });

  test('totals that fit two sets of characters are refused, until the options settle it', () => {
    const text = 'Tested: 7\nPass: 6\nS111\n111T\n';
    refuses(text, 'does not settle which of "S", "T" are dies; name the bins in options.skipBins');
    expect(read(text, { skipBins: ['S'] })).toEqual([[7, 6]]);
  });

  test.each([
    ['Decimal', (code) => `${String(parseInt(code, 16)).padStart(3, '0')} `],
    ['Integer2', (code) => `00${code}`],
    ['ASCII', (code) => ({ FF: '.', '00': '1', C3: 'x', C7: 'X' })[code]],
  ])('E142 with %s codes', (type, recode) => {
    const text = E142.replace('HexaDecimal', type)
      .replace(/(?<=<BinCode>)\w+/g, (row) => row.replace(/../g, recode))
      .replace(/(?<=(?:BinCode|NullBin)=")\w+/g, (code) => recode(code).trim());
    expect(read(text)).toEqual([[20, 13]]);
  });

  test('E142 as one array, and by coordinates', () => {
    expect(read(E142.replaceAll('</BinCode>\n<BinCode>', ''))).toEqual([[20, 13]]);
    const placed = DIES.map(({ x, y, bin }) => `<BinCode X="${x}" Y="${y}">${bin === 1 ? '00' : `C${bin}`}</BinCode>`);
    expect(read(E142.replace(/<BinCode>.*<\/BinCode>/s, placed.join('')))).toEqual([[20, 13]]);
  });

  test('XML expands no entity', () => {
    const doctype = '<!DOCTYPE Map [<!ENTITY id "W9">]>';
    refuses(G85.replace('<Map ', `${doctype}<Map `).replace('"03"', '"&id;"'), /not well-formed XML.*&id;/);
  });

  test('KLARF with no plan is counted, and no place is invented', () => {
    const text = KLARF.replace(/SampleTestPlan[^;]*;/, '').replace(
      /SummarySpec.*List 1 4/s,
      'SummarySpec 2 NDEFECT NDIE;\nSummaryList 4 40',
    );
    const maps = parseWaferMaps(text);
    expect(maps).toMatchObject([{ tested: 40, good: 37, unlistedDies: 37, dies: { length: 3 } }]);
    expect(fitFaultCounts(maps)).toMatchObject({ units: 40, meanFaults: 0.1 });
    for (const call of [fitWaferMaps, yieldByWindow])
      expectRefusal(() => call(maps), 'maps[0].unlistedDies', 'no test plan');
  });

  const zipOf = (files, level = 6) =>
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, file]) => [name, typeof file === 'string' ? strToU8(file) : file]),
      ),
      { level },
    );

  test('a zip holds any of them, in the order of their names', async () => {
    const zip = zipOf({
      'lot/10.xml': G85,
      'lot/2.stdf.gz': gzipSync(sampleStdf()),
      '__MACOSX/lot/._2': '\0',
      'lot/': '',
    });
    expect(read(zip)).toEqual([
      [3, 2],
      [20, 13],
    ]);
    expect(await readWaferMaps(Readable.from([zip]))).toEqual(parseWaferMaps(zip));
    refuses(zipOf({ a: SINF.replace(' @@', '') }), 'input, "a", line 12');
  });

  test('a zip that is damaged or too large is refused', () => {
    const stored = Buffer.from(zipOf({ a: `x,y,bin\n${rowsOf()}` }, 0));
    stored.write('1', stored.indexOf('3,0,7') + 4);
    refuses(stored, 'its checksum is wrong');
    stored.writeUInt32LE(2 ** 28 + 1, stored.indexOf('PK\x01\x02') + 24);
    refuses(stored, 'may unpack to at most');
    refuses(zipOf({ '[Content_Types].xml': '<a/>' }), 'save the sheet as CSV');
  });

  test.each([
    [Buffer.concat([Buffer.from('OPERATOR'.padEnd(36)), Buffer.from([0, 200, 0, 0, 1])]), "such as a prober's own map"],
    [Buffer.from('%PDF-1.7\n'), 'it is a PDF document'],
    ['<html><body>1</body></html>', 'not SEMI G85 or E142'],
    ['[{ "dies": [] }]', 'it is JSON'],
  ])('another kind of file is refused as what it is (%#)', (input, message) => refuses(input, message));

  test('an option that no file uses is warned of', () => {
    expect(parseWaferMaps(SINF, { columns: { x: 'a' } })[0].warning).toMatch('options.columns changes nothing');
    expect(parseWaferMaps(KLARF, { goodBins: [1] })[0].warning).toMatch('options.goodBins changes nothing');
    expect(read(zipOf({ a: KLARF, b: HEADED_GRID }), { goodBins: [1] })).toEqual([
      [4, 2],
      [20, 13],
    ]);
  });

  test("the lines of a generator are a file's lines", async () => {
    async function* lines(text) {
      yield* text.split('\n');
    }
    for (const text of [SINF, KLARF, G85, HEADED_GRID, `x,y,bin\n${rowsOf()}`]) {
      expect(await readWaferMaps(lines(text))).toEqual(parseWaferMaps(text));
    }
  });
});

describe("a file's own totals are checked", () => {
  test.each([
    [HEADED_GRID.replace('177111\n', ''), 'Total Tested counts 20 dies, but there are 14'],
    [HEADED_GRID.slice(0, -3), 'the file may be truncated'],
    [HEADED_GRID.replace(': 13', ': 15'), 'Total Pass counts 15 good dies, but there are 13'],
    [`Map Rows: 5\n${ROWS.join('\n')}`, 'Map Rows counts 5 rows, but there are 4'],
    [G85.replace(/<Row>.*\n/, ''), 'counts 4 rows, but there are 3'],
    [G85.replace('[00C7', '[C7C7'), 'the bin 00 counts 13 dies, but there are 12'],
    [E142.slice(0, -30), 'may be truncated'],
    [NESTED_KLARF.replace('Data 7', 'Data 8'), 'DefectList counts 8 rows, but there are 7'],
    [NESTED_KLARF.slice(0, -20), 'truncated'],
    [`Total Tested: 25\nx,y,bin\n${rowsOf()}`, 'Total Tested counts 25 dies, but there are 20'],
    [stdf(mir('L'), wir('W'), PARTS.slice(4), wrr('W', 1, 20)), 'counts 20 part records, but there are 16'],
    [
      stdf(mir('L'), wir('W'), PARTS, Buffer.alloc(64), PARTS, wrr('X', 1, 20)),
      'counts 20 part records, but there are 40',
    ],
  ])('a loss is refused (%#)', (input, message) => refuses(input, message));

  test("STDF's totals count part records, and zeros that lose no part are harmless", () => {
    expect(read(stdf(mir('L'), wir('W'), PARTS, ptr(9), Buffer.alloc(64), prr(3, 0, 1), wrr('W', 1, 21)))).toEqual([
      [20, 14],
    ]);
    const [[, , warning]] = read(stdf(mir('L'), wir('W'), Buffer.alloc(64), PARTS, wrr('W')));
    expect(warning).toMatch('zeros in the place of records');
  });

  test('a short KLARF list is a warning, which the fit carries', () => {
    const maps = parseWaferMaps(KLARF.replace('List 1 4', 'List 1 40'));
    expect(maps[0].warning).toMatch('The summary counts 40 defects, but the list has 4');
    expect(fitFaultCounts(maps).warning).toContain(maps[0].warning);
  });
});

describe('nothing is merged or dropped without evidence', () => {
  test.each([
    ['lines that name wafers', `x,y,bin\n# Wafer: 01\n${rowsOf()}# Wafer: 02\n${rowsOf('', '', swapped)}`],
    [
      'lines that name lots',
      `Lot: A\nwafer,x,y,bin\n${rowsOf('1,')}Lot: B\nwafer,x,y,bin\n${rowsOf('1,', '', swapped)}`,
    ],
    ['ids in Windows-1252', Buffer.from(`wafer,x,y,bin\n${rowsOf('Ä1,')}${rowsOf('Ö1,', '', swapped)}`, 'latin1')],
  ])('%s', (_, input) =>
    expect(read(input)).toEqual([
      [20, 13],
      [20, 7],
    ]),
  );

  test('wafers with no column are warned of, and many are refused', () => {
    const two = `x,y,bin\n${rowsOf()}${rowsOf('', '', swapped)}`;
    expect(parseWaferMaps(two)[0].warning).toMatch('the table needs a wafer column');
    refuses(two + rowsOf() + rowsOf(), 'as on several wafers');
    expect(read(two, { repeats: 'last' })).toEqual([[20, 7]]);
  });

  test('two temperatures are warned of by their column, and each option settles it', () => {
    const text = `wafer,x,y,bin,temp\n${rowsOf('1,', ',25')}${rowsOf('1,', ',125', allGood)}`;
    expect(parseWaferMaps(text)[0]).toMatchObject({ good: 20, warning: expect.stringContaining('differ in "temp"') });
    expect(read(text, { repeats: 'worst' })).toEqual([[20, 13]]);
    expect(read(text, { where: { temp: 25 } })).toEqual([[20, 13]]);
    expect(read(text, { columns: { lot: 'temp' } })).toEqual([
      [20, 13],
      [20, 20],
    ]);
  });

  test('a retest of the dies that failed has no warning', () => {
    expect(read(`x,y,bin\n${rowsOf()}3,0,1\n4,0,3\n1,1,1\n`)).toEqual([[20, 15]]);
  });

  test('rows are kept past a label that ends in "total", and those with no place are counted', () => {
    const labelled = DIES.map(({ x, y, bin }) => `${bin === 1 ? '' : 'IDD total'},${x},${y},${bin}\n`).join('');
    expect(parseWaferMaps(`Failed test,x,y,bin\n${labelled},,,1\n,-32768,-32768,1\n`)).toMatchObject([
      { tested: 20, good: 13, unplaced: 2 },
    ]);
  });

  test('KLARF may end each defect with a semicolon, and name images among them', () => {
    const text = KLARF.replace('0.5 0 0', '0.5 0 0;')
      .replace('a.tif;\nDefectList', 'a.tif;')
      .replace('DefectList\n', 'DefectList\nFILENAME a.jpg;\n');
    expect(parseWaferMaps(text)).toEqual(parseWaferMaps(KLARF));
  });

  test('an STDF retest joins its wafer in any order, and alone is warned of', async () => {
    const byRecord = stdf(mir('L'), record(1, 70, 0, 0), wir('W'), prr(3, 0, 1), wrr('W'));
    for (const files of [
      [FIRST_TEST, RETEST],
      [RETEST, FIRST_TEST],
      [byRecord, FIRST_TEST],
    ]) {
      expect(counts(await readWaferMaps(files.map((file) => Readable.from([file]))))).toEqual([[20, 14]]);
      expect(read(Buffer.concat(files))).toEqual([[20, 14]]);
    }
    expect(parseWaferMaps(RETEST)[0].warning).toMatch('give the first test too');
    const twice = await readWaferMaps([FIRST_TEST, FIRST_TEST].map((file) => Readable.from([file])));
    expect(twice[1].warning).toMatch('comes twice');
  });

  test('STDF honours a part that supersedes by its id, a wafer named only at its end, and soft bins', () => {
    expect(read(stdf(mir('L'), wir('W'), PARTS, prr(-32768, -32768, 1, 1, 1, '2'), wrr('W', 1, 21)))).toEqual([
      [20, 14],
    ]);
    expect(read(stdf(mir('L'), wir(''), PARTS, wrr('W'), wir(''), prr(3, 0, 1, 2), wrr('W')))).toEqual([[20, 14]]);
    expect(
      read(
        stdf(
          mir('L'),
          DIES.map(({ x, y, bin }) => prr(x, y, bin, 16)),
          sbr(103, 'P'),
        ),
      ),
    ).toEqual([[20, 14]]);
    refuses(
      stdf(
        mir('L'),
        DIES.map(({ bin }) => prr(0, 0, bin)),
      ),
      'the same coordinates, as at final test',
    );
  });
});

describe('a mark is not a bad die', () => {
  const joined = (gap, mark) =>
    ROWS.map((row) => [...row].map((bin) => (bin === '.' ? mark : bin)).join(gap)).join('\n');
  test.each([
    [joined(',', 'NA')],
    [joined(' ', 'nan')],
    [joined('|', '.')],
    [joined('\t', '')],
    [`\ufeff${joined('', '.')}`],
    [ROWS.map((row) => `|${row}|`)],
    [
      `,0,1,2,3,4,5\n${joined(',', '').replace(/^/gm, (_, at, text) => `${text.slice(0, at).split('\n').length - 1},`)}`,
    ],
    [joined('', 'F').replace(/./g, (bin) => (bin === 'F' ? 'FF' : `0${bin}`)), { goodBins: ['01'], skipBins: ['FF'] }],
  ])('in %j', (grid, options) => expect(counts(waferMapFromGrid(grid, options))).toEqual([[20, 13]]));

  test('a sign in a bare grid stays a bin, with a warning, and so do halved bins', () => {
    expect(counts(waferMapFromGrid(joined('', '#')))).toEqual([
      [24, 13, expect.stringMatching(/4 sites marked "#".*options.skipBins/)],
    ]);
    expect(counts(waferMapFromGrid(joined('', '#'), { skipBins: [] }))).toEqual([[24, 13]]);
    const halved = joined('', '_').replace(/./g, (bin) => (bin === '_' ? '__' : `0${bin}`));
    expect(waferMapFromGrid(halved).warning).toMatch('as if its bins had two characters');
  });

  test("SINF's edge and reference codes are left out, unless the options or the file say otherwise", () => {
    const text = SINF.replace('__ 01 0B __', 'FD 01 0B FF');
    expect(read(text)).toEqual([[7, 5]]);
    expect(read(text, { skipBins: ['FF'] })).toEqual([[8, 5]]);
    expect(read(text.replace('BCEQU:01', 'BCEQU:FD 01'))).toEqual([[8, 6]]);
  });
});

test("a damaged file gives sound maps or the library's error", () => {
  const table = 'Lot: A\nwafer;x;y;"bin"\n1;0;0;1\n1;-1;0;"7"\n2;0;0;1\n';
  const zip = zipSync({ a: strToU8(SINF), b: gzipSync(RETEST) });
  const samples = [
    SINF,
    KLARF,
    NESTED_KLARF,
    G85,
    E142,
    HEADED_GRID,
    table,
    sampleStdf(true),
    sampleStdf(false),
    FIRST_TEST,
    zip,
  ];
  const files = samples.map((file) => Buffer.from(file));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0129-e.,;:" \n_{}<>|\t')));
  const edit = fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(6), fc.array(byte, { maxLength: 4 }));
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 4 }), (file, edits) => {
      const bytes = [...file];
      for (const [place, removed, added] of edits) bytes.splice(place % bytes.length, removed, ...added);
      let maps = [];
      try {
        maps = parseWaferMaps(Uint8Array.from(bytes));
      } catch (error) {
        if (!(error instanceof ChipYieldError)) throw error;
      }
      expect(JSON.parse(JSON.stringify(maps))).toStrictEqual(maps);
      for (const { tested, dies, unlistedDies = 0, unplaced } of maps) {
        expect(new Set(dies.map(({ x, y }) => `${x} ${y}`)).size + unlistedDies).toBe(tested);
        expect(Number.isInteger(unplaced) && unplaced >= 0).toBe(true);
      }
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
  );
}, 600_000);
