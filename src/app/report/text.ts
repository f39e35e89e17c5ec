// A report as plain text, for a terminal or a mail.
import {
  type Figure,
  formatFigure,
  formatRows,
  headingOf,
  notesOf,
  printable,
  type Report,
  type Table,
} from './table.js';

const LINE_WIDTH = 100;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]|\p{Emoji_Presentation}/gu;

/** The cells that text takes in a fixed font: two for an ideograph, and none for an accent. */
function widthOf(text: string): number {
  return /^[ -˿]*$/.test(text) ? text.length : [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '..')].length;
}

function aligned(rows: readonly string[][], toRight: readonly boolean[]): string[] {
  const widths = toRight.map((_, at) => rows.reduce((most, row) => Math.max(most, widthOf(row[at])), 0));
  const padded = (text: string, at: number) => {
    const padding = ' '.repeat(widths[at] - widthOf(text));
    return toRight[at] ? padding + text : text + padding;
  };
  return rows.map((row) => `  ${row.map(padded).join('   ')}`.trimEnd());
}

/** A sentence in lines that a mail will not break again. */
function wrapped(sentence: string, first: string, rest: string): string[] {
  const lines: string[] = [];
  for (const word of printable(sentence).split(/ (?!%)/)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push((last < 0 ? first : rest) + word);
  }
  return lines;
}

/** A long remark goes on in its own column. */
function figureLines(figures: readonly Figure[]): string[] {
  const rows = figures.map((figure) => [printable(figure.title), formatFigure(figure), '|']);
  return aligned(rows, [false, false, false]).flatMap((line, at) => {
    const start = line.slice(0, -1);
    return wrapped(figures[at].remark ?? '', start, ' '.repeat(widthOf(start))).map((text) => text.trimEnd());
  });
}

function tableLines(table: Table): string[] {
  const { title, columns, rows } = table;
  const toRight = columns.map(({ format }) => format !== 'text');
  return [
    ...wrapped(title, '', ''),
    ...(rows.length > 0 ? aligned([columns.map(headingOf), ...formatRows(table)], toRight) : []),
    ...notesOf(table).flatMap((note) => wrapped(note, '  ', '  ')),
  ];
}

function warningLines(warnings: readonly string[]): string[] {
  return warnings.flatMap((warning) => wrapped(warning.replace(/(?<![.!?])$/, '.'), 'Warning: ', '  '));
}

export function textOf(title: string, { warnings, figures, tables }: Report): string {
  const opening = [...wrapped(title, '', ''), ...figureLines(figures)];
  const sections = [warningLines(warnings), opening, ...tables.map(tableLines)];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
