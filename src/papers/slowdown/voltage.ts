// Block disabling at low voltage: the failing cells of Kim et al. 2012 in the caches of Vergos and Nikolos 1995.

import { refuse } from '../../base/checks/error.js';
import { checkBetween, checkWhole } from '../../base/checks/numbers.js';
import { checkArray, checkChoice, checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { binomialTerm } from '../../base/numerics/binomial.js';
import { allOf, both, type Chance } from '../../base/numerics/chance.js';
import { checkCache } from '../../model/cache/cache.js';
import { LEVEL_NAMES, type LevelProfile } from '../../model/cache/misses.js';
import { type Code, checkCode } from '../../model/codes/code.js';
import { chanceOfHazard, hazardOf } from '../../model/memory/hazard.js';
import { type CellFailurePoint, checkedCurve, interpolate } from '../sram/failure-curve.js';
import { wordChance } from '../sram/words.js';
import type { ExecutionOptions } from './execution-time.js';
import { checkProfile } from './profile.js';
import { missCostsOf, slowdownFrom, type Workload } from './workload.js';

/** A cache that disables each block in which more cells fail than its code corrects. */
export interface BlockDisabling {
  /** Which cache of the profile it is. The others stay free of faults. */
  cache: 'l1' | 'l1i' | 'l1d' | 'l2' | 'l3';
  /** The code of each word. Its `dataBits` must divide the bits of a block. None by default. */
  ecc?: Code;
  /**
   * The tag and status cells of a block that fail as its data cells do, with no code: up to 4,096. 0 by default, for
   * robust tags.
   */
  tagBits?: number;
}

export interface VoltageTradeOffOptions extends ExecutionOptions {
  /** The voltages of the rows, within the curve. By default, the curve's own, lowest first. */
  voltagesMv?: readonly number[];
}

/** A cache at one supply voltage. Each figure is the exact mean over all chips. */
export interface VoltageTradeOffRow extends Warned {
  /** The supply voltage. */
  voltageMv: number;
  /** The probability that one cell fails. */
  cellFailure: number;
  /** The probability that a block is disabled. */
  blockFailure: number;
  /** The share of the capacity that is left. */
  usableShare: number;
  /** The capacity that is left. */
  usableBytes: number;
  /** The share of the sets with no good way. */
  deadSetShare: number;
  /** The cache's demand misses ÷ its demand accesses. */
  meanMissRatio: number;
  /** Cycles ÷ fault-free cycles − 1. */
  meanSlowdown: number;
}

const MAX_ROWS = 4096;
const MAX_TAG_BITS = 4096;

type Recorded = Required<Pick<LevelProfile, 'cache' | 'accesses' | 'misses' | 'addedMissesByWays'>>;

/** The checked record of the cache `name`, in a profile whose other fields are already checked. */
function recordOf({ profile }: Workload, name: BlockDisabling['cache']): Recorded {
  const level = profile.caches[name];
  if (!level) refuse('design.cache', name, 'the profile has no cache of that name');
  const { cache, accesses, misses, addedMissesByWays } = level;
  const path = `workload.profile.caches.${name}`;
  if (accesses === 0)
    refuse('design.cache', name, 'the trace never reaches it, so it cannot show what faults there cost');
  if (addedMissesByWays === undefined) {
    const rule =
      'profile the cache afresh, with no spare or victim blocks, no random replacement, no inclusion of its own, ' +
      'no inclusive level below it, and at most 64 ways unless it is LRU with write-allocate';
    refuse(`${path}.addedMissesByWays`, undefined, rule);
  }
  checkCache(`${path}.cache`, cache);
  checkBetween(`${path}.misses`, misses, 0, accesses);
  checkArray(`${path}.addedMissesByWays`, addedMissesByWays, cache.ways + 1, cache.ways + 1);
  for (const [faulty, added] of addedMissesByWays.entries()) {
    checkBetween(`${path}.addedMissesByWays[${faulty}]`, added, -misses, accesses - misses);
  }
  return { cache, accesses, misses, addedMissesByWays };
}

function checkDesign(design: BlockDisabling): void {
  checkObject('design', design, ['cache', 'ecc', 'tagBits']);
  checkChoice('design.cache', design.cache, LEVEL_NAMES);
  if (design.ecc !== undefined) checkCode('design.ecc', design.ecc);
  if (design.tagBits !== undefined) checkWhole('design.tagBits', design.tagBits, 0, MAX_TAG_BITS);
}

function voltagesOf(curve: readonly CellFailurePoint[], { voltagesMv }: VoltageTradeOffOptions): readonly number[] {
  const own = curve.map(({ voltageMv }) => voltageMv);
  if (voltagesMv === undefined) return own;
  checkArray('options.voltagesMv', voltagesMv, 0, MAX_ROWS);
  for (const [index, voltageMv] of voltagesMv.entries()) {
    checkBetween(`options.voltagesMv[${index}]`, voltageMv, own[0], own[own.length - 1]);
  }
  return voltagesMv;
}

function blockChance({ ecc, tagBits = 0 }: BlockDisabling, dataBits: number, cellFailure: number): Chance {
  const hazard = hazardOf(cellFailure);
  const data = ecc ? allOf(dataBits / ecc.dataBits, wordChance(ecc, hazard)) : chanceOfHazard(dataBits * hazard);
  return both(data, chanceOfHazard(tagBits * hazard));
}

/**
 * What a cache loses at each supply voltage if it disables its failing blocks: capacity, hits and speed. Cells fail
 * independently, so the faulty ways of a set are binomial, and the means are exact.
 *
 * @param design The cache's name in the profile, and perhaps a code and the tag cells that can fail.
 * @param failureCurve The probability that a cell fails, by voltage. It is interpolated in sigma, never extrapolated.
 * @param workload A profile of the cache, for which `maxFaulty: 0` is enough, and the cycles of each level.
 * @param options Up to 4,096 `voltagesMv`, the curve's own by default, and the `instructions` of a trace with no
 * fetches.
 * @returns A row for each voltage. Shares, miss ratios and slowdowns are fractions. Each repeats the profile's `warning`.
 * @example
 * const l1 = { sizeBytes: 8192, blockBytes: 32, ways: 4 };
 * const profile = missProfile(await readTrace('examples/traces/sort.lackey.gz'), { l1 }, { maxFaulty: 0 });
 * const failureCurve = [{ voltageMv: 500, cellFailure: 1e-3 }, { voltageMv: 700, cellFailure: 1e-8 }];
 * voltageTradeOff({ cache: 'l1' }, failureCurve, { profile, timing: { memoryCycles: 40 } })[0];
 * // → { voltageMv: 500, usableShare: 0.774 }
 */
export function voltageTradeOff(
  design: BlockDisabling,
  failureCurve: readonly CellFailurePoint[],
  workload: Workload,
  options: VoltageTradeOffOptions = {},
): VoltageTradeOffRow[] {
  checkDesign(design);
  const curve = checkedCurve('failureCurve', failureCurve);
  checkObject('workload', workload, ['profile', 'timing']);
  checkProfile('workload.profile', workload.profile);
  const { cache, accesses, misses, addedMissesByWays } = recordOf(workload, design.cache);
  const dataBits = 8 * cache.blockBytes;
  if (design.ecc && dataBits % design.ecc.dataBits !== 0) {
    refuse('design.ecc.dataBits', design.ecc.dataBits, `it must divide the ${dataBits} bits of a block`);
  }
  checkObject('options', options, ['voltagesMv', 'instructions']);
  const costs = missCostsOf(workload, options);

  return voltagesOf(curve, options).map((voltageMv) => {
    const cellFailure = interpolate('failureCurve', curve, voltageMv);
    const block = blockChance(design, dataBits, cellFailure);
    const odds = addedMissesByWays.map((_, faulty) => binomialTerm(faulty, cache.ways, block));
    const added = odds.reduce((sum, share, faulty) => sum + share * addedMissesByWays[faulty], 0);
    return {
      voltageMv,
      cellFailure,
      blockFailure: block.fail,
      usableShare: block.pass,
      usableBytes: block.pass * cache.sizeBytes,
      deadSetShare: odds[cache.ways],
      meanMissRatio: Math.min(1, Math.max(0, (misses + added) / accesses)),
      meanSlowdown: slowdownFrom(added, design.cache, costs),
      ...warningOf(workload.profile.warning),
    };
  });
}
