// Detects the format of a text from its first lines, and refuses to guess.
import { show } from '../../base/checks/error.js';
import { ColumnReader } from './columns.js';
import { type TextFormat, type TextFormatName, textFormat } from './formats.js';
import type { ParseOptions } from './options.js';
import { isBinary, Misfit } from './reader.js';
import { best, type Detected, type Sample, tableWithColumns, tableWithHeader } from './table.js';

/** A blank line, a comment, a message of Valgrind's, or the end-of-file mark of DOS. */
export const NO_REFERENCE = /^[ \t]*($|#|\/\/|==|--|\*\*|\cZ$)/;
export const MARKED_LINE = /^\s*#\s*[01]\s+(0x)?[\da-f]+\s+\d+\s*$/i;

/** A line has the format of the first of these that it matches. The reader then says what is wrong with its fields. */
const SHAPES: readonly (readonly [TextFormatName, RegExp])[] = [
  ['pin', /^(0x)?[\da-f]+\s*:/i],
  ['lackey', /^([ilsm]\s+\w+\s*,|sb\s+(0x)?[\da-f]+(\s|$))/i],
  ['read-write', /^\w+\s+([rwls]|read|write|load|store|ifetch|p_mem_rd|p_mem_wr|p_fetch)(\s|$)/i],
  ['din', /^(0x0*\d|\d+)\s/i],
  ['extended-din', /^([imcv]\s|[rw]\s+\S+\s+(0x)?[\da-f]+(\s|$))/i],
  ['read-write', /^([rwls]|read|write|load|store|ifetch)\s/i],
  ['ramulator-memory', /^(ld|st)\s/i],
];

function shapeOf(line: string): TextFormatName | undefined {
  const fields = line.split('#', 1)[0].trimStart();
  return SHAPES.find(([, shape]) => shape.test(fields))?.[0];
}

function commonestShape(lines: readonly string[], { radix }: ParseOptions): TextFormatName | undefined {
  const shapes = [...new Set(lines.map(shapeOf))].filter((shape) => shape !== undefined);
  return best(shapes, (shape) => {
    const reader = new ColumnReader(textFormat(shape), radix);
    return lines.filter((line) => shapeOf(line) === shape && reader.addressIn(line) !== undefined).length;
  });
}

function mostMatch(lines: readonly string[], pattern: RegExp): boolean {
  return 2 * lines.filter((line) => pattern.test(line)).length > lines.length;
}

/**
 * Ramulator's lines begin with a number too. It writes no address below 1000, and none with a leading zero, and its
 * count may be above din's labels, or be followed by R or W.
 */
function dinOrRamulator(lines: readonly string[]): TextFormatName {
  const isRamulator =
    lines.every((line) => /^\s*\d+\s+[1-9]\d{3,}(\s+([1-9]\d{3,}|[rw]))?\s*(#|\/\/|$)/i.test(line)) &&
    lines.some((line) => Number.parseInt(line, 10) > 5 || /^\s*\d+\s+\d+\s+[rw]/i.test(line));
  return isRamulator ? 'ramulator-cpu' : 'din';
}

const COUNT_FIRST = /^\s*\d+\s+(([rw]|read|write|load|store|ifetch)\s+0x|[ls]\s+0x\w{4})/i;
const SMALL_COUNT_FIRST = /^\s*\d{1,3}\s+([rw]|read|write)\s+[\da-f]{4,}(\s|$)/i;
/** Lines in which a later column, which would be ignored, is as likely to be the address. */
const TWO_ADDRESSES = [
  /^\s*\d+\s+[rw]\s+[\da-f]{4,}(\s|$)/i,
  /^\s*(0x)?[\da-f]+\s+[rw]\s+0x[\da-f]{5}/i,
  /^\s*[a-z]+\s+\d{1,3}\s+0x[\da-f]{4}/i,
];

/** USIMM's lines begin with a count, where others begin with the address. */
function readWriteOrUsimm(lines: readonly string[], firstLine: number): TextFormatName {
  if (mostMatch(lines, COUNT_FIRST) || mostMatch(lines, SMALL_COUNT_FIRST)) return 'usimm';
  if (TWO_ADDRESSES.some((pattern) => mostMatch(lines, pattern))) {
    const fault = `more than one column could be the address, in ${show(lines[0])}`;
    throw new Misfit(`${fault}; give options.columns or options.format`, firstLine);
  }
  return COUNT_FIRST.test(lines[0]) ? 'usimm' : 'read-write';
}

function unknownFormat(line: string, index: number, { format }: ParseOptions): Misfit {
  if (isBinary(line)) {
    const packed = 'gzip, xz and zstd are unpacked by readTrace, but not by parseTrace';
    return new Misfit(`it is not text; give { format: 'champsim' } if it is a ChampSim trace (${packed})`, index);
  }
  const advice = 'a comment begins with #, and a table needs a header that names its address, or options.columns';
  const fault = format === 'table' ? 'it is no header that names an address' : 'its format is unknown';
  return new Misfit(`${fault} (${show(line)}); ${advice}`, index);
}

function formatOf(sample: Sample, lines: readonly string[], options: ParseOptions): Detected {
  const { format, columns, skipOtherLines, radix } = options;
  if (columns) return tableWithColumns(sample, options, columns);
  const [first] = sample.content;
  const shape = format === 'table' ? undefined : skipOtherLines ? commonestShape(lines, options) : shapeOf(lines[0]);
  if (!shape || new ColumnReader(textFormat(shape), radix).addressIn(lines[0]) === undefined) {
    const table = tableWithHeader(sample, options);
    // A line that has a format's shape is no title, to be passed over in silence.
    if (table && (!shape || skipOtherLines || table.firstLine === first + 1)) return table;
  }
  if (!shape) throw unknownFormat(lines[0], first, options);
  const alike = skipOtherLines ? lines.filter((line) => shapeOf(line) === shape) : lines;
  const name =
    shape === 'din' ? dinOrRamulator(alike) : shape === 'read-write' ? readWriteOrUsimm(alike, first) : shape;
  return { format: textFormat(name), firstLine: 0 };
}

/**
 * Whether 100 or more distinct addresses have no `0x` and no letter, though all ten digits occur in each of two places.
 * Hexadecimal digits that ran through 0 to 9 would have run on to a.
 */
function areSurelyDecimal(format: TextFormat, lines: readonly string[]): boolean {
  // Read as decimal, an address of 17 to 20 digits still fits.
  const [asDecimal, asHex] = [new ColumnReader(format, 10), new ColumnReader(format, 16)];
  const addresses = new Set<string>();
  for (const line of lines) {
    const address = asHex.addressIn(line) ?? asDecimal.addressIn(line);
    if (address && /\D/.test(address)) return false;
    if (address) addresses.add(address);
  }
  const digitsByPlace: number[] = [];
  for (const address of addresses) {
    for (const [place, digit] of [...address].reverse().entries()) digitsByPlace[place] |= 1 << Number(digit);
  }
  return addresses.size >= 100 && digitsByPlace.filter((digits) => digits === 2 ** 10 - 1).length >= 2;
}

/** Whether these few lines are enough to detect the format, so that later ones need not be looked at. */
export function areTelling(lines: readonly string[], { format, columns, skipOtherLines }: ParseOptions): boolean {
  const first = lines.find((line) => !NO_REFERENCE.test(line)) ?? '';
  const shape = shapeOf(first);
  if (!shape || shape === 'read-write' || (format ?? shape) !== shape || columns || skipOtherLines) return false;
  const reader = new ColumnReader(textFormat(shape));
  return reader.addressIn(first) !== undefined && lines.some((line) => /\D/.test(reader.addressIn(line) ?? ''));
}

/** The format of `lines`, or `undefined` if none of them holds a reference. */
export function detectFormat(lines: readonly string[], options: ParseOptions): Detected | undefined {
  const isMarked =
    options.format === 'marked' ||
    (!options.format &&
      !options.columns &&
      lines.some((line) => line.trim() !== '') &&
      lines.every((line) => MARKED_LINE.test(line) || /^\s*\cZ?$/.test(line)));
  const content = [...lines.keys()].filter((index) => isMarked || !NO_REFERENCE.test(lines[index]));
  if (content.length === 0) return undefined;
  const contentLines = content.map((index) => lines[index]);
  const named = isMarked ? 'marked' : options.format;
  const detected =
    named === undefined || named === 'table'
      ? formatOf({ lines, content }, contentLines, options)
      : { format: textFormat(named as TextFormatName), firstLine: 0 };
  if (!(options.radix ?? detected.format.radix) && areSurelyDecimal(detected.format, contentLines)) {
    const fault = `the addresses are surely decimal, but ${detected.format.name} takes them as hexadecimal`;
    const other = detected.format.name === 'din' ? ", or options.format 'ramulator-cpu' if it is Ramulator's" : '';
    throw new Misfit(`${fault}; give options.radix as 10 or 16${other}`, content[0]);
  }
  return detected;
}
