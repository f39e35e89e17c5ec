import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkField, type Fields, type Rule } from '../../base/checks/fields.js';
import { checkProbability } from '../../base/checks/numbers.js';
import { checkObject, checkRecord } from '../../base/checks/shapes.js';
import { type Clustering, checkClustering, MIN_CLUSTERING } from './clustering.js';

/** Densities of the defects that cause a fault, per cm², by kind of circuit. */
export interface DefectDensities {
  /** Logic, pools of cores, and the support circuits of caches. */
  logic: number;
  /** Tag and status cells. */
  tags: number;
  /** Data cells. */
  data: number;
}

/** A manufacturing process. */
export interface Process {
  /** The clustering parameter α, or `'poisson'` for none. */
  clustering: Clustering;
  /** One density for the whole chip, or one for each kind of circuit. */
  defectsPerCm2: number | DefectDensities;
}

export const MM2_PER_CM2 = 100;
export const UM2_PER_MM2 = 1e6;
export const MAX_DEFECTS_PER_CM2 = 1e9;

const CIRCUITS = ['logic', 'tags', 'data'] as const;
const DENSITY: Rule = { from: 0, to: MAX_DEFECTS_PER_CM2 };
export const PROCESS_FIELDS: Fields<Process> = { clustering: { from: MIN_CLUSTERING }, defectsPerCm2: DENSITY };
export const SYSTEMATIC_YIELD: Rule = { above: 0, to: 1, check: checkSystematicYield };

export function checkProcessKeys(path: string, process: object): void {
  checkRecord(path, process);
  if ('process' in process) {
    const advice = `if ${path} is a fit, pass fit.process`;
    throw new ChipYieldError(`${path}.process`, `${path}.process is not a known key; ${advice}`);
  }
  checkObject(path, process, Object.keys(PROCESS_FIELDS));
}

export function checkProcess(path: string, process: Process): void {
  checkProcessKeys(path, process);
  checkClustering(`${path}.clustering`, process.clustering);
  const densities = process.defectsPerCm2;
  if (typeof densities !== 'object' || densities === null) {
    checkField(`${path}.defectsPerCm2`, densities, DENSITY);
    return;
  }
  checkObject(`${path}.defectsPerCm2`, densities, CIRCUITS);
  for (const circuit of CIRCUITS) checkField(`${path}.defectsPerCm2.${circuit}`, densities[circuit], DENSITY);
}

export function checkSystematicYield(path: string, value: unknown): void {
  if (value === undefined) return;
  checkProbability(path, value);
  if (value === 0) refuse(path, value, 'it must be above 0');
}

export function densitiesOf({ defectsPerCm2: density }: Process): DefectDensities {
  return typeof density === 'number' ? { logic: density, tags: density, data: density } : density;
}

/** λ = area × density. */
export function meanFaultsIn(areaMm2: number, defectsPerCm2: number): number {
  return (areaMm2 * defectsPerCm2) / MM2_PER_CM2;
}

/** For whoever replaces `given`, a design's `defectsPerCm2` as yet unchecked, by one density. */
export function flattenedDensitiesWarning(given: unknown): string | undefined {
  if (typeof given !== 'object' || given === null) return undefined;
  const densities = CIRCUITS.map((circuit) => (given as Partial<DefectDensities>)[circuit]);
  if (!densities.every(Number.isFinite) || new Set(densities).size === 1) return undefined;
  const [logic, tags, data] = densities;
  return `One defect density replaces the design's three (logic ${logic}, tags ${tags}, data ${data}), so memory is now no more sensitive than logic, nor less. To keep the ratios, give one defectsPerCm2, and each memory and cache a densityFactor.`;
}
