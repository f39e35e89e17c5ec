// A design's other dies. Each is sorted by the same step as its own, and becomes a part of its packages.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { checkName, checkRecord } from '../../base/checks/shapes.js';
import { sentencesOf, warningOf } from '../../base/checks/warnings.js';
import type { Process } from '../../model/defects/process.js';
import type { CompiledProcessor } from '../../model/processor/compile.js';
import type { Tolerances } from '../../model/processor/processor.js';
import { compileWithTables } from '../../model/processor/tables.js';
import { checkTolerances } from '../../model/processor/tolerances.js';
import { checkAnyWafer, checkCostedWafer } from '../../model/wafer/wafer.js';
import { OWN_DIE } from '../packages/assembly.js';
import type { DiePart } from '../packages/die-part.js';
import { cutWafer, type Dies, sortDies } from '../sale/sale.js';
import { CHIPLET_FIELDS, type Chiplet, type ChipletDesign } from './design.js';

export interface PreparedChiplet extends Chiplet {
  name: string;
  compiled: CompiledProcessor;
  tolerances: Tolerances;
  /** Its count, if there is a wafer. */
  made?: Dies;
  /** Of one die, good or bad, if its wafer has a cost. */
  cost?: number;
  /** With a process of its own, it is the same part in every process of the design. */
  part?: DiePart;
}

const MAX_CHIPLETS = 256;

/** The tolerances under which each pool may lose just its spare units. */
export function tolerateSpares({ parts }: CompiledProcessor): Record<string, number> {
  return Object.fromEntries(parts.flatMap(({ name, pool }) => (pool?.spareUnits ? [[name, pool.spareUnits]] : [])));
}

function sortChiplet(chiplet: PreparedChiplet, compiled: CompiledProcessor, sharedYield: number): DiePart {
  const { name, tolerances, systematicYield = sharedYield, made, cost = 0 } = chiplet;
  const sorted = sortDies(compiled, { grades: [{ tolerances }], systematicYield, model: 'exact' });
  const lines = sentencesOf(sorted.warning, made?.warning);
  return { name, kind: 'die', cost, yield: sorted.yield, ...warningOf(...lines.map((line) => `${name}: ${line}`)) };
}

function prepareChiplet(
  name: string,
  given: Chiplet,
  design: ChipletDesign,
  earlier?: PreparedChiplet,
): PreparedChiplet {
  const path = `chiplets.${name}`;
  checkName(path, name);
  if (name === OWN_DIE) throw new ChipYieldError(path, `${path} needs another name: "own" is the design's own die`);
  checkFields(path, given, CHIPLET_FIELDS);
  const { processor, process = design.process, wafer = design.wafer } = given;
  const compiled = compileWithTables(processor, process, earlier?.compiled, `${path}.`);
  const { tolerances = tolerateSpares(compiled) } = given;
  checkTolerances(`${path}.tolerances`, tolerances, compiled);

  const chiplet: PreparedChiplet = { ...given, name, compiled, tolerances };
  if (wafer !== undefined) {
    (design.wafer?.cost === undefined ? checkAnyWafer : checkCostedWafer)(wafer, `${path}.wafer`);
    chiplet.made = cutWafer(compiled.area.areaMm2, { wafer, method: design.method });
    if (chiplet.made.reason) throw new ChipYieldError(path, `${path} cannot be made: ${chiplet.made.reason}`);
    if (wafer.cost !== undefined) chiplet.cost = wafer.cost / chiplet.made.dies;
  }
  return given.process ? { ...chiplet, part: sortChiplet(chiplet, compiled, 1) } : chiplet;
}

/** Checks the chiplets of a design whose process and wafer are checked. */
export function prepareChiplets(design: ChipletDesign, earlier: readonly PreparedChiplet[] = []): PreparedChiplet[] {
  const { chiplets = {} } = design;
  checkRecord('chiplets', chiplets);
  const named = Object.entries(chiplets);
  if (named.length > MAX_CHIPLETS) refuse('chiplets', chiplets, `it may name at most ${MAX_CHIPLETS} dies`);
  return named.map(([name, given], at) => prepareChiplet(name, given, design, earlier[at]));
}

/** A chiplet as a part, when the design has this process and systematic yield. */
export function makeChiplet(chiplet: PreparedChiplet, process: Process, systematicYield: number): DiePart {
  const { part, processor, compiled } = chiplet;
  return part ?? sortChiplet(chiplet, compileWithTables(processor, process, compiled), systematicYield);
}
