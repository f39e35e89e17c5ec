/** From the binomial distribution of n trials, that of n + 1. Both chances are given, so that a tiny one keeps its digits. */
export function nextBinomialRow(row: Float64Array, hit: number, miss: number): Float64Array {
  const next = new Float64Array(row.length + 1);
  for (let hits = 0; hits < row.length; hits++) {
    next[hits] += row[hits] * miss;
    next[hits + 1] = row[hits] * hit;
  }
  return next;
}

/** `rows[n][k]` is the chance of k hits in n trials, for n up to `trials`, at odds of `hit` to `miss`. */
export function binomialRows(trials: number, hit: number, miss: number): Float64Array[] {
  const total = hit + miss;
  const [hitChance, missChance] = total > 0 ? [hit / total, miss / total] : [0, 1];
  const rows: Float64Array[] = [Float64Array.of(1)];
  for (let n = 0; n < trials; n++) rows.push(nextBinomialRow(rows[n], hitChance, missChance));
  return rows;
}
