// What the pictures of a design's dies are drawn from.
import { unlessTooMuchWork } from '../../model/engine/work.js';
import { type CompiledProcessor, compileProcessor } from '../../model/processor/compile.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import { findLossSources } from '../../model/processor/loss-sources.js';
import { makeChiplet } from '../../product/design/chiplets.js';
import type { PreparedDesign } from '../../product/design/prepared.js';
import type { Block } from '../plot/parts.js';

const MOST_CHIPLETS_DRAWN = 8;

function blockOf({ name, kind, units, copies, unitAreas, supportAreaMm2, holds }: PlacedPart): Block {
  const each = kind === 'pool' ? units : 1;
  const areaMm2 = (unitAreas.logic + unitAreas.tags + unitAreas.data + supportAreaMm2) / each;
  return { name, count: each * copies, areaMm2, holds: holds.map(blockOf) };
}

export function blocksOf({ parts, logicAreaMm2 }: CompiledProcessor): Block[] {
  const outermost = parts.filter(({ parent }) => parent === null);
  return [{ name: 'logic', count: 1, areaMm2: logicAreaMm2, holds: [] }, ...outermost.map(blockOf)];
}

/** An evaluation explains the loss of the design's own die alone, so that of each chiplet is found here. */
export function chipletsOf({ design, chiplets, systematicYield }: PreparedDesign) {
  return chiplets.slice(0, MOST_CHIPLETS_DRAWN).flatMap((chiplet) => {
    const { name, processor, process, tolerances, made, cost } = chiplet;
    const compiled = compileProcessor(processor, process ?? design.process);
    const survival = chiplet.systematicYield ?? (process ? 1 : systematicYield);
    const losses = unlessTooMuchWork(
      () => findLossSources(compiled, { tolerances }, 'exact', survival, 'absolute'),
      () => undefined,
    );
    const { yield: share } = makeChiplet(chiplet, design.process, systematicYield);
    return losses ? { name, blocks: blocksOf(compiled), losses, yield: share, dies: made?.dies, cost } : [];
  });
}
