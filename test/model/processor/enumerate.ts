// A brute force for tiny processors. It lays out every unit, block and memory from the description, tries every set of
// them as faulty, and judges each set by the manual's rules. It shares nothing with the library but `repairLoss`.
import { repairLoss } from 'chip-yield';

const entries = (parts) => Object.entries(parts ?? {});
const times = (count, make) => Array.from({ length: count }, make);
const struck = (mean) => (x) => -Math.expm1(-x * mean);

const choose = (n, k) => (k === 0 ? 1 : (choose(n, k - 1) * (n - k + 1)) / k);

function memoryFailure(memory, density) {
  const { areaMm2, arrays = 1, rows, columns, spareRows = 0, spareColumns = 0, ecc, cellFailure: p = 0 } = memory;
  const growth = (1 + spareRows / rows) * (1 + spareColumns / columns + (ecc ? ecc.checkBits / ecc.dataBits : 0));
  const [n, q] = ecc ? [ecc.dataBits + ecc.checkBits, ecc.corrects] : [1, 0];
  // By the cells too many. The tests have two spare columns at most, so a word with three needs a row.
  const excess = times(n - q, (_, at) => choose(n, q + at + 1) * p ** (q + at + 1) * (1 - p) ** (n - q - at - 1));
  const sum = (chances) => chances.reduce((total, chance) => total + chance, 0);
  const perChance = p && (((rows * columns * growth) / n) * -Math.log1p(-sum(excess))) / sum(excess);
  const words = { singleCell: excess[0], wordLinePair: excess[1] ?? 0, wordLine: sum(excess.slice(2)) };
  return (x) => {
    const shares = entries(memory.faultShares ?? { singleCell: 1 });
    const faults = Object.fromEntries(
      shares.map(([type, share]) => [type, (x * share * areaMm2 * growth * density) / 100 / arrays]),
    );
    for (const [type, chance] of entries(words)) faults[type] = (faults[type] ?? 0) + perChance * chance;
    const loss = repairLoss({ spareRows, spareColumns, faults, clustering: 'poisson' });
    return -Math.expm1(arrays * Math.log1p(-loss));
  };
}

/** The tree of actual things, in which each site that may be faulty has a bit, and a kind that gives its probability. */
export function layOut(processor, { defectsPerCm2: density }) {
  const kinds = new Map();
  const sites = [];
  function site(name, failure) {
    if (!kinds.has(name)) kinds.set(name, failure);
    return 1 << (sites.push(name) - 1);
  }
  function holder(name, described, logicMm2) {
    const support = entries(described.caches).map(([, { copies = 1, areaModel }]) => copies * areaModel.supportAreaMm2);
    const fatal = support.reduce((sum, area) => sum + area, logicMm2) * density.logic;
    return {
      fatal: [
        fatal > 0 ? site(name, struck(fatal / 100)) : 0,
        ...entries(described.memories).map(([key, memory]) => site(key, memoryFailure(memory, density.data))),
      ],
      caches: entries(described.caches).flatMap(([key, cache]) => {
        const { dataAreaMm2, tagAreaMm2, availabilityAreaMm2 } = cache.areaModel;
        const { arrays = 1, spareRows = 0 } = cache.redundancy ?? {};
        const blocks = cache.sizeBytes / cache.blockBytes;
        const mean = (dataAreaMm2 * density.data + (tagAreaMm2 + availabilityAreaMm2) * density.tags) / 100 / blocks;
        const array = () => times(blocks / arrays + spareRows, () => site(key, struck(mean)));
        return times(cache.copies ?? 1, () => ({ name: key, spareRows, arrays: times(arrays, array) }));
      }),
      pools: entries(described.pools).map(([key, pool]) => ({
        name: key,
        units: times(pool.units, () => holder(key, pool, pool.unitAreaMm2 * (pool.densityFactor ?? 1))),
      })),
    };
  }
  return { chip: holder('logic', processor, processor.logicAreaMm2), sites, kinds };
}

const lostBlocks = ({ arrays, spareRows }, faulty) =>
  arrays.reduce((sum, array) => sum + Math.max(0, array.filter((bit) => bit & faulty).length - spareRows), 0);

function works({ fatal, caches, pools }, faulty, tolerances) {
  const limit = (name) => tolerances[name] ?? (`${name}.total` in tolerances ? Infinity : 0);
  return (
    !fatal.some((bit) => bit & faulty) &&
    caches.every((cache) => lostBlocks(cache, faulty) <= limit(cache.name)) &&
    pools.every(({ name, units }) => units.filter((unit) => !works(unit, faulty, tolerances)).length <= limit(name))
  );
}

/** Every unit inside `holder`, and whether the chip can use it. */
function unitsIn(holder, usable, faulty, tolerances) {
  return holder.pools.flatMap(({ name, units }) =>
    units.flatMap((unit) => {
      const used = usable && works(unit, faulty, tolerances);
      return [{ name, unit, used }, ...unitsIn(unit, used, faulty, tolerances)];
    }),
  );
}

export function passes(chip, faulty, tolerances) {
  if (!works(chip, faulty, tolerances)) return false;
  const unused = unitsIn(chip, true, faulty, tolerances).filter(({ used }) => !used);
  return entries(tolerances).every(
    ([key, most]) => unused.filter(({ name }) => `${name}.total` === key).length <= most,
  );
}

/** The blocks lost by each copy of a cache that the chip can use. */
export function lostInUse(chip, faulty, tolerances, name) {
  const used = unitsIn(chip, true, faulty, tolerances).filter((each) => each.used);
  return [chip, ...used.map(({ unit }) => unit)]
    .flatMap(({ caches }) => caches.filter((cache) => cache.name === name))
    .map((cache) => lostBlocks(cache, faulty));
}

/** Nodes and weights for the gamma factor: a plain, fine trapezoid rule in log x. */
function nodesFor(alpha) {
  if (alpha === 'poisson') return [[1, 1]];
  const nodes = [];
  for (let t = -1 - 42 / alpha; t < 6; t += 0.125) nodes.push([Math.exp(t), Math.exp(alpha * (t - Math.exp(t)))]);
  const total = nodes.reduce((sum, [, weight]) => sum + weight, 0);
  return nodes.map(([x, weight]) => [x, weight / total]);
}

/** The means over all chips of the numbers that `measure(chip, faulty, sites)` gives for each set of faulty sites. */
export function enumerate(processor, process, measure) {
  const { chip, sites, kinds } = layOut(processor, process);
  const names = [...kinds.keys()];
  const kindOf = sites.map((name) => names.indexOf(name));
  // Sets with as many faulty sites of each kind are equally likely.
  const classes = new Map();
  for (let faulty = 0; faulty < 2 ** sites.length; faulty++) {
    const counts = names.map(() => 0);
    for (const [bit, kind] of kindOf.entries()) counts[kind] += (faulty >> bit) & 1;
    const sums = classes.get(`${counts}`)?.sums ?? [];
    classes.set(`${counts}`, {
      counts,
      sums: measure(chip, faulty, sites).map((value, at) => value + (sums[at] ?? 0)),
    });
  }
  const sizes = names.map((name) => sites.filter((kind) => kind === name).length);
  const means = [];
  for (const [x, weight] of nodesFor(process.clustering)) {
    const failures = names.map((name) => kinds.get(name)(x));
    for (const { counts, sums } of classes.values()) {
      const chance = failures.reduce(
        (all, p, kind) => all * p ** counts[kind] * (1 - p) ** (sizes[kind] - counts[kind]),
        1,
      );
      for (const [at, sum] of sums.entries()) means[at] = (means[at] ?? 0) + weight * chance * sum;
    }
  }
  return means;
}
