// The tables of a report, as cards that can be saved.
import { sheetOf } from '../report/csv.js';
import { formatRows, headingOf, notesOf, type Table } from '../report/table.js';
import type { Card } from './cards.js';
import { element } from './dom.js';

const MOST_ROWS_SHOWN = 40;

function tableContent(table: Table): HTMLElement {
  const { title, columns } = table;
  const rowOf = (tag: 'th' | 'td', texts: readonly string[]): HTMLElement =>
    element(
      'tr',
      {},
      ...texts.map((text, at) => element(tag, { className: columns[at].format === 'text' ? '' : 'number' }, text)),
    );
  // Paper has all the rows, as the file has.
  const rows = formatRows(table).map((row) => rowOf('td', row));
  for (const row of rows.slice(MOST_ROWS_SHOWN)) row.className = 'printed';
  const more = rows.length > MOST_ROWS_SHOWN ? `The file has all ${rows.length} rows.` : '';
  const parts = [element('thead', {}, rowOf('th', columns.map(headingOf))), element('tbody', {}, ...rows)];
  return element(
    'div',
    {},
    element('h2', {}, title),
    element('div', { className: 'scrolled' }, element('table', {}, ...parts)),
    ...notesOf(table).map((note) => element('p', { className: 'hint' }, note)),
    element('p', { className: 'hint unprinted' }, more),
  );
}

/** Each is named by the first words of its title, or by more of them where another starts alike. */
export function tableCards(tables: readonly (Table & { name?: string })[]): Card[] {
  const wordsOf = (text: string): string =>
    text
      .toLowerCase()
      .match(/[a-z]+/g)
      ?.slice(0, 8)
      .join('-') ?? 'table';
  const leads = tables.map(({ title }) => wordsOf(title.split(/[:,"]/)[0]));
  const taken = new Set<string>();
  return tables.map((table, at) => {
    const isAlike = leads.indexOf(leads[at]) !== leads.lastIndexOf(leads[at]);
    const own = table.name ?? (isAlike ? wordsOf(table.title) : leads[at]);
    const name = taken.has(own) ? `${own}-${at + 1}` : own;
    taken.add(name);
    return {
      id: `${name}-table`,
      name,
      kind: 'csv',
      content: () => tableContent(table),
      file: () => sheetOf(table),
    };
  });
}
