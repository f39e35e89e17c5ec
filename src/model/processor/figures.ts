// The options that every question about a processor takes, and the figures of its answer.

import type { Chance } from '../../base/numerics/chance.js';
import { alphaOf } from '../defects/clustering.js';
import { checkSystematicYield } from '../defects/process.js';
import { withSystematic, yieldWithSystematic } from '../defects/systematic.js';
import { canFail } from '../defects/yield-model.js';
import { type ChipModel, type ChipOptions, chosenModel } from '../engine/chip.js';
import { chipModel } from '../engine/response/chip-model.js';
import { gradeChance, type SortedChips } from '../engine/sorting.js';
import { type CompiledProcessor, limitsFor } from './compile.js';
import type { Tolerances } from './processor.js';
import { chipsIn } from './tables.js';

/** The options of every function that gives a processor's yield. */
export interface ProcessorOptions extends ChipOptions {
  /** The share of dies that escape every loss other than random defects. It multiplies every yield; 1 by default. */
  systematicYield?: number;
}

export type Settings = Required<ProcessorOptions>;

/** The three figures that every result gives. */
export interface YieldFigures {
  /** The share of chips that are good. */
  yield: number;
  /** 1 − yield, to full relative accuracy. */
  loss: number;
  /** Yield × baseline area ÷ area: the yield, discounted for the chips that the extra area displaces. */
  effectiveYield: number;
}

/** Checks options that may also hold `keys`. */
export function readSettings(options: ProcessorOptions, keys: readonly string[] = []): Settings {
  const model = chosenModel(options, ['model', ...keys, 'systematicYield']);
  checkSystematicYield('options.systematicYield', options.systematicYield);
  return { model, systematicYield: options.systematicYield ?? 1 };
}

/** Takes the systematic loss off every share of sorted chips. */
export function sortedWithSystematic(
  { chances, shares, sold, sets }: SortedChips,
  systematicYield: number,
): SortedChips {
  const scale = (share: number): number => yieldWithSystematic(share, systematicYield);
  const scaled = sets && new Map([...sets].map(([set, share]) => [set, scale(share)]));
  const kept = withSystematic(sold, systematicYield);
  return {
    chances: chances.map((chance) => withSystematic(chance, systematicYield)),
    shares: shares.map(scale),
    sold: kept,
    sets: scaled?.set(0n, kept.fail),
  };
}

/** The chance that a chip is within checked tolerances, before any systematic loss. */
export function chanceWithin(compiled: CompiledProcessor, tolerances: Tolerances, model: ChipModel): Chance {
  return gradeChance(chipsIn(compiled, model), limitsFor(compiled, tolerances));
}

/** The figures of a chance that has no systematic loss yet. */
export function figuresOf({ area }: CompiledProcessor, random: Chance, { systematicYield }: Settings): YieldFigures {
  const { pass, fail } = withSystematic(random, systematicYield);
  return { yield: pass, loss: fail, effectiveYield: pass * (area.baselineAreaMm2 / area.areaMm2) };
}

export function figuresWithin(compiled: CompiledProcessor, tolerances: Tolerances, settings: Settings): YieldFigures {
  return figuresOf(compiled, chanceWithin(compiled, tolerances, settings.model), settings);
}

/** Whether the yield is `target` or more. Only a chip that cannot fail reaches 1: a loss may underflow to 0. */
export function reaches(
  compiled: CompiledProcessor,
  tolerances: Tolerances,
  settings: Settings,
  target: number,
): boolean {
  if (target < 1) return figuresWithin(compiled, tolerances, settings).yield >= target;
  const modelling = { model: settings.model, alpha: alphaOf(compiled.clustering), workShare: 1 };
  const whole = chipModel(compiled, limitsFor(compiled, tolerances), modelling);
  return settings.systematicYield === 1 && !canFail(whole);
}

/** A yield for a message, which does not call it 1 if it is less. */
export function shownYield(compiled: CompiledProcessor, tolerances: Tolerances, settings: Settings): string {
  const good = figuresWithin(compiled, tolerances, settings).yield;
  return good < 1 || reaches(compiled, tolerances, settings, 1) ? `${good}` : 'just below 1';
}
