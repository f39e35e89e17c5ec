import { plotCurves } from 'chip-yield/plot';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from './svg.js';

const value = fc.oneof(
  fc.double({ min: -1e300, max: 1e300, noNaN: true }),
  fc.constantFrom(0, 1, 1 - 2 ** -53, 1e-300, null),
);

test('every point lies in the picture, whatever the values', () => {
  const rows = fc.array(fc.record({ x: value, yield: value }), { minLength: 1, maxLength: 3 });
  const options = fc.record({ log: fc.constantFrom('none', 'both'), width: fc.constantFrom(280, 640, 4000) });
  fc.assert(
    fc.property(rows, options, (table, { log, width }) => {
      const svg = plotCurves(table, { log, width });
      expect(svg).not.toMatch(/NaN|Infinity|undefined|∞/);
      const picture = read(svg);
      const height = Number(picture.all('svg')[0].getAttribute('height'));
      const isDrawn = (number) => number !== null && (log === 'none' || number >= 1e-300);
      const inside = picture.all('circle').filter((dot) => {
        const [x, y] = ['cx', 'cy'].map((name) => Number(dot.getAttribute(name)));
        return x > 0 && x < width && y > 0 && y < height;
      });
      expect(inside).toHaveLength(table.filter((row) => isDrawn(row.x) && isDrawn(row.yield)).length);
    }),
    { numRuns: Number(process.env.ROBUSTNESS_RUNS ?? 60) },
  );
});
