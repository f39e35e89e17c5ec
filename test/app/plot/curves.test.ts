import { bestTolerances, yieldCurve, yieldGrid } from 'chip-yield';
import { fitDieYields, fitFaultCounts, fitWaferMaps } from 'chip-yield/fit';
import { parseWaferMaps } from 'chip-yield/maps';
import { plotCurves, plotFit, plotTradeOff } from 'chip-yield/plot';
import { describe, expect, test } from 'vitest';
import { processor1999 } from '../../../examples/data/nikolos-1999.js';
import { syntheticLot } from '../../../examples/support/synthetic-lot.js';
import { read, rounded } from './svg.js';

const fab = { clustering: 2, defectsPerCm2: 1 };

describe('plotCurves', () => {
  test('draws the yields that Nikolos and Vergos print', () => {
    const rows = yieldCurve(processor1999, fab, 1, { model: 'published' });
    const picture = read(plotCurves(rows, { y: 'effectiveYield' }));
    expect(rounded(picture.lines())).toEqual([
      [
        [0, 29],
        [1, 44.7],
      ],
    ]);
    expect(picture.axes).toEqual(['Faulty blocks tolerated in each cache (blocks)', 'Effective yield (%)']);
    expect(picture.ticks('x')).toEqual(['0', '1']);
  });

  test('gives a grid a curve for each of its other tolerances, whatever the parts are called', () => {
    const pool = { units: 8, unitAreaMm2: 5 };
    const chip = { logicAreaMm2: 10, pools: { gain: pool, timeShare: pool, held: pool } };
    const picture = read(plotCurves(yieldGrid(chip, fab, { gain: 1, timeShare: 3 }, { fixed: { held: 1 } })));
    expect(rounded(picture.lines().map((line) => line.map(([x]) => x)))).toEqual([
      [0, 1, 2, 3],
      [0, 1, 2, 3],
    ]);
    expect(picture.axes[0]).toBe('Tolerance of timeShare (faulty blocks or units)');
    expect(picture.texts).toEqual(expect.arrayContaining(['gain = 0', 'gain = 1']));
  });

  test('takes any table, in any order, with units from its columns', () => {
    const rows = [100, 1, 10].map((areaMm2) => ({ fixed: 1, areaMm2, yield: areaMm2 / 200 }));
    for (const curves of [rows, { rows, best: null }, { one: rows }]) {
      const picture = read(plotCurves(curves, { log: 'x' }));
      expect(rounded(picture.lines('x'))).toEqual([
        [
          [1, 0.5],
          [10, 5],
          [100, 50],
        ],
      ]);
      expect(picture.axes).toEqual(['Area (mm², log scale)', 'Yield (%)']);
    }
  });

  test('leaves gaps, and counts them', () => {
    const rows = [0.1, null, 0, 0.001].map((loss, spares) => ({ spares, loss }));
    const picture = read(plotCurves(rows, { y: 'loss', log: 'y' }));
    expect(rounded(picture.lines('y'))).toEqual([
      [
        [0, 10],
        [3, 0.1],
      ],
    ]);
    expect(picture.all('[aria-label="line"] path')[0].getAttribute('d')).not.toContain('L');
    expect(picture.texts).toContain('Left out: 2 points with no value above 0.');
  });

  test('tells apart yields that are nearly 1', () => {
    const ticks = read(plotCurves([0, 1].map((tolerated) => ({ tolerated, yield: 1 - 1e-8 / 10 ** tolerated })))).ticks(
      'y',
    );
    expect(new Set(ticks).size).toBe(ticks.length);
    expect(ticks[0]).toBe('99.999999');
  });

  test('names the columns that there are, and refuses more curves than can be told apart', () => {
    const rows = Array.from({ length: 29 }, (_, kind) => ({ kind, cost: 1 }));
    expect(() => plotCurves(rows)).toThrow('options.y is "yield"; it must be one of "kind", "cost"');
    expect(() => plotCurves(rows, { y: 'cost', series: 'kind' })).toThrow('more than 28 curves');
  });
});

describe('plotTradeOff', () => {
  const rows = [
    { l1: 0, l2: 4, yield: 0.5, loss: 0.5, slowdownAtLimit: 0.01, meanSlowdown: 0.03 },
    { l1: 1, l2: 0, yield: 0.4, loss: 0.6, slowdownAtLimit: 0.02, meanSlowdown: null },
    { l1: 1, l2: 4, yield: 0.6, loss: 0.4, slowdownAtLimit: 0.03, meanSlowdown: 0.02 },
  ];

  test('marks and labels the front', () => {
    const picture = read(plotTradeOff(rows));
    expect(rounded(picture.dots('#0072b2'))).toEqual([
      [1, 50],
      [3, 60],
    ]);
    expect(rounded(picture.dots('#b0b0b0'))).toContainEqual([2, 40]);
    expect(picture.texts.filter((text) => /^\d, \d$/.test(text)).sort()).toEqual(['0, 4', '1, 4']);
  });

  test('rings the best within a budget, and says why if there is none', () => {
    const picture = read(plotTradeOff(bestTolerances(rows, 0.025)));
    expect(rounded(picture.dots('none'))).toEqual([[1, 50]]);
    expect(() => plotTradeOff(bestTolerances(rows, 0))).toThrow('since no tolerances keep the slowdown within 0');
  });

  test('on a crowded front, leads a label to the knee and to the winner, and names the winner', () => {
    const crowded = Array.from({ length: 60 }, (_, l2) => {
      const good = (l2 < 7 ? 0.5 : 0.9) + l2 / 1e4;
      return { l1: 100, l2, yield: good, loss: 1 - good, slowdownAtLimit: l2 / 1000 };
    });
    const picture = read(plotTradeOff(bestTolerances(crowded, 1)));
    const placeOf = (element) =>
      element
        .getAttribute('transform')
        .match(/[\d.]+/g)
        .slice(0, 2)
        .map(Number);
    const dots = picture.all('[aria-label="dot"][fill="#0072b2"] circle');
    const leaders = picture.all('[aria-label="vector"] path').map(placeOf);
    const labels = picture.texts.filter((text) => text.startsWith('100, ')).map((text) => Number(text.slice(5)));
    expect(labels.slice(0, 3)).toEqual([59, 0, 7]);
    expect(rounded(leaders)).toEqual(
      rounded(labels.map((l2) => ['cx', 'cy'].map((key) => Number(dots[l2].getAttribute(key))))),
    );
    expect(picture.texts).toContain('The best: l1 = 100, l2 = 59, yield 90.6 %, slowdown 5.9 %.');
  });

  test('judges by the mean if asked, and names the caches that were not timed', () => {
    const picture = read(
      plotTradeOff(
        rows.map((row) => ({ ...row, untimedCaches: ['l3'] })),
        { by: 'meanSlowdown' },
      ),
    );
    expect(rounded(picture.dots('#0072b2'))).toEqual([[2, 60]]);
    expect(picture.texts).toContain('The slowdown leaves out the faults of l3.');
  });
});

describe('plotFit', () => {
  test('draws the closed form through die yields', () => {
    const samples = [
      [100, 576],
      [400, 225],
      [800, 100],
    ].map(([areaMm2, good]) => ({ areaMm2, good, tested: 1000 }));
    const picture = read(plotFit(fitDieYields(samples, { systematicYield: 0.9 })));
    expect(rounded(picture.dots('#222222'))).toEqual([
      [100, 57.6],
      [400, 22.5],
      [800, 10],
    ]);
    expect(picture.lines()[0].length).toBeGreaterThan(50);
    for (const [areaMm2, drawn] of picture.lines()[0]) expect(drawn).toBeCloseTo(90 / (1 + areaMm2 / 400) ** 2, 1);
    expect(picture.texts).toContain('0.5 defects per cm², α = 2, systematic yield 90 %.');
  });

  test('sets apart the windows that the fit has not seen, and ends at its prediction', () => {
    const fit = fitWaferMaps(parseWaferMaps(syntheticLot()).slice(0, 4));
    const picture = read(plotFit(fit));
    expect(picture.dots('white').map(([areaMm2]) => Math.round(areaMm2))).toEqual([1600, 2500, 3600]);
    expect(picture.lines()[0].at(-1)[1]).toBeCloseTo(100 * fit.rows.at(-1).fittedYield, 1);
    expect(picture.axes[0]).toBe('Window area (mm²)');
  });

  test('draws fault counts beside both distributions', () => {
    const histogram = [70, 38, 17, 10, 9, 3, 2, 1];
    const picture = read(plotFit(fitFaultCounts({ histogram })));
    expect(rounded(picture.heights())).toEqual(histogram);
    expect(picture.ticks('x').at(-1)).toBe('7+');
    const [poisson, fitted] = picture.lines().map(([[, none]]) => none);
    expect(poisson).toBeCloseTo(150 * Math.exp(-172 / 150), 1);
    expect(fitted).toBeCloseTo(150 * (1 + 172 / 150 / 1.0246) ** -1.0246, 1);
  });

  test('shows the data and the reason where there is no fit', () => {
    const picture = read(plotFit(fitDieYields([100, 400].map((areaMm2) => ({ areaMm2, good: 0, tested: 10 })))));
    expect(picture.lines()).toEqual([]);
    expect(picture.texts.join()).toMatch('Too few dies are good');
  });

  test('says so when the data reject the fit', () => {
    expect(plotFit(fitFaultCounts({ histogram: [500, 0, 0, 0, 0, 0, 500] }))).toMatch('The data reject the fit');
  });
});
