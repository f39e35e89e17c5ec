import { drawIndex, drawSubset, type Random } from '../../base/numerics/random.js';

/** A fault map, and the weight that makes a mean over such maps estimate the mean over all. */
export interface WeightedMap {
  faultyBlocks: number[];
  weight: number;
}

/** C(blocks, count), or Infinity if that is more than `limit`. */
export function countMaps(blocks: number, count: number, limit: number): number {
  let maps = 1;
  for (let k = 1; k <= Math.min(count, blocks - count); k++) {
    maps = (maps * (blocks - k + 1)) / k;
    if (maps > limit) return Infinity;
  }
  return maps;
}

/** Every map, in lexicographic order. */
export function* everyMap(blocks: number, count: number): Generator<WeightedMap> {
  const map = Array.from({ length: count }, (_, block) => block);
  for (;;) {
    yield { faultyBlocks: [...map], weight: 1 };
    const moving = map.findLastIndex((block, index) => block < blocks - count + index);
    if (moving < 0) return;
    map[moving]++;
    for (let index = moving + 1; index < count; index++) map[index] = map[index - 1] + 1;
  }
}

/**
 * Draws maps in proportion to the load that they hit, so that a small sample cannot overlook the few busy sets that
 * dominate a mean. A set is chosen by its load, some of its ways are made faulty, and the other faults fall at random.
 * Maps that hit no load are never drawn, so what is averaged must be 0 on them.
 */
export class WeightedMaps {
  private readonly loadUpTo: Float64Array;
  private readonly total: number;

  /** `loads` has an entry for each set. */
  constructor(
    private readonly loads: Float64Array,
    private readonly ways: number,
  ) {
    let total = 0;
    this.loadUpTo = loads.map((load) => {
      total += load;
      return total;
    });
    this.total = total;
  }

  /** The chosen set loses one of the numbers of ways in `hits`, each as often, and none of them above `count`. */
  draw(random: Random, count: number, hits: readonly number[]): WeightedMap {
    const { loads, ways } = this;
    const forced = hits[hits.length > 1 ? drawIndex(random, hits.length) : 0];
    const first = ways * this.drawSet(random);
    const others = drawSubset(random, loads.length * ways - forced, count - forced);
    const faultyBlocks = others.map((block) => (block < first ? block : block + forced));
    for (let way = 0; way < forced; way++) faultyBlocks.push(first + way);

    const faultyWays = new Map<number, number>();
    for (const block of faultyBlocks.toSorted((low, high) => low - high)) {
      const set = Math.floor(block / ways);
      faultyWays.set(set, (faultyWays.get(set) ?? 0) + 1);
    }
    // The weight under a mixture is the harmonic mean of the weights under its parts.
    const weights = hits.map((hit) => this.weightOf(faultyWays, count, hit));
    return { faultyBlocks, weight: hits.length * weights.reduce((sum, weight) => 1 / (1 / sum + 1 / weight)) };
  }

  /** The mean over all maps of Σ load × C(a set's faulty ways, `hit`), divided by that sum for this map. */
  private weightOf(faultyWays: ReadonlyMap<number, number>, count: number, hit: number): number {
    const { loads, ways } = this;
    let own = 0;
    for (const [set, faulty] of faultyWays) if (faulty >= hit) own += loads[set] * countMaps(faulty, hit, Infinity);
    let mean = this.total * countMaps(ways, hit, Infinity);
    for (let way = 0; way < hit; way++) mean *= (count - way) / (loads.length * ways - way);
    return own > 0 ? mean / own : Infinity;
  }

  private drawSet(random: Random): number {
    const point = random() * this.total;
    let [low, high] = [0, this.loads.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.loadUpTo[middle] > point) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
