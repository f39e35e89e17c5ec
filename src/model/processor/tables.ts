// What a caller may keep of a processor from one process to the next, so that sweeps and intervals only reweight.
import type { DefectDensities, Process } from '../defects/process.js';
import { type Chips, chipsOf, noFindings } from '../engine/average/average.js';
import type { ChipModel } from '../engine/chip.js';
import { type CompiledProcessor, compileProcessor } from './compile.js';
import type { Processor } from './processor.js';

/** Densities keep their proportions if they do so to within rounding. */
const ROUNDING = 1e-15;

const sumOfDensities = ({ logic, tags, data }: DefectDensities): number => logic + tags + data;

/** The factor that takes one set of densities to another, if there is one above 0. */
function factorBetween(first: DefectDensities, second: DefectDensities): number | undefined {
  const factor = sumOfDensities(second) / sumOfDensities(first);
  const scales = (kind: keyof DefectDensities): boolean =>
    Math.abs(factor * first[kind] - second[kind]) <= ROUNDING * second[kind];
  return factor > 0 && scales('logic') && scales('tags') && scales('data') ? factor : undefined;
}

/** Compiles a processor that keeps what is found out about it. It takes over the tables of an `earlier` one, if they serve. */
export function compileWithTables(
  processor: Processor,
  process: Process,
  earlier?: CompiledProcessor,
  within?: string,
): CompiledProcessor {
  const compiled = compileProcessor(processor, process, within);
  // As text, so that an input which is changed in place later cannot pass for the one that was tabulated.
  const text = JSON.stringify(processor);
  const known = earlier?.tables;
  const density = known?.text === text ? factorBetween(known.densities, compiled.densities) : undefined;
  if (known && density) return { ...compiled, tables: { ...known, density, models: new Map() } };
  const { densities } = compiled;
  const tables = {
    text,
    tree: compiled,
    densities,
    density: 1,
    models: new Map(),
    findings: noFindings(),
    ofBaseline: new Map(),
  };
  return { ...compiled, tables };
}

/** The chips of a processor in its process. */
export function chipsIn(compiled: CompiledProcessor, model: ChipModel): Chips {
  const chips = chipsOf(compiled, model);
  if (!compiled.tables || model !== 'exact') return chips;
  const { tree, density, models, findings } = compiled.tables;
  return { ...chips, tree, density, models, findings };
}
