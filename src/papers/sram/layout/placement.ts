// Where a word's cells lie. A row of adjacent arrays is cut into runs of dataBits × interleave columns, and word j of a
// run takes its columns j, j + interleave, and so on. The pattern repeats, so a few words stand for all.
import { WORK_LIMITS } from '../../../base/checks/limits.js';
import { greatestCommonDivisor } from '../../../base/numerics/divisors.js';
import { GOLDEN } from '../../../base/numerics/search.js';
import type { Code } from '../../../model/codes/code.js';
import type { ColumnRedundancy } from '../sram.js';

/** A memory whose words lie in arrays. */
export interface Layout {
  redundancy: ColumnRedundancy;
  ecc: Code;
  interleave: number;
}

/** The cells of a word in one segment: `cells` of its `width` columns, every `interleave`-th from `first`. */
export interface Stripe {
  width: number;
  first: number;
  cells: number;
}

/** How often each item of a list occurs, by its index there. */
export type Tally = Map<number, number>;

/** The cells of a word in one array. */
export interface Piece {
  stripes: Tally;
  /** Its check cells, and its data cells if the array has no spares. */
  plainCells: number;
  /** Its share of the word's data. */
  share: number;
}

/** The distinct stripes, pieces and words of a memory. */
export interface Placement {
  stripes: Stripe[];
  pieces: Piece[];
  /** `share` is of all the memory's words. */
  words: { pieces: Tally; share: number }[];
}

/** A period of more than `MAX_WORDS` words is sampled by `THINNED_WORDS` of them. */
const MAX_WORDS = 1024;
const THINNED_WORDS = 256;

function count(tally: Tally, index: number): void {
  tally.set(index, (tally.get(index) ?? 0) + 1);
}

/** Gives the index in `items` of the one with this key, adding it if it is new. */
function indexer<Item>(items: Item[]): (key: string, item: Item) => number {
  const indices = new Map<string, number>();
  return (key, item) => {
    if (!indices.has(key)) indices.set(key, items.push(item) - 1);
    return indices.get(key) as number;
  };
}

/** The first column and the width of the segment that holds `column`. Wider segments come first. */
function segmentAt({ columns, spareColumns }: ColumnRedundancy, column: number): [number, number] {
  const narrow = Math.floor(columns / spareColumns);
  const wideColumns = (columns % spareColumns) * (narrow + 1);
  if (column < wideColumns) return [column - (column % (narrow + 1)), narrow + 1];
  return [column - ((column - wideColumns) % narrow), narrow];
}

/** The columns of an array at which the words of one period begin. A long period is thinned evenly. */
function firstColumns({ redundancy: { columns, spareColumns }, ecc, interleave }: Layout): number[] {
  const span = ecc.dataBits * interleave;
  const step = greatestCommonDivisor(columns, span);
  const words = (columns / step) * interleave;
  const stripes = Math.min(ecc.dataBits, (span / columns) * Math.max(1, spareColumns));
  const affordable = Math.ceil(WORK_LIMITS.layoutWords / Math.max(stripes, 4 * (ecc.corrects + 2) ** 2));
  const taken = Math.min(words > MAX_WORDS ? THINNED_WORDS : words, affordable);
  return Array.from({ length: taken }, (_, index) => {
    // Steps in the golden ratio cannot alias with the period of the segments.
    const word = taken === words ? index : Math.floor(((index * GOLDEN) % 1) * words);
    return (step * Math.floor(word / interleave) + (word % interleave)) % columns;
  });
}

export function placementOf(layout: Layout): Placement {
  const { redundancy, ecc, interleave } = layout;
  const { dataBits, checkBits } = ecc;
  const placement: Placement = { stripes: [], pieces: [], words: [] };
  const stripeIndex = indexer(placement.stripes);
  const pieceIndex = indexer(placement.pieces);
  const wordIndex = indexer(placement.words);
  const cellsIn = (columns: number, left: number): number => Math.min(left, Math.ceil(columns / interleave));

  function stripesFrom(firstColumn: number, allCells: number): Tally {
    const stripes: Tally = new Map();
    for (let column = firstColumn, left = allCells; left > 0; ) {
      const [start, width] = segmentAt(redundancy, column);
      const first = column - start;
      const cells = cellsIn(width - first, left);
      count(stripes, stripeIndex(`${width} ${first} ${cells}`, { width, first, cells }));
      column += cells * interleave;
      left -= cells;
    }
    return stripes;
  }

  function piecesFrom(firstColumn: number): Tally {
    const pieces: Tally = new Map();
    // Check cells are shared among the arrays as the data cells are.
    const checksBefore = (cells: number): number => Math.round((checkBits * cells) / dataBits);
    for (let column = firstColumn, placed = 0; placed < dataBits; ) {
      const cells = cellsIn(redundancy.columns - column, dataBits - placed);
      const stripes: Tally = redundancy.spareColumns > 0 ? stripesFrom(column, cells) : new Map();
      const plainCells = checksBefore(placed + cells) - checksBefore(placed) + (stripes.size > 0 ? 0 : cells);
      const piece = { stripes, plainCells, share: cells / dataBits };
      count(pieces, pieceIndex(`${cells} ${plainCells} ${[...stripes]}`, piece));
      column = (column + cells * interleave) % redundancy.columns;
      placed += cells;
    }
    return pieces;
  }

  const starts = firstColumns(layout);
  for (const start of starts) {
    const pieces = piecesFrom(start);
    placement.words[wordIndex(`${[...pieces]}`, { pieces, share: 0 })].share += 1 / starts.length;
  }
  return placement;
}
