import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkArray } from '../../base/checks/shapes.js';
import type { CompiledProcessor } from './compile.js';
import type { PlacedPart } from './floorplan.js';
import { type Axis, FEW_VALUES, mostSwept, type SweepSettings, zeroTo } from './sweep.js';
import { checkTolerance, partsNamedIn } from './tolerances.js';

/** By part name or total, the tolerances to try: a number for all from 0 up to it, or a rising list. */
export type ToleranceRanges = Readonly<Record<string, number | readonly number[]>>;

const MAX_ROWS = 250_000;
/** A list of more than `FEW_VALUES` is worked out from a table of every count, which may be this long. */
const MAX_TABULATED = 65_536;

function valuesOf(
  path: string,
  range: ToleranceRanges[string],
  part: PlacedPart,
  { model }: SweepSettings,
): readonly number[] {
  if (typeof range !== 'object' || range === null) {
    checkTolerance(path, range, part);
    if (range > mostSwept(model)) refuse(path, range, `it must be at most ${mostSwept(model)}; a list may go higher`);
    return zeroTo(range);
  }
  checkArray(path, range, 1, mostSwept(model) + 1);
  for (const [index, tolerated] of range.entries()) {
    checkTolerance(`${path}[${index}]`, tolerated, part);
    if (range.length > FEW_VALUES && tolerated > MAX_TABULATED) {
      const rule = `in a list of more than ${FEW_VALUES}, it must be at most ${MAX_TABULATED}`;
      refuse(`${path}[${index}]`, tolerated, rule);
    }
    if (tolerated <= range[index - 1]) refuse(`${path}[${index}]`, tolerated, 'it must be above the one before');
  }
  return range;
}

export function cellCount(axes: readonly Axis[]): number {
  return axes.reduce((cells, { values }) => cells * values.length, 1);
}

/** Checks `ranges`, and gives an axis for each of its keys. */
export function readAxes(
  path: string,
  ranges: ToleranceRanges,
  compiled: CompiledProcessor,
  settings: SweepSettings,
): Axis[] {
  const axes = partsNamedIn(path, ranges, compiled).map((part): Axis => {
    const partPath = `${path}.${part.name}`;
    if (Object.hasOwn(settings.fixed, part.name)) {
      refuse(partPath, ranges[part.name], 'that part is fixed in the options');
    }
    return { part, values: valuesOf(partPath, ranges[part.name], part, settings) };
  });
  if (axes.length === 0) throw new ChipYieldError(path, `${path} is empty; it must name at least one part`);
  const cells = cellCount(axes);
  if (cells > MAX_ROWS) throw new ChipYieldError(path, `${path} makes ${cells} rows; it must make at most ${MAX_ROWS}`);
  return axes;
}
