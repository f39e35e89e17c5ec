// Cuts the lines of a grid into cells, however they are written.
import { BIN_KEYS, binOf, type TesterBinOptions } from '../bins.js';
import { NO_VALUE } from '../table/cells.js';
import type { TesterBin } from '../wafer-map.js';

const NO_DIE = /^[._@|-]*$/;
const SEPARATOR = /\s*[,;]\s*|\s+/;

/** The bin in a cell, or `null` if it stands for no tested die. */
export function binInCell(cell: string): TesterBin | null {
  const text = cell.trim();
  return NO_DIE.test(text) || NO_VALUE.test(text) ? null : binOf(text);
}

function inMost(lines: readonly string[], pattern: RegExp): boolean {
  return 2 * lines.filter((line) => pattern.test(line)).length > lines.length;
}

export function cutEvery(width: number, line: string): string[] {
  return Array.from({ length: Math.ceil(line.length / width) }, (_, at) => line.slice(at * width, (at + 1) * width));
}

/** Codes that are not parted have one character, unless the options write them with more, and the lines have them so. */
function codeWidth(lines: readonly string[], options: TesterBinOptions): number {
  const codes = BIN_KEYS.flatMap((key) => options[key] ?? []).map((bin) => String(bin).toUpperCase());
  const width = Math.max(1, ...codes.map(({ length }) => length));
  const fits = lines.every((line) => line.length % width === 0);
  const isCode = (cell: string): boolean => codes.includes(cell.toUpperCase());
  return fits && lines.some((line) => cutEvery(width, line).some(isCode)) ? width : 1;
}

/** Gives the function that cuts a line: at the separator that most of the `lines` have, or else into codes. */
export function cutterOf(given: readonly string[], options: TesterBinOptions): (line: string) => string[] {
  const lines = given.filter((line) => line.trim() !== '');
  if (inMost(lines, /[^|\s]\s*\|\s*[^|\s]/)) {
    const isFramed = lines.every((line) => /^\s*\|.*\|\s*$/.test(line));
    return (line) => (isFramed ? line.trim().slice(1, -1) : line).split('|');
  }
  // A spreadsheet's empty cells are tabs with nothing between them.
  const tabs = new Set(lines.map((line) => line.split('\t').length));
  if (
    tabs.size === 1 &&
    !tabs.has(1) &&
    !lines.every((line) => /^\t|\t$/.test(line)) &&
    !inMost(lines, /[,;]|\S +\S/)
  ) {
    return (line) => line.split('\t');
  }
  if (inMost(lines, /\S\s+\S|[,;]/))
    return (line) =>
      line
        .replace(/[[\]"']/g, '')
        .trim()
        .split(SEPARATOR);
  // Where spaces stand for no die, editors drop those that end a row.
  const length = lines.some((line) => line.startsWith(' ')) ? Math.max(...lines.map((line) => line.length)) : 0;
  const padded = (line: string): string => line.trimEnd().padEnd(length);
  const width = codeWidth(lines.map(padded), options);
  return (line) => cutEvery(width, padded(line));
}

/** Whether there are several texts, and they are whole numbers that rise or fall by 1. */
export function areNumbered(texts: readonly string[]): boolean {
  const numbers = texts.map((text) => (/^\s*-?\d+\s*$/.test(text) ? Number(text) : NaN));
  const step = numbers[1] - numbers[0];
  return numbers.length > 3 && Math.abs(step) === 1 && numbers.every((number, at) => number === numbers[0] + at * step);
}

/** The rows without the numbers that a spreadsheet or a data frame puts above and beside them, if they have both. */
export function withoutRulers(rows: readonly string[][]): readonly string[][] {
  const [top, ...below] = rows;
  const isRuled = below.length > 0 && areNumbered(top.slice(1)) && areNumbered(below.map(([first]) => first));
  return isRuled ? below.map((row) => row.slice(1)) : rows;
}
