// Seeded random memories that are small enough to sample, each at a cell failure that gives it a loss worth measuring.
import { sramCode, sramFailureLimit } from 'chip-yield';

/** The minimal standard generator of Park and Miller (1988), so that the designs do not rest on the library's own. */
function randomFrom(seed) {
  let state = seed * 7919 + 1;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  next();
  return next;
}

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

/** Finding the cell failure is slow, so a test may give the one that was found. */
export function randomSram(seed, repair = 'worst-column', cellFailure = undefined) {
  const random = randomFrom(seed);
  const pick = (...items) => items[Math.floor(random() * items.length)];
  const rows = pick(32, 64, 128, 256);
  const columns = pick(64, 96, 128, 256);
  const dataBits = pick(32, 64, 128, 256, 512);
  const interleave = pick(1, 1, 2, 4);
  const ecc = sramCode(dataBits, pick(0, 1, 1, 1, 2));
  const spareRows = repair === 'code-aware' ? pick(0, 0, 1, 2, 4) : 0;
  const redundancy = {
    rows,
    columns,
    spareColumns: pick(0, 1, 2, 3, 4, 5, 8, 16),
    spareRows,
    sparesCanFail: random() < 0.7,
  };
  const clusters = pick({}, { clusterScope: 'chip' }, { clusterScope: 'array' });
  if (clusters.clusterScope) clusters.clustering = pick(0.1, 0.5, 2, 10);
  const disabling = pick(undefined, { tolerated: pick(1, 4, 16, 48) });

  // A bank is the fewest arrays that hold whole words.
  const bankBits = (rows * columns * dataBits * interleave) / gcd(columns, dataBits * interleave);
  const bits = bankBits * Math.ceil(pick(2 ** 18, 2 ** 20, 2 ** 21) / bankBits);
  const design = { bits, redundancy, ecc, interleave, repair, disabling, ...clusters };
  return { ...design, cellFailure: cellFailure ?? sramFailureLimit(design, pick(0.5, 0.8, 0.9, 0.95)).cellFailure };
}
