import { refuse } from '../../base/checks/error.js';
import { checkWhole } from '../../base/checks/numbers.js';
import type { Progress } from '../../base/checks/options.js';
import { checkArray, checkFunction } from '../../base/checks/shapes.js';
import { areaOf, tramTestLength } from './area.js';
import { checkLeaves, checkMemory, MIN_LEAF_BITS, type TramDesign, type TramMemory } from './design.js';
import { checkTramProcess, faultsOf, type TramProcess } from './faults.js';
import { checkMission, meritOf, type TramMission } from './mission.js';
import { MAX_FAILURES } from './performability.js';
import { checkedTramOptions, type TramOptions } from './tram.js';
import { tramChance } from './yield.js';

/** One choice of tree and spares. */
export interface TramRow {
  /** The number of leaves. */
  leaves: number;
  /** The levels of the tree: 1 + log₂ leaves. */
  depth: number;
  /** Spare rows in each leaf, and as many spare columns. */
  spares: number;
  /** The area of the chip. */
  areaMm2: number;
  /** The share of memories that work. */
  yield: number;
  /** 1 − `yield`, to full relative accuracy. */
  loss: number;
  /** Area ÷ yield; `null` if no chip is good. */
  waferAreaMm2: number | null;
  /** `null` without a mission. */
  figureOfMerit: number | null;
  /** Operations needed to test the chip. */
  testLength: number;
}

/** The `best` by one measure, and its `design` as `tramArea` and the others take it; or why there is none. */
export type TramRanking = {
  /** The best number of spares for each tree, leaving out the trees that score nothing. */
  rows: TramRow[];
} & ({ best: TramRow; design: TramDesign; reason?: undefined } | { best: null; design: null; reason: string });

/** The designs that `tramStudy` tried, and the best of them. */
export interface TramStudy {
  /** Every design tried, by leaves and then by spares. */
  rows: TramRow[];
  /** Least wafer area for each good chip. */
  byWaferArea: TramRanking;
  /** Highest figure of merit. A tie goes to the smaller wafer area. */
  byMerit: TramRanking;
  /** Whether more spares than were tried are proven no better, for every tree and by both measures. */
  sparesSuffice: boolean;
}

export interface TramStudyOptions extends TramOptions {
  /** The trees to try, each a power of 4 up to 4,096. By default, 1 to 1,024. */
  leaves?: readonly number[];
  /** Try 0 to this many spares in every tree. By default each tree stops once more cannot pay, or at 128. */
  maxSpares?: number;
  /** Called after each tree. */
  onProgress?: (progress: Progress) => void;
}

const DEFAULT_LEAVES: readonly number[] = [1, 4, 16, 64, 256, 1024];
const MAX_STUDY_SPARES = 128;

interface StudyInputs {
  process: TramProcess;
  mission: TramMission | null;
  options: Required<TramOptions>;
}

function checkedTrees(bits: number, leaves: readonly number[] | undefined): readonly number[] {
  if (leaves === undefined) return DEFAULT_LEAVES.filter((count) => count * MIN_LEAF_BITS <= bits);
  checkArray('options.leaves', leaves, 1);
  for (const [index, count] of leaves.entries()) {
    checkLeaves(`options.leaves[${index}]`, count, bits, MAX_FAILURES);
    if (leaves.indexOf(count) < index) refuse(`options.leaves[${index}]`, count, 'that tree is already listed');
  }
  return leaves.toSorted((first, second) => first - second);
}

function rowOf(design: TramDesign, { process, mission, options }: StudyInputs): TramRow {
  const { leaves, spares } = design;
  const area = areaOf(design);
  const { pass, fail } = tramChance(faultsOf(design, area, process), options);
  const waferAreaMm2 = area.areaMm2 / pass;
  return {
    leaves,
    depth: 1 + Math.round(Math.log2(leaves)),
    spares,
    areaMm2: area.areaMm2,
    yield: pass,
    loss: fail,
    waferAreaMm2: waferAreaMm2 < Infinity ? waferAreaMm2 : null,
    figureOfMerit: mission && meritOf(design, waferAreaMm2, mission),
    testLength: tramTestLength(design),
  };
}

/**
 * The wafer area if only fatal faults cost yield. No design with at least these spares needs less wafer area, or fails
 * less often in service.
 */
function waferAreaFloor(design: TramDesign, { process, options }: StudyInputs): number {
  const area = areaOf(design);
  const tram = faultsOf(design, area, process);
  const leaf = { spareRows: 0, spareColumns: 0, faults: { fatal: tram.leaf.faults.fatal } };
  return area.areaMm2 / tramChance({ ...tram, leaf }, options).pass;
}

const waferAreaOf = (row: TramRow): number => row.waferAreaMm2 ?? Infinity;
const meritIn = (row: TramRow): number => row.figureOfMerit ?? 0;

function studyTree(
  tree: Omit<TramDesign, 'spares'>,
  inputs: StudyInputs,
  maxSpares: number | undefined,
): { rows: TramRow[]; sparesSuffice: boolean } {
  const rows: TramRow[] = [];
  let sparesSuffice = false;
  for (let spares = 0; spares <= (maxSpares ?? MAX_STUDY_SPARES); spares++) {
    rows.push(rowOf({ ...tree, spares }, inputs));
    sparesSuffice ||= waferAreaFloor({ ...tree, spares: spares + 1 }, inputs) >= Math.min(...rows.map(waferAreaOf));
    if (sparesSuffice && maxSpares === undefined) break;
  }
  return { rows, sparesSuffice };
}

/** Ranks by `score`, which is 0 for a design of no use. */
function rank(
  memory: TramMemory,
  trees: readonly TramRow[][],
  score: (row: TramRow) => number,
  reason: string,
): TramRanking {
  const order = (first: TramRow, second: TramRow): number =>
    score(second) - score(first) || waferAreaOf(first) - waferAreaOf(second);
  const bestOf = (rows: readonly TramRow[]): TramRow[] =>
    rows
      .filter((row) => score(row) > 0)
      .sort(order)
      .slice(0, 1);
  const rows = trees.flatMap(bestOf);
  if (rows.length === 0) return { best: null, design: null, rows, reason };
  const [best] = bestOf(rows);
  return { best, design: { ...memory, leaves: best.leaves, spares: best.spares }, rows };
}

/**
 * Tabulates a memory over tree depths and spares, and picks the best by wafer area and, given a mission, by figure of
 * merit.
 *
 * @param memory Its `bits`, a power of two from 4 to 2⁴⁰, and its layout.
 * @param mission What is asked of the memory in service. With `null`, the default, there is no figure of merit.
 * @param options The `leaves` to try, powers of 4 up to 4,096 and by default up to 1,024; `maxSpares`, from 0 to 128;
 * `onProgress`; and the options of `tramYield`.
 * @returns A row for each design tried, and the best design by each measure.
 * @example
 * const memory = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000 };
 * const interconnectFaultsPerCm2 = { switches: 0.25, bus: 1.5, inputBuffers: 0.5 };
 * const process = { clustering: 2, leafFaultsPerCm2: { cells: { singleCell: 5 } }, interconnectFaultsPerCm2 };
 * tramStudy(memory, process).byWaferArea.best; // { leaves: 1, spares: 17, waferAreaMm2: 166.2 }
 */
export function tramStudy(
  memory: TramMemory,
  process: TramProcess,
  mission: TramMission | null = null,
  options: TramStudyOptions = {},
): TramStudy {
  checkMemory(memory);
  checkTramProcess(process);
  if (mission !== null) checkMission(mission);
  const inputs = { process, mission, options: checkedTramOptions(options, ['leaves', 'maxSpares', 'onProgress']) };
  const { maxSpares, onProgress } = options;
  if (maxSpares !== undefined) checkWhole('options.maxSpares', maxSpares, 0, MAX_STUDY_SPARES);
  if (onProgress !== undefined) checkFunction('options.onProgress', onProgress);

  const studies = checkedTrees(memory.bits, options.leaves).map((leaves, index, all) => {
    const study = studyTree({ ...memory, leaves }, inputs, maxSpares);
    onProgress?.({ done: index + 1, total: all.length });
    return study;
  });
  const trees = studies.map(({ rows }) => rows);
  const noMerit = mission ? 'no design can do mission.minWorkPerMm2 in mission.time' : 'no mission was given';
  return {
    rows: trees.flat(),
    byWaferArea: rank(memory, trees, (row) => 1 / waferAreaOf(row), 'no design has a yield above 0'),
    byMerit: rank(memory, trees, meritIn, noMerit),
    sparesSuffice: studies.every(({ sparesSuffice }) => sparesSuffice),
  };
}
