// A table of scenarios: its headers are paths in the design, and each row is one evaluation.
import { ChipYieldError, show } from '../../base/checks/error.js';
import { decodeText } from '../../base/text/decode.js';
import { Input } from '../../base/text/input.js';
import { lineAt } from '../../base/text/lines.js';
import { textOf } from '../../measured/maps/table/cells.js';
import { checkTableSize, Records } from '../../measured/maps/table/records.js';
import { pathOf, stepsTo } from '../../product/design/key-path.js';
import { readValue } from '../../product/design-file/quantities.js';
import { type Change, checkRemoval, type Fields, isWithin, type Point, unknownKeyError } from './changes.js';
import { MAX_POINTS } from './values.js';

interface Row {
  cells: string[];
  /** Where it starts in the text. */
  start: number;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const TOTAL = /^(?:(?:grand |sub)?totals?|sum):?$/i;
/** `#1` is a label, and `#DIV/0!` a spreadsheet's error. */
const COMMENT = /^(?:# |#[a-z]|#[A-Z][a-z]|\/\/)/;
const RULE = /^[-=+:`#]*$/;

const isDesignPath = (cell: string): boolean => cell !== '' && !unknownKeyError({}, [cell.split(/[.[]/)[0]]);
/** Whether a header was meant as a path, even if it is misspelt. */
const isLikePath = (cell: string): boolean => isDesignPath(cell) || /^[a-z]+([A-Z][a-z]|\.\w|\[)/.test(cell);
const isAside = ({ cells }: Row): boolean => COMMENT.test(cells[0]) || cells.every((cell) => RULE.test(cell));

/** The header and the rows below it. Names hold commas, so the delimiter is the one that gives a line the most paths. */
function findTable(text: string, input: Input): { delimiter: string; header: Row; rows: Row[] } {
  const readings = DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    const records = new Records(text, delimiter, input, () => false);
    input.place = () => lineAt(text, records.start);
    let fault: unknown;
    try {
      records.forEach((cells) => void rows.push({ cells: cells.map(textOf), start: records.start }));
    } catch (error) {
      // Quotes seem unclosed under the wrong delimiter too.
      fault = error;
    }
    const at = rows.findIndex((row) => !isAside(row) && row.cells.some(isDesignPath));
    const header = rows[at];
    const paths = header?.cells.filter(isDesignPath).length ?? 0;
    // Of two that give as many, the one that parts the next line alike counts.
    const alike = header && rows[at + 1]?.cells.length === header.cells.length ? header.cells.length : 0;
    return { delimiter, header, rows: rows.slice(at + 1), fault, score: paths + alike / (alike + 1) };
  });
  const { fault, score, rows, ...best } = readings.reduce((most, one) => (one.score > most.score ? one : most));
  if (score > 0 && fault) throw fault;
  input.place = () => 'line 1';
  if (score === 0) input.fail('no header is a path as the design spells it, such as process.defectsPerCm2 or wafers');
  return { ...best, rows: rows.filter((row) => !isAside(row)) };
}

/** A cell holds one value, so its comma parts no list. It marks decimals, unless it could mark thousands. */
function withDecimalPoint(cell: string, delimiter: string, input: Input): string {
  // Spreadsheets part cells with semicolons where 17.000 is seventeen thousand.
  if (delimiter === ';' && /^[1-9]\d{0,2}\.\d{3}$/.test(cell)) {
    input.fail(`the point in ${cell} is ambiguous: write ${cell.replace('.', '')}, or ${cell}0 if it marks decimals`);
  }
  return /^[1-9]\d{0,2},\d{3}$/.test(cell) ? cell : cell.replace(/^([-+−]?\d+),(?=\d+(e[-+]?\d+)?$)/i, '$1.');
}

/** A point for each row. An empty cell keeps the value that `fields` has. */
export async function readScenarios(bytes: Uint8Array, name: string, fields: Fields): Promise<Point[]> {
  const input: Input = new Input('scenarios', name);
  const text = decodeText(bytes, input);
  checkTableSize(text, input);
  const { delimiter, header, rows: below } = findTable(text, input);
  const placeOf = ({ start }: Row): string => `${name}, ${lineAt(text, start)}`;
  const goTo = ({ start }: Row) => Object.assign(input, { place: () => lineAt(text, start) });
  /** Does `work`, and gives its refusal the line. */
  async function here<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw error instanceof ChipYieldError ? input.fail(error.message) : error;
    }
  }

  goTo(header);
  const first = header.cells.findIndex((cell, at) => cell !== '' || below.some(({ cells }) => cells[at]));
  const labelAt = isLikePath(header.cells[first]) ? -1 : first;
  const columns: { at: number; key: string; steps: Change['steps'] }[] = [];
  for (const [at, key] of header.cells.entries()) {
    if (at === labelAt || key === '') continue;
    const steps = await here(() => stepsTo(fields, key));
    const earlier = columns.find((column) => isWithin(pathOf(column.steps), pathOf(steps)));
    if (earlier) input.fail(`the column ${key} would undo ${earlier.key}`);
    columns.push({ at, key, steps });
  }

  // Joined files repeat the header.
  const rows = below.filter(({ cells }) => cells.join() !== header.cells.join() && !TOTAL.test(cells[first]));
  if (rows.length === 0 || rows.length > MAX_POINTS) input.fail(`from 1 to ${MAX_POINTS} rows must follow the header`);
  const warnings = columns
    .filter(({ at }) => !rows.some(({ cells }) => cells[at]))
    .map(({ key }) => `The column ${key} of ${name} is empty, and changes nothing.`);
  if (rows.every(({ cells }) => /^[\d.,% ]+$/.test(cells[labelAt] ?? ''))) {
    warnings.push(`${show(header.cells[labelAt])} is no key of a design, so its numbers in ${name} are only labels.`);
  }

  const points: Point[] = [];
  for (const row of rows) {
    const { cells } = row;
    goTo(row);
    const isStray = (cell: string, at: number) => cell !== '' && at !== labelAt && !header.cells[at];
    if (cells.length <= columns[columns.length - 1].at || cells.some(isStray)) {
      input.fail(`the row's ${cells.length} cells do not match the header's; a value with a comma needs quotes`);
    }
    const changes: Change[] = [];
    for (const { at, key, steps } of columns.filter(({ at }) => cells[at] !== '')) {
      const typed = withDecimalPoint(cells[at], delimiter, input);
      const value = await here(() => readValue(steps, typed));
      if (value === null) await here(() => checkRemoval(fields, steps));
      changes.push({ flag: '--scenarios', key, steps, value });
    }
    const label = labelAt < 0 ? undefined : cells[labelAt] || lineAt(text, row.start);
    points.push({ changes, warnings, scenario: { label, columns, place: placeOf(row), header: placeOf(header) } });
  }
  return points;
}
