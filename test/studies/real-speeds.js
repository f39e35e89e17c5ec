// Sets the speed model beside measured chips, for the manual. It takes a CSV file with a row of speeds in GHz for each
// chip, and fails if a predicted share is more than 5 points from the one seen.
import { readFileSync } from 'node:fs';
import { yieldBins } from 'chip-yield';
import { fitSpeeds } from 'chip-yield/fit';

const chips = readFileSync(process.argv[2], 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(',').map(Number));
const fit = fitSpeeds(chips);
console.log(fit);

const { speed } = fit;
const processor = { logicAreaMm2: 1, pools: { unit: { units: chips[0].length, unitAreaMm2: 1, speed } } };
const perfect = { clustering: 'poisson', defectsPerCm2: 0 };
let worst = 0;
for (const slow of [0, 1, 2, 4]) {
  for (const sigmas of [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2]) {
    const clock = speed.meanGHz + sigmas * speed.dieSigmaGHz;
    const grade = { name: 'grade', tolerances: { unit: slow }, minGHz: { unit: clock } };
    const predicted = yieldBins(processor, perfect, [grade]).rows[0].share;
    const seen = chips.filter((units) => units.filter((unit) => unit < clock).length <= slow).length / chips.length;
    worst = Math.max(worst, Math.abs(predicted - seen));
    console.log(`${slow} slow units at ${clock.toFixed(4)} GHz: ${predicted.toFixed(3)}, seen ${seen.toFixed(3)}`);
  }
}
console.log(`The largest gap is ${(100 * worst).toFixed(1)} points.`);
if (worst > 0.05) process.exitCode = 1;
