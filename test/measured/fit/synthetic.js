// Seeded samples from known distributions, drawn by inverting distribution functions built from their own recurrences.

/** Uniform numbers from a 48-bit linear congruential generator. */
export function seeded(seed) {
  let state = BigInt(seed) * 0x9e3779b97f4an;
  return () => {
    state = (state * 0x5deece66dn + 11n) & 0xffffffffffffn;
    return Number(state) / 2 ** 48;
  };
}

function invert(uniform, firstTerm, ratio) {
  let count = 0;
  for (let term = firstTerm, left = uniform - term; left > 0 && term > 0; left -= term) term *= ratio(count++);
  return count;
}

export function drawCounts(random, units, mean, alpha) {
  const clean = alpha === Infinity ? Math.exp(-mean) : (1 + mean / alpha) ** -alpha;
  const ratio = (k) => ((mean / (k + 1)) * (1 + k / alpha)) / (1 + mean / alpha);
  return Array.from({ length: units }, () => invert(random(), clean, ratio));
}

/** `tested` must be small enough that (1 − chance) to that power does not underflow. */
export function drawGood(random, tested, chance) {
  return invert(random(), (1 - chance) ** tested, (k) => ((tested - k) / (k + 1)) * (chance / (1 - chance)));
}

export function covers({ low, high }, truth) {
  return low <= truth && (typeof high !== 'number' || truth <= high);
}

/** A gamma variable of mean 1, for a shape that is a multiple of ½: a mean of squared normal variables. */
function drawFactor(random, alpha) {
  if (alpha === Infinity) return 1;
  let sum = 0;
  for (let term = 0; term < 2 * alpha; term++)
    sum -= 2 * Math.log(1 - random()) * Math.cos(2 * Math.PI * random()) ** 2;
  return sum / (2 * alpha);
}

/**
 * Round wafers of dies, of 1 cm² by default, on which every window has the yield Y₀ (1 + A·D/α)^−α exactly. Each region has its own
 * density, and is lost whole with probability 1 − Y₀. A region is a wafer, or a square of `regionDies` on a side, with
 * an untested street around it.
 */
export function drawLot(
  random,
  { wafers, radiusDies, regionDies, defectsPerCm2, alpha, systematicYield = 1, dieMm = 10 },
) {
  const faults = defectsPerCm2 * (dieMm / 10) ** 2;
  return Array.from({ length: wafers }, () => {
    const chances = new Map();
    const dies = [];
    for (let row = -radiusDies; row < radiusDies; row++) {
      for (let column = -radiusDies; column < radiusDies; column++) {
        if (Math.hypot(column + 0.5, row + 0.5) > radiusDies) continue;
        const [across, down] = [column, row].map((place) => (regionDies ? Math.floor(place / regionDies) : 0));
        const region = 1000 * across + down;
        if (!chances.has(region)) {
          chances.set(region, random() < systematicYield ? Math.exp(-faults * drawFactor(random, alpha)) : 0);
        }
        dies.push({ x: column + across, y: row + down, good: random() < chances.get(region) });
      }
    }
    return { dieWidthMm: dieMm, dieHeightMm: dieMm, dies };
  });
}

/**
 * Round wafers of dies of 25 mm² whose density varies by wafer, or by squares of `clusterDies` on a side that lie at a random
 * offset, with no street between them. So a window may span several clusters, which the fitted model does not describe.
 */
export function drawClusteredLot(random, { wafers, radiusDies, clusterDies, defectsPerCm2, alpha }) {
  return Array.from({ length: wafers }, () => {
    const offsets = [random(), random()];
    const chances = new Map();
    const dies = [];
    for (let y = -radiusDies; y < radiusDies; y++) {
      for (let x = -radiusDies; x < radiusDies; x++) {
        if (Math.hypot(x + 0.5, y + 0.5) > radiusDies) continue;
        const [across, down] = [x, y].map((place, at) =>
          clusterDies ? Math.floor(place / clusterDies + offsets[at]) : 0,
        );
        const cluster = 1000 * across + down;
        if (!chances.has(cluster)) chances.set(cluster, Math.exp((-defectsPerCm2 / 4) * drawFactor(random, alpha)));
        dies.push({ x, y, good: random() < chances.get(cluster) });
      }
    }
    return { dieWidthMm: 5, dieHeightMm: 5, dies };
  });
}

/**
 * The exact share of such a lot's windows of `side` × `side` dies that have at most 0, 1, 2… bad dies. Defects in each part of
 * a cluster are negative binomial, and fall on its dies at random; the parts are independent.
 */
export function trueShares({ clusterDies, defectsPerCm2, alpha }, side) {
  function badDiesAmong(dies) {
    const mean = (dies * defectsPerCm2) / 4;
    const shares = Array(dies + 1).fill(0);
    let hit = shares.with(0, 1);
    let term = alpha === Infinity ? Math.exp(-mean) : (1 + mean / alpha) ** -alpha;
    for (let defects = 0; defects < mean || term > 1e-14; defects++) {
      for (const [bad, share] of hit.entries()) shares[bad] += term * share;
      hit = hit.map((share, bad, last) => (share * bad + (last[bad - 1] ?? 0) * (dies - bad + 1)) / dies);
      term *= ((mean / (defects + 1)) * (1 + defects / alpha)) / (1 + mean / alpha);
    }
    return shares;
  }
  const convolve = (first, second) =>
    Array.from({ length: first.length + second.length - 1 }, (_, sum) =>
      first.reduce((total, share, at) => total + share * (second[sum - at] ?? 0), 0),
    );
  const cut = (left, first) => (left <= first ? [left] : [first, ...cut(left - first, clusterDies)]);
  const cuts = clusterDies ? Array.from({ length: clusterDies }, (_, offset) => cut(side, offset + 1)) : [[side]];
  const byOffset = cuts.flatMap((widths) =>
    cuts.map((heights) => widths.flatMap((wide) => heights.map((high) => badDiesAmong(wide * high))).reduce(convolve)),
  );
  let within = 0;
  return byOffset[0].map((_, bad) => {
    within += byOffset.reduce((sum, shares) => sum + shares[bad], 0) / byOffset.length;
    return within;
  });
}

/** Uniform numbers that come quickly, for lots of many dies: Park and Miller's generator. */
export function quicklySeeded(seed) {
  let state = Math.ceil(seeded(seed)() * 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/**
 * The failing cells of arrays whose faults, by type, have the given means and clustering. A pair or a line starts at a
 * random cell, and a line fails in `lineCells` cells.
 */
export function drawBitmaps(random, { arrays, rows, columns }, faults, alpha, lineCells = 12) {
  const shapes = {
    singleCell: [1, 1],
    wordLinePair: [1, 2],
    bitLinePair: [2, 1],
    wordLine: [1, lineCells],
    bitLine: [lineCells, 1],
  };
  const cells = [];
  for (let array = 0; array < arrays; array++) {
    const factor = drawFactor(random, alpha);
    for (const [type, mean] of Object.entries(faults)) {
      const [high, wide] = shapes[type];
      for (let left = drawCounts(random, 1, mean * factor, Infinity)[0]; left > 0; left--) {
        const [top, first] = [Math.floor(random() * (rows - high + 1)), Math.floor(random() * (columns - wide + 1))];
        for (let cell = 0; cell < high * wide; cell++) {
          cells.push({ array, row: top + (cell % high), column: first + (cell % wide) });
        }
      }
    }
  }
  return cells;
}
