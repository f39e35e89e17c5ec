// What is shown of an evaluated design: the command's report, and the library's pictures.
import type { WaferMap } from '../../measured/maps/wafer-map.js';
import * as plot from '../plot/browser.js';
import { csvOf } from '../report/csv.js';
import { designReport } from '../report/design-report.js';
import { fitCaption, fitReport } from '../report/fit-report.js';
import {
  type Figure,
  formatFigure,
  formatRows,
  headingOf,
  pointValue,
  sentencesOf,
  type Table,
} from '../report/table.js';
import { byId, element, save } from './dom.js';
import type { DesignAnswer } from './jobs.js';
import { inPageTerms, namesOf } from './lots.js';
import type { Lot } from './state.js';

export interface Results extends DesignAnswer {
  /** The lot whose process the design has, and its maps if they are still at hand. */
  lot?: Lot;
  maps?: WaferMap[];
}

/** More would take the page too long to draw, or the reader to read. */
const MOST_DIES_DRAWN = 30_000;
const MOST_CAUSES_DRAWN = 12;
const MOST_ROWS_SHOWN = 40;
const LEAST_CAUSE_DRAWN = 1e-6;

/** By the name of its file, how to draw each picture. */
function picturesOf({
  evaluation,
  clocks,
  lot,
  maps,
}: Results): Record<string, ((width: number) => string) | undefined> {
  const { bins, revenue, costs, plan, layout, search, widestGrade } = evaluation;
  const currency = evaluation.currency ?? undefined;
  const causes = evaluation.lossSources
    .filter(({ yieldGain }) => yieldGain >= LEAST_CAUSE_DRAWN)
    .slice(0, MOST_CAUSES_DRAWN);
  const note = `For the grade that most dies meet: ${widestGrade}.`;
  const fits = (dies = Infinity): boolean => dies <= MOST_DIES_DRAWN;
  const curves = clocks.map(({ pool, rows }, at) => [
    `clock-${at + 1}`,
    (width: number) => plot.plotCurves(rows, { width, title: `Chips that reach each clock of ${pool}` }),
  ]);
  return {
    bins: (width) => plot.plotBins(revenue ?? bins, { width, currency }),
    plan: plan ? (width) => plot.plotPlan(plan, { width }) : undefined,
    ...Object.fromEntries(curves),
    cost: costs ? (width) => plot.plotCosts(costs, { width, currency, title: 'The cost of a good die' }) : undefined,
    loss: causes.length > 0 ? (width) => plot.plotLossSources(causes, { width, note }) : undefined,
    choices: search?.best ? (width) => plot.plotCosts(search, { width, currency }) : undefined,
    wafer: layout && fits(layout.dies) ? (width) => plot.plotWafer(layout, { width, bins }) : undefined,
    fit: lot && ((width) => plot.plotFit({ ...lot.fit, warning: undefined }, { width })),
    lot:
      maps && fits(maps[0].tested)
        ? (width) =>
            plot.plotWafer(
              maps.map(({ warning: _, ...map }) => map),
              { width },
            )
        : undefined,
  };
}

function saveButton(label: string, name: string, text: string, type: string): HTMLElement {
  return element('button', { type: 'button', className: 'save', onclick: () => save(name, text, type) }, label);
}

/** The pictures are drawn for their width, so that their text keeps its size on a phone. */
export function showPictures(results: Results): void {
  const probe = byId('pictures').appendChild(element('figure'));
  const width = Math.max(280, Math.min(4000, probe.clientWidth));
  const figures = Object.entries(picturesOf(results)).flatMap(([id, draw]) => {
    if (!draw) return [];
    try {
      // The library escapes every name in its pictures.
      const svg = draw(width);
      return element('figure', { id, innerHTML: svg }, saveButton('Save as SVG', `${id}.svg`, svg, 'image/svg+xml'));
    } catch (error) {
      return element(
        'figure',
        { id, className: 'card hint' },
        `The picture "${id}" cannot be drawn: ${(error as Error).message}`,
      );
    }
  });
  byId('pictures').replaceChildren(...figures);
}

function figureOf(figure: Figure): HTMLElement {
  const value = formatFigure({ ...figure, value: pointValue(figure.value) });
  const interval = element('span', { className: 'remark' }, formatFigure(figure).slice(value.length));
  const remark = figure.remark ? [element('dd', { className: 'remark' }, figure.remark)] : [];
  return element('div', {}, element('dt', {}, figure.title), element('dd', {}, value, interval), ...remark);
}

function tableOf(table: Table): HTMLElement {
  const { title, columns, notes = [] } = table;
  const rowOf = (tag: 'th' | 'td', texts: readonly string[]): HTMLElement =>
    element(
      'tr',
      {},
      ...texts.map((text, at) => element(tag, { className: columns[at].format === 'text' ? '' : 'number' }, text)),
    );
  const rows = formatRows(table);
  const more = rows.length > MOST_ROWS_SHOWN ? [`The file has all ${rows.length} rows.`] : [];
  const body = [rowOf('th', columns.map(headingOf)), ...rows.slice(0, MOST_ROWS_SHOWN).map((row) => rowOf('td', row))];
  const name = `${title.split(/[:"]/)[0].toLowerCase().replace(/\W+/g, '-')}.csv`;
  return element(
    'section',
    { className: 'card' },
    element('h2', {}, title),
    element('div', { className: 'scrolled' }, element('table', {}, ...body)),
    ...[...notes, ...more].map((note) => element('p', { className: 'hint' }, note)),
    // The mark tells a spreadsheet that the text is UTF-8.
    saveButton('Save as CSV', name, `\ufeff${csvOf(table)}`, 'text/csv'),
  );
}

/** Shows the results, and gives them in a line. */
export function showResults(results: Results): string {
  const { evaluation, lot } = results;
  const [report, ofFit] = [designReport(evaluation), lot && fitReport(lot.fit)];
  const warnings = sentencesOf(...(ofFit?.warnings ?? []), ...report.warnings).map(inPageTerms);
  byId('warnings').replaceChildren(...warnings.map((warning) => element('li', {}, `Warning: ${warning}`)));
  byId('figures').replaceChildren(...[...report.figures, ...(ofFit?.figures ?? [])].map(figureOf));
  const pending =
    lot?.fit.resamples.length && !evaluation.intervals ? " The design's intervals are being worked out…" : '';
  byId('source').textContent = lot
    ? `The process is ${fitCaption(lot.fit)}, from ${namesOf(lot.files)}.${pending}`
    : '';
  byId('tables').replaceChildren(...[...report.tables, ...(ofFit?.tables ?? [])].map(tableOf));
  showPictures(results);
  const headlines = report.figures.filter(({ title }) =>
    ['Yield', 'Cost per good die', 'Wafers to start'].includes(title),
  );
  const warned = warnings.length > 0 ? [`${warnings.length} ${warnings.length === 1 ? 'warning' : 'warnings'}`] : [];
  return [...headlines.map((figure) => `${figure.title} ${formatFigure(figure)}`), ...warned].join(' · ');
}
