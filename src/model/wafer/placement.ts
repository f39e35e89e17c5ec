import { ChipYieldError } from '../../base/checks/error.js';
import { bestOnDisc } from './best-offset.js';
import type { DieSize } from './die.js';
import { type Axis, type Grid, shifted, sitesAlong } from './grid.js';
import { outlineOf } from './outline.js';
import { isPanel, type Panel, type Wafer } from './wafer.js';

const MIN_PITCH_MM = 0.001;
/** Sites of 0.02 mm on a 300 mm wafer. */
const MAX_SEARCHED_ACROSS = 15_000;

/** The grid of a die's sites on a checked wafer, before any offset. */
export function unplacedGrid({ widthMm, heightMm }: DieSize, wafer: Wafer | Panel): Grid {
  const { scribeMm = 0 } = wafer;
  function axis(side: number, key: 'xMm' | 'yMm'): Axis {
    const pitch = side + (typeof scribeMm === 'number' ? scribeMm : scribeMm[key]);
    if (pitch < MIN_PITCH_MM) {
      throw new ChipYieldError(
        'die',
        `die has a side of ${pitch} mm with its scribe lane; it must be at least ${MIN_PITCH_MM}`,
      );
    }
    return { pitch, offset: 0 };
  }
  return { x: axis(widthMm, 'xMm'), y: axis(heightMm, 'yMm'), outline: outlineOf(wafer) };
}

/** Refuses a grid that is too fine for a search, which `search` names. */
export function checkSearchable({ x, y, outline }: Grid, search: string): void {
  const span = 2 * (outline.shape === 'disc' ? outline.radius : Math.max(outline.halfWidth, outline.halfHeight));
  const across = sitesAlong(span, Math.min(x.pitch, y.pitch));
  if (across > MAX_SEARCHED_ACROSS) {
    throw new ChipYieldError(
      'die',
      `die fits ${across} times across the wafer; for ${search}, it may fit at most ${MAX_SEARCHED_ACROSS} times`,
    );
  }
}

function bestGrid(grid: Grid): Grid {
  const { x, y, outline } = grid;
  if (outline.shape === 'disc') {
    checkSearchable(grid, "gridOffset 'best'");
    return bestOnDisc({ x, y, outline });
  }
  // As many sites as fit each way, with equal margins.
  const centred = (length: number, { pitch }: Axis): number => ((sitesAlong(length, pitch) % 2) * pitch) / 2;
  return shifted(grid, centred(2 * outline.halfWidth, x), centred(2 * outline.halfHeight, y));
}

/** The grid of a die's sites on a checked wafer, at the wafer's offset. */
export function gridOf(size: DieSize, wafer: Wafer | Panel): Grid {
  const grid = unplacedGrid(size, wafer);
  const { gridOffset = isPanel(wafer) ? 'best' : 'corner' } = wafer;
  if (gridOffset === 'corner') return grid;
  if (gridOffset === 'centered') return shifted(grid, -grid.x.pitch / 2, -grid.y.pitch / 2);
  return gridOffset === 'best' ? bestGrid(grid) : shifted(grid, gridOffset.xMm, gridOffset.yMm);
}
