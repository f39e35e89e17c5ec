// What is shown of a fit to wafer maps.

import { sentencesOf } from '../../base/checks/warnings.js';
import type { EvidenceRow } from '../../measured/fit/evidence.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import type { Clustering } from '../../model/defects/clustering.js';
import { amount } from './numbers.js';
import { type Cell, type Field, type Figure, type Report, type Table, tableOf, tableOfRecords } from './table.js';

type Interval = { low: number; high: Clustering | null } | null;

const MOST_BINS_SHOWN = 10;
const MOST_COUNTS_SHOWN = 15;
/** A yield this near its last value has stopped rising. */
const LEVEL = 0.001;
/** Two full lots. */
const MOST_WAFERS_SHOWN = 50;

const YIELD_FIELDS: Field<{ tested: number; yield: number | null }>[] = [
  { title: 'Dies', format: 'amount', cell: ({ tested }) => tested },
  { title: 'Yield', format: 'share', cell: (row) => row.yield },
];

/** No clustering is an α with no bound. */
function estimateOf(value: Clustering, interval: Interval): Cell {
  if (interval === null) return value;
  return { value, low: interval.low, high: typeof interval.high === 'number' ? interval.high : null };
}

function parametersOf(fit: WaferMapFit): (Figure & { key: string })[] {
  if (fit.process === null) return [];
  const density = estimateOf(fit.process.defectsPerCm2, fit.defectsPerCm2Interval);
  const clustering = estimateOf(fit.process.clustering, fit.clusteringInterval);
  const systematic = estimateOf(fit.systematicYield, fit.systematicYieldInterval);
  return [
    { key: 'defectsPerCm2', title: 'Defect density', value: density, format: 'amount', unit: '/cm²' },
    { key: 'clustering', title: 'Clustering α', value: clustering, format: 'amount' },
    { key: 'systematicYield', title: 'Systematic yield', value: systematic, format: 'share' },
  ];
}

/** What a fit was made from, and what its brackets mean. */
export function fitCaption({ wafers, confidence, resamples, chipAreaMm2 }: WaferMapFit): string {
  const intervals = resamples.length > 0 ? `, with ${Number((100 * confidence).toPrecision(8))} % intervals` : '';
  const chip = chipAreaMm2 === undefined ? '' : ` for a chip of ${amount(chipAreaMm2)} mm²`;
  return `fitted to ${amount(wafers)} wafer${wafers === 1 ? '' : 's'}${chip}${intervals}`;
}

export const fitWarnings = ({ warning, reason }: WaferMapFit): string[] => sentencesOf(warning, reason);

export const fitFigures = (fit: WaferMapFit): Figure[] => parametersOf(fit).map(({ key: _, ...figure }) => figure);

/** The rows to show: evenly spaced, up to where the yields stop rising. */
function sampleEvidence(rows: readonly EvidenceRow[]): readonly EvidenceRow[] {
  if (rows.length <= MOST_COUNTS_SHOWN) return rows;
  const last = rows[rows.length - 1];
  const rise = (row: EvidenceRow) => Math.max(last.yield - row.yield, (last.fittedYield ?? 0) - (row.fittedYield ?? 0));
  const end = rows.findIndex((row) => rise(row) < LEVEL);
  const stride = Math.ceil(end / (MOST_COUNTS_SHOWN - 1)) || 1;
  return rows.filter((_, at) => at === end || (at < end && at % stride === 0));
}

function evidenceTable({ rows: [window] }: WaferMapFit, evidence: readonly EvidenceRow[]): Table {
  const windows = `${amount(window.tested)} windows of ${window.columns} × ${window.rows} dies`;
  return tableOf(`Yield by bad dies tolerated, in ${windows}`, evidence, [
    { title: 'Tolerated', format: 'amount', cell: ({ tolerated }) => tolerated },
    { title: 'Seen', format: 'share', cell: (row) => row.yield },
    { title: 'Model', format: 'share', cell: ({ fittedYield }) => fittedYield },
  ]);
}

function windowsTable({ rows }: WaferMapFit): Table {
  const seen = rows.filter(({ tested }) => tested > 0);
  return tableOf('Yield by window: a window is good if all its dies are', seen, [
    { title: 'Dies', format: 'text', cell: (row) => `${row.columns} × ${row.rows}` },
    { title: 'Area', format: 'amount', unit: 'mm²', cell: ({ areaMm2 }) => areaMm2 },
    { title: 'Windows', format: 'amount', cell: ({ tested }) => tested },
    { title: 'Seen', format: 'share', cell: (row) => row.yield },
    { title: 'Model', format: 'share', cell: ({ fittedYield }) => fittedYield },
    { title: '', format: 'text', cell: ({ heldOut }) => (heldOut ? 'held out' : 'fitted') },
  ]);
}

/** The windows beside the model, with the verdict of the fit's test. */
function testedTable(fit: WaferMapFit, isWhole: boolean): Table {
  const { evidence, goodnessOfFit: test } = fit;
  const table = evidence ? evidenceTable(fit, isWhole ? evidence : sampleEvidence(evidence)) : windowsTable(fit);
  if (test === null) return table;
  const verdict = test.rejected ? 'reject the model' : 'agree with the model';
  const chance = test.pValue < 0.001 ? '< 0.001' : `= ${test.pValue.toPrecision(2)}`;
  const note = `The ${evidence ? '' : 'held-out '}windows of ${amount(test.areaMm2)} mm² ${verdict} (p ${chance}).`;
  return { ...table, notes: [note] };
}

function binTables({ lossByBin = [] }: WaferMapFit, most: number): Table[] {
  if (lossByBin.every(({ bin }) => bin === null)) return [];
  const table = tableOf('Loss by bin', lossByBin.slice(0, most), [
    { title: 'Bin', format: 'text', cell: ({ bin }) => bin },
    { title: 'Dies', format: 'amount', cell: ({ dies }) => dies },
    { title: 'Share of all', format: 'share', cell: ({ share }) => share },
  ]);
  const more = lossByBin.length > most ? [`${lossByBin.length - most} smaller bins are not shown.`] : [];
  const advice =
    'The fit takes all these for defects. Count a bin as good if its dies fail whatever their area, as for speed.';
  return [{ ...table, notes: [...more, advice] }];
}

function waferTables({ yieldByWafer = [] }: WaferMapFit, most: number): Table[] {
  if (yieldByWafer.length === 0) return [];
  const spansLots = yieldByWafer.some(({ lot }) => lot !== yieldByWafer[0].lot);
  const table = tableOf('Yield by wafer, worst first', yieldByWafer.slice(0, most), [
    { title: 'Lot', format: 'text', cell: ({ lot }) => (spansLots ? lot : null) },
    { title: 'Wafer', format: 'text', cell: ({ wafer }) => wafer },
    ...YIELD_FIELDS,
  ]);
  const more = yieldByWafer.length - most;
  return [more > 0 ? { ...table, notes: [`Better wafers, ${amount(more)} in all, are not shown.`] } : table];
}

function ringTables({ yieldByRing = [] }: WaferMapFit): Table[] {
  const rings = yieldByRing.filter(({ tested }) => tested > 0);
  const table = tableOf('Yield by ring, from the centre out', rings, [
    { title: 'Out to', format: 'amount', unit: 'mm', cell: ({ maxRadiusMm }) => maxRadiusMm },
    ...YIELD_FIELDS,
  ]);
  return rings.length > 0 ? [table] : [];
}

/** Long tables are cut short for a terminal, unless the report `isWhole`. */
export function fitReport(fit: WaferMapFit, isWhole = false): Report {
  const [bins, wafers] = isWhole ? [Infinity, Infinity] : [MOST_BINS_SHOWN, MOST_WAFERS_SHOWN];
  const tables = [testedTable(fit, isWhole), ...binTables(fit, bins), ...waferTables(fit, wafers), ...ringTables(fit)];
  return { warnings: fitWarnings(fit), figures: fitFigures(fit), tables };
}

/** The fit as one row, under names that a program can rely on. */
export function fitDataTable(fit: WaferMapFit): Table {
  const { wafers, confidence, goodnessOfFit } = fit;
  const parameters = Object.fromEntries(parametersOf(fit).map(({ key, value }) => [key, value]));
  const warning = fitWarnings(fit).join(' | ');
  return tableOfRecords([{ ...parameters, wafers, confidence, pValue: goodnessOfFit?.pValue ?? null, warning }]);
}
