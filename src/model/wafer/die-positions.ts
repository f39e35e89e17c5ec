import { refuse } from '../../base/checks/error.js';
import { type Die, sizeOf } from './die.js';
import { countSites, forEachRow } from './grid.js';
import { gridOf } from './placement.js';
import { checkWafer, type Panel, type Wafer } from './wafer.js';

/** Where one die lies. The origin is the wafer's centre, and y points up. */
export interface DiePosition {
  /** Column 0 is the site to the right of the grid's offset. Those to its left are negative. */
  column: number;
  /** Row 0 is the site above the grid's offset. Those below are negative. */
  row: number;
  /** The die's left edge. */
  xMm: number;
  /** The die's bottom edge. */
  yMm: number;
  /** The die's width, without scribe lanes. */
  widthMm: number;
  /** The die's height, without scribe lanes. */
  heightMm: number;
}

const MAX_POSITIONS = 2e6;

/**
 * The dies that `diesPerWafer` counts, for drawing a wafer map: row by row from the bottom, each from the left.
 *
 * @param wafer A wafer or a panel that holds at most 2 million of them.
 * @returns A row for each die, with its place in the grid and in mm from the centre.
 * @example
 * const dies = diePositions({ widthMm: 75, heightMm: 75 }, { diameterMm: 300, scribeMm: 0.1 });
 * dies.length; // 4
 * dies[3]; // { column: 0, row: 0, xMm: 0.05, yMm: 0.05, widthMm: 75, heightMm: 75 }
 */
export function diePositions(die: Die, wafer: Wafer | Panel): DiePosition[] {
  const size = sizeOf(die);
  checkWafer(wafer);
  const grid = gridOf(size, wafer);
  const dies = countSites(grid);
  if (dies > MAX_POSITIONS) {
    refuse('die', die, `the wafer holds ${dies} of them, and at most ${MAX_POSITIONS} are listed`);
  }

  const { x, y } = grid;
  const { widthMm, heightMm } = size;
  const positions: DiePosition[] = [];
  forEachRow(grid, (row, first, end) => {
    const yMm = y.offset + row * y.pitch + (y.pitch - heightMm) / 2;
    for (let column = first; column < end; column++) {
      const xMm = x.offset + column * x.pitch + (x.pitch - widthMm) / 2;
      positions.push({ column, row, xMm, yMm, widthMm, heightMm });
    }
  });
  return positions;
}
