// Cuts the lines of a grid into cells, however they are written.
import { BIN_KEYS, binOf, type TesterBinOptions } from '../bins.js';
import { NO_VALUE } from '../table/cells.js';
import type { TesterBin } from '../wafer-map.js';

type Cutter = (line: string) => string[];

const NO_DIE = /^[._@|-]*$/;
const SEPARATOR = /\s*[,;]\s*|\s+/;

/** The bin in a cell, or `null` if it stands for no tested die. */
export function binInCell(cell: string, read = binOf): TesterBin | null {
  const text = cell.trim();
  return NO_DIE.test(text) || NO_VALUE.test(text) ? null : read(text);
}

/** The capitals that the rows have as small letters too. */
export function lettersInBothCases(rows: readonly ArrayLike<unknown>[]): Set<string> {
  const cells = new Set(rows.flatMap((row) => Array.from(row)));
  const letters = new Set([...cells].map((cell) => String(cell).trim()).filter((cell) => /^\p{L}$/u.test(cell)));
  return new Set([...letters].filter((letter) => letter !== letter.toLowerCase() && letters.has(letter.toLowerCase())));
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

const wordsIn = (line: string): string[] =>
  line
    .replace(/[[\]"']/g, '')
    .trim()
    .split(SEPARATOR);

/** Whether separators part codes. In rows of characters a blank may be an untested die and `;` a bin, with long runs between. */
function areParted(lines: readonly string[]): boolean {
  const isCode = (word: string): boolean => word.length < 8 || /^\d+\.\d+(?:e[-+]\d+)?$/i.test(word);
  return lines.flatMap(wordsIn).reduce((lead, word) => lead + (isCode(word) ? word.length : -word.length), 0) >= 0;
}

/** Where the characters of a line begin. */
export const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Cuts at the places that are blank in all the lines, so that blanks elsewhere are empty cells. */
function columnCutter(lines: readonly string[]): Cutter {
  const filled: string[] = [];
  for (const line of lines)
    for (let at = 0; at < line.length; at++) filled[at] = line[at] === ' ' ? (filled[at] ?? ' ') : '#';
  const columns = [...filled.join('').matchAll(/#+/g)];
  return (line) => columns.map(({ 0: column, index }) => line.slice(index, index + column.length).trim());
}

/** Cuts at tabs, of which those that begin every line are a margin. Editors drop those that end one. */
function tabCutter(lines: readonly string[]): Cutter {
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/[^\t]/)), Infinity);
  const width = lines.reduce((most, line) => Math.max(most, line.trimEnd().split('\t').length), 0);
  return (line) => {
    const cells = line.split('\t');
    return Array.from({ length: width - margin }, (_, at) => cells[margin + at] ?? '');
  };
}

/** Gives the function that cuts a line: at the separator that most of the `lines` have, or else into codes. */
export function cutterOf(given: readonly string[], options: TesterBinOptions): Cutter {
  const lines = given.filter((line) => line.trim() !== '');
  if (inMost(lines, /[^|\s]\s*\|\s*[^|\s]/)) {
    const isFramed = lines.every((line) => /^\s*\|.*\|\s*$/.test(line));
    return (line) => (isFramed ? line.trim().slice(1, -1) : line).split('|');
  }
  // A spreadsheet's empty cells are tabs with nothing between them.
  const tabs = new Set(lines.map((line) => line.split('\t').length));
  const isTabbed = inMost(lines, /\t/) && !inMost(lines, /[,;]|\S +\S/);
  if (isTabbed && tabs.size === 1 && !lines.every((line) => /^\t|\t$/.test(line))) return (line) => line.split('\t');
  if (inMost(lines, /\S\s+\S|[,;]/) && areParted(lines)) {
    const sizes = lines.map((line) => wordsIn(line).length);
    const hasBlankCorners = [0, -1].some((end) =>
      sizes.some(
        (size, at) => size > (sizes.at(end) as number) && indentOf(lines[at]) < indentOf(lines.at(end) as string),
      ),
    );
    if (!hasBlankCorners || inMost(lines, /[,;]/)) return wordsIn;
    return isTabbed ? tabCutter(lines) : columnCutter(lines);
  }
  // Where spaces stand for no die, editors drop those that end a row.
  const length = lines.some((line) => line.startsWith(' '))
    ? lines.reduce((most, line) => Math.max(most, line.length), 0)
    : 0;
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
