// Which bins' dies go to which products: a least-cost flow, by successive shortest paths.
//
// All dies start as left over. A path moves some to a product, some of that product's to the next, and so on, up to a
// product that is still short.
import { type DieKind, holds, ROUNDING } from './supply.js';

/** Where the dies of one kind are. */
interface Kind {
  meets: number;
  /** The first product that they meet. */
  bin: number;
  /** How many are at each place: a product, or after the last product, left over. */
  at: number[];
}

/** Dies of one bin can go from one place to a product. */
interface Move {
  bin: number;
  from: number;
  to: number;
  dies: number;
}

function movesOf(kinds: readonly Kind[], products: number, least: number): Move[] {
  const places = products + 1;
  const movable = new Float64Array(products * places * products);
  for (const { meets, bin, at } of kinds) {
    for (let from = bin; from < places; from++) {
      if (at[from] === 0) continue;
      for (let to = bin; to < products; to++) {
        if (to !== from && holds(meets, to)) movable[(bin * places + from) * products + to] += at[from];
      }
    }
  }
  const moves: Move[] = [];
  for (let index = 0; index < movable.length; index++) {
    const dies = movable[index];
    if (dies <= least) continue;
    const [origin, to] = [Math.floor(index / products), index % products];
    moves.push({ bin: Math.floor(origin / places), from: origin % places, to, dies });
  }
  return moves;
}

/** By place, the cheapest chain of moves that brings it a die that was left over, if there is any (Bellman–Ford). */
function cheapestPaths(moves: readonly Move[], products: number): Move[][] {
  // To leave its own bin costs a die more than any chain of steps down can.
  const costAt = (bin: number, place: number): number =>
    place === bin || place === products ? 0 : products ** 2 + place - bin;
  const costs = [...new Array(products).fill(Infinity), 0];
  const paths: Move[][] = costs.map(() => []);
  for (let round = 0; round < products; round++) {
    for (const move of moves) {
      const { bin, from, to } = move;
      const cost = costs[from] + costAt(bin, to) - costAt(bin, from);
      if (cost >= costs[to] || paths[from].some((earlier) => earlier.from === to)) continue;
      costs[to] = cost;
      paths[to] = [...paths[from], move];
    }
  }
  return paths;
}

function carry(kinds: readonly Kind[], { bin, from, to }: Move, dies: number): void {
  let left = dies;
  for (const kind of kinds) {
    if (kind.bin !== bin || !holds(kind.meets, to)) continue;
    const moved = Math.min(left, kind.at[from]);
    kind.at[from] -= moved;
    kind.at[to] += moved;
    left -= moved;
  }
}

/** By bin and then by product, the dies that go there. After the last product come those left over. */
export function routeDies(made: readonly DieKind[], wanted: readonly number[]): number[][] {
  const products = wanted.length;
  const least = ROUNDING * made.reduce((sum, { dies }) => sum + dies, 0);
  const kinds = made.map(({ meets, dies }) => ({
    meets,
    bin: Math.log2(meets & -meets),
    at: [...wanted.map(() => 0), dies],
  }));
  const short = [...wanted];
  for (;;) {
    const paths = cheapestPaths(movesOf(kinds, products, least), products);
    const product = short.findIndex((dies, at) => dies > 0 && paths[at].length > 0);
    if (product < 0) break;
    const dies = Math.min(short[product], ...paths[product].map((move) => move.dies));
    for (const move of paths[product].toReversed()) carry(kinds, move, dies);
    short[product] -= dies;
  }
  const flows = wanted.map(() => new Array<number>(products + 1).fill(0));
  for (const { bin, at } of kinds) for (const [place, dies] of at.entries()) flows[bin][place] += dies;
  return flows.map((row) => row.map((dies) => (dies > least ? dies : 0)));
}
