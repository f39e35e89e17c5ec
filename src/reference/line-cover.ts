// Whether spare rows and columns can repair a map of faults. The problem is NP-complete (Kuo and Fuchs 1987), but faults
// are sparse: they fall into small groups that share no line, and each group is searched alone.

/** The failing cells of one word, of which its code `corrects` fewer than all. A cell that no code covers is a word. */
export interface FailingWord {
  row: number;
  columns: readonly number[];
  corrects: number;
}

/** Where one array's faults lie. */
export interface FaultMap {
  deadRows: Set<number>;
  deadColumns: Set<number>;
  words: FailingWord[];
}

export interface Spares {
  spareRows: number;
  spareColumns: number;
  /** Given if only one column of each segment can be replaced. */
  segmentOf?: (column: number) => number;
}

interface Search extends Pick<Spares, 'segmentOf'> {
  visits: number;
}

/** Lines that are replaced, and perhaps a column that is not. */
interface Decision {
  rows: Set<number>;
  columns: Set<number>;
  keptColumn?: number;
}

/** At index r, the fewest columns that finish the repair after r rows at most. It may overstate a hopeless count. */
type Front = number[];

/** How many words one search may visit. */
const MAX_VISITS = 5e5;

function excessOf({ columns, corrects }: FailingWord): number {
  return columns.length - corrects;
}

function byLine(
  words: readonly FailingWord[],
  linesOf: (word: FailingWord) => readonly number[],
): Map<number, FailingWord[]> {
  const lines = new Map<number, FailingWord[]>();
  for (const word of words) {
    for (const number of linesOf(word)) {
      const line = lines.get(number);
      if (line) line.push(word);
      else lines.set(number, [word]);
    }
  }
  return lines;
}

const rowOf = ({ row }: FailingWord): number[] => [row];
const columnsOf = ({ columns }: FailingWord): readonly number[] => columns;

/** The groups of words that are linked by shared lines, or by segments. */
function groupsOf(words: readonly FailingWord[], { segmentOf }: Search): FailingWord[][] {
  const links = [rowOf, segmentOf ? ({ columns }: FailingWord) => columns.map(segmentOf) : columnsOf];
  const lines = links.map((linesOf) => byLine(words, linesOf));
  const left = new Set(words);
  const groups: FailingWord[][] = [];
  for (const first of left) {
    left.delete(first);
    const group = [first];
    for (const word of group) {
      for (const [axis, linesOf] of links.entries()) {
        for (const line of linesOf(word)) {
          for (const other of lines[axis].get(line) ?? []) if (left.delete(other)) group.push(other);
          lines[axis].delete(line);
        }
      }
    }
    groups.push(group);
  }
  return groups;
}

/** The size of a set of words of which no two share a line. Each needs a line of its own. */
function loneWords(words: readonly FailingWord[]): number {
  const [rows, columns] = [new Set<number>(), new Set<number>()];
  for (const word of words) {
    if (rows.has(word.row) || word.columns.some((column) => columns.has(column))) continue;
    rows.add(word.row);
    for (const column of word.columns) columns.add(column);
  }
  return rows.size;
}

/** The words that a decision leaves open. It adds to the decision the rows that have become necessary. */
function wordsLeft(words: readonly FailingWord[], decision: Decision, { segmentOf }: Search): FailingWord[] {
  const spent = new Set(segmentOf && [...decision.columns].map(segmentOf));
  const isOpen = (column: number): boolean =>
    column !== decision.keptColumn && !(segmentOf && spent.has(segmentOf(column)));
  const left: FailingWord[] = [];
  for (const word of words) {
    const failing = word.columns.filter((column) => !decision.columns.has(column));
    if (failing.length <= word.corrects) continue;
    // The code must correct the cells whose columns can no longer be replaced.
    const columns = failing.filter(isOpen);
    const corrects = word.corrects - (failing.length - columns.length);
    if (corrects < 0) decision.rows.add(word.row);
    else left.push({ row: word.row, columns, corrects });
  }
  return left.filter(({ row }) => !decision.rows.has(row));
}

function fullestLine(lines: Map<number, FailingWord[]>): [number, FailingWord[]] {
  return [...lines].reduce((fullest, line) => (line[1].length > fullest[1].length ? line : fullest));
}

/** Either the fullest line is replaced, or it is not. A row qualifies only if keeping it forces all its columns. */
function decisionsFor(group: readonly FailingWord[], { segmentOf }: Search): Decision[] {
  const [row, inRow] = fullestLine(byLine(group, rowOf));
  const [column, inColumn] = fullestLine(byLine(group, columnsOf));
  if (!segmentOf && inRow.length >= inColumn.length && inRow.every(({ corrects }) => corrects === 0)) {
    return [
      { rows: new Set([row]), columns: new Set() },
      { rows: new Set(), columns: new Set(inRow.flatMap(columnsOf)) },
    ];
  }
  return [
    { rows: new Set(), columns: new Set([column]) },
    { rows: new Set(), columns: new Set(), keptColumn: column },
  ];
}

function groupFront(group: readonly FailingWord[], rows: number, columns: number, search: Search): Front {
  if (group.length === 1) {
    const [word] = group;
    const replaceable = search.segmentOf ? new Set(word.columns.map(search.segmentOf)).size : word.columns.length;
    return [excessOf(word) <= replaceable ? excessOf(word) : Infinity, 0];
  }
  const front: Front = new Array(rows + 1).fill(Infinity);
  for (const decision of decisionsFor(group, search)) {
    const rest = wordsLeft(group, decision, search);
    const [rowsTaken, columnsTaken] = [decision.rows.size, decision.columns.size];
    if (rowsTaken > rows || columnsTaken > columns) continue;
    for (const [given, fewest] of frontOf(rest, rows - rowsTaken, columns - columnsTaken, search).entries()) {
      front[given + rowsTaken] = Math.min(front[given + rowsTaken], fewest + columnsTaken);
    }
  }
  return front;
}

function frontOf(words: readonly FailingWord[], rows: number, columns: number, search: Search): Front {
  search.visits += words.length;
  if (search.visits > MAX_VISITS || loneWords(words) > rows + columns) return new Array(rows + 1).fill(Infinity);

  let front: Front = new Array(rows + 1).fill(0);
  for (const group of groupsOf(words, search)) {
    // A group has no use for more rows than it has words.
    const own = groupFront(group, Math.min(rows, group.length), columns, search);
    front = front.map((_, total, before) => {
      let fewest = Infinity;
      for (let given = Math.min(total, own.length - 1); given >= 0; given--) {
        fewest = Math.min(fewest, own[given] + before[total - given]);
      }
      return fewest;
    });
  }
  return front;
}

/** Whether some use of the spares leaves no dead line and no uncorrectable word; `null` if the search is too long. */
export function isRepairable({ deadRows, deadColumns, words }: FaultMap, spares: Spares): boolean | null {
  const { spareRows, spareColumns, segmentOf } = spares;
  const columns = spareColumns - deadColumns.size;
  if (deadRows.size > spareRows || columns < 0) return false;
  if (segmentOf && new Set([...deadColumns].map(segmentOf)).size < deadColumns.size) return false;
  const excess = words.reduce((sum, word) => sum + excessOf(word), 0);
  if (excess <= spareRows - deadRows.size + (segmentOf ? 0 : columns)) return true;

  const search = { segmentOf, visits: 0 };
  const forced = { rows: new Set(deadRows), columns: deadColumns };
  const left = wordsLeft(words, forced, search);
  const rows = spareRows - forced.rows.size;
  if (rows < 0) return false;
  if (left.length <= rows || frontOf(left, rows, columns, search)[rows] <= columns) return true;
  return search.visits > MAX_VISITS ? null : false;
}
