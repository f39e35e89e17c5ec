// What is shown of an evaluated design: the command's report, and the library's pictures.
import { sentencesOf } from '../../base/checks/warnings.js';
import { densitiesOf } from '../../model/defects/process.js';
import { sheetOf } from '../report/csv.js';
import { designReport } from '../report/design-report.js';
import { fitCaption, fitReport } from '../report/fit-report.js';
import { percent } from '../report/numbers.js';
import { sensitivityReport } from '../report/sensitivity-report.js';
import { type Figure, formatFigure, pointValue, type Table } from '../report/table.js';
import { showCards } from './cards.js';
import { byId, element, save } from './dom.js';
import { namesOf } from './lots.js';
import { inPageTerms, settingsLine } from './map-form.js';
import { type Pictured, pictureCards } from './pictures.js';
import type { Lot } from './state.js';
import { tableCards } from './tables.js';

interface Results extends Pictured {
  /** Those of the command's sweep or scenarios. */
  tables?: Table[];
  warnings: (string | undefined)[];
}

/** In characters. A figure with a longer one has a row to itself. */
const LONG_REMARK = 80;
const GLANCED = ['Yield', 'Cost per good die', 'Wafers to start'];

function figureOf(figure: Figure): HTMLElement {
  const value = formatFigure({ ...figure, value: pointValue(figure.value) });
  const remarks = [formatFigure(figure).slice(value.length), figure.remark ?? ''].filter(Boolean);
  const details = remarks.map((remark) => element('dd', { className: 'remark' }, remark));
  const className = (figure.remark ?? '').length > LONG_REMARK ? 'wide' : '';
  return element('div', { className }, element('dt', {}, figure.title), element('dd', {}, value), ...details);
}

/** What is said of the changed inputs stays with their table. */
function sensitivityTables({ sensitivities }: Results): Table[] {
  if (!sensitivities) return [];
  const { tables, warnings } = sensitivityReport({ ...sensitivities, warning: undefined });
  return tables.map((table) => ({ ...table, name: 'sensitivities', notes: [...(table.notes ?? []), ...warnings] }));
}

/** Where the process comes from. On paper, no field says it. */
function processLine({ design: { process, systematicYield = 1 }, lot }: Results): string {
  if (!lot) {
    const { logic, tags, data } = densitiesOf(process);
    const others = typeof process.defectsPerCm2 === 'number' ? '' : ` (logic; tags ${tags}, data ${data})`;
    return `D0 ${logic} /cm²${others}, clustering α ${process.clustering}, systematic yield ${percent(systematicYield)}.`;
  }
  return `The process is ${fitCaption(lot.fit)}, from ${namesOf(lot.files)}. ${settingsLine({ ...lot.typed, ...lot.found })}`;
}

/** Typed good bins replace the file's, so it is easy to leave out the main one. */
function mainBinWarning({ fit, typed }: Lot): string | undefined {
  const [fullest] = fit.lossByBin ?? [];
  if (!typed?.goodBins || !(fullest?.share > 0.5)) return undefined;
  return `Bin ${fullest.bin} holds ${percent(fullest.share)} of the dies, and counts as bad. If it is good, add it to “Good bins”.`;
}

export function showResults(results: Results, moreMayCome: boolean): void {
  const { evaluation, lot, tables = [] } = results;
  const [report, ofFit] = [designReport(evaluation, true), lot && fitReport(lot.fit, true)];
  const figures = [...report.figures, ...(ofFit?.figures ?? [])];
  const all = [lot && mainBinWarning(lot), ...results.warnings, ...(ofFit?.warnings ?? []), ...report.warnings];
  const warnings = sentencesOf(...all).map(inPageTerms);
  // Intervals and the best choice come after a pause. Their room is kept, so that the pictures below stay put.
  const card = byId('headlines');
  card.style.minHeight = moreMayCome ? card.style.minHeight || `${card.offsetHeight}px` : '';
  byId('warnings').replaceChildren(...warnings.map((warning) => element('li', {}, `Warning: ${warning}`)));
  byId('figures').replaceChildren(...figures.map(figureOf));
  byId('source').textContent = processLine(results);
  const row = [...figures.map(({ value }) => value), warnings.join(' | ')];
  const headlines: Table = { title: '', columns: [...figures, { title: 'Warnings', format: 'text' }], rows: [row] };
  byId('save-figures').onclick = () => save('headline-figures.csv', sheetOf(headlines), 'text/csv');

  const allTables = [...tables, ...report.tables, ...(ofFit?.tables ?? []), ...sensitivityTables(results)];
  showCards([...pictureCards(results), ...tableCards(allTables)], moreMayCome);

  const glanced = report.figures
    .filter(({ title }) => GLANCED.includes(title))
    .map((figure) => `${figure.title} ${formatFigure({ ...figure, value: pointValue(figure.value) })}`);
  if (warnings.length > 0) glanced.splice(1, 0, `${warnings.length} ${warnings.length === 1 ? 'warning' : 'warnings'}`);
  byId('glance').textContent = glanced.join(' · ');
}
