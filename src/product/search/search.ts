// Best-first branch and bound. A box of designs is cut in two only when no other could hold a better one, so single designs
// come out in order of merit. If that takes too many cuts, the search settles for good designs, and says so.
import type { Progress } from '../../base/checks/options.js';
import { Heap } from '../../base/numerics/heap.js';
import { alphaOf } from '../../model/defects/clustering.js';
import type { Process } from '../../model/defects/process.js';
import type { Worth } from '../sale/sale.js';
import { boundOf } from './bounds.js';
import { type Bounded, type Box, type BoxTree, treeOf } from './boxes.js';
import { designCount } from './choices.js';
import { laddersOf } from './ladders.js';
import type { DesignSpace } from './space.js';

/**
 * How far a design falls short in one process, on a scale where `TIE` is too little to matter. It must not rise with the
 * `merit`: the good dies of a wafer or their revenue, without any systematic loss.
 */
export type Shortfall = (merit: number, process: number) => number;

export interface DesignSearch {
  /** Every design. */
  root: Box;
  /** The `count` designs whose worst shortfall in `among` is least, in order. One with no merit is left out. */
  rank(among: readonly number[], shortfall: Shortfall, count: number): Box[];
  worthOf(box: Box, process: number): Worth;
  /** Reports the last progress. Gives the yields that were worked out, and whether every ranking was proved. */
  finish(): { evaluations: number; proved: boolean };
}

interface Entry {
  box: Box;
  /** The least that the worst shortfall of any design in the box can be, in ties. */
  score: number;
  /** Of the processes in which the box has only the bound of a larger one, that with the worst shortfall. */
  unsettled: number | null;
}

/** Shortfalls are rounded to this, well above the error of a yield, so that rounding errors do not choose a design. */
const TIE = 1e-10;
const YIELDS_PER_REPORT = 16;
const CUTS_ON_LADDERS = 200;

/** The cuts that a proof may take: some minutes of work for up to 10⁹ designs, and seconds where it is less likely. */
function cutsForProof(designs: number): number {
  if (designs <= 1e9) return 250_000;
  return designs <= 1e20 ? 1000 : 0;
}

/** Among equals the smaller die comes first, and then the earlier picks. No design comes before its box. */
export function compareTied(first: Box, second: Box): number {
  const differs = first.picks.findIndex((pick, at) => pick !== second.picks[at]);
  return first.size.areaMm2 - second.size.areaMm2 || (differs < 0 ? 0 : first.picks[differs] - second.picks[differs]);
}

function compareEntries(first: Entry, second: Entry): number {
  return first.score - second.score || compareTied(first.box, second.box);
}

export function inTies(shortfall: number): number {
  return Math.round(shortfall / TIE);
}

/** The bound of the box, or else of the nearest around it that has one. */
function knownValue(box: Box | null, process: number): number {
  return box === null ? Number.MAX_VALUE : (box.worths[process]?.value ?? knownValue(box.parent, process));
}

function entryOf(box: Box, among: readonly number[], shortfall: Shortfall): Entry {
  const entry: Entry = { box, score: -Infinity, unsettled: null };
  let worstUnsettled = -Infinity;
  for (const process of among) {
    const merit = box.dies * knownValue(box, process);
    const own = merit > 0 ? shortfall(merit, process) : Infinity;
    entry.score = Math.max(entry.score, inTies(own));
    if (box.worths[process] || own < worstUnsettled) continue;
    entry.unsettled = process;
    worstUnsettled = own;
  }
  return entry;
}

export function searchOf(
  space: DesignSpace,
  scenarios: readonly { process: Process }[],
  onProgress?: (progress: Progress) => void,
): DesignSearch {
  const bounds = scenarios.map(({ process }) => boundOf(space, process));
  let done = 0;
  let proved = true;

  function worthOf({ bounded, worths }: Bounded, process: number): Worth {
    if (worths[process]) return worths[process];
    worths[process] = bounds[process](bounded);
    if (++done % YIELDS_PER_REPORT === 0) onProgress?.({ done, total: null });
    return worths[process];
  }

  const valueInHarshest = (box: Bounded): number => worthOf(box, harshest).value;
  const everyDesign = treeOf(space, [], valueInHarshest);
  const { root } = everyDesign;
  const rootValues = scenarios.map((_, process) => worthOf(root, process).value);
  const harshest = rootValues.indexOf(Math.min(...rootValues));
  let onLadders: BoxTree | undefined;

  function treeOfLadders(): BoxTree {
    const { process } = scenarios[harshest];
    // Where faults are fatal, the yield is (1 + λ ÷ α) to the power −α, and this is the mean factor of the good chips.
    const factor = worthOf(root, harshest).yield ** (1 / alphaOf(process.clustering));
    return treeOf(space, laddersOf(space.choices, process, factor), valueInHarshest);
  }

  function rank(among: readonly number[], shortfall: Shortfall, count: number): Box[] {
    /** The best designs of a tree in order, as far as `maxCuts` shows them, and the boxes that are then left open. */
    function bestFirst(tree: BoxTree, maxCuts: number): { ranked: Entry[]; open?: Heap<Entry> } {
      const ranked: Entry[] = [];
      const open = new Heap(compareEntries);
      open.push(entryOf(tree.root, among, shortfall));
      while (ranked.length < count) {
        if (tree.cuts() >= maxCuts) return { ranked, open };
        const entry = open.pop();
        if (!entry || entry.score === Infinity) break;
        const { box, unsettled } = entry;
        if (unsettled !== null) worthOf(box, unsettled);
        const next = unsettled === null ? tree.partsOf(box) : [box];
        if (next.length === 0) ranked.push(entry);
        for (const part of next) open.push(entryOf(part, among, shortfall));
      }
      return { ranked };
    }

    function settled(box: Box): Entry {
      for (const process of among) worthOf(box, process);
      return entryOf(box, among, shortfall);
    }

    /** The design that is reached by always taking the half with the better bound. */
    function dive(tree: BoxTree, entry: Entry): Entry {
      const [better] = tree.partsOf(entry.box).map(settled).sort(compareEntries);
      return better ? dive(tree, better) : settled(entry.box);
    }

    const exact = bestFirst(everyDesign, cutsForProof(designCount(space.choices)));
    if (!exact.open) return exact.ranked.map(({ box }) => box);
    proved = false;
    onLadders ??= treeOfLadders();
    const { ranked, open } = bestFirst(onLadders, onLadders.cuts() + CUTS_ON_LADDERS);
    for (let entry = open?.pop(); entry && ranked.length < count; entry = open?.pop())
      ranked.push(dive(onLadders, entry));
    const distinct = new Map([...ranked, ...exact.ranked].map((entry) => [`${entry.box.picks}`, entry]));
    const found = [...distinct.values()].filter(({ score }) => score < Infinity).sort(compareEntries);
    return found.slice(0, count).map(({ box }) => box);
  }

  function finish(): { evaluations: number; proved: boolean } {
    onProgress?.({ done, total: done });
    return { evaluations: done, proved };
  }

  return { root, rank, worthOf, finish };
}

/** The `count` best designs in one process. */
export function bestIn(search: DesignSearch, process: number, count: number): Box[] {
  return search.rank([process], (merit) => -Math.log(merit), count);
}
