// The definition of a good array, followed to the letter: every choice of columns is tried.

/** The word of each column of the bitmap, and the segment, by listing them. */
export function columnsOf({ columns, spareColumns = 0, columnRepair, ecc, interleave = 1 }) {
  const { dataBits, checkBits } = ecc ?? { dataBits: 1, checkBits: 0 };
  const words = [];
  for (let first = 0; first < columns / dataBits; first += interleave) {
    for (let bit = 0; bit < dataBits + checkBits; bit++)
      for (let word = 0; word < interleave; word++) words.push(first + word);
  }
  // Dealing the columns out in turn makes the first segments the wider ones.
  const segments = words.map((_, column) => (columnRepair === 'segment' ? column % spareColumns : column));
  return { words, segments: segments.sort((first, second) => first - second) };
}

/** The rows that stay bad when `replaced` columns are, or `null` if the spare columns cannot replace those. */
export function rowsLeftBad(cells, memory, replaced, { words, segments } = columnsOf(memory)) {
  if (replaced.length > (memory.spareColumns ?? 0)) return null;
  if (new Set(replaced.map((column) => segments[column])).size < replaced.length) return null;
  const failing = new Map();
  const bad = new Set();
  for (const { row, column } of cells) {
    if (replaced.includes(column)) continue;
    const word = row * words.length + words[column];
    failing.set(word, (failing.get(word) ?? 0) + 1);
    if (failing.get(word) > (memory.ecc?.corrects ?? 0)) bad.add(row);
  }
  return [...bad].sort((first, second) => first - second);
}

export function isRepairable(cells, memory) {
  const layout = columnsOf(memory);
  const failing = [...new Set(cells.map(({ column }) => column))];
  function tryFrom(next, replaced) {
    const rows = rowsLeftBad(cells, memory, replaced, layout);
    if (rows === null) return false;
    if (rows.length <= (memory.spareRows ?? 0)) return true;
    return failing.slice(next).some((column, index) => tryFrom(next + index + 1, [...replaced, column]));
  }
  return tryFrom(0, []);
}
