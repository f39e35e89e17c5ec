// Reads any table as people save it: tells its rows of data from titles, units, comments, totals and further headers.
import { show } from '../../../base/checks/error.js';
import type { Input } from '../../../base/text/input.js';
import { lineAt, linesOf } from '../../../base/text/lines.js';
import { NO_VALUE, textOf, wholeNumberOf, withSingleSpaces } from './cells.js';
import { type Header, HeaderFinder, type TableKind } from './header.js';
import { type Condition, conditionsOf, type TableOptions } from './options.js';
import { checkTableSize, Records } from './records.js';

/** What takes the parts of a table, in their order. */
interface TableVisitor {
  /** Takes a row of data, whose cells the table gives. */
  row(): void;
  /** Takes a line that is no row, above the header or below it, and says whether it is understood. */
  remark?(line: string): boolean;
  /** Is told that a header has come again, as in joined files. */
  header?(): void;
}

/** The labels of the rows that sum a table up. */
const SUMMARY = /^(?:(?:\S+ |sub)?totals?|sum|count|yield|average|mean) ?:?$/i;
/** The start of a line that says such a thing in words, as in `Yield: 93 %`. */
const SUMMARY_LINE = /^\s*(?:total|yield|pass|fail|good|tested)[a-z ]*[:=]/i;
const COMMENT = /^\s*(?:#(?![A-Z/\d]+[!?]|N\/A)|\/\/)/;
const RULE = /^[-=+:`\s]*$/;
const VALUES_SHOWN = 12;

export class Table<Role extends string> {
  header: Header<Role>;
  /** The cells of the current row. */
  cells: string[] = [];

  private readonly finder: HeaderFinder<Role>;
  private readonly body: string;
  private conditions: Condition[] = [];
  /** The cells of a row, less the empty ones that end the header. */
  private width = 0;
  private hasRows = false;
  private hasKeptRows = false;
  /** Whether units or limits follow the header, as in a tester's log. */
  private isDatalog = false;
  /** Refuses a line that is in order only as the title of a further header. */
  private refuseTitle: (() => void) | undefined;
  private keyRanges: [number, number][] | undefined;
  /** Some of the values for which `where` left rows out. */
  private readonly otherValues = new Set<string>();

  /** `text` is what `decodeText` gives, and the options have passed `checkTableOptions`. */
  constructor(
    private readonly text: string,
    private readonly kind: TableKind<Role>,
    private readonly options: TableOptions<Role>,
    private readonly input: Input,
  ) {
    checkTableSize(text, input);
    this.finder = new HeaderFinder(kind, options.columns ?? {}, input);
    this.header = this.finder.find(text);
    this.useHeader(this.header);
    const rows = text.slice(text.indexOf('\n', this.header.start) + 1 || text.length);
    this.body = this.header.delimiter === ' ' ? withSingleSpaces(rows) : rows;
  }

  has(role: Role): boolean {
    return this.header.columns[role] >= 0;
  }

  /** The text of a cell of the current row, which is empty if the table has no such column. */
  cell(role: Role, cells = this.cells): string {
    return textOf(cells[this.header.columns[role]] ?? '');
  }

  isEmpty(role: Role): boolean {
    return this.cell(role) === '' || NO_VALUE.test(this.cell(role));
  }

  /** The whole number in a cell of the current row. Anything else is refused. */
  wholeNumber(role: Role, rule = 'it must be a whole number'): number {
    const value = wholeNumberOf(this.cell(role));
    return Number.isNaN(value) ? this.input.fail(`${role} is ${show(this.cell(role))}; ${rule}`) : value;
  }

  /** The columns that have no role, and that `where` does not name. */
  get otherColumns(): number[] {
    const used = [...Object.values(this.header.columns), ...this.conditions.map(({ column }) => column)];
    return [...Array(this.width).keys()].filter((column) => !used.includes(column));
  }

  private useHeader(header: Header<Role>): void {
    this.header = header;
    this.width = header.cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    this.conditions = conditionsOf(this.options.where ?? {}, header.cells, this.input);
    this.hasRows = false;
    this.refuseTitle = undefined;
  }

  private hasKeys(cells: string[]): boolean {
    return this.kind.keys.every((role) => !Number.isNaN(wholeNumberOf(this.cell(role, cells))));
  }

  private records(): Records {
    const isRow = (cells: string[]) => cells.length >= this.width && this.hasKeys(cells);
    return new Records(this.body, this.header.delimiter, this.input, isRow);
  }

  /** Whether the keys of the current row lie among or beside those of the rows that are surely data. Sums seldom do. */
  private isAmongRows(): boolean {
    const keysOf = (cells: string[]) => this.kind.keys.map((role) => wholeNumberOf(this.cell(role, cells)));
    if (!this.keyRanges) {
      const ranges = this.kind.keys.map((): [number, number] => [Infinity, -Infinity]);
      this.records().forEach((cells) => {
        if (summaryColumnOf(cells) >= 0 || !this.hasKeys(cells)) return;
        for (const [index, key] of keysOf(cells).entries()) {
          ranges[index] = [Math.min(ranges[index][0], key), Math.max(ranges[index][1], key)];
        }
      });
      this.keyRanges = ranges;
    }
    const keys = keysOf(this.cells);
    return this.keyRanges.every(([least, most], index) => keys[index] >= least - 1 && keys[index] <= most + 1);
  }

  /** Whether a row that lacks its keys is no row of data. */
  private readAside(visitor: TableVisitor): boolean {
    const { cells, input } = this;
    if (cells.every((cell) => RULE.test(cell))) return true;
    const header = this.finder.again(cells, this.header);
    if (header) {
      this.useHeader(header);
      visitor.header?.();
      return true;
    }
    const understood = visitor.remark?.(cells.join(this.header.delimiter));
    if (understood || COMMENT.test(cells[0]) || SUMMARY_LINE.test(cells[0]) || summaryColumnOf(cells) >= 0) return true;
    const hasNumbers = this.kind.needed.some((role) => /^[-+−]?\d/.test(this.cell(role)));
    const hasAddresses = this.kind.keys.filter((role) => /\d|^[a-f?]+h?$/i.test(this.cell(role))).length > 1;
    // Testers put units and limits between the header and the first row.
    if (!this.hasRows && !hasNumbers && !hasAddresses) {
      this.isDatalog = true;
      return true;
    }
    if (cells.length >= this.width || !/^\s*\p{L}/u.test(cells[0])) return false;
    const place = input.place?.();
    this.refuseTitle ??= () => {
      input.place = () => place ?? '';
      this.refuseWidth(cells);
    };
    return true;
  }

  private refuseWidth(cells: string[]): never {
    return this.input.fail(`the row has ${cells.length} cells, but the header has ${this.width}`);
  }

  private checkWidth(): void {
    const { width, cells, header } = this;
    if (cells.length === width) return;
    // A tester's log may end a die's row at its first failing test.
    const short = cells.length < (this.isDatalog ? Math.max(...Object.values<number>(header.columns)) + 1 : width);
    if (short || cells.slice(header.cells.length).some((cell) => cell.trim() !== '')) this.refuseWidth(cells);
  }

  private isKept(): boolean {
    const failed = this.conditions.find(({ column, holds }) => !holds(this.cells[column] ?? ''));
    if (failed && this.otherValues.size < VALUES_SHOWN) this.otherValues.add(this.cells[failed.column] ?? '');
    return !failed;
  }

  private readRecord(cells: string[], visitor: TableVisitor): void {
    this.cells = cells;
    if (!this.hasKeys(cells) && this.readAside(visitor)) return;
    const labelled = summaryColumnOf(cells);
    if (labelled >= 0 && !(this.otherColumns.includes(labelled) && this.isAmongRows())) return;
    this.refuseTitle?.();
    this.checkWidth();
    this.hasRows = true;
    if (!this.isKept()) return;
    this.hasKeptRows = true;
    visitor.row();
  }

  /** Goes through the table once. While the visitor has a row, a fault of the input names that row's line. */
  read(visitor: TableVisitor): void {
    const { input, body } = this;
    const above = this.text.slice(0, this.header.start);
    for (const { line, start } of linesOf(above)) {
      input.place = () => lineAt(above, start);
      visitor.remark?.(line);
    }
    const records = this.records();
    input.place = () => lineAt(`${above}\n${body}`, above.length + 1 + records.start);
    records.forEach((cells) => {
      this.readRecord(cells, visitor);
    });
    this.refuseTitle?.();
    input.place = null;
    if (!this.hasKeptRows && this.otherValues.size > 0) {
      input.fail(`no row has the values in options.where; the rows have ${[...this.otherValues].map(show).join(', ')}`);
    }
  }
}

/** The column of a row's first cell that is not empty, if it reads as the label of a summary, or else −1. */
function summaryColumnOf(cells: string[]): number {
  const column = cells.findIndex((cell) => cell.trim() !== '');
  return column >= 0 && SUMMARY.test(cells[column].trim()) ? column : -1;
}
