import { waferLayout } from 'chip-yield';
import { waferMapFromGrid } from 'chip-yield/maps';
import { plotWafer } from 'chip-yield/plot';
import { describe, expect, test } from 'vitest';
import { read, rounded } from './svg.js';

describe('a layout', () => {
  const hundred = waferLayout({ areaMm2: 100 }, { widthMm: 100, heightMm: 100 });
  const bins = {
    rows: [
      { name: 'full', share: 0.6 },
      { name: 'cut', share: 0.25 },
    ],
  };

  test('has its dies where they lie, above the flat', () => {
    // The flat is 40 mm below the centre, which leaves no room for the lower two of the four dies.
    const wafer = { diameterMm: 100, flatLengthMm: 60, flatExclusionMm: 15 };
    const picture = read(plotWafer(waferLayout({ widthMm: 20, heightMm: 40 }, wafer)));
    expect(rounded(picture.dies()[0].middles)).toEqual([
      [-10, 20],
      [10, 20],
    ]);
    expect(picture.axes).toEqual(['x from the centre (mm)', 'y from the centre (mm)']);
    expect(picture.texts[0]).toBe('2 dies of 20 × 40 mm on a 100 mm wafer');
  });

  test('gives the bins their shares, at places that the seed picks', () => {
    const counts = read(plotWafer(hundred, { bins }))
      .dies()
      .map(({ fill, middles }) => [fill, middles.length]);
    expect(Object.fromEntries(counts)).toEqual({ '#0072b2': 60, '#d55e00': 25, '#b0b0b0': 15 });
    expect(plotWafer(hundred, { bins, seed: 1 })).toBe(plotWafer(hundred, { bins }));
    expect(plotWafer(hundred, { bins, seed: 2 })).not.toBe(plotWafer(hundred, { bins }));
  });

  test('never gives two bins of the legend one colour', () => {
    const rows = Array.from({ length: 10 }, (_, index) => ({ name: `bin ${index}`, share: 0.05 }));
    const picture = read(plotWafer(hundred, { bins: { rows } }));
    expect(picture.dies()).toHaveLength(8);
    expect(picture.texts).toContain('4 other bins: 20 %');
  });

  test('stays small with tiny dies, and refuses too many', () => {
    expect(plotWafer(waferLayout({ areaMm2: 1 }, { diameterMm: 300 })).length).toBeLessThan(20_000);
    expect(() => plotWafer(waferLayout({ areaMm2: 0.1 }, { diameterMm: 300 }))).toThrow('at most 500000 dies');
  });
});

describe('measured maps', () => {
  const map = waferMapFromGrid(['.11.', '1141', '.11.'], { wafer: '7', dieWidthMm: 5, dieHeightMm: 4 });
  const middlesOf = (picture, colour) => rounded(picture.dies().find(({ fill }) => fill === colour).middles);

  test('one is coloured by bin', () => {
    const picture = read(plotWafer(map));
    expect(middlesOf(picture, '#d55e00')).toEqual([[2, 1]]);
    expect(picture.texts).toEqual(expect.arrayContaining(['Wafer 7', 'Good, bin 1: 7 dies', 'Bad, bin 4: 1 die']));
    expect(picture.axes).toEqual(['Column (dies of 5 mm)', 'Row (dies of 4 mm)']);
    expect(plotWafer([map])).toBe(plotWafer(map));
  });

  test.each([
    [{}, 1],
    [{ yDirection: 'up' }, -1],
  ])('rows run as %j says', (options, sign) => {
    const ticks = read(plotWafer(map, options)).all('[aria-label="y-axis tick label"] text');
    const pixelOf = (row) =>
      /,([\d.]+)/.exec(ticks.find((tick) => tick.textContent === row).getAttribute('transform'))[1];
    expect(Math.sign(pixelOf('2') - pixelOf('0'))).toBe(sign);
  });

  test("an inspection's is coloured by defects", () => {
    const dies = [0, 1, 4, 9].map((defects, x) => ({ x, y: 0, good: defects === 0, bin: null, defects }));
    expect(read(plotWafer({ dies })).texts).toEqual(
      expect.arrayContaining(['1 defect: 1 die', '4 or more defects: 2 dies']),
    );
  });

  test('several are stacked, with each site over the wafers that tested it', () => {
    const picture = read(
      plotWafer(
        [
          ['11', '4.'],
          ['14', '41'],
        ].map((grid) => waferMapFromGrid(grid)),
      ),
    );
    expect(middlesOf(picture, '#b9d9ee')).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect(middlesOf(picture, '#e8853a')).toEqual([[1, 0]]);
    expect(middlesOf(picture, '#571c05')).toEqual([[0, 1]]);
    expect(picture.texts).toEqual(expect.arrayContaining(['40 to under 60 %', 'Good: 4 of 7 dies, or 57.1 %.']));
  });
});
