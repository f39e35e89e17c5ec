// Finds the header of a table, and what each of its columns holds.
import Papa from 'papaparse';
import { show } from '../../../base/checks/error.js';
import type { Input } from '../../../base/text/input.js';
import { lineAt, linesOf } from '../../../base/text/lines.js';
import { withSingleSpaces } from './cells.js';

/** A kind of table. A role is what a column holds, such as a die's `x`. */
export interface TableKind<Role extends string> {
  /** The usual headers of each role, the most preferred first. `named` makes them. */
  usualNames: Record<Role, RegExp[]>;
  /** The roles that every such table has. */
  needed: readonly Role[];
  /** The needed roles that hold whole numbers, by which a row of data is known. */
  keys: readonly Role[];
  /** What to say of a text that has nothing like its header. */
  noHeader: string;
}

/** The headers that the user names. `null` says that the table has no such column. */
export type GivenColumns<Role extends string> = Partial<Record<Role, string | null>>;

export interface Header<Role extends string> {
  /** Where its line starts in the text. */
  start: number;
  delimiter: string;
  cells: string[];
  /** The column of each role, or −1. */
  columns: Record<Role, number>;
}

/** One way to read a line as the header. */
interface Reading<Role extends string> extends Omit<Header<Role>, 'columns'> {
  found: [Role, number[]][];
  missing: Role[];
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
const MAX_LINES_BEFORE = 10_000;
const MAX_CHARACTERS_BEFORE = 2 ** 20;
const HEADERS_SHOWN = 12;

/** Patterns for whole headers, as `plainName` leaves them. */
export function named(...patterns: string[]): RegExp[] {
  return patterns.map((pattern) => new RegExp(`^(?:${pattern})$`));
}

/** A header without case, punctuation, a remark in brackets, or the sort order that some tools add. */
export function plainName(cell: string): string {
  return cell
    .slice(0, 100)
    .toLowerCase()
    .replace(/:\s*(?:a|de)scending|[([](?![nuµmc]?m[)\]])[^)\]]*[)\]]/g, '')
    .replace(/[^\p{L}\d]/gu, '');
}

export function showHeaders(cells: readonly string[]): string {
  return cells.slice(0, HEADERS_SHOWN).map(show).join(', ');
}

function indexesOf(cells: readonly string[], fits: (cell: string) => boolean): number[] {
  return cells.flatMap((cell, index) => (fits(cell) ? index : []));
}

/** The columns that have the header that a user names. */
export function columnsNamed(cells: readonly string[], name: string): number[] {
  return indexesOf(cells, (cell) => cell.trim().toLowerCase() === name.trim().toLowerCase());
}

export class HeaderFinder<Role extends string> {
  constructor(
    private readonly kind: TableKind<Role>,
    private readonly given: GivenColumns<Role>,
    private readonly input: Input,
  ) {}

  /** The columns whose headers match a role best. */
  private candidates(cells: string[], names: string[], role: Role): number[] {
    const given = this.given[role];
    if (given !== undefined) return given === null ? [] : columnsNamed(cells, given);
    const pattern = this.kind.usualNames[role].find((usual) => names.some((name) => usual.test(name)));
    return pattern ? indexesOf(names, (name) => pattern.test(name)) : [];
  }

  private readingOf(cells: string[], start: number, delimiter: string): Reading<Role> {
    const names = cells.map(plainName);
    const roles = Object.keys(this.kind.usualNames) as Role[];
    const found = roles.map((role): [Role, number[]] => [role, this.candidates(cells, names, role)]);
    const isNeeded = (role: Role) => this.kind.needed.includes(role) || this.given[role];
    const missing = found.flatMap(([role, columns]) => (columns.length === 0 && isNeeded(role) ? [role] : []));
    return { start, delimiter, cells, found, missing };
  }

  private *readingsIn(text: string): Generator<Reading<Role>> {
    let lines = 0;
    for (const { line, start } of linesOf(text)) {
      if (++lines > MAX_LINES_BEFORE || start + line.length > MAX_CHARACTERS_BEFORE) return;
      if (!/\p{L}/u.test(line)) continue;
      for (const delimiter of DELIMITERS.filter((one) => line.includes(one))) {
        const tidy = delimiter === ' ' ? withSingleSpaces(line.replace(/^#\s*/, '')) : line;
        yield this.readingOf(Papa.parse<string[]>(tidy, { delimiter, newline: '\n' }).data[0] ?? [], start, delimiter);
      }
    }
  }

  private headerOf({ found, start, delimiter, cells }: Reading<Role>): Header<Role> {
    for (const [role, columns] of found) {
      if (columns.length < 2) continue;
      const [first, second] = columns.map((index) => show(cells[index]));
      this.input.fail(`the ${role} column could be ${first} or ${second}; name it in options.columns.${role}`);
    }
    const columns = Object.fromEntries(found.map(([role, [column = -1]]) => [role, column]));
    return { start, delimiter, cells, columns: columns as Record<Role, number> };
  }

  /** The first line that names all the needed columns, or else the one that comes nearest. */
  private bestReading(text: string): Reading<Role> | undefined {
    let nearest: Reading<Role> | undefined;
    for (const reading of this.readingsIn(text)) {
      if (reading.missing.length === 0 && leadsRows(text, reading)) return reading;
      if (reading.missing.length < (nearest?.missing.length ?? this.kind.needed.length)) nearest = reading;
    }
    return nearest;
  }

  /** How many columns the text's likeliest header lacks. Words with spaces between them are prose unless they lack none. */
  missingIn(text: string): number {
    const best = this.bestReading(text);
    return !best || (best.missing.length > 0 && best.delimiter === ' ') ? Infinity : best.missing.length;
  }

  /** The text's header. A text with none is refused. */
  find(text: string): Header<Role> {
    const { input, given } = this;
    const best = this.bestReading(text);
    if (!best || (best.missing.length > 1 && best.delimiter === ' ')) return input.fail(this.kind.noHeader);
    input.place = () => lineAt(text, best.start);
    if (best.missing.length === 0) return this.headerOf(best);
    const [role] = best.missing;
    const fault = given[role] === undefined ? `name it in options.columns.${role}` : `none is ${show(given[role])}`;
    return input.fail(`the table has no ${role} column among ${showHeaders(best.cells)}; ${fault}`);
  }

  /** The header that a later row is, if it is one. Joined files need not order their columns alike. */
  again(cells: string[], { start, delimiter }: Header<Role>): Header<Role> | undefined {
    const reading = this.readingOf(delimiter === ' ' && cells[0] === '#' ? cells.slice(1) : cells, start, delimiter);
    return reading.missing.length === 0 ? this.headerOf(reading) : undefined;
  }
}

/** Whether the first line that has a digit, of those that follow, is cut as the header is. A title's is not. */
function leadsRows(text: string, { start, delimiter, cells }: Reading<string>): boolean {
  if (delimiter !== ' ') return true;
  const next = /\n(.*\d.*)/.exec(text.slice(start, start + 4096))?.[1] ?? '';
  return withSingleSpaces(next).split(' ').length === cells.length;
}
