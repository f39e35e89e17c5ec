import { refuse } from '../../base/checks/error.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Clustering, checkClustering, clusteringOf } from '../../model/defects/clustering.js';
import { readDensity } from '../../model/defects/named-tables.js';
import { meanFaultsIn } from '../../model/defects/process.js';
import { type ArrayFaults, checkArrayFaults, FAULT_TYPES } from '../../model/memory/repair/array.js';
import { areaOf, type TramArea, type TramInterconnectCircuits, type TramLeafCircuits } from './area.js';
import { checkDesign, type TramDesign } from './design.js';
import { checkedTramOptions, type Tram, type TramOptions } from './tram.js';
import { tramChance } from './yield.js';

/** A process, as the densities of the faults that it causes in a tree RAM. */
export interface TramProcess {
  /** The clustering parameter α, or `'poisson'` for none. */
  clustering: Clustering;
  /** By circuit and then fault type (Ciciani 1991, eq. B.4). A circuit left out has no faults. */
  leafFaultsPerCm2: Partial<TramLeafCircuits<ArrayFaults>>;
  /** By circuit (Ciciani 1991, eqs. B.7 to B.9). All are fatal. A circuit left out has none. */
  interconnectFaultsPerCm2: Partial<TramInterconnectCircuits<number>>;
}

const LEAF_CIRCUITS = ['cells', 'rowDecoders', 'columnDecoders', 'senseAmplifiers', 'control'] as const;
const INTERCONNECT_CIRCUITS = ['switches', 'bus', 'inputBuffers'] as const;

export function checkTramProcess(process: TramProcess): void {
  checkObject('process', process, ['clustering', 'leafFaultsPerCm2', 'interconnectFaultsPerCm2']);
  checkClustering('process.clustering', process.clustering);
  checkObject('process.leafFaultsPerCm2', process.leafFaultsPerCm2, LEAF_CIRCUITS);
  for (const circuit of LEAF_CIRCUITS) {
    const densities = process.leafFaultsPerCm2[circuit];
    if (densities !== undefined) checkArrayFaults(`process.leafFaultsPerCm2.${circuit}`, densities, readDensity);
  }
  checkObject('process.interconnectFaultsPerCm2', process.interconnectFaultsPerCm2, INTERCONNECT_CIRCUITS);
  for (const circuit of INTERCONNECT_CIRCUITS) {
    const density = process.interconnectFaultsPerCm2[circuit];
    if (density !== undefined) readDensity(`process.interconnectFaultsPerCm2.${circuit}`, density);
  }
}

export function faultsOf({ leaves, spares }: TramDesign, area: TramArea, process: TramProcess): Tram {
  const faults: ArrayFaults = {};
  for (const type of FAULT_TYPES) {
    let mean = 0;
    for (const circuit of LEAF_CIRCUITS) {
      mean += meanFaultsIn(area.leafCircuitsMm2[circuit], process.leafFaultsPerCm2[circuit]?.[type] ?? 0);
    }
    faults[type] = mean;
  }
  let interconnectFaults = 0;
  for (const circuit of INTERCONNECT_CIRCUITS) {
    interconnectFaults += meanFaultsIn(
      area.interconnectCircuitsMm2[circuit],
      process.interconnectFaultsPerCm2[circuit] ?? 0,
    );
  }
  const leaf = { spareRows: spares, spareColumns: spares, faults };
  return { leaves, leaf, interconnectFaults, clustering: clusteringOf(process.clustering) };
}

/**
 * The mean faults of a tree RAM, from its areas and a process's fault densities.
 *
 * @param design The memory's `bits` and layout, its `leaves`, a power of 4 up to 2²⁴, and the `spares` of each leaf,
 * from 0 to 256.
 * @returns The mean faults of one leaf and of the interconnect, as `tramYield` takes them.
 * @example
 * const design = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000, leaves: 16, spares: 2 };
 * const interconnectFaultsPerCm2 = { switches: 0.25, bus: 1.5, inputBuffers: 0.5 };
 * const process = { clustering: 2, leafFaultsPerCm2: { cells: { singleCell: 5 } }, interconnectFaultsPerCm2 };
 * tramFaults(design, process); // { leaf: { faults: { singleCell: 0.4623 } }, interconnectFaults: 0.2 }
 */
export function tramFaults(design: TramDesign, process: TramProcess): Tram {
  checkDesign(design, 'design.');
  checkTramProcess(process);
  return faultsOf(design, areaOf(design), process);
}

/** Area ÷ yield, which is infinite if no chip is good. */
export function checkedWaferArea(design: TramDesign, process: TramProcess, options: TramOptions): number {
  const { pass } = tramChance(tramFaults(design, process), checkedTramOptions(options));
  return areaOf(design).areaMm2 / pass;
}

/**
 * The wafer area spent for each good tree RAM: its area ÷ its yield.
 *
 * @param design The memory's `bits` and layout, its `leaves`, a power of 4 up to 2²⁴, and the `spares` of each leaf,
 * from 0 to 256.
 * @param options `policy`, `'optimal'` by default; `clusterScope`, `'chip'` by default; `systematicYield`, 1 by default.
 * @returns An area in mm². It throws if no chip is good.
 * @example
 * const design = { bits: 4 * 2 ** 20, layout: TRAM_LAYOUT_1991, switchAreaUm2: 20000, leaves: 16, spares: 2 };
 * const interconnectFaultsPerCm2 = { switches: 0.25, bus: 1.5, inputBuffers: 0.5 };
 * const process = { clustering: 2, leafFaultsPerCm2: { cells: { singleCell: 5 } }, interconnectFaultsPerCm2 };
 * tramWaferArea(design, process); // 280.1
 */
export function tramWaferArea(design: TramDesign, process: TramProcess, options: TramOptions = {}): number {
  const waferAreaMm2 = checkedWaferArea(design, process, options);
  if (waferAreaMm2 === Infinity) refuse('process', process, 'its fault densities must leave a yield above 0');
  return waferAreaMm2;
}
