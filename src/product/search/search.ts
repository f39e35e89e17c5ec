// How a search goes: best-first branch and bound.
//
// 1. The choices make a space of designs (space.ts), each of which is a pick for every choice (variant.ts builds it).
// 2. A design's merit is what a wafer of it gives: good dies, or revenue. A box is all the designs between two corners,
//    and none of them has more merit than the box's bound (bounds.ts).
// 3. The box with the best bound is cut in two (boxes.ts), again and again. When that box is a single design, its bound is
//    its merit and no other box can beat it. So designs come out best first, and proved.
// 4. If that takes too many cuts, a knapsack puts the memories' choices in one order (knapsack.ts), and the search of
//    that smaller space gives good designs, with no proof.
//
// With several processes, a box is judged by the one in which it falls furthest short (least-regret.ts).
import type { Progress } from '../../base/checks/options.js';
import { Heap } from '../../base/numerics/heap.js';
import { alphaOf } from '../../model/defects/clustering.js';
import type { Process } from '../../model/defects/process.js';
import type { Worth } from '../sale/sale.js';
import { makeBound } from './bounds.js';
import { type Bounded, type Box, type BoxTree, makeTree } from './boxes.js';
import { countDesigns } from './choices.js';
import { solveKnapsacks } from './knapsack.js';
import type { SearchReport } from './result.js';
import type { Candidate, DesignSpace } from './space.js';

/** How far a `merit` falls short in the process of index `at`. It must not rise with the merit. */
export type Shortfall = (merit: number, at: number) => number;

interface DesignSearch {
  /** The `count` best designs in the process `at`, in order. One with no merit is left out. */
  bestIn(at: number, count: number): Box[];
  /** Likewise, the designs whose worst shortfall in the processes `among` is least. */
  rank(among: readonly number[], shortfall: Shortfall, count: number): Box[];
  worthIn(box: Box, at: number): Worth;
  /** Reports the last progress. Gives the work done, and whether every ranking was proved. */
  finish(best?: Box): Omit<SearchReport, 'designs'>;
}

interface Entry {
  box: Box;
  /** No design in the box has a worst shortfall below this, in ties. */
  score: number;
  /** The worst of the processes in which the box still borrows the bound of a larger box. */
  borrowed?: number;
}

/** Shortfalls are rounded to this, well above the error of a yield, so that rounding errors do not choose a design. */
const TIE = 1e-10;
const YIELDS_PER_REPORT = 16;
const CUTS_AFTER_KNAPSACK = 200;

/** The cuts that a proof may take: some minutes of work for up to 10⁹ designs, and seconds where it is less likely. */
function cutsForProof(designs: number): number {
  if (designs <= 1e9) return 250_000;
  return designs <= 1e20 ? 1000 : 0;
}

export const inTies = (shortfall: number): number => Math.round(shortfall / TIE);

/** Among equals the smaller die comes first, and then the earlier picks. So no design comes before its box. */
export function compareTied(first: Candidate, second: Candidate): number {
  const differs = first.picks.findIndex((pick, at) => pick !== second.picks[at]);
  return first.areaMm2 - second.areaMm2 || (differs < 0 ? 0 : first.picks[differs] - second.picks[differs]);
}

const compareEntries = (one: Entry, other: Entry): number => one.score - other.score || compareTied(one.box, other.box);

/** Bounds are costly, so a box borrows that of the nearest box around it until it comes first in the queue. */
function knownValue(box: Box | null, at: number): number {
  return box === null ? Number.MAX_VALUE : (box.worths[at]?.value ?? knownValue(box.parent, at));
}

export function startSearch(
  space: DesignSpace,
  processes: readonly Process[],
  onProgress?: (progress: Progress) => void,
): DesignSearch {
  const bounds = processes.map((process) => makeBound(space, process));
  let done = 0;
  let proved = true;

  function worthIn({ corners, worths }: Bounded, at: number): Worth {
    if (worths[at]) return worths[at];
    worths[at] = bounds[at](corners);
    if (++done % YIELDS_PER_REPORT === 0) onProgress?.({ done, total: null });
    return worths[at];
  }

  const valueInHarshest = (box: Bounded): number => worthIn(box, harshest).value;
  const fullTree = makeTree(space, [], valueInHarshest);
  const rootValues = processes.map((_, at) => worthIn(fullTree.root, at).value);
  const harshest = rootValues.indexOf(Math.min(...rootValues));
  let knapsackTree: BoxTree | undefined;

  function makeKnapsackTree(): BoxTree {
    const process = processes[harshest];
    // Where faults are fatal, the yield is (1 + λ ÷ α) to the power −α, and this is the good chips' mean cluster factor.
    const factor = worthIn(fullTree.root, harshest).yield ** (1 / alphaOf(process.clustering));
    return makeTree(space, solveKnapsacks(space.choices, process, factor), valueInHarshest);
  }

  function rank(among: readonly number[], shortfall: Shortfall, count: number): Box[] {
    function judge(box: Box): Entry {
      const entry: Entry = { box, score: -Infinity };
      let worstBorrowed = -Infinity;
      for (const at of among) {
        const merit = box.dies * knownValue(box, at);
        const own = merit > 0 ? shortfall(merit, at) : Infinity;
        entry.score = Math.max(entry.score, inTies(own));
        if (!box.worths[at] && own >= worstBorrowed) [entry.borrowed, worstBorrowed] = [at, own];
      }
      return entry;
    }

    /** The best designs of a tree in order. If `maxCuts` stops it short, it gives the boxes still `open` too. */
    function bestFirst(tree: BoxTree, maxCuts: number): { ranked: Entry[]; open?: Heap<Entry> } {
      const ranked: Entry[] = [];
      const open = new Heap(compareEntries);
      open.push(judge(tree.root));
      while (ranked.length < count) {
        if (tree.cuts >= maxCuts) return { ranked, open };
        const entry = open.pop();
        if (!entry || entry.score === Infinity) break;
        const { box, borrowed } = entry;
        if (borrowed !== undefined) worthIn(box, borrowed);
        const next = borrowed === undefined ? tree.halve(box) : [box];
        if (next.length === 0) ranked.push(entry);
        for (const half of next) open.push(judge(half));
      }
      return { ranked };
    }

    function judgeFully(box: Box): Entry {
      for (const at of among) worthIn(box, at);
      return judge(box);
    }

    /** The design that is reached by always taking the half with the better bound. */
    function dive(tree: BoxTree, { box }: Entry): Entry {
      const [better] = tree.halve(box).map(judgeFully).sort(compareEntries);
      return better ? dive(tree, better) : judgeFully(box);
    }

    const exact = bestFirst(fullTree, cutsForProof(countDesigns(space.choices)));
    if (!exact.open) return exact.ranked.map(({ box }) => box);
    proved = false;
    knapsackTree ??= makeKnapsackTree();
    const { ranked, open } = bestFirst(knapsackTree, knapsackTree.cuts + CUTS_AFTER_KNAPSACK);
    for (let entry = open?.pop(); entry && ranked.length < count; entry = open?.pop()) {
      ranked.push(dive(knapsackTree, entry));
    }
    const distinct = new Map([...ranked, ...exact.ranked].map((entry) => [`${entry.box.picks}`, entry]));
    const found = [...distinct.values()].filter(({ score }) => score < Infinity).sort(compareEntries);
    return found.slice(0, count).map(({ box }) => box);
  }

  /** With one process, the bound on the whole space tells how much may have been missed. */
  function warnUnproved(best?: Box): string {
    const problem =
      'the choices make too many designs to rule out, so the search stopped before it had proved its best';
    const advice = 'for a proof, vary fewer parts at once';
    if (!best || processes.length > 1) return `${problem}; ${advice}`;
    const [most, own] = [fullTree.root, best].map((box) => box.dies * knownValue(box, 0));
    return `${problem}; no design is better by more than ${Math.ceil(1e4 * (most / own - 1)) / 100} %, and ${advice}`;
  }

  return {
    bestIn: (at, count) => rank([at], (merit) => -Math.log(merit), count),
    rank,
    worthIn,
    finish(best) {
      onProgress?.({ done, total: done });
      return { evaluations: done, proved, warning: proved ? undefined : warnUnproved(best) };
    },
  };
}
