// The bound of the search for the best repair, and the line that it should decide next.

/** A column or a row that a spare could replace. */
export interface Line {
  /** The spares that serve it: a segment's column, or −1 − the array for its rows. */
  pool: number;
  index: number;
  key: number;
  /** Its failing cells in one word ÷ the number that must be replaced to save that word, up to 1. */
  shareOfRepair: number;
}

type Word = readonly Line[];

/** By pool, the words that it serves, each with its line. */
type Matching = Map<number, { word: Word; line: Line }[]>;

/** Serves as many of `words` as it can, with no pool over its capacity, by augmenting paths. Gives those left over. */
function serve(served: Matching, words: readonly Word[], capacityOf: (pool: number) => number): Word[] {
  function place(word: Word, seen: Set<number>): boolean {
    for (const line of word) {
      if (seen.has(line.pool)) continue;
      seen.add(line.pool);
      const inPool = served.get(line.pool) ?? [];
      const hasRoom = inPool.length < capacityOf(line.pool);
      const slot = hasRoom ? inPool.length : inPool.findIndex((other) => place(other.word, seen));
      if (slot < 0) continue;
      inPool[slot] = { word, line };
      served.set(line.pool, inPool);
      return true;
    }
    return false;
  }
  return words.filter((word) => !place(word, new Set()));
}

/** The fewest lines that could save a word. */
function linesNeeded(word: Word): number {
  return Math.ceil(1 / Math.max(...word.map(({ shareOfRepair }) => shareOfRepair)) - 1e-9);
}

/**
 * No repair loses fewer than `lost` of these words, each given as the lines that could help it. The bound matches words
 * to spares as if any words could share a spare, up to the most that share a line. It is exact once no spare serves
 * two lines, no word needs two, and no spare has a failing cell, so `line` is one that stands in the way of that.
 */
export function planFor(
  allWords: readonly Word[],
  sparesLeft: (pool: number) => number,
  hasFailingSpare: (pool: number) => boolean,
): { lost: number; line?: Line } {
  const words = allWords.filter((word) => word.length > 0);
  const crossed = new Map<number, Map<number, number>>();
  for (const word of words) {
    for (const { pool, key } of word) {
      const lines = crossed.get(pool) ?? new Map<number, number>();
      crossed.set(pool, lines.set(key, (lines.get(key) ?? 0) + 1));
    }
  }
  const crossing = ({ pool, key }: Line): number => crossed.get(pool)?.get(key) ?? 0;
  const capacities = new Map<number, number>();
  for (const [pool, lines] of crossed) {
    const largest = [...lines.values()].sort((first, second) => second - first).slice(0, sparesLeft(pool));
    capacities.set(
      pool,
      largest.reduce((sum, count) => sum + count),
    );
  }

  const served: Matching = new Map();
  const serveShared = (rest: readonly Word[]): Word[] => serve(served, rest, (pool) => capacities.get(pool) ?? 0);
  const unserved = serveShared(serve(served, words, sparesLeft)).length;
  // A word that needs several lines requests a spare for each. A word that is given up withdraws all its requests.
  const again = words.flatMap((word) => new Array<Word>(linesNeeded(word) - 1).fill(word));
  let unmet = unserved + serveShared(serve(served, again, sparesLeft)).length;
  let givenUp = 0;
  for (const requests = words.map(linesNeeded).sort((first, second) => second - first); unmet > 0; givenUp++) {
    unmet -= requests[givenUp];
  }

  const overdrawn = ({ pool }: Line): boolean => (served.get(pool)?.length ?? 0) > sparesLeft(pool);
  const chosen = [...served.values()].flat().map(({ line }) => line);
  const [mostShared] = words
    .flat()
    .filter(overdrawn)
    .sort((first, second) => crossing(second) - crossing(first));
  const line =
    mostShared ??
    chosen.find(({ shareOfRepair }) => shareOfRepair < 1) ??
    chosen.find(({ pool }) => hasFailingSpare(pool)) ??
    chosen[0];
  return { lost: allWords.length - words.length + Math.max(unserved, givenUp), line };
}
