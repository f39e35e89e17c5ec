// The first step in reading a grid: finds its block of rows by their shape, whatever their characters mean.
import { linesOf } from '../../../base/text/lines.js';
import { binOf, type TesterBinOptions } from '../bins.js';
import { areNumbered, cutterOf, indentOf, withoutRulers } from './cells.js';

export interface Line {
  text: string;
  number: number;
}

/** Rows of cells, all of one length. */
export interface Block {
  /** The number of its first line, and of its last. */
  first: number;
  last: number;
  rows: readonly string[][];
  /** A line among or beside the rows that is made of the same cells, but has another length. */
  ragged?: Line;
}

const MAX_LINES = 1_000_000;
/** A number before a row, as in `007|`, `Row 7:` or `MAP007=`. */
const ROW_LABEL = /^\s*(?:(?:row|map|line|y)[ _]?)?(-?\d+)(?: ?[|:=+]|\t|(?= |$))/i;
/** A number of fixed width needs nothing to part it from its row. */
const ROW_LABELS = [ROW_LABEL, /^(\d\d)/, /^(\d{3})/, /^(\d{4})/];
/** The same number after the row. */
const ROW_LABEL_AGAIN = /[\s|:](-?\d+)\s*$/;
/** A ruler has a line for each digit of the columns' numbers. */
const MOST_RULER_LINES = 4;
/** A line or a brace that is drawn around the rows, and has no die. */
const RULE = /^\s*(?:[=*+-]{4,}|[\s|+-]*\+[\s|+-]*|[{}])\s*$/;
/** A key that is too short to be a word, a date or a time. */
const SHORT_FIELD = /^\s*\p{L}{1,2}\.?\s*[:=]|\b\d{1,4}([/:-])\d\d\1\d\d/u;
const FIELD = /^\s*\p{L}[\p{L}_/]{2,}[:=]/u;
const UNBROKEN = /^\s*\S+\s*$/;
/** A word or an arrow at a wafer's edge, in the place of a row. */
const CAPTION = /^\W*(?:notch|flat|top|bottom|(?:wafer)?map|begin|end|eof)\W*$|^\s*[v^]\s*$/i;
/** A block is a list if it is narrower than this and several times as long, or longer than a lot's wafers end to end. */
const LEAST_WAFER_COLUMNS = 6;

/** A word has several letters, and repeats few characters. */
function wordsOf(text: string): string[] {
  const isWord = (token: string): boolean =>
    /\p{L}{3}/u.test(token) && new Set(token).size > Math.max(2, token.length / 2) && !/^(?:null|none)$/.test(token);
  return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).filter(isWord);
}

/** A row has no word, or else little but the same few, such as PASS and FAIL. */
function isPlainRow(text: string): boolean {
  if (SHORT_FIELD.test(text)) return false;
  const words = /\p{L}{3}/u.test(text) ? wordsOf(text) : [];
  const kinds = new Set(words).size;
  return kinds === 0 || (kinds < Math.min(words.length, 5) && 2 * words.length > text.split(/[^\p{L}\d]+/u).length);
}

/** Whether two lines could be rows of one wafer: as long as each other, or the middle of one beside the other. */
function areAligned(first: string, second: string): boolean {
  const liesBeside = (line: string, other: string): boolean => {
    const middle = (indentOf(line) + line.trimEnd().length) / 2;
    return indentOf(line) > 0 && middle >= indentOf(other) && middle <= other.trimEnd().length;
  };
  return first.length === second.length || liesBeside(first, second) || liesBeside(second, first);
}

/** Whether a line continues the outline of a wafer with blank corners: it lies within the `row`, about its middle. */
function capsRow(line: string, row: string): boolean {
  const [left, right] = [indentOf(line) - indentOf(row), row.trimEnd().length - line.trimEnd().length];
  const isCentred = Math.min(left, right) >= 0 && 2 * Math.abs(left - right) <= row.trim().length;
  return isCentred && indentOf(line) > 0 && /^ *[^\s._-]\S* *$/.test(row);
}

function isMadeOf<Part>(parts: readonly Part[], known: ReadonlySet<Part>): boolean {
  return 2 * parts.filter((part) => known.has(part)).length > parts.length;
}

/** Which lines are rows. Bins may spell a word or a key by chance, so a line that is shaped like a row beside it is one. */
function findRows(lines: readonly Line[]): boolean[] {
  const texts = lines.map(({ text }) =>
    text.replace(ROW_LABEL, (label) => (label === text.trimEnd() ? label : ' '.repeat(label.length))),
  );
  const areRows = texts.map(isPlainRow);
  function spread(to: number, from: number): void {
    if (areRows[to] || !areRows[from] || !areAligned(texts[to], texts[from])) return;
    const [text, known] = [texts[to], new Set(texts[from])];
    const characters = [...text.replace(/\s/g, '')];
    const isBetweenRows = areRows[2 * to - from] && areAligned(text, texts[2 * to - from]);
    const isCap = Math.abs(lines[to].number - lines[from].number) === 1 && capsRow(text, texts[from]);
    const isAkin = !FIELD.test(text) && (isCap || /^[._-]/.test(text) || characters.some((one) => known.has(one)));
    areRows[to] = (UNBROKEN.test(text) && (isBetweenRows || isAkin)) || isMadeOf(characters, known);
  }
  for (let at = 1; at < lines.length; at++) spread(at, at - 1);
  for (let at = lines.length - 2; at >= 0; at--) spread(at, at + 1);
  return areRows;
}

/** The numbers of the columns, or their last digits. */
function isRuler({ text }: Line): boolean {
  const numbers = text.match(/-?\d+/g) ?? [];
  return (
    text.replace(/\s/g, '').includes('123456789') || (!/[.,;]/.test(text) && areNumbered(numbers) && numbers.length > 5)
  );
}

/** The lines without the rulers above them and below. */
function withinRulers(lines: readonly Line[]): readonly Line[] {
  const top = lines.slice(0, lines.slice(0, MOST_RULER_LINES).findLastIndex(isRuler) + 1);
  const last = lines.findLastIndex((line) => !isRuler(line) && !top.some(({ text }) => text === line.text));
  return lines.slice(top.length, lines.length - last > 1 && lines.slice(last + 1).some(isRuler) ? last + 1 : undefined);
}

/** The lines that count up or down in such a label, if most do. The others are then rulers or titles. */
function numberedBy(pattern: RegExp, lines: readonly Line[]): (Line & { label: string; count: string })[] {
  const labelled = lines.flatMap((line) => {
    const [label, count] = pattern.exec(line.text) ?? [];
    return label ? { ...line, label, count } : [];
  });
  const rows = [labelled, labelled.slice(1), labelled.slice(0, -1), labelled.slice(1, -1)].find(
    (some) => 2 * some.length > lines.length && areNumbered(some.map(({ count }) => count)),
  );
  return rows ?? [];
}

/** The rows without the numbers beside them, if they have any. */
function withoutLabels(lines: readonly Line[]): readonly Line[] {
  const [rows] = ROW_LABELS.map((label) => numberedBy(label, lines)).sort((one, other) => other.length - one.length);
  if (rows.length === 0) return lines;
  let rests = rows.map(({ text, label }) => text.slice(label.length));
  if (rests.every((rest, at) => Number(ROW_LABEL_AGAIN.exec(rest)?.[1]) === Number(rows[at].count))) {
    rests = rests.map((rest) => rest.replace(ROW_LABEL_AGAIN, ''));
  }
  if (rests.every((rest) => rest.trimEnd().endsWith('|'))) rests = rests.map((rest) => rest.trimEnd().slice(0, -1));
  // Where only blanks part the numbers from rows that begin with blanks, the rows are lined up by their places.
  const isLinedUp = new Set(rests.map(indentOf)).size > 1 && rows.every(({ label }) => /\d$/.test(label));
  const texts = rests.map((rest, at) => (isLinedUp ? ' '.repeat(rows[at].label.length) + rest : rest));
  const margin = texts.reduce((least, text) => (text.trim() ? Math.min(least, text.search(/[^ ]/)) : least), Infinity);
  return rows.map(({ number }, at) => ({ text: texts[at].slice(margin), number }));
}

/** The lines without a caption at either end. Where the inner rows make a rectangle, any line that is out of it is one. */
function withoutCaptions(lines: readonly Line[]): readonly Line[] {
  const inner = lines.slice(1, -1).map(({ text }) => `${indentOf(text)} ${text.trimEnd().length}`);
  const isRectangle = inner.length > 3 && new Set(inner).size === 1 && /^\s*[._@-]/.test(lines[1].text);
  const isCaption = (text: string) => CAPTION.test(text) || (isRectangle && indentOf(text) !== indentOf(lines[1].text));
  return lines.filter(({ text }, at) => (at > 0 && at < lines.length - 1) || !isCaption(text));
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((first, second) => second[1] - first[1] || second[0] - first[0])[0][0];
}

/** Whether rows are those of a table, by the names `above` them, their ids and shares or their commas, or of a list. */
function areTable(rows: readonly string[][], above: string): boolean {
  const [{ length: width }] = rows;
  const names = /[:=]/.test(above) ? [] : above.split(/[\s,;|]+/).filter((name) => /\p{L}/u.test(name));
  const separators = rows.map((row) => row.filter((cell) => /^[,;\t]$/.test(cell)).length);
  const isValue = (cell: string): boolean => cell.length > 4 && /\d/.test(cell) && typeof binOf(cell) === 'string';
  return (
    (names.length >= width && wordsOf(above).length > 1) ||
    2 * rows.filter((row) => row.some(isValue)).length > rows.length ||
    separators.every((count) => count > 0 && count === separators[0]) ||
    rows.length > (width < LEAST_WAFER_COLUMNS ? 4 : 100) * width
  );
}

/** The block in lines that follow each other, if they have one. */
function blockOf(run: readonly Line[], above: string, options: TesterBinOptions): Block | undefined {
  const lines = withoutCaptions(withoutLabels(withinRulers(run.filter(({ text }) => !RULE.test(text)))));
  // Prose may begin with a line that has no word, and each line is made of the letters of the last.
  const sure = lines.filter(({ text }) => UNBROKEN.test(text) || isPlainRow(text));
  if (lines.length < 2 || 2 * sure.length < lines.length) return undefined;
  const texts = lines.map(({ text }) => text);
  const cut = cutterOf(texts, options);
  const cells = texts.map(cut);
  const width = commonest(cells.map(({ length }) => length));
  const rows = cells.filter(({ length }) => length === width);
  if (rows.length < 2 || width < 2 || areTable(rows, above)) return undefined;
  const known = new Set(rows.flat());
  const whole = lines.filter((_, at) => cells[at].length === width);
  const ragged = lines.find((_, at) => cells[at].length !== width && isMadeOf(cells[at], known));
  return { first: whole[0].number, last: whole[whole.length - 1].number, rows: withoutRulers(rows), ragged };
}

/** The grids of a text, which are its largest block and those that are as wide or nearly as large, and its other lines. */
export function findGrids(
  text: string,
  options: TesterBinOptions,
): { grids: Block[]; others: Line[]; rowLines: number } {
  const lines: Line[] = [];
  let number = 0;
  for (const { line } of linesOf(text)) {
    if (++number > MAX_LINES) return { grids: [], others: [], rowLines: 0 };
    if (line.trim() !== '') lines.push({ text: line, number });
  }
  const areRows = findRows(lines);
  const runs: { above: string; lines: Line[] }[] = [];
  for (const [at, line] of lines.entries()) {
    if (!areRows[at]) continue;
    const before = lines[at - 1];
    const goesOn =
      areRows[at - 1] &&
      (before.number === line.number - 1 ||
        indentOf(before.text) === indentOf(line.text) ||
        areAligned(before.text, line.text));
    if (goesOn) runs[runs.length - 1].lines.push(line);
    else runs.push({ above: before?.text ?? '', lines: [line] });
  }
  const blocks = runs.flatMap((run) => blockOf(run.lines, run.above, options) ?? []);
  const cellsIn = ({ rows }: Block): number => rows.length * rows[0].length;
  const [largest] = blocks.toSorted((first, second) => cellsIn(second) - cellsIn(first));
  const isGrid = (block: Block): boolean =>
    block.rows[0].length === largest.rows[0].length || 4 * cellsIn(block) >= cellsIn(largest);
  return {
    grids: blocks.filter(isGrid),
    others: lines.filter((_, at) => !areRows[at]),
    rowLines: areRows.filter(Boolean).length,
  };
}
