import { type Die, type DieSize, sizeOf } from './die.js';
import { countSites } from './grid.js';
import { wholeAreaMm2 } from './outline.js';
import { gridOf } from './placement.js';
import { checkWafer, type Panel, type Wafer } from './wafer.js';

/** A wafer or a panel, whichever it was, with its offset as numbers. */
export type PlacedWafer<Substrate> = Substrate extends unknown
  ? Omit<Substrate, 'gridOffset'> & { gridOffset: { xMm: number; yMm: number } }
  : never;

/** Dies laid out on a wafer or a panel. */
export interface WaferLayout<Substrate extends Wafer | Panel = Wafer | Panel> {
  /** The dies on a wafer, good or bad. */
  dies: number;
  /** A point where four sites meet, measured from the wafer's centre. */
  gridOffset: { xMm: number; yMm: number };
  /** The share of the whole wafer's area that is dies, without their scribe lanes. */
  usedShare: number;
  /** The die's sides, without scribe lanes. */
  die: { widthMm: number; heightMm: number };
  /** The wafer with that `gridOffset`. It gives the same dies in every function, with no further search. */
  wafer: PlacedWafer<Substrate>;
}

/**
 * Lays dies out on a wafer, and says where the grid lies. Use it to learn the offset that `'best'` finds.
 *
 * @param wafer A wafer or a panel, up to 2,000 mm across.
 * @returns The count, the offset in mm, the share of the area used, and the die and wafer as laid out.
 * @example
 * const wafer = { diameterMm: 300, edgeExclusionMm: 3, scribeMm: 0.1, gridOffset: 'best' };
 * waferLayout({ areaMm2: 860 }, wafer); // { dies: 62, usedShare: 0.754 }
 */
export function waferLayout<Substrate extends Wafer | Panel>(die: Die, wafer: Substrate): WaferLayout<Substrate> {
  const size = sizeOf(die);
  checkWafer(wafer);
  return layOut(size, wafer);
}

export function layOut<Substrate extends Wafer | Panel>(size: DieSize, wafer: Substrate): WaferLayout<Substrate> {
  const grid = gridOf(size, wafer);
  const dies = countSites(grid);
  const gridOffset = { xMm: grid.x.offset, yMm: grid.y.offset };
  const given = Object.entries(wafer).filter(([, value]) => value !== undefined);
  return {
    dies,
    gridOffset,
    usedShare: dies === 0 ? 0 : Math.min(1, (dies * size.areaMm2) / wholeAreaMm2(wafer)),
    die: { widthMm: size.widthMm, heightMm: size.heightMm },
    wafer: { ...Object.fromEntries(given), gridOffset } as PlacedWafer<Substrate>,
  };
}
