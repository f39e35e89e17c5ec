import { parseWaferMaps, waferMapFromGrid } from 'chip-yield/maps';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../support/expect.js';
import { KLARF, SINF, sampleStdf, stdfWriter } from './files.js';

const cells = ({ dies }) => dies.map(({ x, y, bin, good }) => `${x},${y}:${bin}${good ? '+' : '-'}`).join(' ');
const refuses = (input, message, options) => expectRefusal(() => parseWaferMaps(input, options), 'input', message);

describe('SINF', () => {
  const CELLS = '1,0:1+ 2,0:11- 0,1:1+ 1,1:10+ 2,1:1+ 1,2:16- 2,2:1+';

  test('has hexadecimal bins, a list of good ones, and a size in mils', () => {
    const [map] = parseWaferMaps(SINF);
    expect(map).toMatchObject({ lot: 'L7', wafer: '03', tested: 7, good: 5, dieWidthMm: 5.08, dieHeightMm: 2.54 });
    expect(cells(map)).toBe(CELLS);
  });

  test.each([
    [
      'three decimal digits',
      SINF.replace(/(?<=^(?:RowData|BCEQU):.*)[\w@]{2}/gm, (code) =>
        /[_@]/.test(code) ? code + code[0] : String(parseInt(code, 16)).padStart(3, '0'),
      ),
    ],
    ['no spaces', SINF.replace(/^RowData.*/gm, (line) => line.replaceAll(' ', ''))],
    ['small letters, padding and commas', SINF.replace('01 0A\n', '01,0A\n').toLowerCase().replaceAll(':', ' : ')],
    ['a title, a comment and Ctrl-Z', `Sort 1\n${SINF}COMMENT: x\n\x1a`],
  ])('reads %s', (_, text) => expect(cells(parseWaferMaps(text)[0])).toBe(CELLS));

  test('reads joined files, and believes a dead wafer among others', () => {
    const dead = SINF.replace('WAFER:03', 'WAFER:04').replace('BCEQU:01 0A', 'BCEQU:02');
    expect(parseWaferMaps(SINF + dead)).toMatchObject([
      { wafer: '03', good: 5 },
      { wafer: '04', good: 0 },
    ]);
    refuses(dead, 'no die is in a good bin');
  });

  test('takes bin 01 as good, and no size, where the header is blank', () => {
    const blank = SINF.replace(/^(BCEQU|XDIES|YDIES):.*/gm, '$1:');
    expect(parseWaferMaps(blank)[0]).toMatchObject({ good: 4, dieWidthMm: null, dieHeightMm: null });
  });

  test('takes bins in the options as values, or as the codes of the file', () => {
    expect(parseWaferMaps(SINF, { goodBins: [11, '10'], skipBins: ['0a'] })[0]).toMatchObject({ tested: 6, good: 2 });
  });

  test.each([
    [SINF.replace(/RowData:__ 10.*/, ''), 'line 12: the map has 2 rows, but ROWCT is 3; the file may be truncated'],
    [`${SINF}RowData:__ 01 01 __\n`, 'line 14: the map has 4 rows'],
    [SINF.replace(' @@', ''), 'line 12: row 2 has 3 dies, but COLCT is 4'],
    [SINF.slice(0, -2), 'line 13: the file is truncated'],
    [SINF.replace('0B', '?!'), 'line 11: die 3 of row 1 is "?!"'],
    [SINF.replace('COLCT:4\n', ''), 'COLCT is missing'],
    [SINF.replace('ROWCT:3', 'ROWCT:99999999'), 'line 5: ROWCT is "99999999"'],
    [SINF.replace(/CT:\d/g, 'CT:3000'), 'at most 5000000 dies'],
    [SINF.replace('mil', 'furlong'), 'line 8: DUTMS is "furlong"'],
    [SINF.replace('200', '4e9'), 'line 9: XDIES comes to'],
  ])('refuses a faulty file (%#)', (text, message) => refuses(text, message));
});

describe('KLARF', () => {
  const counts = ({ dies }) => dies.map(({ x, y, defects }) => [x, y, defects]);

  test('counts the defects of each die in the plan, past lists of images', () => {
    const [map] = parseWaferMaps(KLARF);
    expect(map).toMatchObject({ lot: 'L 7', wafer: 'W1', tested: 4, good: 2, unplaced: 1 });
    expect(map).toMatchObject({ dieWidthMm: 4, dieHeightMm: 2.5, inspectedAreaMm2: 32 });
    expect(counts(map)).toEqual([
      [-1, 0, 2],
      [0, 0, 0],
      [0, 1, 1],
      [1, 0, 0],
    ]);
  });

  test('a later wafer keeps the plan, or joins the plans of its own tests', () => {
    const plan = (dies) => `SampleTestPlan 2 ${dies};\nAreaPerTest 1e6;\n`;
    const more = `WaferID W2;\nDefectList;\nWaferID "W3";\n${plan('0 0 5 5')}${plan('5 5 6 6')}DefectList\n 1 5 5 1 0 0;\n`;
    expect(parseWaferMaps(KLARF.replace('EndOfFile', `${more}EndOfFile`))).toMatchObject([
      { wafer: 'W1', good: 2 },
      { wafer: 'W2', tested: 4, good: 4, inspectedAreaMm2: 32 },
      { wafer: 'W3', tested: 3, good: 2, retests: 0, inspectedAreaMm2: 2 },
    ]);
  });

  test('a missing semicolon loses no defect, and those that only the summary counts are reported', () => {
    expect(parseWaferMaps(KLARF.replace('a.tif;', 'a.tif').replace('IMAGELIST ;', 'IMAGELIST'))).toEqual(
      parseWaferMaps(KLARF),
    );
    expect(parseWaferMaps(KLARF.replace('SummaryList 1 4', 'SummaryList 1 4 2 6'))[0].unplaced).toBe(7);
    refuses(KLARF.replace(/DefectList[^;]*;/g, ''), 'the summary counts 4 defects, but none is listed');
  });

  test('the map of dies stands in for a plan', () => {
    expect(parseWaferMaps(KLARF.replace('SampleTestPlan', 'SampleDieMap'))[0].tested).toBe(4);
  });

  test.each([
    [KLARF.replace('EndOfFile;', ''), 'truncated: it does not end with EndOfFile'],
    [KLARF.slice(0, KLARF.indexOf(' 0 1\n')), 'line 9: the file is truncated, within its SampleTestPlan record'],
    [KLARF.replace('Plan 4', 'Plan 5'), 'announces 5 dies, but lists 4'],
    [KLARF.replace('Plan 4', 'Plan 4e9'), 'at most 5000000 dies'],
    [KLARF.replace('SampleTestPlan', 'Other'), 'no SampleTestPlan'],
    [KLARF.replace(' 1 0 -1 0.5 0 0', ' 1 0 -1'), 'line 15: a defect has 3 values, but DefectRecordSpec names 6'],
    [KLARF.replace('0.5 0 0', '0.5 0 0 0'), 'line 15: a defect has more values'],
    [KLARF.replace('EndOfFile', 'WaferID W2;\nEndOfFile'), 'no DefectList and no SummaryList'],
    [KLARF.replace('XINDEX', 'XREL'), 'names the column XINDEX'],
    [KLARF.replace(' 4 9 9', ' 4 9 x'), 'line 22: XINDEX is "x"'],
    [KLARF.replace('Version 1 2', 'Version 1 5'), 'it is KLARF 1 5'],
  ])('refuses a faulty file (%#)', (text, message) => refuses(text, message));
});

describe('STDF', () => {
  const { far, mir, wir, wrr, prr, hbr, wcr, mrr, record } = stdfWriter(true);
  const file = (...records) => Buffer.concat([far(), mir('L'), ...records, mrr()]);

  test.each([true, false])('gives the last result of each die (little-endian: %s)', (littleEndian) => {
    const [map] = parseWaferMaps(sampleStdf(littleEndian));
    expect(map).toMatchObject({
      lot: 'L7',
      wafer: 'W1',
      tested: 3,
      good: 2,
      retests: 1,
      dieWidthMm: 5,
      dieHeightMm: 2.5,
    });
    expect(cells(map)).toBe('-300,2:1+ 1,-2:1+ 2,-2:300-');
  });

  test('judges by the flags, then by what the HBR says of the bin, then by bin 1; or by goodBins', () => {
    const stdf = file(
      prr(0, 0, 2, 0),
      prr(1, 0, 1, 8),
      prr(2, 0, 3, 24),
      prr(3, 0, 1, 24),
      prr(4, 0, 4, 16),
      hbr(3, 'P'),
    );
    expect(cells(parseWaferMaps(stdf)[0])).toBe('0,0:2+ 1,0:1- 2,0:3+ 3,0:1+ 4,0:4-');
    expect(cells(parseWaferMaps(stdf, { goodBins: [1], skipBins: [4] })[0])).toBe('0,0:2- 1,0:1+ 2,0:3- 3,0:1+');
  });

  test('keeps the wafers of two heads apart, and joins a wafer to its retest', () => {
    const first = [wir('A'), wir('B', 2), prr(0, 0, 5), prr(0, 0, 5, 8, 2), prr(1, 0, 1), wrr('A'), wrr('B', 2)];
    expect(parseWaferMaps(file(...first, wir('A'), prr(0, 0, 1), prr(-32768, 0, 1), wrr('')))).toMatchObject([
      { wafer: 'A', tested: 2, good: 2, unplaced: 1 },
      { wafer: 'B', tested: 1, good: 0 },
    ]);
  });

  test("takes the WRR's id over the WIR's", () => {
    const wafers = ['1', '2'].flatMap((id) => [wir('?'), prr(0, 0, 1), wrr(id)]);
    expect(parseWaferMaps(file(...wafers)).map(({ wafer }) => wafer)).toEqual(['1', '2']);
  });

  test.each([
    [0, 3, null],
    [2, 0, null],
    [0.5, 1, 12.7],
    [2, 3, 2],
    [200, 4, 5.08],
  ])('a die size of %d in units %d is %s mm', (size, units, mm) => {
    expect(parseWaferMaps(file(wcr(size, size, units), prr(0, 0, 1)))[0].dieWidthMm).toBe(mm);
  });

  test('reads joined files, and padding', () => {
    const maps = parseWaferMaps(Buffer.concat([sampleStdf(), file(prr(0, 0, 1)), Buffer.alloc(7)]));
    expect(maps).toMatchObject([{ dieWidthMm: 5 }, { lot: 'L', dieWidthMm: null }]);
  });

  test('refuses a file that is cut anywhere', () => {
    const whole = sampleStdf();
    for (let length = 7; length < whole.length; length++) {
      expect(() => parseWaferMaps(whole.subarray(0, length))).toThrow(/byte \d+: the file is truncated|no tested die/);
    }
  });

  test('refuses other faults', () => {
    refuses(Buffer.concat([far(3), mrr()]), 'its STDF version is 3');
    refuses(file(record(5, 20, 1, 0, 0, 0, 0, 1, 0)), 'no coordinates, as at final test');
    refuses(file(record(5, 20, 1, 0)), 'byte 39: a Part Results Record ends before its hard bin');
    refuses(SINF, 'it is not STDF', { format: 'stdf' });
  });
});

describe('a grid', () => {
  test.each([
    [['.11', '121', '@1_']],
    [' 11\r\n121\r\n 1\r\n'],
    [['__ 01 01', '01 02 01', '-- 01 __']],
    [',1,1\n1,2,1\n,1,\n'],
    [[[null, 1, '1'], Uint8Array.of(1, 2, 1), Float64Array.of(NaN, 1, NaN)]],
    [
      [
        [0, 1, 1],
        [1, 2, 1],
        [0, 1, 0],
      ],
      { skipBins: [0] },
    ],
  ])('reads %j', (grid, options) => {
    expect(cells(waferMapFromGrid(grid, options))).toBe('1,0:1+ 2,0:1+ 0,1:1+ 1,1:2- 2,1:1+ 1,2:1+');
  });

  test('takes booleans, letters, an id and a size', () => {
    expect(waferMapFromGrid([[true, false]])).toMatchObject({ tested: 2, good: 1 });
    const options = { wafer: '7', dieWidthMm: 2, dieHeightMm: 3 };
    expect(waferMapFromGrid(['abA'], { ...options, goodBins: ['a'] })).toMatchObject({ ...options, good: 2 });
  });

  test.each([
    ['grid[1]', ['111', '11'], 'it has 2 cells, but the first row has 3'],
    ['grid[0][1]', [[1, 0.5]], 'whole number'],
    ['grid[0]', [1, 1], 'array or a string'],
    ['options.skipBins', ['010', '121', '010'], 'give [0] if 0 is no die'],
    ['grid', ['22', '23'], 'no die is in a good bin'],
    ['grid', ['..'], 'no tested die'],
  ])('refuses a bad %s', (path, grid, message) => expectRefusal(() => waferMapFromGrid(grid), path, message));
});
