// A system on a chip with many unlike SRAM macros. Every input is illustrative.

/** `count` macros of about `totalMm2` in all, and for each the choice of two spare columns or none. */
export function macros(count, { totalMm2 = 60, seed = 1, own = () => ({}), choice = { spareColumns: [0, 2] } } = {}) {
  let state = seed;
  function random() {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  }
  const names = Array.from({ length: count }, (_, at) => `m${at}`);
  const macro = () => ({
    areaMm2: (totalMm2 / count) * 0.22 * 12 ** random(),
    arrays: 1 + Math.floor(4 * random()),
    rows: 2 ** (6 + Math.floor(5 * random())),
    columns: 16 + 8 * Math.floor(30 * random()),
    faultShares: { singleCell: 0.6, bitLine: 0.2, wordLine: 0.2 },
    ...own(random),
  });
  return {
    memories: Object.fromEntries(names.map((name) => [name, macro()])),
    choices: Object.fromEntries(names.map((name) => [name, choice])),
  };
}
