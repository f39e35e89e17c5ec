// One table of a response serves many processes. Every input is illustrative.
import { readFileSync } from 'node:fs';
import { evaluateDesign } from 'chip-yield';
import { expect, test } from 'vitest';
import { average, noFindings } from '../../../src/model/engine/average/average.js';
import { evaluatePrepared } from '../../../src/product/design/evaluate.js';
import { prepareDesign } from '../../../src/product/design/prepared.js';
import { expectClose } from '../../support/expect.js';

test('a tabulated response gives the negative binomial for any density and clustering, from few evaluations', () => {
  let evaluations = 0;
  const question = {
    name: 'none or two faults',
    grades: [],
    accuracy: { least: Math.min, guess: 0 },
    respond: () => ({
      cover: { fatalFaults: 0.5, faults: 1, sharpness: 2, given: null },
      at: (x) => [(++evaluations && x * x * Math.exp(-x)) / 2, Math.exp(-x)],
      answer: (means, survival) => means.map((mean) => mean * survival.pass),
    }),
  };
  const findings = noFindings();
  function check(alpha, density) {
    const [two, none] = average({ alpha, density, findings }, question);
    const expected = Math.exp(-alpha * Math.log1p((1.5 * density) / alpha));
    expectClose(none, expected, 1e-12);
    expectClose(two, ((expected * alpha * (alpha + 1)) / 2) * (density / (alpha + 1.5 * density)) ** 2, 1e-12);
  }
  for (const alpha of [1e-12, 0.01, 0.7, 4, 5, 100, 4096, 1e7])
    for (const density of [1e-9, 0.3, 1, 40]) check(alpha, density);
  evaluations = 0;
  for (let step = 0; step < 1000; step++) check(2 + (step % 7) / 4, 0.8 + step / 2500);
  expect(evaluations).toBeLessThan(500);
});

const figuresOf = ({ bins, lossSources, costs, plan, layout }) => [
  bins.scrap,
  ...bins.rows.flatMap((row) => [row.share, row.yield]),
  ...lossSources.toSorted((one, other) => (one.name < other.name ? -1 : 1)).map(({ yieldGain }) => yieldGain),
  ...costs.rows.map((row) => row.revenue / 1e6),
  (plan?.profit ?? 0) / 1e10,
  layout.dies,
];

test.each(['gpu', 'cpu', 'stacked-cache'])(
  'a held %s design gives what a fresh one does, whatever is changed',
  (name) => {
    const design = JSON.parse(readFileSync(`examples/${name}.json`, 'utf8'));
    const changes = [
      () => {},
      () => Object.assign(design.process, { defectsPerCm2: 0.03 }),
      () => Object.assign(design.process, { defectsPerCm2: 0.7, clustering: 0.4 }),
      () => Object.assign(design.process, { clustering: 'poisson' }),
      () => Object.assign(design.process, { clustering: 30, defectsPerCm2: { logic: 0.1, tags: 0.2, data: 0.6 } }),
      () => Object.assign(design.process, { defectsPerCm2: 0 }),
      () => Object.assign(design.process, { defectsPerCm2: 0.2 }),
      () => Object.assign(design.wafer, { diameterMm: 200 }),
      () => Object.assign(design.processor, { logicAreaMm2: 50 }),
      () => Object.assign(design.grades.at(-1), { tolerances: {} }),
    ];
    let held = prepareDesign(design);
    for (const change of changes) {
      change();
      held = prepareDesign(design, held);
      const expected = figuresOf(evaluateDesign(design));
      for (const [at, figure] of figuresOf(evaluatePrepared(held, {})).entries())
        expect(figure).toBeCloseTo(expected[at], 9);
    }
  },
);
