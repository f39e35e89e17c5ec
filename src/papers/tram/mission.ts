import { checkNonNegative, checkProbability } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { meanFaultsIn } from '../../model/defects/process.js';
import { areaOf, type TramArea } from './area.js';
import { checkDesign, type TramDesign } from './design.js';
import { checkedWaferArea, type TramProcess } from './faults.js';
import { MAX_MAGNITUDE } from './markov/chain.js';
import type { TramFailureRates, TramOperation } from './operation.js';
import { performabilityOf } from './performability.js';
import type { TramOptions } from './tram.js';

/** Failures in service, for each cm² and each unit of time. */
export interface TramFailureDensities {
  /** K₁ of Ciciani 1991, eq. 4. */
  leafFailuresPerCm2: number;
  /** K₂ of Ciciani 1991, eq. 5. */
  interconnectFailuresPerCm2: number;
}

/** What is asked of a memory in service, whatever its tree. */
export interface TramMission extends TramFailureDensities {
  /** The length of the mission. */
  time: number;
  /** The probability that the failure of a leaf is caught and survived. */
  failureCoverage: number;
  /** The least share of its leaves with which a chip is still used. */
  minCapacity: number;
  /** The work asked for each mm² of wafer spent on a good chip. A whole chip does 1 in a unit of time. */
  minWorkPerMm2: number;
}

function checkFailureDensities(mission: TramFailureDensities): void {
  const densities = ['leafFailuresPerCm2', 'interconnectFailuresPerCm2'] as const;
  checkObject('mission', mission, [...densities, 'time', 'failureCoverage', 'minCapacity', 'minWorkPerMm2']);
  for (const key of densities) checkNonNegative(`mission.${key}`, mission[key], MAX_MAGNITUDE);
}

/** A mission, for a question that does not need `minWorkPerMm2`. */
type FailureConditions = Omit<TramMission, 'minWorkPerMm2'>;

function checkFailureConditions(mission: FailureConditions): void {
  checkFailureDensities(mission);
  checkNonNegative('mission.time', mission.time, MAX_MAGNITUDE);
  checkProbability('mission.failureCoverage', mission.failureCoverage);
  checkProbability('mission.minCapacity', mission.minCapacity);
}

export function checkMission(mission: TramMission): void {
  checkFailureConditions(mission);
  checkNonNegative('mission.minWorkPerMm2', mission.minWorkPerMm2);
}

function failureRatesOf(area: TramArea, densities: TramFailureDensities): TramFailureRates {
  const { switches, bus, inputBuffers } = area.interconnectCircuitsMm2;
  return {
    leafFailureRate: meanFaultsIn(area.leafAreaMm2, densities.leafFailuresPerCm2),
    interconnectFailureRate: meanFaultsIn(switches + bus + inputBuffers, densities.interconnectFailuresPerCm2),
  };
}

function operationOf(design: TramDesign, mission: FailureConditions): Omit<TramOperation, 'minWork'> {
  const { leaves } = design;
  const { minCapacity, failureCoverage, time } = mission;
  const minLeaves = Math.max(1, Math.ceil(minCapacity * leaves));
  return { leaves, minLeaves, ...failureRatesOf(areaOf(design), mission), failureCoverage, time };
}

/** Work ÷ wafer area exceeds a bound just when work exceeds the bound × wafer area. */
export function meritOf(design: TramDesign, waferAreaMm2: number, mission: TramMission): number {
  if (waferAreaMm2 === Infinity) return 0;
  return performabilityOf({ ...operationOf(design, mission), minWork: mission.minWorkPerMm2 * waferAreaMm2 });
}

/**
 * The failure rates of a tree RAM in service, in proportion to area (Ciciani 1991, eqs. 4 and 5).
 *
 * @param design The memory's `bits` and layout, its `leaves`, a power of 4 up to 2²⁴, and the `spares` of each leaf,
 * from 0 to 256.
 * @param mission The failures per cm² and unit of time in the leaves and in the interconnect, each from 0 to 10¹⁰⁰. Its
 * other fields are not used.
 * @returns The failures per unit of time of one leaf and of the interconnect, as `tramPerformability` takes them.
 * @example
 * const design = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000, leaves: 16, spares: 4 };
 * tramFailureRates(design, { leafFailuresPerCm2: 5e-4, interconnectFailuresPerCm2: 2e-5 });
 * // → { leafFailureRate: 6.56e-5, interconnectFailureRate: 3.08e-6 }
 */
export function tramFailureRates(
  design: TramDesign,
  mission: TramFailureDensities & Partial<TramMission>,
): TramFailureRates {
  checkDesign(design, 'design.');
  checkFailureDensities(mission);
  return failureRatesOf(areaOf(design), mission);
}

/**
 * Describes a design on a mission, in the form that `tramMinimalPerformance` and `tramMarkovChain` take.
 *
 * @param design The memory's `bits` and layout, its `leaves`, a power of 4 up to 2²⁴, and the `spares` of each leaf,
 * from 0 to 256.
 * @param mission The failure densities, the `time`, and `failureCoverage` and `minCapacity`, each from 0 to 1.
 * @returns The leaves, the fewest that must work, and their failure rates. `tramPerformability` needs a `minWork` too.
 * @example
 * const design = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000, leaves: 16, spares: 4 };
 * const failures = { leafFailuresPerCm2: 5e-4, interconnectFailuresPerCm2: 2e-5, failureCoverage: 1 };
 * tramOperation(design, { ...failures, time: 10000, minCapacity: 0.6 });
 * // → { leaves: 16, minLeaves: 10, leafFailureRate: 6.56e-5, time: 10000 }
 */
export function tramOperation(
  design: TramDesign,
  mission: Omit<TramMission, 'minWorkPerMm2'> & Partial<TramMission>,
): Omit<TramOperation, 'minWork'> {
  checkDesign(design, 'design.');
  checkFailureConditions(mission);
  return operationOf(design, mission);
}

/**
 * The probability that a good chip's work, for each mm² of wafer spent on it, exceeds `mission.minWorkPerMm2` (Ciciani
 * 1991, eq. 3).
 *
 * @param design The memory's `bits` and layout, its `leaves`, a power of 4 up to 2²⁴, and the `spares` of each leaf,
 * from 0 to 256.
 * @param mission The failure densities in service, the mission's `time`, and what is asked of the chip.
 * @param options `policy`, `'optimal'` by default; `clusterScope`, `'chip'` by default; `systematicYield`, 1 by default.
 * @returns A probability, from 0 to 1.
 * @example
 * const design = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000, leaves: 16, spares: 2 };
 * const interconnectFaultsPerCm2 = { switches: 0.25, bus: 1.5, inputBuffers: 0.5 };
 * const process = { clustering: 2, leafFaultsPerCm2: { cells: { singleCell: 5 } }, interconnectFaultsPerCm2 };
 * const failures = { leafFailuresPerCm2: 5e-4, interconnectFailuresPerCm2: 2e-5, failureCoverage: 1 };
 * tramFigureOfMerit(design, process, { ...failures, time: 10000, minCapacity: 0.5, minWorkPerMm2: 20 }); // 0.8
 */
export function tramFigureOfMerit(
  design: TramDesign,
  process: TramProcess,
  mission: TramMission,
  options: TramOptions = {},
): number {
  checkMission(mission);
  return meritOf(design, checkedWaferArea(design, process, options), mission);
}
