// The command with no word: a report on design files.
import { sentencesOf } from '../../base/checks/warnings.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { valueAt } from '../../product/design/key-path.js';
import { comparisonReport, dataTable, labelFields, type Point } from '../report/comparison.js';
import { csvOf } from '../report/csv.js';
import { designReport } from '../report/design-report.js';
import { fitCaption, fitFigures, fitWarnings } from '../report/fit-report.js';
import { sensitivityDataTable, sensitivityReport } from '../report/sensitivity-report.js';
import { type Report, type Table, tableOf } from '../report/table.js';
import { textOf } from '../report/text.js';
import { totalsTables } from '../report/totals.js';
import { type Arguments, misuse } from './arguments.js';
import { evaluateAll, messageOf, type Outcome, readDesignFile, textOfValue, variantsOf } from './evaluate.js';
import { nameOf } from './files.js';
import { jsonOf, type Terminal } from './terminal.js';

/** The values that tell an outcome from the others of its file, by their keys. */
function variedIn({ changes, scenario, design }: Outcome): [string, unknown][] {
  if (scenario) return scenario.columns.map(({ key, steps }) => [key, valueAt(design, steps) ?? null]);
  return changes.filter(({ flag }) => flag === '--sweep').map(({ key, value }) => [key, value]);
}

/** A reader needs only a scenario's label, if it has one, and a program gets its values too. */
function pointOf(outcome: Outcome, isForReader: boolean, file?: string): Point {
  const { scenario, evaluation, error } = outcome;
  const varied = isForReader && scenario?.label ? [] : variedIn(outcome);
  const labels = Object.entries({ file, scenario: scenario?.label, ...Object.fromEntries(varied) })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, typeof value === 'number' ? value : textOfValue(value)]);
  return { labels: Object.fromEntries(labels), evaluation, error };
}

/** The fit that all the outcomes share, if they do. Designs of other sizes have other fits. */
function sharedFit(outcomes: readonly Outcome[]): WaferMapFit | undefined {
  const [first, ...others] = outcomes.flatMap(({ evaluation }) => evaluation?.fit ?? []);
  return others.every((fit) => fit === first) ? first : undefined;
}

function processTables(outcomes: readonly Outcome[], points: readonly Point[]): Table[] {
  const fits = outcomes.map(({ evaluation }) => evaluation?.fit);
  const fit = fits.find(Boolean);
  if (!fit || sharedFit(outcomes)) return [];
  const figures = fitFigures(fit).map(({ value, ...column }, figure) => ({
    ...column,
    cell: (_: Point, at: number) => fits[at] && fitFigures(fits[at])[figure].value,
  }));
  const title = `The process for each size of chip, ${fitCaption({ ...fit, chipAreaMm2: undefined })}`;
  const notes = sentencesOf(...fits.map((one) => one?.reason));
  return [{ ...tableOf(title, points, [...labelFields(points), ...figures]), notes }];
}

/** What the flags ask of one file beyond its design's own report: its sensitivities, its sweep or its scenarios. */
export function whatIfReport(outcomes: readonly Outcome[]): Report | undefined {
  const [first] = outcomes;
  if (first.sensitivities) return sensitivityReport(first.sensitivities);
  if (variedIn(first).length === 0) return undefined;
  const points = outcomes.map((one) => pointOf(one, true));
  const report = comparisonReport(points);
  const totals = first.scenario ? totalsTables(points) : [];
  return { ...report, tables: [...report.tables, ...totals, ...processTables(outcomes, points)] };
}

/** What `--set` changed, as it would be typed. */
export const setsIn = ({ changes }: Pick<Outcome, 'changes'>): string[] =>
  changes.filter(({ flag }) => flag === '--set').map(({ key, value }) => `${key}=${textOfValue(value)}`);

function fileText(outcomes: readonly Outcome[]): string {
  const [{ file, evaluation }] = outcomes;
  const fit = sharedFit(outcomes);
  const { warnings, figures, tables } =
    whatIfReport(outcomes) ?? designReport(evaluation as NonNullable<typeof evaluation>);
  const sets = setsIn(outcomes[0]);
  const title = [
    nameOf(file),
    sets.length > 0 && `with ${sets.join(', ')}`,
    fit && `in the process ${fitCaption(fit)}`,
  ];
  return textOf(title.filter(Boolean).join(', '), {
    warnings: fit ? sentencesOf(...fitWarnings(fit), ...warnings) : warnings,
    figures: [...(fit ? fitFigures(fit) : []), ...figures],
    tables,
  });
}

function jsonRow(outcome: Outcome): object {
  const { file, scenario, evaluation, error } = outcome;
  const sweep = Object.fromEntries(variedIn(outcome));
  // A thousand resamples in every row would swamp the figures.
  const fit = evaluation?.fit && { ...evaluation.fit, resamples: undefined, leaveOneOut: undefined };
  return { file, scenario: scenario?.label, sweep, result: evaluation ? { ...evaluation, fit } : null, error };
}

function printed(byFile: readonly Outcome[][], { files, flags }: Arguments): string {
  const outcomes = byFile.flat();
  const [{ evaluation, sensitivities }] = outcomes;
  const isSingle = files.length === 1 && !flags.sweep && !flags.scenarios;
  if (flags.json) return jsonOf(isSingle ? (sensitivities ?? evaluation) : outcomes.map(jsonRow));
  if (!flags.csv) {
    const useful = byFile.filter((some) => some.some((one) => one.evaluation));
    return useful.map((some) => fileText(some)).join('\n\n');
  }
  if (sensitivities) return csvOf(sensitivityDataTable(sensitivities));
  return csvOf(dataTable(outcomes.map((one) => pointOf(one, false, files.length > 1 ? one.file : undefined))));
}

/** Prints what can be evaluated, and gives the messages for what cannot. */
export async function report(args: Arguments, terminal: Terminal): Promise<string[]> {
  const { files, flags } = args;
  if (files.length === 0) misuse(`name a design file${flags.maps ? ' before --maps' : ''}`);
  // Every file is read before the maps, which may take long.
  const read = [];
  for (const file of files) {
    const variants = readDesignFile(file, terminal).then((source) => variantsOf(source, flags, terminal));
    read.push({ file, variants: await variants.catch(messageOf) });
  }
  const isAnyRead = read.some(({ variants }) => typeof variants !== 'string');
  const lot =
    flags.maps && isAnyRead ? await (await import('./maps.js')).readLot(flags.maps, flags, terminal) : undefined;

  const byFile: Outcome[][] = [];
  for (const { file, variants } of read) {
    const isUnread = typeof variants === 'string';
    byFile.push(
      isUnread ? [{ file, changes: [], error: variants }] : await evaluateAll(variants, lot, flags, terminal),
    );
  }
  // Scenarios are one whole, so a faulty row refuses them all.
  const isRefused = byFile.flat().some(({ scenario, error }) => scenario && error);
  const useful = byFile.filter((some) => some.some(({ evaluation }) => evaluation));
  if (useful.length > 0 && !isRefused) terminal.stdout.write(printed(byFile, args));
  // A fault that spoils every point of a file is told once.
  const told = byFile.flatMap((some) => (useful.includes(some) ? some : some[0]));
  return told.flatMap(({ error }) => error ?? []);
}
