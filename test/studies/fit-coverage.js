// How often the 95 % intervals of chip-yield/fit cover the truth, and how often its tests reject a model that is right.
// Prints the tables that docs/models/fitting.md sums up: all, or those named (independent, systematic, lots, largeDies, chips).
import { dieYield, processorYield } from 'chip-yield';
import { fitDieYields, fitFaultCounts, fitWaferMaps, predictWithInterval } from 'chip-yield/fit';
import {
  covers,
  drawClusteredLot,
  drawCounts,
  drawGood,
  drawLot,
  quicklySeeded,
  seeded,
  trueShares,
} from '../measured/fit/synthetic.js';

/** `trial` gives one outcome for each column, or undefined where there is none. */
function printRow(label, runs, trial) {
  const trials = Array.from({ length: runs }, trial);
  const percents = trials[0].map((_, column) => {
    const outcomes = trials.map((one) => one[column]).filter((outcome) => outcome !== undefined);
    return outcomes.length < runs / 2
      ? 'too few'
      : `${((100 * outcomes.filter(Boolean).length) / outcomes.length).toFixed(1)} %`;
  });
  console.log(`| ${label} | ${percents.join(' | ')} |`);
}

const coversAlpha = (interval, alpha) => (alpha === Infinity ? interval.high === 'poisson' : covers(interval, alpha));
const alphaName = (alpha) => (alpha === Infinity ? 'Poisson' : `α = ${alpha}`);

function drawSamples(random, tested, areas, systematicYield) {
  const yieldAt = (areaMm2) => systematicYield * (1 + areaMm2 / 400) ** -2;
  return areas.map((areaMm2) => ({ areaMm2, tested, good: drawGood(random, tested, yieldAt(areaMm2)) }));
}

function independent() {
  const random = seeded(1);
  console.log('| Sample | Mean or density | Clustering | Rejected |\n|---|---|---|---|');
  for (const [units, mean, alpha] of [
    [30, 1, 2],
    [30, 2.5, 0.1],
    [300, 1, 2],
    [300, 2.5, 0.1],
    [300, 1, Infinity],
  ]) {
    printRow(`${units} counts, mean ${mean}, ${alphaName(alpha)}`, 2000, () => {
      const fit = fitFaultCounts(drawCounts(random, units, mean, alpha));
      return [
        covers(fit.meanFaultsInterval, mean),
        coversAlpha(fit.clusteringInterval, alpha),
        fit.goodnessOfFit?.rejected,
      ];
    });
  }
  for (const tested of [40, 400]) {
    printRow(`${tested} dies each of 100, 200, 400 and 800 mm², 0.5 /cm², α = 2`, 2000, () => {
      const fit = fitDieYields(drawSamples(random, tested, [100, 200, 400, 800], 1));
      return [covers(fit.defectsPerCm2Interval, 0.5), covers(fit.clusteringInterval, 2), fit.goodnessOfFit?.rejected];
    });
  }
}

function systematic() {
  const random = seeded(2);
  console.log('| Sample | Density | Clustering | Systematic yield | Rejected |\n|---|---|---|---|---|');
  printRow('400 dies each of 25, 100, 200, 400 and 800 mm², 0.5 /cm², α = 2, Y₀ = 0.9', 400, () => {
    const fit = fitDieYields(drawSamples(random, 400, [25, 100, 200, 400, 800], 0.9), { fitSystematicYield: true });
    return [
      covers(fit.defectsPerCm2Interval, 0.5),
      covers(fit.clusteringInterval, 2),
      covers(fit.systematicYieldInterval, 0.9),
      fit.goodnessOfFit?.rejected,
    ];
  });
}

function lots() {
  const random = quicklySeeded(3);
  console.log(
    '| Lot | Density | Clustering | Systematic yield | Yield of 16 cm² | Rejected |\n|---|---|---|---|---|---|',
  );
  const byWafer = { radiusDies: 18, defectsPerCm2: 0.1, alpha: 2, systematicYield: 1 };
  const byRegion = { ...byWafer, regionDies: 9, systematicYield: 0.95 };
  for (const lot of [
    { ...byRegion, wafers: 25 },
    { ...byRegion, wafers: 25, defectsPerCm2: 0.4, alpha: 8 },
    { ...byWafer, wafers: 25 },
    { ...byWafer, wafers: 25, defectsPerCm2: 0.04, alpha: 0.5 },
    { ...byWafer, wafers: 25, alpha: Infinity },
    { ...byWafer, wafers: 15 },
    { ...byWafer, wafers: 5 },
    { ...byRegion, wafers: 5 },
  ]) {
    const { wafers, regionDies, defectsPerCm2, alpha, systematicYield } = lot;
    const largeYield = (process, options) => dieYield({ areaMm2: 1600 }, process, options);
    const label = `${wafers} wafers, by ${regionDies ? 'region' : 'wafer'}, ${defectsPerCm2} /cm², ${alphaName(alpha)}, Y₀ = ${systematicYield}`;
    printRow(label, 400, (_, seed) => {
      const fit = fitWaferMaps(drawLot(random, lot), { seed });
      // Where the wafers were too few for intervals, the fit has said so.
      if (fit.resamples.length === 0) return Array(5).fill(undefined);
      return [
        covers(fit.defectsPerCm2Interval, defectsPerCm2),
        coversAlpha(fit.clusteringInterval, alpha),
        covers(fit.systematicYieldInterval, systematicYield),
        covers(
          predictWithInterval(fit, largeYield),
          largeYield({ defectsPerCm2, clustering: alpha }, { systematicYield }),
        ),
        fit.goodnessOfFit?.rejected,
      ];
    });
  }
}

function largeDies() {
  const random = quicklySeeded(4);
  console.log('| Lot | Density | Clustering | Warned | Clustering, or warned |\n|---|---|---|---|---|');
  const pairs = { windows: [1, [2, 1], [1, 2]], systematicYield: 1 };
  for (const [wafers, areaMm2, defectsPerCm2, options] of [
    [25, 400, 0.1],
    [25, 800, 0.03],
    [25, 800, 0.1],
    [25, 800, 0.3],
    [100, 800, 0.1],
    [25, 800, 0.3, pairs],
  ]) {
    const dieMm = Math.sqrt(areaMm2);
    const lot = { wafers, radiusDies: Math.round(140 / dieMm), defectsPerCm2, alpha: 2, dieMm };
    printRow(
      `${wafers} wafers, dies of ${areaMm2} mm², ${defectsPerCm2} /cm²${options ? ', by pairs' : ''}`,
      400,
      (_, seed) => {
        const fit = fitWaferMaps(drawLot(random, lot), { ...options, seed });
        if (fit.resamples.length === 0) return Array(4).fill(undefined);
        const [holds, warns] = [covers(fit.clusteringInterval, 2), /too narrow/.test(fit.warning ?? '')];
        return [covers(fit.defectsPerCm2Interval, defectsPerCm2), holds, warns, holds || warns];
      },
    );
  }
}

/** A chip of 6 × 6 dies, with the spares that a yield of 50 % needs, and those that 90 % needs. */
function chips() {
  const random = quicklySeeded(5);
  console.log('| Lot | Yield near 50 % | Yield near 90 % | Warned |\n|---|---|---|---|');
  const processor = { logicAreaMm2: 0, pools: { unit: { units: 36, unitAreaMm2: 25 } } };
  for (const [wafers, clusterDies, alpha] of [
    [25, 2, 0.5],
    [25, 4, 0.5],
    [25, 12, 2],
    [25, undefined, 2],
    [25, undefined, Infinity],
    [15, undefined, 2],
    [5, undefined, 2],
    [100, 4, 0.5],
    [25, undefined, 0.5],
    [15, undefined, 0.5],
  ]) {
    const lot = { wafers, radiusDies: 15, clusterDies, defectsPerCm2: 0.3, alpha };
    const truth = trueShares(lot, 6);
    const tolerated = [0.5, 0.9].map((share) => truth.findIndex((within) => within >= share));
    const yields = (process, options) => tolerated.map((unit) => processorYield(processor, process, { unit }, options));
    const clusters = clusterDies ? `clusters of ${clusterDies} × ${clusterDies}` : 'by wafer';
    printRow(`${wafers} wafers, ${clusters}, ${alphaName(alpha)}`, 400, (_, seed) => {
      const fit = fitWaferMaps(drawClusteredLot(random, lot), { chipAreaMm2: 900, seed, samples: 400 });
      const holds = predictWithInterval(fit, yields).map((interval, at) => covers(interval, truth[tolerated[at]]));
      return [...holds, fit.warning !== undefined];
    });
  }
}

const named = process.argv.slice(2);
for (const study of [independent, systematic, lots, largeDies, chips])
  if (named.length === 0 || named.includes(study.name)) study();
