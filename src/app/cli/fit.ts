import { csvOf } from '../report/csv.js';
import { fitCaption, fitDataTable, fitReport } from '../report/fit-report.js';
import { textOf } from '../report/text.js';
import { type Arguments, misuse } from './arguments.js';
import { fitMaps } from './maps.js';
import { jsonOf, type Terminal } from './terminal.js';

export async function fit({ files, flags }: Arguments, terminal: Terminal): Promise<void> {
  if (files.length === 0) misuse('name the wafer maps to fit');
  const fitted = await fitMaps(files, flags, terminal);
  if (flags.json) terminal.stdout.write(jsonOf(fitted));
  else if (flags.csv) terminal.stdout.write(csvOf(fitDataTable(fitted)));
  else terminal.stdout.write(textOf(`The process ${fitCaption(fitted)}`, fitReport(fitted)));
}
