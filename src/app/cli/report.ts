// The command with no word: a report on design files.
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { comparisonReport, dataTable, type Point } from '../report/comparison.js';
import { csvOf } from '../report/csv.js';
import { designReport } from '../report/design-report.js';
import { fitCaption, fitFigures, fitWarnings } from '../report/fit-report.js';
import { type Report, sentencesOf } from '../report/table.js';
import { textOf } from '../report/text.js';
import { type Arguments, misuse } from './arguments.js';
import type { Change } from './changes.js';
import { evaluateAll, messageOf, type Outcome, textOfValue, variantsOf } from './evaluate.js';
import { nameOf } from './files.js';
import { jsonOf } from './json.js';
import type { Terminal } from './terminal.js';

const swept = (changes: readonly Change[]) => changes.filter(({ flag }) => flag === '--sweep');

function pointOf({ file, changes, evaluation, error }: Outcome, namesFile: boolean): Point {
  const labels = swept(changes).map(({ key, value }) => [key, typeof value === 'number' ? value : textOfValue(value)]);
  return { labels: Object.fromEntries([...(namesFile ? [['file', file]] : []), ...labels]), evaluation, error };
}

/** The report on one file: on its design, or on the points of its sweep. */
function fileText(outcomes: readonly Outcome[], fit: WaferMapFit | undefined): string {
  const [{ file, changes, evaluation }] = outcomes;
  const isSweep = swept(changes).length > 0;
  const { warnings, figures, tables }: Report =
    isSweep || !evaluation ? comparisonReport(outcomes.map((one) => pointOf(one, false))) : designReport(evaluation);
  const sets = changes.filter(({ flag }) => flag === '--set').map(({ key, value }) => `${key}=${textOfValue(value)}`);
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

function jsonRow({ file, changes, evaluation, error }: Outcome): object {
  const sweep = Object.fromEntries(swept(changes).map(({ key, value }) => [key, value]));
  return { file, sweep, result: evaluation ?? null, error };
}

/** Prints what can be evaluated, and gives the messages for what cannot. */
export async function report({ files, flags }: Arguments, terminal: Terminal): Promise<string[]> {
  if (files.length === 0) misuse(`name a design file${flags.maps ? ' before --maps' : ''}`);
  // Every file is read before the maps, which may take long.
  const read = [];
  for (const file of files) read.push({ file, variants: await variantsOf(file, flags, terminal).catch(messageOf) });
  const isAnyRead = read.some(({ variants }) => typeof variants !== 'string');
  const fit =
    flags.maps && isAnyRead ? await (await import('./maps.js')).fitMaps(flags.maps, flags, terminal) : undefined;

  const byFile: Outcome[][] = [];
  for (const { file, variants } of read) {
    const isUnread = typeof variants === 'string';
    byFile.push(isUnread ? [{ file, changes: [], error: variants }] : await evaluateAll(variants, fit, terminal));
  }
  const outcomes = byFile.flat();
  const useful = byFile.filter((some) => some.some(({ evaluation }) => evaluation));
  if (useful.length > 0) {
    const isSingle = files.length === 1 && !flags.sweep;
    if (flags.json) terminal.stdout.write(jsonOf(isSingle ? outcomes[0].evaluation : outcomes.map(jsonRow)));
    else if (flags.csv) terminal.stdout.write(csvOf(dataTable(outcomes.map((one) => pointOf(one, files.length > 1)))));
    else terminal.stdout.write(useful.map((some) => fileText(some, fit)).join('\n\n'));
  }
  // A fault that spoils every point of a file is told once.
  const told = byFile.flatMap((some) => (useful.includes(some) ? some : some[0]));
  return told.flatMap(({ error }) => error ?? []);
}
