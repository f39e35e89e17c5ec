import { addTo, type FaultRates, type FaultRatesOptions, faultBudget, type Matrix } from './fault-budget.js';
import { type ByName, checkNamedIn, type Names, named, numberUpTo, readArea, readDensity } from './named-tables.js';
import { meanFaultsIn } from './process.js';

/** Faults per defect that lands on a circuit: by circuit, then fault type, then defect type. */
export type Sensitivities<Fault extends string = string> = ByName<ByName<ByName<number>, Fault>>;

/** One large defect can cause many faults. */
const MAX_SENSITIVITY = 1e6;

/** Each circuit's area and its entry in `table`. The two must name the same circuits. */
function withAreas<Entry>(
  areasMm2: ByName<number>,
  path: string,
  table: Map<string, Entry>,
): [string, number, Entry][] {
  const areas = named(readArea)('areasMm2', areasMm2);
  checkNamedIn({ path, names: table }, { path: 'areasMm2', names: areas }, 'circuit');
  checkNamedIn({ path: 'areasMm2', names: areas }, { path, names: table }, 'circuit');
  return Array.from(table, ([circuit, entry]) => [circuit, areas.get(circuit) as number, entry]);
}

/** Ciciani 1991, eq. B.2, with the places where defect types were named. */
function matrixOf(areasMm2: ByName<number>, sensitivities: Sensitivities): { matrix: Matrix; mentions: Names[] } {
  const table = named(named(named(numberUpTo(MAX_SENSITIVITY))))('sensitivities', sensitivities);
  const matrix: Matrix = new Map();
  const mentions: Names[] = [];
  for (const [circuit, areaMm2, byFault] of withAreas(areasMm2, 'sensitivities', table)) {
    for (const [fault, byDefect] of byFault) {
      mentions.push({ path: `sensitivities.${circuit}.${fault}`, names: byDefect });
      if (!matrix.has(fault)) matrix.set(fault, new Map());
      for (const [defect, sensitivity] of byDefect) addTo(matrix, fault, defect, sensitivity * areaMm2);
    }
  }
  return { matrix, mentions };
}

/** Ciciani 1991, eq. B.1. `mentions` are the parts of the argument `path` that name defect types. */
function budgetByDefect<Fault extends string>(
  path: string,
  { matrix, mentions }: { matrix: Matrix; mentions: Names[] },
  defectsPerCm2: ByName<number>,
  options: FaultRatesOptions<Fault>,
): FaultRates<Fault> {
  const densities = named(readDensity)('defectsPerCm2', defectsPerCm2);
  const known = { path: 'defectsPerCm2', names: densities };
  for (const mention of mentions) checkNamedIn(mention, known, 'defect type');
  checkNamedIn(known, { path, names: new Set(mentions.flatMap(({ names }) => [...names.keys()])) }, 'defect type');

  const means: Matrix = new Map(Array.from(matrix.keys(), (fault) => [fault, new Map()]));
  for (const [fault, byDefect] of matrix) {
    for (const [defect, areaMm2] of byDefect) {
      addTo(means, fault, defect, meanFaultsIn(areaMm2, densities.get(defect) as number));
    }
  }
  return faultBudget(means, densities.keys(), options);
}

/**
 * The mean faults of a design, from its critical areas and the defect densities (Ciciani 1991, eq. B.1, after Stapper).
 *
 * @param criticalAreasMm2 Critical areas in mm², by fault type and then defect type.
 * @param defectsPerCm2 The density of each defect type, per cm².
 * @param options `yieldOf`, which gives the yield from mean faults by type. With it, the rows are ranked by the yield
 * that they cost.
 * @returns The mean faults by type and in all, and a row for each defect type.
 * @example
 * const criticalAreasMm2 = { singleCell: { pinhole: 40, particle: 5 }, wordLine: { particle: 10 } };
 * faultRatesFromCriticalAreas(criticalAreasMm2, { pinhole: 2, particle: 4 });
 * // → { faults: { singleCell: 1, wordLine: 0.4 }, meanFaults: 1.4, costliest: 'pinhole' }
 */
export function faultRatesFromCriticalAreas<Fault extends string>(
  criticalAreasMm2: ByName<ByName<number>, Fault>,
  defectsPerCm2: ByName<number>,
  options: FaultRatesOptions<Fault> = {},
): FaultRates<Fault> {
  const path = 'criticalAreasMm2';
  const matrix = named(named(readArea))(path, criticalAreasMm2);
  const mentions = Array.from(matrix, ([fault, names]) => ({ path: `${path}.${fault}`, names }));
  return budgetByDefect(path, { matrix, mentions }, defectsPerCm2, options);
}

/**
 * The critical areas of a design, from its circuits' areas and sensitivities (Ciciani 1991, eq. B.2).
 *
 * @param areasMm2 The area of each circuit in mm², by name, for up to 1,000 circuits.
 * @param sensitivities The faults for each defect that lands on a circuit, from 0 to 10⁶: by circuit, then fault type,
 * then defect type.
 * @returns Critical areas in mm², by fault type and then defect type.
 * @example
 * const sensitivities = { cells: { wordLine: { particle: 0.1 } }, decoders: { wordLine: { particle: 0.5 } } };
 * criticalAreaMatrix({ cells: 80, decoders: 4 }, sensitivities); // { wordLine: { particle: 10 } }
 */
export function criticalAreaMatrix<Fault extends string>(
  areasMm2: ByName<number>,
  sensitivities: Sensitivities<Fault>,
): Record<Fault, Record<string, number>> {
  const { matrix } = matrixOf(areasMm2, sensitivities);
  const rows = Array.from(matrix, ([fault, byDefect]) => [fault, Object.fromEntries(byDefect)]);
  return Object.fromEntries(rows);
}

/**
 * The mean faults of a design, from its circuits' areas and sensitivities, and the defect densities (Ciciani 1991, eq.
 * B.3).
 *
 * @param areasMm2 The area of each circuit in mm², by name, for up to 1,000 circuits.
 * @param sensitivities The faults for each defect that lands on a circuit, from 0 to 10⁶: by circuit, then fault type,
 * then defect type.
 * @param defectsPerCm2 The density of each defect type, per cm².
 * @param options `yieldOf`, which gives the yield from mean faults by type. With it, the rows are ranked by the yield
 * that they cost.
 * @returns The mean faults by type and in all, and a row for each defect type.
 * @example
 * const sensitivities = { cells: { wordLine: { particle: 0.1 } }, decoders: { wordLine: { particle: 0.5 } } };
 * faultRatesFromSensitivities({ cells: 80, decoders: 4 }, sensitivities, { particle: 4 }).faults; // { wordLine: 0.4 }
 */
export function faultRatesFromSensitivities<Fault extends string>(
  areasMm2: ByName<number>,
  sensitivities: Sensitivities<Fault>,
  defectsPerCm2: ByName<number>,
  options: FaultRatesOptions<Fault> = {},
): FaultRates<Fault> {
  return budgetByDefect('sensitivities', matrixOf(areasMm2, sensitivities), defectsPerCm2, options);
}

/**
 * The mean faults of a design, from its circuits' areas and fault densities (Ciciani 1991, eq. B.4).
 *
 * @param areasMm2 The area of each circuit in mm², by name, for up to 1,000 circuits.
 * @param faultsPerCm2 Faults per cm², by circuit and then fault type.
 * @param options `yieldOf`, which gives the yield from mean faults by type. With it, the rows are ranked by the yield
 * that they cost.
 * @returns The mean faults by type and in all, and a row for each circuit.
 * @example
 * const faultsPerCm2 = { cells: { singleCell: 2, wordLine: 0.25 }, decoders: { wordLine: 5 } };
 * faultRatesFromCircuits({ cells: 80, decoders: 4 }, faultsPerCm2);
 * // → { faults: { singleCell: 1.6, wordLine: 0.4 }, costliest: 'cells' }
 */
export function faultRatesFromCircuits<Fault extends string>(
  areasMm2: ByName<number>,
  faultsPerCm2: ByName<ByName<number, Fault>>,
  options: FaultRatesOptions<Fault> = {},
): FaultRates<Fault> {
  const table = named(named(readDensity))('faultsPerCm2', faultsPerCm2);
  const means: Matrix = new Map();
  for (const [circuit, areaMm2, byFault] of withAreas(areasMm2, 'faultsPerCm2', table)) {
    for (const [fault, density] of byFault) addTo(means, fault, circuit, meanFaultsIn(areaMm2, density));
  }
  return faultBudget(means, table.keys(), options);
}
