// What is shown of a fit to wafer maps.

import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import type { Clustering } from '../../model/defects/clustering.js';
import { amount } from './numbers.js';
import { type Cell, type Figure, type Report, sentencesOf, type Table, tableOf } from './table.js';

type Interval = { low: number; high: Clustering | null } | null;

const MOST_BINS_SHOWN = 10;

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
export function fitCaption({ wafers, confidence, resamples }: WaferMapFit): string {
  const intervals = resamples.length > 0 ? `, with ${Number((100 * confidence).toPrecision(8))} % intervals` : '';
  return `fitted to ${amount(wafers)} wafer${wafers === 1 ? '' : 's'}${intervals}`;
}

export const fitWarnings = ({ warning, reason }: WaferMapFit): string[] => sentencesOf(warning, reason);

export const fitFigures = (fit: WaferMapFit): Figure[] => parametersOf(fit).map(({ key: _, ...figure }) => figure);

function windowsTable({ rows, goodnessOfFit: test }: WaferMapFit): Table {
  const table = tableOf(
    'Yield by window: a window is good if all its dies are',
    rows.filter(({ tested }) => tested > 0),
    [
      { title: 'Dies', format: 'text', cell: (row) => `${row.columns} × ${row.rows}` },
      { title: 'Area', format: 'amount', unit: 'mm²', cell: ({ areaMm2 }) => areaMm2 },
      { title: 'Windows', format: 'amount', cell: ({ tested }) => tested },
      { title: 'Seen', format: 'share', cell: (row) => row.yield },
      { title: 'Model', format: 'share', cell: ({ fittedYield }) => fittedYield },
      { title: '', format: 'text', cell: ({ heldOut }) => (heldOut ? 'held out' : 'fitted') },
    ],
  );
  if (test === null) return table;
  const verdict = test.rejected ? 'reject the model' : 'agree with the model';
  const chance = test.pValue < 0.001 ? '< 0.001' : `= ${test.pValue.toPrecision(2)}`;
  return { ...table, notes: [`The held-out windows of ${amount(test.areaMm2)} mm² ${verdict} (p ${chance}).`] };
}

function binTables({ lossByBin = [] }: WaferMapFit): Table[] {
  if (lossByBin.every(({ bin }) => bin === null)) return [];
  const table = tableOf('Loss by bin', lossByBin.slice(0, MOST_BINS_SHOWN), [
    { title: 'Bin', format: 'text', cell: ({ bin }) => bin },
    { title: 'Dies', format: 'amount', cell: ({ dies }) => dies },
    { title: 'Share of all', format: 'share', cell: ({ share }) => share },
  ]);
  const more =
    lossByBin.length > MOST_BINS_SHOWN ? [`${lossByBin.length - MOST_BINS_SHOWN} smaller bins are not shown.`] : [];
  const advice =
    'The fit takes all these for defects. Count a bin as good if its dies fail whatever their area, as for speed.';
  return [{ ...table, notes: [...more, advice] }];
}

export function fitReport(fit: WaferMapFit): Report {
  return { warnings: fitWarnings(fit), figures: fitFigures(fit), tables: [windowsTable(fit), ...binTables(fit)] };
}

/** The fit as one row, under names that a program can rely on. */
export function fitDataTable(fit: WaferMapFit): Table {
  const { wafers, confidence, goodnessOfFit } = fit;
  const figures: [string, Cell][] = [
    ...parametersOf(fit).map(({ key, value }): [string, Cell] => [key, value]),
    ['wafers', wafers],
    ['confidence', confidence],
    ['pValue', goodnessOfFit?.pValue ?? null],
    ['warning', fitWarnings(fit).join(' | ')],
  ];
  return {
    title: '',
    columns: figures.map(([title]) => ({ title, format: 'exact' })),
    rows: [figures.map(([, value]) => value)],
  };
}
