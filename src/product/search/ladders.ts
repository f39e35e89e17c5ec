// Hundreds of memories make too many designs to bound. But the memories that one unit holds act on the chip only through
// their total area and the product of their yields, so only the builds that give the most yield for their area matter. A
// knapsack finds those, and puts them in order as the rungs of one ladder. The product is taken of mean yields, and not at
// each cluster factor, and builds of nearly the same area share a rung. So a ladder finds a design, but proves nothing.

import { logPass } from '../../base/numerics/chance.js';
import { alphaOf } from '../../model/defects/clustering.js';
import { densitiesOf, type Process } from '../../model/defects/process.js';
import { compounded } from '../../model/defects/yield-model.js';
import { type Memory, memoryAreaMm2 } from '../../model/memory/memory.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import type { Choice } from './choices.js';
import { modelWithSpares } from './memory-bounds.js';
import { memoryWith } from './variant.js';

/** A value for each of some choices, and the area and the log of the yield that they give. */
interface Build {
  areaMm2: number;
  logYield: number;
  /** Places in the list of choices, each with its pick. */
  picks: readonly (readonly [at: number, pick: number])[];
  /** The picks of the memories before this one. */
  rest?: Build;
}

export interface Ladder {
  /** Its builds, in order of rising area and yield. */
  rungs: number;
  picksAt(rung: number): Build['picks'];
}

/** The span of a ladder's areas is cut into steps, each of which keeps one build. Its memories share this many. */
const STEPS_IN_ALL = 2 ** 23;
const MAX_STEPS = 2 ** 16;
/** A memory with more builds keeps its choices apart, since each build needs a yield. */
const MAX_BUILDS = 1000;
/** No memory is taken for worse, so that the sums stay finite. */
const LEAST_LOG_YIELD = -1000;
const NOTHING: Build = { areaMm2: 0, logYield: 0, picks: [] };

/** Those that yield more than every smaller one, of builds in order of area. */
function frontOf(builds: readonly Build[]): Build[] {
  const front: Build[] = [];
  for (const build of builds) if (build.logYield > (front.at(-1)?.logYield ?? -Infinity)) front.push(build);
  return front;
}

/** The useful builds of one memory, whose choices are at `places`. Areas count from that of the smallest. */
function buildsOf(choices: readonly Choice[], places: readonly number[], process: Process): Build[] {
  const combinations = places.reduce<Build['picks'][]>(
    (earlier, at) => earlier.flatMap((picks) => choices[at].values.map((_, pick) => [...picks, [at, pick] as const])),
    [[]],
  );
  const builds = combinations.map((picks): Build => {
    const chosen = Object.fromEntries(picks.map(([at, pick]) => [choices[at].key, choices[at].values[pick]]));
    const memory = memoryWith(choices[places[0]].part.memory as Memory, chosen);
    const chance = compounded(modelWithSpares(memory, memory, process), alphaOf(process.clustering));
    return { areaMm2: memoryAreaMm2(memory), logYield: Math.max(LEAST_LOG_YIELD, logPass(chance)), picks };
  });
  const front = frontOf(builds.sort((first, second) => first.areaMm2 - second.areaMm2));
  return front.map((build) => ({ ...build, areaMm2: build.areaMm2 - front[0].areaMm2 }));
}

function ladderOf(memories: readonly Build[][]): Ladder {
  const spanOf = (builds: readonly Build[]): number => builds[builds.length - 1].areaMm2;
  const count = Math.min(MAX_STEPS, Math.floor(STEPS_IN_ALL / memories.length));
  let front = [NOTHING];
  let span = 0;
  // The smallest go first, while the steps are still fine enough to tell their builds apart.
  for (const builds of memories.toSorted((first, second) => spanOf(first) - spanOf(second))) {
    span += spanOf(builds);
    const steps = new Array<Build>(count + 2).fill({ ...NOTHING, logYield: -Infinity });
    for (const rest of front) {
      for (const { areaMm2: ownArea, logYield: ownYield, picks } of builds) {
        const [areaMm2, logYield] = [rest.areaMm2 + ownArea, rest.logYield + ownYield];
        const step = areaMm2 > 0 ? Math.ceil((areaMm2 / span) * count) : 0;
        if (logYield > steps[step].logYield) steps[step] = { areaMm2, logYield, picks, rest };
      }
    }
    front = frontOf(steps);
  }
  function picksAt(rung: number): Build['picks'] {
    const picks: Build['picks'][] = [];
    for (let build: Build | undefined = front[rung]; build; build = build.rest) picks.push(build.picks);
    return picks.flat();
  }
  return { rungs: front.length, picksAt };
}

/**
 * A ladder for the chip, and for each pool, if it holds several memories with choices. Good chips have had fewer defects
 * than most, so their mean cluster factor, `factor`, scales the density at which the memories are judged.
 */
export function laddersOf(choices: readonly Choice[], process: Process, factor: number): Ladder[] {
  const amongGood = { ...process, defectsPerCm2: factor * densitiesOf(process).data };
  const holders = new Map<PlacedPart | null, Map<PlacedPart, number[]>>();
  for (const [at, { part }] of choices.entries()) {
    if (!part.memory) continue;
    const memories = holders.get(part.parent) ?? new Map<PlacedPart, number[]>();
    holders.set(part.parent, memories.set(part, [...(memories.get(part) ?? []), at]));
  }
  const isSmall = (places: readonly number[]): boolean =>
    places.reduce((count, at) => count * choices[at].values.length, 1) <= MAX_BUILDS;
  return [...holders.values()]
    .map((memories) => [...memories.values()].filter(isSmall))
    .filter((memories) => memories.length > 1)
    .map((memories) => ladderOf(memories.map((places) => buildsOf(choices, places, amongGood))));
}
