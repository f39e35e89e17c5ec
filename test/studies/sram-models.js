// Measures both SRAM models against placed cells, for the manual. It takes about ten minutes, and fails if the layout
// model is more than 5 % below the sampled loss, or, for the default repair with a code, more than 5 % above it.
import { sramFailureLimit, sramLoss } from 'chip-yield';
import { mergeEstimates, sampleSramYield } from 'chip-yield/reference';
import { randomSram } from '../papers/sram/random-designs.js';

/** How many designs to draw, and about how many failing cells to place in each. */
const RUNS = { 'worst-column': { designs: 150, cells: 8e6 }, 'code-aware': { designs: 80, cells: 6e5 } };
/** Among a few hundred designs, a gap of this many standard errors is not chance. */
const SAMPLING_ERROR = 3;
const ALLOWED = 0.05;
const BATCHES = 50;

function printTable(title, heads, rows) {
  console.log(`\n${title}\n`);
  for (const row of [heads, heads.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}

function kindOf({ repair, redundancy, ecc, interleave, disabling, clusterScope }) {
  if (repair === 'code-aware') return disabling ? 'Code-aware repair, with disabling' : 'Code-aware repair';
  const spans = clusterScope === 'array' && redundancy.columns % (ecc.dataBits * interleave) > 0;
  if (spans && (ecc.corrects > 0 || disabling)) return 'Words that span clustered arrays';
  if (redundancy.spareColumns === 0 || (ecc.corrects === 0 && !disabling)) return 'Spares alone, or a code alone';
  if (ecc.corrects === 0) return 'Spares and disabling';
  return disabling ? 'Spares, a code and disabling' : 'Spares and a code';
}

/** Samples in batches, and gives up on a design at the first memory whose best repair is too hard to find. */
function sampled(sram, cells, firstSeed) {
  const affordable = cells / (sram.bits * sram.cellFailure);
  const samples = Math.round(Math.min(100_000, Math.max(300, affordable)) / BATCHES);
  const runs = [];
  for (let batch = 0; batch < BATCHES; batch++) {
    runs.push(sampleSramYield(sram, { samples, seed: firstSeed + batch }));
    if (runs[batch].undecided) return null;
  }
  return mergeEstimates(runs);
}

function measure(seed, repair) {
  const sram = randomSram(seed, repair);
  const estimate = sampled(sram, RUNS[repair].cells, seed * BATCHES);
  if (estimate === null) return [];
  const { loss, samples } = estimate;
  const modelled = sramLoss(sram);
  const standardError = Math.sqrt((modelled * (1 - modelled)) / samples);
  const slack = SAMPLING_ERROR * standardError;
  const mustBeClose = repair === 'worst-column' && sram.ecc.corrects > 0;
  if (modelled < (1 - ALLOWED) * (loss - slack) || (mustBeClose && modelled > (1 + ALLOWED) * (loss + slack))) {
    console.log(`MISSED: seed ${seed}, ${repair}: the model gives ${modelled}, and sampling ${loss}`);
    process.exitCode = 1;
  }
  // The cell failure at which the model gives the sampled loss, as a share of the true one.
  const borne = loss > 0 ? sram.cellFailure / sramFailureLimit(sram, 1 - loss).cellFailure : Number.NaN;
  const published = repair === 'worst-column' ? sramLoss({ ...sram, model: 'published' }) / loss : Number.NaN;
  const result = {
    seed,
    kind: kindOf(sram),
    ratio: modelled / loss,
    error: standardError / modelled,
    published,
    borne,
  };
  if (process.env.VERBOSE) console.log(JSON.stringify(result));
  return [result];
}

const sorted = (values) => values.filter((value) => !Number.isNaN(value)).sort((first, second) => first - second);
const median = (values) => sorted(values)[Math.floor(sorted(values).length / 2)];
const shown = (value) => (value === Infinity ? 'no loss seen' : value.toPrecision(value < 1 ? 2 : 3));
const range = (values) =>
  sorted(values).length ? `${shown(sorted(values)[0])} to ${shown(sorted(values).at(-1))}` : '';

const results = Object.entries(RUNS).flatMap(([repair, { designs }]) =>
  Array.from({ length: designs }, (_, seed) => measure(seed, repair)).flat(),
);
printTable(
  "The model's loss ÷ the sampled loss",
  ['Memories', 'Designs', "`'layout'`", 'Median', "`'published'`", 'Median sampling error', 'As a cell failure'],
  [...new Set(results.map(({ kind }) => kind))].sort().map((kind) => {
    const column = (key) => results.filter((result) => result.kind === kind).map((result) => result[key]);
    const [ratios, error] = [column('ratio'), `${(100 * median(column('error'))).toFixed(1)} %`];
    return [
      kind,
      ratios.length,
      range(ratios),
      shown(median(ratios)),
      range(column('published')),
      error,
      range(column('borne')),
    ];
  }),
);
const codeAware = results.filter(({ kind }) => kind.startsWith('Code-aware'));
console.log(`\nCode-aware designs within a factor of 2: ${codeAware.filter(({ ratio }) => ratio <= 2).length}`);
console.log(`Left out, with an undecided sample: ${RUNS['code-aware'].designs - codeAware.length}`);
