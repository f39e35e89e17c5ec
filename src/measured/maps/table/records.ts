// Cuts the body of a table into records of cells.
import Papa from 'papaparse';
import type { Input } from '../../../base/text/input.js';
import { linesOf } from '../../../base/text/lines.js';

const CHUNK_CHARACTERS = 2 ** 23;
const LONGEST_LINE = 2 ** 20;
const MAX_LINES = 5_000_000;

/** Refuses a table that is too large before any of it is parsed. */
export function checkTableSize(text: string, input: Input): void {
  for (let start = 0, lines = 1; start < text.length; lines++) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    if (lines > MAX_LINES) input.fail(`a table may hold at most ${MAX_LINES} lines`);
    if (next - start > LONGEST_LINE) input.fail(`line ${lines} holds more than ${LONGEST_LINE} characters`);
    start = next;
  }
}

export class Records {
  /** Where the current record starts in the body. */
  start = 0;

  constructor(
    private readonly body: string,
    private readonly delimiter: string,
    private readonly input: Input,
    private readonly isRow: (cells: string[]) => boolean,
  ) {}

  private cellsOf(line: string): string[] {
    const { data, errors } = Papa.parse<string[]>(line, { delimiter: this.delimiter, newline: '\n' });
    return errors.length > 0 ? line.split(this.delimiter) : (data[0] ?? ['']);
  }

  /** A quoted cell may span lines. But if the first and last are whole rows, the quotes are marks, as for ditto. */
  private readLines(cells: string[], text: string, read: (cells: string[]) => void): void {
    const lines = [...linesOf(text)].map(({ line, start }) => ({ cells: this.cellsOf(line), start }));
    const areRows = lines.map((line) => this.isRow(line.cells));
    if (areRows[0] && areRows.at(-1)) {
      const first = this.start;
      for (const line of lines) {
        this.start = first + line.start;
        read(line.cells);
      }
      return;
    }
    if (areRows.slice(1, -1).includes(true)) {
      this.input.warnings.add(
        'A quoted cell of the table spans lines that look like rows, and these are not counted; if they are rows, remove the stray quotes.',
      );
    }
    read(cells);
  }

  forEach(read: (cells: string[]) => void): void {
    const { body } = this;
    const hasQuotes = body.includes('"');
    const config: Papa.ParseConfig<string[]> & { chunkSize: number } = {
      delimiter: this.delimiter,
      newline: '\n',
      chunkSize: CHUNK_CHARACTERS,
      step: ({ data, errors, meta }) => {
        if (errors.length > 0) {
          this.input.fail('a quoted cell is not closed where it should be; the file may be truncated');
        }
        const spansLines = hasQuotes && data.some((cell) => cell.includes('\n'));
        if (spansLines) this.readLines(data, body.slice(this.start, meta.cursor), read);
        else read(data);
        this.start = meta.cursor;
      },
    };
    Papa.parse(body, config);
  }
}
