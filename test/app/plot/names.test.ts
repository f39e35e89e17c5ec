import { assemblyCost, waferLayout } from 'chip-yield';
import { plotBins, plotCosts, plotCurves, plotLossSources, plotPlan, plotTradeOff, plotWafer } from 'chip-yield/plot';
import { describe, expect, test } from 'vitest';
import { read } from './svg.js';

const bins = (name) => ({ rows: [{ name, share: 0.5 }] });
const table = [{ tolerated: 0, yield: 0.5 }];
const PLACES = {
  title: (title) => plotBins(bins('a'), { title }),
  note: (note) => plotBins(bins('a'), { note }),
  bin: (name) => plotBins(bins(name)),
  part: (name) => plotLossSources([{ name, yieldGain: 0.1 }]),
  design: (name) => plotCosts({ [name]: assemblyCost({ name: 'a', cost: 1 }) }),
  currency: (currency) => plotCosts(assemblyCost({ name: 'a', cost: 1 }), { currency }),
  curve: (name) => plotCurves({ [name]: table }),
  axis: (xTitle) => plotCurves(table, { xTitle }),
  cache: (name) => plotTradeOff([{ [name]: 1, yield: 0.5, loss: 0.5, slowdownAtLimit: 0 }]),
  label: (label) => plotCurves([{ label, yield: 0.5 }]),
  warning: (text) => plotBins({ ...bins('a'), warning: text.replace('\n', ' ') }),
  input: (input) => plotCosts({ costPerGoodDie: 1, rows: [{ input, elasticity: 1 }] }),
  product: (name) =>
    plotPlan({
      wafers: 1,
      scrappedDies: 0,
      rows: [{ name, units: 1 }],
      flows: [{ bin: name, product: name, dies: 1 }],
    }),
  'bin of a layout': (name) => plotWafer(waferLayout({ areaMm2: 900 }, { diameterMm: 100 }), { bins: bins(name) }),
  'bin of a map': (bin) => plotWafer({ dies: [{ x: 0, y: 0, good: false, bin }] }),
  wafer: (wafer) => plotWafer({ wafer, dies: [{ x: 0, y: 0, good: true }] }),
};
/** Elements and attributes as the pictures write them, and text with nothing left to interpret. */
const WELL_FORMED =
  /^(<\/?(svg|g|rect|path|line|circle|text|title)( [\w-]+="[^"<]*")*\/?>|&(amp|lt|gt|quot);|[^<>&\p{Cc}])*\n$/u;

describe.each(Object.entries(PLACES))('the name of a %s', (_, draw) => {
  test.each(['"><script>&amp;', 'red', '0.123456', '__proto__'])('stays the text %s', (name) => {
    const svg = draw(name);
    expect(svg).toMatch(WELL_FORMED);
    expect(read(svg).texts.join('\n')).toContain(name);
  });

  test('loses only what XML forbids', () => {
    expect(read(draw('a\0b\ud800\nc')).texts.join('\n')).toContain('a\ufffdb\ufffd c');
  });
});

test('a long name keeps both its ends, and is whole in its tooltip', () => {
  const name = `The ${'very '.repeat(40)}long name, revision B`;
  for (const picture of [PLACES.bin(name), PLACES.curve(name)].map(read)) {
    expect(picture.texts).toContainEqual(expect.stringMatching(/^The very.{10,60}….{10,60}revision B$/));
    expect(picture.all('title').map((title) => title.textContent)).toEqual([name]);
  }
});

test('a long title wraps, and an empty one leaves a name for screen readers', () => {
  const title = 'one word after another '.repeat(6).trim();
  const lines = read(PLACES.title(title)).all('text[font-weight="bold"]');
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.map((line) => line.textContent).join(' ')).toBe(title);
  expect(PLACES.title('').match(/Chips by bin/g)).toEqual(['Chips by bin']);
});
