import { refuse } from '../../base/checks/error.js';
import { checkNonNegative, checkPositive, checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkRecord } from '../../base/checks/shapes.js';
import type { DieYieldFit } from '../../measured/fit/die-yields.js';
import type { EvidenceRow } from '../../measured/fit/evidence.js';
import type { FaultCountFit } from '../../measured/fit/fault-counts.js';
import type { FrequencyRow } from '../../measured/fit/frequencies.js';
import type { GoodnessOfFit } from '../../measured/fit/goodness.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { MAX_DIES } from '../../measured/maps/wafer-map.js';
import type { Clustering } from '../../model/defects/clustering.js';
import { checkArea } from '../../model/wafer/die.js';
import { dieYield } from '../../model/wafer/die-yield.js';
import { extentOf } from './axis.js';
import { COLOURS, GREY, INK, type Key } from './heading.js';
import { checkOptions, checkRows, checkText, MAX_DRAWN, type PlotOptions, warningsIn } from './options.js';
import { type Canvas, draw, type Picture } from './picture.js';
import { capitalised, counted, figure, percent } from './text.js';

const MAX_ROWS = 100_000;
const MOST_DOTS = 200;
const CURVE_STEPS = 100;
/** The curve starts at the smallest die that `dieYield` takes. */
const LEAST_AREA_MM2 = 1e-12;

const FITTED: Key = { name: 'Fitted', colour: COLOURS[0], shape: 'line' };
const POISSON: Key = { name: 'Poisson, with the same mean', colour: COLOURS[1], shape: 'line', dashes: '6 3' };
const COUNTED: Key = { name: 'Observed', colour: GREY };
const MEASURED: Key = { name: 'Measured', colour: INK, shape: 'dot' };
const HELD_OUT: Key = { name: 'Measured, and not used in the fit', colour: COLOURS[1], shape: 'ring' };

function clusteringText(clustering: Clustering): string {
  if (clustering === 'poisson' || clustering === Infinity) return 'no clustering';
  checkPositive('fit.clustering', clustering);
  return `α = ${figure(clustering)}`;
}

function verdictOf(test: GoodnessOfFit | null): string | undefined {
  if (test === null) return undefined;
  checkRecord('fit.goodnessOfFit', test);
  checkProbability('fit.goodnessOfFit.pValue', test.pValue);
  return `The data ${test.rejected ? 'reject' : 'do not reject'} the fit (p = ${figure(test.pValue, 2)}).`;
}

function notesOn(fit: DieYieldFit | WaferMapFit): (string | undefined | false)[] {
  const { process, systematicYield, reason } = fit;
  if (process !== null) checkNonNegative('fit.process.defectsPerCm2', process?.defectsPerCm2);
  checkProbability('fit.systematicYield', systematicYield);
  checkText('fit.reason', reason);
  const systematic = systematicYield < 1 ? `, systematic yield ${percent(systematicYield)}` : '';
  return [
    process !== null &&
      `${figure(process.defectsPerCm2)} defects per cm², ${clusteringText(process.clustering)}${systematic}.`,
    verdictOf(fit.goodnessOfFit),
    reason && `${capitalised(reason)}.`,
    ...warningsIn('fit', fit),
  ];
}

/** The yield of windows of the chip's size, against the bad dies that they may hold. */
function evidencePicture(fit: WaferMapFit, rows: readonly EvidenceRow[]): Picture {
  checkRows('fit.evidence', rows, MAX_DIES, (at, row) => {
    checkWhole(`${at}.tolerated`, row.tolerated);
    checkProbability(`${at}.yield`, row.yield);
    if (row.fittedYield !== null) checkProbability(`${at}.fittedYield`, row.fittedYield);
  });
  checkRows('fit.rows', fit.rows, MAX_ROWS, (at, row) => checkArea(`${at}.areaMm2`, row.areaMm2));
  const stride = Math.ceil(rows.length / MOST_DOTS);
  const drawn = rows.filter((_, at) => at % stride === 0);
  const seen = drawn.map((row) => [row.tolerated, 100 * row.yield]);
  const curve = drawn.flatMap((row) => (row.fittedYield === null ? [] : [[row.tolerated, 100 * row.fittedYield]]));
  return {
    title: `The fit against windows of ${figure(fit.rows[0].areaMm2)} mm²`,
    notes: notesOn(fit),
    legend: [MEASURED, ...(curve.length > 0 ? [FITTED] : [])],
    x: { title: 'Bad dies tolerated in a window (dies)', values: seen.map(([x]) => x), whole: true },
    y: { title: 'Yield (%)', values: [0, 100] },
    marks: ({ Plot }) => [
      Plot.line(curve, { stroke: FITTED.colour, strokeWidth: 2 }),
      Plot.dot(seen, { r: 3.5, fill: MEASURED.colour }),
    ],
  };
}

/** Yield against area, for dies or for windows of dies. */
function yieldsPicture(fit: DieYieldFit | WaferMapFit): Picture {
  const { process, systematicYield } = fit;
  const rows: readonly { areaMm2: number; yield: number | null; heldOut?: boolean }[] = fit.rows;
  checkRows('fit.rows', rows, MAX_ROWS, (at, row) => {
    checkArea(`${at}.areaMm2`, row.areaMm2);
    if (row.yield !== null) checkProbability(`${at}.yield`, row.yield);
  });
  const notes = notesOn(fit);
  const points = rows.flatMap((row) => (row.yield === null ? [] : [{ ...row, percent: 100 * row.yield }]));
  const [, largest] = extentOf(rows.map(({ areaMm2 }) => areaMm2));
  const curve = Array.from({ length: process === null ? 0 : CURVE_STEPS + 1 }, (_, step) => {
    const areaMm2 = Math.max(LEAST_AREA_MM2, largest * (step / CURVE_STEPS));
    return [areaMm2, 100 * dieYield({ areaMm2 }, process as NonNullable<typeof process>, { systematicYield })];
  });
  const [used, heldOut] = [false, true].map((held) => points.filter((point) => Boolean(point.heldOut) === held));
  const place = { x: 'areaMm2', y: 'percent', r: 3.5, strokeWidth: 2 };
  return {
    title: 'The fit against the measured yields',
    notes,
    legend: [MEASURED, ...(heldOut.length > 0 ? [HELD_OUT] : []), ...(process ? [FITTED] : [])],
    x: { title: `${'wafers' in fit ? 'Window' : 'Die'} area (mm²)`, values: [0, largest] },
    y: { title: 'Yield (%)', values: [100, ...points.map((point) => point.percent), ...curve.map(([, y]) => y)] },
    marks: ({ Plot }) => [
      Plot.line(curve, { stroke: FITTED.colour, strokeWidth: 2 }),
      Plot.dot(used, { ...place, fill: MEASURED.colour, stroke: MEASURED.colour }),
      Plot.dot(heldOut, { ...place, fill: 'white', stroke: HELD_OUT.colour }),
    ],
  };
}

function checkFrequencies(at: string, row: FrequencyRow): void {
  checkWhole(`${at}.minFaults`, row.minFaults);
  if (row.maxFaults !== null) checkWhole(`${at}.maxFaults`, row.maxFaults, row.minFaults);
  for (const key of ['observed', 'expected', 'poissonExpected'] as const) {
    checkNonNegative(`${at}.${key}`, row[key], MAX_DRAWN);
  }
}

function rangeOf({ minFaults, maxFaults }: FrequencyRow): string {
  if (maxFaults === null) return `${figure(minFaults)}+`;
  return maxFaults === minFaults ? figure(minFaults) : `${figure(minFaults)}–${figure(maxFaults)}`;
}

/** Observed against expected frequencies. The rows pool unequal ranges of counts, so they stand evenly, by name. */
function countsPicture(fit: FaultCountFit): Picture {
  const { frequencies: rows, meanFaults, clustering, units } = fit;
  checkRows('fit.frequencies', rows, MAX_ROWS, checkFrequencies);
  checkNonNegative('fit.meanFaults', meanFaults);
  checkNonNegative('fit.units', units);
  const summary = `${counted(units, 'unit')} with a mean of ${counted(meanFaults, 'fault')}`;
  const along = (_: unknown, index: number) => index;
  const curveOf = (Plot: Canvas['Plot'], y: keyof FrequencyRow, { colour, dashes }: Key) => [
    Plot.line(rows, { x: along, y, stroke: colour, strokeWidth: 2, strokeDasharray: dashes }),
    Plot.dot(rows, { x: along, y, fill: colour, r: 2.5 }),
  ];
  const tallest = rows.flatMap((row) => [row.observed, row.expected, row.poissonExpected]);
  return {
    title: 'The fit against the fault counts',
    notes: [`${summary}, ${clusteringText(clustering)}.`, verdictOf(fit.goodnessOfFit), ...warningsIn('fit', fit)],
    legend: [COUNTED, FITTED, POISSON],
    x: { title: 'Faults on a unit (faults)', values: [-0.5, rows.length - 0.5], names: rows.map(rangeOf) },
    y: { title: 'Frequency (units)', values: [0, ...tallest] },
    marks: ({ Plot }) => [
      Plot.rectY(rows, { x1: (_, at) => at - 0.42, x2: (_, at) => at + 0.42, y2: 'observed', fill: COUNTED.colour }),
      curveOf(Plot, 'poissonExpected', POISSON),
      curveOf(Plot, 'expected', FITTED),
    ],
  };
}

/**
 * Draws a fit against its data, with its parameters and whether the data reject it. A fit for a `chipAreaMm2` shows yield
 * against the bad dies that a window of that size tolerates.
 *
 * @param fit The result of `fitFaultCounts`, `fitDieYields` or `fitWaferMaps`.
 * @param options The `title`, a `note`, and the `width` in pixels, from 280 to 4,000 and 640 by default.
 * @returns The text of an SVG file. Where there is no fit, it shows the data and the reason.
 * @example
 * plotFit(fitFaultCounts({ histogram: [70, 38, 17, 10, 9, 3, 2, 1] })).includes('α = 1.02'); // true
 * const samples = [
 *   { areaMm2: 100, good: 640, tested: 1000 },
 *   { areaMm2: 400, good: 250, tested: 1000 },
 * ];
 * plotFit(fitDieYields(samples), { title: 'Two products' }).includes('0.5 defects per cm², α = 2'); // true
 */
export function plotFit(fit: FaultCountFit | DieYieldFit | WaferMapFit, options: PlotOptions = {}): string {
  checkRecord('fit', fit);
  checkOptions(options);
  if ('frequencies' in fit) return draw(countsPicture(fit), options);
  if ('evidence' in fit && fit.evidence !== undefined) return draw(evidencePicture(fit, fit.evidence), options);
  if ('process' in fit) return draw(yieldsPicture(fit), options);
  return refuse('fit', fit, 'it must be a result of fitFaultCounts, fitDieYields or fitWaferMaps');
}
