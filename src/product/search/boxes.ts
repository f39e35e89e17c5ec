// The tree of boxes that a search walks. Each box is cut in two, down to single designs.
import { processorArea } from '../../model/processor/floorplan.js';
import { type DieSize, sizeOfArea } from '../../model/wafer/die.js';
import type { Worth } from '../sale/sale.js';
import type { Range } from './bounds.js';
import type { Picks } from './choices.js';
import { cutterOf, withPick } from './cuts.js';
import type { Ladder } from './ladders.js';
import { mostDies } from './most-dies.js';
import type { DesignSpace } from './space.js';
import { builtWith, chosenOf } from './variant.js';

/** A range of designs, with what is known of it. Several rankings of one space share their boxes. */
export interface Box {
  /** Its corners, on the axes of its tree. */
  span: Range;
  /** The picks of its smallest design. */
  picks: Picks;
  /** Of that design. */
  size: DieSize;
  /** The most that any of its designs has on a wafer. A die above the largest area has none. */
  dies: number;
  /** The designs whose bound is the box's. */
  bounded: Range;
  /** By process, as far as it has been worked out. */
  worths: (Worth | undefined)[];
  parent: Box | null;
  parts?: Box[];
}

/** What it takes to bound a range, and keep its bounds. */
export type Bounded = Pick<Box, 'bounded' | 'worths'>;

export interface BoxTree {
  root: Box;
  /** The two halves of a box, or none for a single design. */
  partsOf(box: Box): Box[];
  /** How many boxes have been cut. */
  cuts(): number;
}

/** Whether an area is above a limit by more than the rounding of its sum. */
export function exceeds(areaMm2: number, maxAreaMm2: number): boolean {
  return areaMm2 / maxAreaMm2 > 1 + 1e-12;
}

/** The axes are the ladders, and then the choices that no ladder sets. `boundOn` bounds a range, and steers the cuts. */
export function treeOf(space: DesignSpace, ladders: readonly Ladder[], boundOn: (box: Bounded) => number): BoxTree {
  const { processor, choices, aspectRatio, wafer, maxAreaMm2 } = space;
  const onLadders = new Set(ladders.flatMap((ladder) => ladder.picksAt(0).map(([at]) => at)));
  const free = [...choices.keys()].filter((at) => !onLadders.has(at));
  const last = [...ladders.map(({ rungs }) => rungs - 1), ...free.map((at) => choices[at].values.length - 1)];
  const whole = { low: last.map(() => 0), high: last };

  function picksAt(place: Picks, rungs = place): Picks {
    const picks = choices.map(() => 0);
    for (const [axis, ladder] of ladders.entries())
      for (const [at, pick] of ladder.picksAt(rungs[axis])) picks[at] = pick;
    for (const [index, at] of free.entries()) picks[at] = place[ladders.length + index];
    return picks;
  }

  // A ladder's highest rung yields most, so it stands for those below.
  const boundedBy = ({ low, high }: Range): Range => ({ low: picksAt(low, high), high: picksAt(high) });
  const areaAt = (place: Picks): number =>
    processorArea(builtWith(processor, chosenOf(choices, picksAt(place)))).areaMm2;

  function boxOf(span: Range, parent: Box | null): Box {
    const [size, most] = [span.low, span.high].map((place) => sizeOfArea(areaAt(place), aspectRatio));
    const dies = exceeds(size.areaMm2, maxAreaMm2) ? 0 : mostDies(size, most, wafer, space);
    return { span, picks: picksAt(span.low), size, dies, bounded: boundedBy(span), worths: [], parent };
  }

  const root = boxOf(whole, null);
  const cutOf = cutterOf(
    whole,
    () => boundOn(root),
    areaAt,
    (span) => boundOn({ bounded: boundedBy(span), worths: [] }),
  );
  let cuts = 0;

  function halvesOf(box: Box): Box[] {
    const cut = cutOf(box.span);
    if (!cut) return [];
    cuts++;
    const { low, high } = box.span;
    return [
      boxOf({ low, high: withPick(high, cut.at, cut.last) }, box),
      boxOf({ low: withPick(low, cut.at, cut.last + 1), high }, box),
    ];
  }

  function partsOf(box: Box): Box[] {
    box.parts ??= halvesOf(box);
    return box.parts;
  }

  return { root, partsOf, cuts: () => cuts };
}
