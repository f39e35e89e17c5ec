// Best-first branch and bound. A box of designs is cut in two only when no other could hold a better one, so single designs
// come out in order of merit.
import { ChipYieldError } from '../checks/error.js';
import type { Progress } from '../checks/options.js';
import type { Process } from '../defects/process.js';
import { Heap } from '../numerics/heap.js';
import { processorArea } from '../processor/floorplan.js';
import { type DieSize, sizeOfArea } from '../wafer/die.js';
import type { Picks } from './choices.js';
import { boundOf, type Range } from './design-bounds.js';
import { cutterOf, withPick } from './design-cuts.js';
import { type DesignSpace, largestPicks, smallestPicks } from './design-space.js';
import { mostDies } from './most-dies.js';
import type { Worth } from './sale.js';
import { builtWith, chosenOf } from './variant.js';

/** A range of designs, with what is known of it. Several rankings of one space share their boxes. */
export interface Box extends Range {
  /** Of its smallest design. */
  size: DieSize;
  /** The most that any of its designs has on a wafer. A die above the largest area has none. */
  dies: number;
  /** By process, as far as it has been worked out. */
  worths: (Worth | undefined)[];
  parent: Box | null;
  parts?: Box[];
}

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
  /** Reports the last progress, and gives the number of yields that were worked out. */
  finish(): number;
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
/** Some minutes of work, and a few hundred megabytes. */
const MAX_BOXES = 500_000;

/** Among equals the smaller die comes first, and then the earlier picks. No design comes before its box. */
export function compareTied(first: Box, second: Box): number {
  const differs = first.low.findIndex((pick, at) => pick !== second.low[at]);
  return first.size.areaMm2 - second.size.areaMm2 || (differs < 0 ? 0 : first.low[differs] - second.low[differs]);
}

/** Whether an area is above a limit by more than the rounding of its sum. */
export function exceeds(areaMm2: number, maxAreaMm2: number): boolean {
  return areaMm2 / maxAreaMm2 > 1 + 1e-12;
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
  const { processor, choices, aspectRatio, wafer, maxAreaMm2 } = space;
  const bound = boundOf(space);
  const areaOf = (picks: Picks): number => processorArea(builtWith(processor, chosenOf(choices, picks))).areaMm2;
  let done = 0;
  let boxes = 0;

  function boxOf(low: Picks, high: Picks, parent: Box | null): Box {
    if (++boxes > MAX_BOXES) {
      const problem = `choices leave too many designs close to the best to tell apart in ${MAX_BOXES} ranges`;
      throw new ChipYieldError('choices', `${problem}; give fewer values, or vary fewer parts at once`);
    }
    const [size, most] = [low, high].map((picks) => sizeOfArea(areaOf(picks), aspectRatio));
    const dies = exceeds(size.areaMm2, maxAreaMm2) ? 0 : mostDies(size, most, wafer, space);
    return { low, high, size, dies, worths: [], parent };
  }

  function evaluate(range: Range, process: number): Worth {
    const worth = bound(range, scenarios[process].process);
    if (++done % YIELDS_PER_REPORT === 0) onProgress?.({ done, total: null });
    return worth;
  }

  function worthOf(box: Box, process: number): Worth {
    box.worths[process] ??= evaluate(box, process);
    return box.worths[process];
  }

  const root = boxOf(smallestPicks(space), largestPicks(space), null);
  const rootValues = scenarios.map((_, process) => worthOf(root, process).value);
  const harshest = rootValues.indexOf(Math.min(...rootValues));
  const cutOf = cutterOf(root, rootValues[harshest], areaOf, (range) => evaluate(range, harshest).value);

  function partsOf(box: Box): Box[] {
    const cut = cutOf(box);
    if (!cut) return [];
    const { low, high } = box;
    return [boxOf(low, withPick(high, cut.at, cut.last), box), boxOf(withPick(low, cut.at, cut.last + 1), high, box)];
  }

  function rank(among: readonly number[], shortfall: Shortfall, count: number): Box[] {
    const ranked: Box[] = [];
    const open = new Heap<Entry>((first, second) => first.score - second.score || compareTied(first.box, second.box));
    open.push(entryOf(root, among, shortfall));
    while (ranked.length < count) {
      const entry = open.pop();
      if (!entry || entry.score === Infinity) break;
      const { box, unsettled } = entry;
      if (unsettled !== null) {
        worthOf(box, unsettled);
        open.push(entryOf(box, among, shortfall));
        continue;
      }
      box.parts ??= partsOf(box);
      if (box.parts.length === 0) ranked.push(box);
      for (const part of box.parts) open.push(entryOf(part, among, shortfall));
    }
    return ranked;
  }

  function finish(): number {
    onProgress?.({ done, total: done });
    return done;
  }

  return { root, rank, worthOf, finish };
}

/** The `count` best designs in one process. */
export function bestIn(search: DesignSearch, process: number, count: number): Box[] {
  return search.rank([process], (merit) => -Math.log(merit), count);
}
