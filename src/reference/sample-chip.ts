import { refuse } from '../base/checks/error.js';
import { checkSampling, SAMPLING_KEYS, type SamplingOptions } from '../base/checks/options.js';
import { spareBlocksOf } from '../base/checks/redundancy.js';
import { drawIndex, type Random } from '../base/numerics/random.js';
import { drawClusterFactor, drawExponential } from '../base/numerics/variates.js';
import { alphaOf } from '../model/defects/clustering.js';
import {
  type Chip,
  type ChipModel,
  type ChipOptions,
  type ChipPart,
  checkChip,
  chosenModel,
  type Holder,
  holdsAny,
} from '../model/engine/chip.js';
import { DEFAULT_SAMPLES, estimateYield, type YieldEstimate } from './estimate.js';
import { drawsForMemory, memoryWorks } from './sample-memory.js';

/** The most parts and faults that one run draws, over all its samples. */
const MAX_DRAWS = 1e9;

/** The state of one chip while it is being sampled. */
interface Draw {
  random: Random;
  /** Its cluster factor. */
  scale: number;
  model: ChipModel;
  /** The pools with totals that it can use so far, each with its working units. */
  usable: [ChipPart, number][];
  /** Whether a memory was taken to fail because its repair was too hard to find. */
  undecided: boolean;
}

/**
 * Drops faults on `units` units, one by one, until all the faults are placed or more than `most` units are lost, and
 * gives the number lost. The units take `share` of the part's faults.
 */
function unitsLost({ random, scale, model }: Draw, part: ChipPart, units: number, share: number, most: number): number {
  // The faults are the arrivals of a unit-rate process, first through the tags' mean and then through the data's.
  const tagsEnd = scale * share * (part.tagFaults ?? 0);
  const end = tagsEnd + scale * share * part.faults;
  let struck = 0;
  let lost = 0;
  for (let at = drawExponential(random); at < end && struck < units; at += drawExponential(random)) {
    if (model === 'published' && at < tagsEnd) {
      lost++;
    } else if (drawIndex(random, units) >= struck) {
      // The units are alike, so those already struck may as well be the first.
      struck++;
      lost++;
    }
    if (lost > most) break;
  }
  return lost;
}

/** Samples one copy of a part, with all that it holds, and says whether it works. */
function partWorks(draw: Draw, part: ChipPart): boolean {
  const { units, tolerated, redundancy } = part;
  const { arrays, spareRows } = redundancy ?? { arrays: 1, spareRows: 0 };
  let lost = 0;
  for (let array = 0; array < arrays && lost <= tolerated; array++) {
    const faulty = unitsLost(draw, part, units / arrays + spareRows, 1 / arrays, tolerated - lost + spareRows);
    lost += Math.max(0, faulty - spareRows);
  }
  for (let sound = holdsAny(part) ? units - lost : 0; sound > 0 && lost <= tolerated; sound--) {
    const before = draw.usable.length;
    if (holderWorks(draw, part)) continue;
    lost++;
    draw.usable.length = before;
  }
  if (part.toleratedInAll !== undefined) draw.usable.push([part, units - lost]);
  return lost <= tolerated;
}

/** Samples the parts and memories of the chip, or of one unit, and says whether all work. */
function holderWorks(draw: Draw, { parts = [], memories = [] }: Holder): boolean {
  for (const part of parts) {
    for (let copy = part.copies ?? 1; copy > 0; copy--) if (!partWorks(draw, part)) return false;
  }
  return memories.every((memory) => {
    const works = memoryWorks(draw.random, memory, draw.scale);
    if (works === null) draw.undecided = true;
    return works;
  });
}

/** A copy of a tree of parts in which no object stands in two places, and the working units that each total needs. */
function withTotals(parts: readonly ChipPart[], holders: number, needed: Map<ChipPart, number>): ChipPart[] {
  return parts.map((described) => {
    const units = holders * (described.copies ?? 1) * described.units;
    const part = { ...described, parts: withTotals(described.parts ?? [], units, needed) };
    if (part.toleratedInAll !== undefined) needed.set(part, units - part.toleratedInAll);
    return part;
  });
}

function meetsTotals({ usable }: Draw, needed: ReadonlyMap<ChipPart, number>): boolean {
  for (const [counted, least] of needed) {
    if (usable.reduce((sum, [part, working]) => (part === counted ? sum + working : sum), 0) < least) return false;
  }
  return true;
}

/** About how many draws it takes, at most, to make what the chip or one unit holds. */
function drawsFor({ parts = [], memories = [] }: Holder): number {
  let draws = memories.reduce((sum, memory) => sum + drawsForMemory(memory), 0);
  for (const part of parts) {
    const { units, faults, tagFaults = 0, copies = 1, redundancy } = part;
    const tolerated = part.tolerated + spareBlocksOf(redundancy);
    // Striking the last few units of a part takes many faults.
    const faultsToReject = (tolerated + 1) * (2 * tolerated < units ? 2 : 1 + Math.log(units));
    draws +=
      copies * ((redundancy?.arrays ?? 1) + Math.min(faults + tagFaults, faultsToReject) + units * drawsFor(part));
  }
  return draws;
}

/**
 * Estimates `chipYield` by making chips at random: it drops faults on units and counts the units struck.
 *
 * A memory's failing cells and lines are placed in its `rows` and `columns`, where they may share a line, and a search
 * repairs them. Chips that it cannot decide are `undecided`. No faults share a line in a memory that gives no `rows`, or
 * that has no `cellFailure`, `columnRepair` or `codeCovers`: name `columnRepair: 'any'` to have those placed too.
 *
 * @param chip Mean fault counts, as `processorChip` gives them. Its parts may hold parts and memories.
 * @param options `model` is `'exact'` by default, `seed` 1 and `samples` 10,000. A run of more than about 10⁹ parts
 * and faults is refused, with the most samples that it could take.
 * @returns The share of the samples that were good, with its standard error and its 95 % interval.
 * @example
 * const chip = { clustering: 2, fatalFaults: 0.7, parts: [{ units: 2048, faults: 0.88, tagFaults: 0.12, tolerated: 6 }] };
 * sampleChipYield(chip, { samples: 100000, seed: 7 }); // { yield: 0.55, standardError: 0.0016 }
 * chipYield(chip); // 0.5483
 */
export function sampleChipYield(chip: Chip, options: ChipOptions & SamplingOptions = {}): YieldEstimate {
  checkChip(chip);
  const model = chosenModel(options, ['model', ...SAMPLING_KEYS]);
  checkSampling(options, MAX_DRAWS);
  const { samples = DEFAULT_SAMPLES } = options;
  const mostSamples = Math.floor(MAX_DRAWS / (1 + drawsFor(chip)));
  if (samples > mostSamples) {
    refuse(
      'options.samples',
      samples,
      `a run of this chip takes at most ${mostSamples}; pool runs with mergeEstimates`,
    );
  }

  const alpha = alphaOf(chip.clustering);
  const needed = new Map<ChipPart, number>();
  const whole = { parts: withTotals(chip.parts, 1, needed), memories: chip.memories };
  return estimateYield(options, (random) => {
    const draw: Draw = { random, scale: drawClusterFactor(random, alpha), model, usable: [], undecided: false };
    if (drawExponential(random) < draw.scale * chip.fatalFaults) return false;
    if (holderWorks(draw, whole) && meetsTotals(draw, needed)) return true;
    return draw.undecided ? null : false;
  });
}
