import { repairableFaults, type SparedArray } from './array.js';
import { emptyOutcomes, type Outcomes } from './outcomes.js';

/**
 * The Markov chain over the spares left, which takes one step for each fault. `used` is the spares used, summed over the
 * outcomes that pass with their probabilities.
 */
export function sequentialOutcomes({
  spareRows,
  spareColumns,
  faults: means,
}: SparedArray): Outcomes & { used: Float64Array } {
  const total = repairableFaults(means);
  const share = (mean = 0): number => (total > 0 ? mean / total : 0);
  const [singleCell, wordLinePair, bitLinePair] = [means.singleCell, means.wordLinePair, means.bitLinePair].map(share);
  const [wordLine, doubleWordLine] = [means.wordLine, means.doubleWordLine].map(share);
  const [bitLine, doubleBitLine] = [means.bitLine, means.doubleBitLine].map(share);
  const spares = spareRows + spareColumns;
  const outcomes = { ...emptyOutcomes(spares), used: new Float64Array(spares + 1) };
  const stride = spareColumns + 1;
  let now = new Float64Array((spareRows + 1) * stride);
  let next = new Float64Array(now.length);
  now[now.length - 1] = 1;

  for (let faults = 0, failed = 0; faults <= spares; faults++) {
    outcomes.fail[faults] = failed;
    for (let rows = 0; rows <= spareRows; rows++) {
      let [passing, using, failing] = [0, 0, 0];
      // Each fault so far has taken one line or two.
      const most = Math.min(spareColumns, spares - faults - rows);
      for (let columns = Math.max(0, spares - 2 * faults - rows); columns <= most; columns++) {
        const state = rows * stride + columns;
        const chance = now[state];
        now[state] = 0;
        passing += chance;
        using += chance * (spares - rows - columns);

        const oneRow = wordLine + (rows > 0 ? wordLinePair : 0) + (rows >= columns ? singleCell : 0);
        const oneColumn = bitLine + (columns > 0 ? bitLinePair : 0) + (rows < columns ? singleCell : 0);
        const twoRows = doubleWordLine + (columns > 0 ? 0 : bitLinePair);
        const twoColumns = doubleBitLine + (rows > 0 ? 0 : wordLinePair);
        if (rows >= 1) next[state - stride] += chance * oneRow;
        else failing += chance * oneRow;
        if (rows >= 2) next[state - 2 * stride] += chance * twoRows;
        else failing += chance * twoRows;
        if (columns >= 1) next[state - 1] += chance * oneColumn;
        else failing += chance * oneColumn;
        if (columns >= 2) next[state - 2] += chance * twoColumns;
        else failing += chance * twoColumns;
      }
      outcomes.pass[faults] += passing;
      outcomes.used[faults] += using;
      failed += failing;
    }
    [now, next] = [next, now];
  }
  return outcomes;
}
