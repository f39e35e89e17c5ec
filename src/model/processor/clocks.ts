// Yield against the clock of one pool.

import { checkBetween, checkPositive } from '../../base/checks/numbers.js';
import { checkArray, checkName } from '../../base/checks/shapes.js';
import type { Warned } from '../../base/checks/warnings.js';
import { findRoot } from '../../base/numerics/roots.js';
import type { Process } from '../defects/process.js';
import type { UnitSpeed } from '../defects/speed.js';
import { withSystematic } from '../defects/systematic.js';
import { type CompiledProcessor, compileProcessor } from './compile.js';
import { type ProcessorOptions, readSettings, type Settings } from './figures.js';
import { checkClocked, checkedGrade, checkGrades, type Grade, type GradeLimits, sortChips } from './grades.js';
import type { Processor, Tolerances } from './processor.js';
import { processorWarnings } from './warnings.js';

/** A clock, and the chips that meet it. */
export interface ClockPoint {
  clockGHz: number;
  /** The share of all chips that meet the grade at this clock. */
  yield: number;
}

/** The highest clock that reaches the target, or why there is none. */
export type ClockSearch = Warned & ({ best: ClockPoint; reason?: undefined } | { best: null; reason: string });

export interface ClockCurveOptions extends ProcessorOptions {
  /** Up to 1,000 clocks. By default there are 15 to 35 round ones, over the range in which the yields fall. */
  clocksGHz?: readonly number[];
}

/** This many of both sigmas from the mean, every unit of every chip is on one side of a clock. */
const SIGMAS_TO_CERTAINTY = 12;
/** Shares are right to 10⁻⁹, so a smaller one cannot be aimed at. */
const LEAST_TARGET = 1e-6;
const MAX_CLOCKS = 1000;

function speedOf(name: string, compiled: CompiledProcessor): UnitSpeed {
  checkName('pool', name);
  checkClocked('pool', name, compiled);
  return compiled.keys.get(name)?.speed as UnitSpeed;
}

function yieldAt(
  compiled: CompiledProcessor,
  grade: GradeLimits,
  pool: string,
  clockGHz: number,
  settings: Settings,
): number {
  const clocked = { ...grade, minGHz: { ...grade.minGHz, [pool]: clockGHz } };
  return withSystematic(sortChips(compiled, [clocked], settings.model).sold, settings.systematicYield).pass;
}

/**
 * The highest clock of one pool that a share of all chips meet, within given tolerances.
 *
 * @param pool The name of a pool that has a `speed`.
 * @param targetYield A fraction of all chips, from 10⁻⁶ to 1.
 * @param tolerances What a good chip may have lost, slow units included. Nothing by default. It may be a whole grade, whose
 * other clocks and limit on leakage then hold too.
 * @returns `best`, with the clock to eight digits and its yield; or `null` and a `reason`.
 * @example
 * const speed = { meanGHz: 5, dieSigmaGHz: 0.2, unitSigmaGHz: 0.1 };
 * const cpu = { logicAreaMm2: 30, pools: { core: { units: 8, unitAreaMm2: 5, speed } } };
 * const process = { clustering: 3, defectsPerCm2: 0.1 };
 * highestClock(cpu, process, 'core', 0.5).best; // { clockGHz: 4.84 }
 * highestClock(cpu, process, 'core', 0.5, { core: 2 }).best; // { clockGHz: 4.94 }
 */
export function highestClock(
  processor: Processor,
  process: Process,
  pool: string,
  targetYield: number,
  tolerances: Tolerances | Grade = {},
  options: ProcessorOptions = {},
): ClockSearch {
  const compiled = compileProcessor(processor, process);
  const { meanGHz, dieSigmaGHz, unitSigmaGHz } = speedOf(pool, compiled);
  checkBetween('targetYield', targetYield, LEAST_TARGET, 1);
  const grade = checkedGrade(tolerances, compiled);
  const settings = readSettings(options);
  const none = (reason: string): ClockSearch => ({ best: null, reason, ...processorWarnings(compiled) });

  const reach = SIGMAS_TO_CERTAINTY * (dieSigmaGHz + unitSigmaGHz) + 1e-6 * meanGHz;
  const [slowest, fastest] = [Math.max(1e-9 * meanGHz, meanGHz - reach), meanGHz + reach];
  let best = { clockGHz: slowest, yield: yieldAt(compiled, grade, pool, slowest, settings) };
  if (best.yield < targetYield) {
    return none(
      `no clock of ${pool} reaches a yield of ${targetYield}; the slowest gives ${best.yield.toPrecision(6)}`,
    );
  }
  // The root may lie on either side of a jump, so the answer is the highest clock that was seen to reach the target.
  function surplusAt(clockGHz: number): number {
    const share = yieldAt(compiled, grade, pool, clockGHz, settings);
    if (share >= targetYield && clockGHz > best.clockGHz) best = { clockGHz, yield: share };
    return share - targetYield || Number.MIN_VALUE;
  }
  if (surplusAt(fastest) > 0)
    return none(`every clock reaches it, since a good chip may lose all the units of ${pool}`);
  surplusAt(meanGHz);
  findRoot(surplusAt, best.clockGHz, fastest, 1e-9 * meanGHz);
  return { best, ...processorWarnings(compiled) };
}

/** Round clocks, from where nearly all of a pool's units pass to where nearly none does. */
function roundClocks({ meanGHz, dieSigmaGHz, unitSigmaGHz }: UnitSpeed): number[] {
  const reach = 3 * (dieSigmaGHz + unitSigmaGHz) || 0.05 * meanGHz;
  const decade = 10 ** Math.floor(Math.log10(reach / 7));
  const step = [5 * decade, 2 * decade, decade].find((size) => size <= reach / 7) ?? decade;
  const first = Math.max(1, Math.floor((meanGHz - reach) / step));
  const length = Math.ceil((meanGHz + reach) / step) - first + 1;
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}

/**
 * The share of chips that meet each of some grades, against the clock of one pool. `plotCurves` draws the rows.
 *
 * @param pool The name of a pool that has a `speed`.
 * @param grades Up to 256. Each is judged alone, with every clock in turn in place of its own for that pool.
 * @returns A row for each grade and clock, with the grade's `name`.
 * @example
 * const speed = { meanGHz: 5, dieSigmaGHz: 0.2, unitSigmaGHz: 0.1 };
 * const cpu = { logicAreaMm2: 30, pools: { core: { units: 8, unitAreaMm2: 5, speed } } };
 * const grades = [{ name: '8 cores', tolerances: {} }, { name: '6 cores', tolerances: { core: 2 } }];
 * yieldByClock(cpu, { clustering: 3, defectsPerCm2: 0.1 }, 'core', grades, { clocksGHz: [5] });
 * // → [{ name: '8 cores', clockGHz: 5, yield: 0.23 }, { name: '6 cores', clockGHz: 5, yield: 0.39 }]
 */
export function yieldByClock(
  processor: Processor,
  process: Process,
  pool: string,
  grades: readonly Grade[],
  options: ClockCurveOptions = {},
): (ClockPoint & { name: string })[] {
  const compiled = compileProcessor(processor, process);
  const speed = speedOf(pool, compiled);
  checkGrades(grades, compiled);
  const settings = readSettings(options, ['clocksGHz']);
  const { clocksGHz = roundClocks(speed) } = options;
  checkArray('options.clocksGHz', clocksGHz, 1, MAX_CLOCKS);
  for (const [at, clock] of clocksGHz.entries()) checkPositive(`options.clocksGHz[${at}]`, clock);
  return grades.flatMap((grade) =>
    clocksGHz.map((clockGHz) => ({
      name: grade.name,
      clockGHz,
      yield: yieldAt(compiled, grade, pool, clockGHz, settings),
    })),
  );
}
