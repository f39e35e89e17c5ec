// What the dies of a wafer allow. A set of products is a bit mask, and the supply of a set is the dies that meet some
// product in it. Demands can be met if no set needs more than its supply (Hall's theorem). Since the supply is
// submodular, serving the products one by one, each as far as those limits allow, is optimal (Edmonds 1970).

/** A figure for each set of products, at its bit mask. */
export type BySet = Float64Array;

/** Dies that are alike, since they meet the same set of products and no other. */
export interface DieKind {
  meets: number;
  dies: number;
}

/** A difference of this share of a supply is its rounding. */
export const ROUNDING = 1e-12;

export function holds(set: number, product: number): boolean {
  return (set & (1 << product)) !== 0;
}

/** For each set, the dies that meet some product in it. */
export function supplyOf(kinds: readonly DieKind[], products: number): BySet {
  const supply = new Float64Array(1 << products);
  for (const { meets, dies } of kinds) {
    for (let set = 1; set < supply.length; set++) if (set & meets) supply[set] += dies;
  }
  return supply;
}

/** For each set, the dies that its products take. */
function takenBy(dies: readonly number[]): BySet {
  const taken = new Float64Array(1 << dies.length);
  for (const [product, own] of dies.entries()) {
    for (let set = 0; set < 1 << product; set++) taken[set | (1 << product)] = taken[set] + own;
  }
  return taken;
}

/** For each set, the wafers that its products would need if they were alone. */
export function wafersBy(dies: readonly number[], supply: BySet): BySet {
  return takenBy(dies).map((taken, set) => (taken === 0 ? 0 : taken / supply[set]));
}

/** The most dies that `product` can have beside `dies`. */
export function spareFor(product: number, dies: readonly number[], supply: BySet, wafers: number): number {
  let spare = Infinity;
  for (const [set, taken] of takenBy(dies).entries()) {
    if (!holds(set, product)) continue;
    const left = wafers * supply[set] - taken;
    spare = Math.min(spare, left > ROUNDING * taken ? left : 0);
  }
  return spare;
}

/** The wafers to add to `wafers`, which just give `dies` or more, for `more` dies of `product`. */
export function wafersFor(
  product: number,
  more: number,
  dies: readonly number[],
  supply: BySet,
  wafers: number,
): number {
  let added = 0;
  for (const [set, own] of wafersBy(dies, supply).entries()) {
    if (!holds(set, product)) continue;
    const slack = wafers - own > ROUNDING * wafers ? wafers - own : 0;
    added = Math.max(added, more / supply[set] - slack);
  }
  return added;
}
