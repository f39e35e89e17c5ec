// What an inspection says of one wafer, in any version of KLARF.
import { sumOf } from '../../../base/numerics/sum.js';
import type { Draft, MapBuilder, Sizes } from '../builder.js';
import { isCoordinate, placeKey } from '../wafer-map.js';

export interface Inspection {
  id: string | null;
  /** For each test, its dies: x and y in turn. */
  plans: number[][];
  /** For each test. */
  areasMm2: number[];
  /** The dies that have listed defects, by their places. */
  struck: Map<number, { x: number; y: number; defects: number }>;
  hasDefectList: boolean;
  /** For each test, what the summary counts. */
  summary: { defects?: number; dies?: number }[];
}

export function newInspection(id: string | null = null): Inspection {
  return { id, plans: [], areasMm2: [], struck: new Map(), hasDefectList: false, summary: [] };
}

export function addDefect({ struck }: Inspection, x: number, y: number, builder: MapBuilder): void {
  if (!isCoordinate(x) || !isCoordinate(y)) builder.fail(`a defect's XINDEX and YINDEX, ${x} and ${y}, name no die`);
  const die = struck.get(placeKey(x, y)) ?? { x, y, defects: 0 };
  die.defects++;
  builder.checkRoom(struck.set(placeKey(x, y), die).size);
}

/** The dies of each test, by the summary. */
function summarisedDies({ summary }: Inspection): number[] {
  return summary.flatMap(({ dies }) => (dies && Number.isInteger(dies) && dies > 0 ? dies : []));
}

/** Whether the plans have the dies that the summary counts, if it counts any. */
export function fitsSummary(plans: readonly number[][], inspection: Inspection): boolean {
  const counts = summarisedDies(inspection);
  const planned = plans.map(({ length }) => length / 2);
  return (
    counts.length === 0 ||
    [sumOf(planned), Math.max(...planned)].some((own) => [sumOf(counts), ...counts].includes(own))
  );
}

function addPlanned(draft: Draft, inspection: Inspection, builder: MapBuilder): void {
  const { plans, struck } = inspection;
  for (const plan of plans) {
    for (let index = 0; index < plan.length; index += 2) {
      const [x, y] = [plan[index], plan[index + 1]];
      const defects = struck.get(placeKey(x, y))?.defects ?? 0;
      builder.add(draft, { x, y, bin: null, good: defects === 0, defects });
    }
  }
  // A die in the plans of two tests has the defects of both: nothing was replaced.
  draft.retests = 0;
  for (const [key, { defects }] of struck) if (!draft.dies.has(key)) draft.unplaced += defects;
  if (fitsSummary(plans, inspection)) return;
  const counted = sumOf(summarisedDies(inspection));
  draft.warnings.add(
    `The summary counts ${counted} dies, but the test plan has ${draft.dies.size}, and only those are read.`,
  );
}

/** With no plan, only the dies that have a defect have a place. The summary counts the others. */
function addUnplanned(draft: Draft, inspection: Inspection, builder: MapBuilder): void {
  const counts = summarisedDies(inspection);
  if (counts.length === 0) {
    builder.fail(
      'the wafer has no SampleTestPlan, and no NDIE in a summary, so its dies without a defect are not known',
    );
  }
  const dies = Math.max(...counts);
  if (dies < inspection.struck.size) builder.checkTotal('the summary', dies, inspection.struck.size, 'dies');
  for (const { x, y, defects } of inspection.struck.values())
    builder.add(draft, { x, y, bin: null, good: false, defects });
  builder.addUnlisted(draft, dies - draft.dies.size);
  if (counts.length === 1) return;
  draft.warnings.add(
    'The wafer has several tests and no test plan, so they are taken to cover the same dies; export the plan too.',
  );
}

export function addInspection(
  inspection: Inspection,
  lot: string | null,
  sizes: Partial<Sizes>,
  builder: MapBuilder,
): void {
  const { id, plans, areasMm2, struck, hasDefectList, summary } = inspection;
  if (!hasDefectList && summary.length === 0) builder.fail('the wafer has no DefectList and no SummaryList');
  const draft = Object.assign(builder.newWafer(lot, id), sizes);
  draft.inspectedAreaMm2 = sumOf(areasMm2.filter((area) => area > 0 && area < 1e12)) || null;
  if (plans.length > 0) addPlanned(draft, inspection, builder);
  else addUnplanned(draft, inspection, builder);

  const listed = sumOf([...struck.values()].map(({ defects }) => defects));
  const counted = summary.some(({ defects }) => defects !== undefined)
    ? sumOf(summary.map(({ defects = 0 }) => defects))
    : listed;
  if (counted === listed) return;
  if (!Number.isSafeInteger(counted) || counted < 0)
    builder.fail(`the summary counts ${counted} defects; that is no count`);
  if (listed === 0) builder.fail(`the summary counts ${counted} defects, but none is listed`);
  draft.unplaced += Math.max(0, counted - listed);
  const effect = listed < counted ? 'so too many dies count as good; export the whole list' : 'which is what is read';
  draft.warnings.add(`The summary counts ${counted} defects, but the list has ${listed}, ${effect}.`);
}
