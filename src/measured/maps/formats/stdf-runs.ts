// From the runs of a tester to wafers. A wafer may be tested in several runs, and its retests may lie in other files.
import type { MapBuilder, Sizes } from '../builder.js';
import { type MappedDie, placeKey } from '../wafer-map.js';

export interface Part {
  die: MappedDie;
  /** Whether it has coordinates. */
  isPlaced: boolean;
  id: string | null;
  /** By what it names an earlier result that it replaces. */
  supersedes: 'id' | 'place' | null;
}

/** One pass over a wafer. */
export interface TestRun {
  /** That of its file. */
  builder: MapBuilder;
  lot: string | null;
  sublot: string | null;
  /** The test step, such as CP1. */
  step: string | null;
  wafer: string | null;
  parts: Part[];
  /** Its part records, with those of skipped bins. */
  records: number;
  sizes: Sizes | null;
  /** 0, unless its file says that it is a retest. */
  earlierTests: number;
  startTime: number;
}

/**
 * How surely a run repeats an earlier one, by their sublots and test steps: 0 if they differ. A blank fits any, and a
 * retest may add to the name, as `CP1R` does.
 */
function kinship(first: TestRun, run: TestRun): number {
  const [sublot, step] = (['sublot', 'step'] as const).map((key) => {
    const [earlier, later] = [first, run].map((own) => own[key]?.toUpperCase() ?? '');
    if (earlier === later) return 2;
    return Number(!earlier || !later || (later.startsWith(earlier) && /^\D/.test(later.slice(earlier.length))));
  });
  return sublot * step;
}

/** The runs of each wafer, in the order in which they were made. */
function wafersOf(runs: readonly TestRun[]): TestRun[][] {
  const wafers: TestRun[][] = [];
  const byId = new Map<string, TestRun[][]>();
  // Retests go last, so the order of the files does not matter.
  const retests = runs.filter(({ earlierTests }) => earlierTests > 0);
  retests.sort((first, second) => first.earlierTests - second.earlierTests || first.startTime - second.startTime);
  for (const run of [...runs.filter(({ earlierTests }) => earlierTests === 0), ...retests]) {
    const id = JSON.stringify([run.lot, run.wafer]);
    const met = byId.get(id) ?? [];
    const isOwn = ([first]: TestRun[]): boolean => first.builder === run.builder && run.wafer !== null;
    const closest = Math.max(1, ...met.map(([first]) => kinship(first, run)));
    const alike = met.filter(([first]) => kinship(first, run) === closest);
    // A wafer that comes again in its own file is being retested. In another file, it must say so.
    // With `repeats`, the steps of one file are tests of one wafer.
    const own = alike.find(isOwn) ?? (run.builder.options.repeats && met.find(isOwn));
    const latest = alike.toSorted(([first], [second]) => second.startTime - first.startTime)[0];
    const isNamed = run.wafer !== null || alike.length === 1;
    const wafer = own ?? (run.earlierTests > 0 && isNamed ? latest : undefined) ?? [];
    if (wafer.push(run) > 1) continue;
    byId.set(id, [...met, wafer]);
    wafers.push(wafer);
  }
  return wafers;
}

function addWafer(runs: readonly TestRun[]): void {
  const [{ builder, lot, wafer, earlierTests }] = runs;
  const draft = Object.assign(builder.newWafer(lot, wafer), runs.find(({ sizes }) => sizes)?.sizes);
  const byId = new Map<string | null, Part>();
  for (const run of runs) {
    for (const warning of run.builder.warnings) draft.warnings.add(warning);
    for (const part of run.parts) {
      const { die, id, supersedes } = part;
      const earlier = supersedes === 'id' && id !== null ? byId.get(id) : undefined;
      if (earlier && !earlier.isPlaced) draft.unplaced--;
      if (earlier?.isPlaced && !part.isPlaced) [die.x, die.y, part.isPlaced] = [earlier.die.x, earlier.die.y, true];
      // A part that was first logged at a wrong place moves.
      if (earlier?.isPlaced && !draft.dies.has(placeKey(die.x, die.y))) {
        draft.retests += Number(draft.dies.delete(placeKey(earlier.die.x, earlier.die.y)));
      }
      if (part.isPlaced) builder.add(draft, die, supersedes !== null || run.earlierTests > 0);
      else draft.unplaced++;
      byId.set(id, part);
    }
  }
  builder.checkRepeats(draft, 'They may be other wafers with the same id, or other tests');
  if (earlierTests === 0) return;
  draft.warnings.add(
    'The file says that it is a retest, so it may hold only dies that failed before; give the first test too, of the same sublot and test step, in the same call.',
  );
}

/** Adds each wafer to the builder of the file that has its first run. */
export function addRuns(runs: readonly TestRun[]): void {
  for (const wafer of wafersOf(runs.filter(({ wafer, records }) => wafer !== null || records > 0))) addWafer(wafer);
  for (const builder of new Set(runs.map((run) => run.builder))) {
    const { drafts } = builder;
    if (drafts.some(({ unplaced }) => unplaced > 0) && drafts.every(({ dies }) => dies.size === 0)) {
      builder.fail('its parts have no coordinates, as at final test; a map needs the results of wafer sort');
    }
  }
}
