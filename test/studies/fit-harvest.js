// How well a fit predicts partially good chips on real wafers. Prints the table of docs/models/fitting.md.
// Usage: node test/studies/fit-harvest.js SET...    where each SET is a folder or a file of maps of one die layout.
// A window of 4 × 4, 8 × 8 or 12 × 12 dies is a chip, sold if at most k dies are bad. Its error is the worst over k, up to a
// quarter of the dies. To hold wafers out, the odd ones predict the even ones, and the reverse.
import { processorYield } from 'chip-yield';
import { fitWaferMaps } from 'chip-yield/fit';
import { readWaferMaps } from 'chip-yield/node';

const SIDES = [4, 8, 12];
const LEAST_WINDOWS = 250;

/** By k, the share of windows with at most k bad dies, from looking at each. It is empty if they are too few. */
function countShares(maps, side) {
  const counts = maps.flatMap(({ dies }) => {
    const bad = new Map(dies.map(({ x, y, good }) => [x * 2 ** 16 + y, Number(!good)]));
    return dies.flatMap(({ x, y }) => {
      let count = 0;
      for (let across = 0; across < side; across++) {
        for (let down = 0; down < side; down++) count += bad.get((x + across) * 2 ** 16 + y + down);
      }
      return Number.isNaN(count) ? [] : count;
    });
  });
  const length = counts.length < LEAST_WINDOWS ? 0 : side ** 2 / 4 + 1;
  return Array.from({ length }, (_, most) => counts.filter((count) => count <= most).length / counts.length);
}

function predictShares(maps, side, isSized) {
  const [units, unitAreaMm2] = [side ** 2, maps[0].dieWidthMm * maps[0].dieHeightMm];
  const fit = fitWaferMaps(maps, { samples: 40, ...(isSized && { chipAreaMm2: units * unitAreaMm2 }) });
  const processor = { logicAreaMm2: 0, pools: { unit: { units, unitAreaMm2 } } };
  return Array.from({ length: units / 4 + 1 }, (_, unit) =>
    processorYield(processor, fit.process, { unit }, { systematicYield: fit.systematicYield }),
  );
}

const METHODS = {
  'The fit of wholly good windows': (maps, side) => predictShares(maps, side, false),
  'The fit with `chipAreaMm2`': (maps, side) => predictShares(maps, side, true),
  'The fitted wafers, replayed': countShares,
};

/** The errors, in points, of predicting each second set of wafers from its first. */
function summarise(predict, pairs) {
  const errors = pairs.flatMap(([fitted, scored]) =>
    SIDES.flatMap((side) => {
      const seen = countShares(scored, side);
      if (seen.length === 0 || countShares(fitted, side).length === 0) return [];
      return 100 * Math.max(...predict(fitted, side).map((share, most) => Math.abs(share - seen[most])));
    }),
  );
  const mean = errors.reduce((sum, error) => sum + error) / errors.length;
  return `${mean.toFixed(1)}; ${Math.max(...errors).toFixed(1)} (of ${errors.length})`;
}

if (process.argv.length < 3) throw new Error('name the sets of wafer maps to score');
const sets = await Promise.all(process.argv.slice(2).map((path) => readWaferMaps(path)));
const own = sets.map((maps) => [maps, maps]);
const heldOut = sets.flatMap((maps) => {
  const halves = [0, 1].map((parity) => maps.filter((_, wafer) => wafer % 2 === parity));
  return [halves, halves.toReversed()];
});
console.log(`${sets.length} sets, ${sets.flat().length} wafers`);
console.log("| Error: mean; worst | On the fit's own wafers | On wafers held out |\n|---|---|---|");
for (const [name, predict] of Object.entries(METHODS)) {
  console.log(`| ${name} | ${summarise(predict, own)} | ${summarise(predict, heldOut)} |`);
}
