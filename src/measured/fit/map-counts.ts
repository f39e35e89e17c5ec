import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { MAX_FAULT_COUNT } from '../../model/defects/fault-count.js';
import { checkCountedMaps, MAX_DIES, pitchOf, type WaferMapInput } from '../maps/wafer-map.js';

/** What the maps of an inspection count. */
interface InspectedDies {
  /** The defects on each die. */
  counts: number[];
  /** The defects that lie on none of them. */
  unplaced: number;
  /** The mean area inspected on a die, if the maps tell it. */
  areaMm2: number | undefined;
}

/** The maps that `counts` is or holds, or `null` if it is not maps. */
export function mapsIn(counts: unknown): readonly WaferMapInput[] | null {
  const isMap = (value: unknown) => typeof value === 'object' && value !== null && 'dies' in value;
  if (isMap(counts)) return [counts as WaferMapInput];
  return Array.isArray(counts) && isMap(counts[0]) ? counts : null;
}

function defectsOn({ defects }: WaferMapInput['dies'][number], wafer: number, index: number): number {
  if (defects !== undefined && Number.isInteger(defects) && defects >= 0 && defects <= MAX_FAULT_COUNT) return defects;
  const path = `counts[${wafer}].dies[${index}].defects`;
  if (defects === undefined) refuse(path, defects, 'only an inspection counts defects; give bins to fitWaferMaps');
  checkWhole(path, defects, 0, MAX_FAULT_COUNT);
  return defects;
}

export function defectCountsOf(maps: readonly WaferMapInput[]): InspectedDies {
  checkCountedMaps('counts', maps);
  const counts: number[] = [];
  for (const [wafer, { dies, unlistedDies }] of maps.entries()) {
    for (const [index, die] of dies.entries()) counts.push(defectsOn(die, wafer, index));
    for (let clean = 0; clean < (unlistedDies ?? 0); clean++) counts.push(0);
  }
  const pitch = pitchOf('counts', maps, {});
  const dieAreaMm2 = pitch ? pitch.dieWidthMm * pitch.dieHeightMm : Infinity;
  let [totalMm2, unplaced] = [0, 0];
  for (const [wafer, map] of maps.entries()) {
    const { inspectedAreaMm2, tested = 0 } = map;
    checkWhole(`counts[${wafer}].tested`, tested, 0, MAX_DIES);
    checkWhole(`counts[${wafer}].unplaced`, map.unplaced ?? 0);
    unplaced += map.unplaced ?? 0;
    const counted = map.dies.length + (map.unlistedDies ?? 0);
    // The area is that of all the dies that the file had, some of which may have been filtered out since. Tests that
    // overlap cannot cover more than the die.
    const inspectedMm2 = (inspectedAreaMm2 ?? Infinity) / Math.max(tested, counted);
    if (counted > 0) totalMm2 += counted * Math.min(dieAreaMm2, inspectedMm2);
  }
  return { counts, unplaced, areaMm2: totalMm2 > 0 && totalMm2 < Infinity ? totalMm2 / counts.length : undefined };
}
