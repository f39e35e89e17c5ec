// Finds the columns and the separator of a table.
import { show } from '../../base/checks/error.js';
import { ColumnReader } from './columns.js';
import { type Column, type Labels, labelsOf, type TextFormat } from './formats.js';
import type { ParseOptions } from './options.js';
import { Misfit } from './reader.js';
import { Kind } from './trace.js';

/** A format, and the index of the line where it starts to apply. */
export interface Detected {
  format: TextFormat;
  firstLine: number;
}

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** Lines such as `0x10: 8, r`, where any of these separates two cells. */
const ANY_SEPARATOR = ' ,;:';
/** The lines that are tried as the header, and the rows on which a layout is tried. */
const TRIED_LINES = 40;

// Names in a header, in lower case and with nothing but letters and digits.
const PLAIN_ADDRESS = /^(addr|address|addresses|adr)(hex(adecimal)?|dec(imal)?)?$/;
const ADDRESS =
  /^((hex|mem(ory)?|data|byte|access|ref|req(uest)?|target|eff(ective)?|virt(ual)?|phys?(ical)?|[vp])?(addr|address|addresses|adr)(hex(adecimal)?|dec(imal)?)?|[evp]a)$/;
const SIZE = /^(access|data|mem|req(uest)?)?(size|sz|len(gth)?|width|(n|num)?bytes)((in)?(bytes|bits|hex|dec)|b)?$/;
const KIND =
  /^((access|mem(ory)?|req(uest)?|ref(erence)?|op(eration)?)?(type|kind|op(eration)?|cmd|command|mode)(rw)?|access|action|label|opcode|rw|readwrite|loadstore)$/;
/** A column such as `is_write`, or a bus's write enable, answers yes or no. */
const IS_WRITE = /^((is|mem)?(write|store|wr)(en|enable)?|we|wen)$/;
const IS_READ = /^(is|mem)?(read|load)$|^isrd$/;

const KIND_LABELS = /* @__PURE__ */ labelsOf('a word for a read, a write or a fetch, such as R, W or I', {
  [Kind.Read]: 'r 0 l read load ld rd',
  [Kind.Write]: 'w 1 s write store st wr',
  [Kind.Fetch]: 'i 2 ifetch fetch',
  [Kind.Modify]: 'm modify',
});

function labelsFor(name = ''): Labels {
  if (!IS_WRITE.test(name) && !IS_READ.test(name)) return KIND_LABELS;
  const [yes, no] = IS_WRITE.test(name) ? [Kind.Write, Kind.Read] : [Kind.Read, Kind.Write];
  return labelsOf('1, 0, true or false', { [yes]: '1 true yes', [no]: '0 false no' });
}

/** Whether a line of a table is no row: an empty one as spreadsheets write them, or a rule under the header. */
export function isFiller(line: string): boolean {
  return /^[\s,;|"]*$|^[\s|+:]*[-=][-=\s|+:]*$/.test(line);
}

/** Whether a line that begins with `#` is a row all the same, whose first cell a spreadsheet could not show. */
export function beginsWithErrorCell(line: string): boolean {
  return /^\s*#(N\/A|DIV\/0!|[A-Z]+[!?]|#{2,}(?=[,;\t|].*\d))\s*([,;\t|]|$)/.test(line);
}

function cellsOf(line: string, separator: string): string[] {
  const cell =
    separator === ' '
      ? /("(?:[^"]|"")*"|\S+)/g
      : new RegExp(`( *"(?:[^"]|"")*" *|[^${separator}]*)[${separator}]`, 'g');
  return Array.from(`${line}${separator}`.matchAll(cell), ([, text]) => text);
}

function plainName(cell: string): string {
  return cell.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** The names in a header. Between spaces, a name of two words shows itself by rows that have fewer cells. */
function namesOf(header: string, separator: string, rows: readonly string[]): string[] {
  const names = cellsOf(header, separator).map(plainName);
  if (separator !== ' ' || rows.length === 0) return names;
  const width = Math.max(...rows.map((row) => cellsOf(row, ' ').length));
  if (names.length <= width) return names;
  const spaced = header.trim().split(/\s{2,}|\t/);
  return spaced.length === width ? spaced.map(plainName) : [];
}

function indicesOf<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number[] {
  return [...items.keys()].filter((index) => test(items[index], index));
}

/** A table by its header, and any doubt about which column is which. */
function tableOf(header: string, separators: string, rows: readonly string[]) {
  const names = namesOf(header, separators, rows);
  const cells = rows.map((row) => cellsOf(row, separators).map(plainName));
  const holdsKinds = (index: number, labels: Labels): boolean =>
    cells.length > 0 && cells.every((row) => labels.words.includes(row[index]));
  let doubt: string | undefined;

  /** The column whose name fits, or of several the one that is preferred. */
  function find(what: string, patterns: readonly RegExp[], isPreferred: (index: number) => boolean): number {
    const named = indicesOf(names, (name) => patterns.some((pattern) => pattern.test(name)));
    const chosen = named.length > 1 ? named.filter(isPreferred) : named;
    if (named.length > 1 && chosen.length !== 1) doubt = `more than one column could be the ${what}`;
    return chosen[0] ?? named[0] ?? -1;
  }
  const address = find('address', [ADDRESS], (index) => PLAIN_ADDRESS.test(names[index]));
  if (address < 0) return undefined;
  const size = find('size', [SIZE], (index) => /size(?!.*bits)/.test(names[index]));
  const kind = find('kind', [KIND, IS_WRITE, IS_READ], (index) => holdsKinds(index, labelsFor(names[index])));
  if (kind < 0) {
    const [unnamed] = indicesOf(names, (_, index) => holdsKinds(index, KIND_LABELS) && /\D/.test(cells[0][index]));
    if (unnamed !== undefined) doubt = `column ${unnamed + 1} seems to hold the kind, but its name does not say so`;
  }
  if (names[size]?.endsWith('bits')) doubt = `column ${size + 1} is a size in bits, but a size must be in bytes`;

  const sizeColumn = names[size]?.endsWith('hex') ? 'hex-size' : 'size';
  const roles: Record<number, Column> = { [address]: 'address', [size]: sizeColumn, [kind]: 'kind' };
  const columns = names.map((_, index) => roles[index] ?? 'skip');
  // More cells than names mean that the cells have shifted, unless a last column of free text has spaces in it.
  if (separators !== ' ' || columns.at(-1) !== 'skip') columns.push('end');
  const layouts = [{ columns, labels: labelsFor(names[kind]) }];
  const radix = /hex/.test(names[address]) ? 16 : /dec/.test(names[address]) ? 10 : undefined;
  const format: TextFormat = { name: 'a table', layouts, separators, header: header.trim(), radix };
  return { format, doubt, mayBeProse: separators === ' ' && (kind < 0 || rows.length === 0) };
}

function rowsFitting(format: TextFormat, rows: readonly string[], { radix }: ParseOptions): number {
  const reader = new ColumnReader(format, radix);
  return rows.filter((row) => reader.addressIn(row) !== undefined).length;
}

/** To fit most rows is enough. A looser separator that fits them all would be reading a damaged row. */
function meritOf(format: TextFormat, rows: readonly string[], options: ParseOptions): number {
  return Math.min(rowsFitting(format, rows, options), Math.floor(rows.length / 2) + 1);
}

/** The first of those with the highest score. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/** `lines` are all of them, and `content` has the indices of those that are neither blank nor comments. */
export interface Sample {
  lines: readonly string[];
  content: readonly number[];
}

function rowsAfter({ lines, content }: Sample, index: number): string[] {
  const next = content.filter((at) => at > index).slice(0, TRIED_LINES);
  return next.map((at) => lines[at]).filter((line) => !isFiller(line) && line !== lines[index]);
}

/** The table whose header is among the first lines: after a title, perhaps, or in a comment just before the rows. */
export function tableWithHeader(sample: Sample, options: ParseOptions): Detected | undefined {
  const { lines, content } = sample;
  const comment = lines.slice(0, content[0]).findLastIndex((line) => line.trim() !== '');
  let unproven: Detected | undefined;
  for (const index of [...content.slice(0, 1), comment, ...content.slice(1, TRIED_LINES)].filter((at) => at >= 0)) {
    const header = index === comment ? lines[index].replace(/^\s*(#|\/\/)/, '') : lines[index];
    if (header.trim() === unproven?.format.header) break;
    const rows = rowsAfter(sample, index);
    const tables = SEPARATORS.flatMap((separator) => tableOf(header, separator, rows) ?? []);
    if (tables.length > 0) {
      const { format, doubt, mayBeProse } = best(tables, (table) => meritOf(table.format, rows, options));
      const fits = rowsFitting(format, options.skipOtherLines ? rows : rows.slice(0, 1), options) > 0;
      if (fits && doubt) throw new Misfit(`${doubt}, in ${show(header)}; give options.columns`, index);
      if (fits) return { format, firstLine: index + 1 };
      // A sentence may have the word "address" in it too.
      if (index !== comment && !mayBeProse) unproven ??= { format, firstLine: index + 1 };
    }
    // That was no title, but a row that would be lost.
    if (index !== comment && !options.skipOtherLines && /\b0x[\da-f]|^\W*[a-z]\W+[\da-f]+\b/i.test(header)) break;
  }
  return unproven;
}

/** The table that `options.columns` describes. A header is passed over, and so is the legend of DynamoRIO's samples. */
export function tableWithColumns(sample: Sample, options: ParseOptions, columns: readonly Column[]): Detected {
  const layouts = [{ columns, labels: KIND_LABELS }];
  const formats = [...SEPARATORS, ANY_SEPARATOR].map((separators) => ({ name: 'a table', layouts, separators }));
  const rows = rowsAfter(sample, -1);
  const format = best(formats, (one) => meritOf(one, rows, options));
  const [first] = sample.content;
  const header = sample.lines[first].trim();
  const hasHeader = /addr/i.test(header) && !/\b0x/i.test(header) && rowsFitting(format, [header], options) === 0;
  return hasHeader ? { format: { ...format, header }, firstLine: first + 1 } : { format, firstLine: 0 };
}
