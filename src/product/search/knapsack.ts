// Hundreds of memories make too many designs to bound. But the memories that one unit holds act on the chip only through
// their total area and the product of their yields, so only the builds with the most yield for their area matter. A
// knapsack finds that Pareto front, which then stands for all their choices. It multiplies mean yields, and not those at
// each cluster factor, and keeps one of the builds of nearly the same area. So a front finds a design, but proves nothing.
import { logPass } from '../../base/numerics/chance.js';
import { alphaOf } from '../../model/defects/clustering.js';
import { densitiesOf, type Process } from '../../model/defects/process.js';
import { compounded } from '../../model/defects/yield-model.js';
import { type Memory, memoryAreas } from '../../model/memory/memory.js';
import type { PlacedPart } from '../../model/processor/floorplan.js';
import { idealMemory } from './bounds.js';
import { type Choice, countDesigns, listPicks } from './choices.js';
import { buildMemory } from './variant.js';

/** A value for each of some choices, and the area and the log of the yield that they give. */
interface Build {
  areaMm2: number;
  logYield: number;
  /** Places in the list of choices, each with its pick. */
  picks: readonly (readonly [at: number, pick: number])[];
  /** The picks of the memories before this one. */
  rest?: Build;
}

/** Builds in order of rising area and yield. */
export interface Front {
  length: number;
  picksAt(step: number): Build['picks'];
}

/** A front's range of areas is cut into slots, each of which keeps one build. Its memories share this many. */
const SLOTS_IN_ALL = 2 ** 23;
const MAX_SLOTS = 2 ** 16;
/** A memory with more builds keeps its choices apart, since each build needs a yield. */
const MAX_BUILDS = 1000;
/** A floor on the log of a yield, so that sums stay finite. */
const LEAST_LOG_YIELD = -1000;
const NOTHING: Build = { areaMm2: 0, logYield: 0, picks: [] };

/** Of builds in order of area, keeps those that yield more than every smaller one. */
function keepUseful(builds: readonly Build[]): Build[] {
  const front: Build[] = [];
  for (const build of builds) if (build.logYield > (front.at(-1)?.logYield ?? -Infinity)) front.push(build);
  return front;
}

/** The useful builds of one memory, whose choices are at `places`. Areas count from that of the smallest. */
function listBuilds(choices: readonly Choice[], places: readonly number[], process: Process): Build[] {
  const builds = listPicks(places.map((at) => choices[at])).map((own): Build => {
    const picks = places.map((at, index) => [at, own[index]] as const);
    const chosen = Object.fromEntries(picks.map(([at, pick]) => [choices[at].key, choices[at].values[pick]]));
    const memory = buildMemory(choices[places[0]].part.memory as Memory, chosen);
    const chance = compounded(idealMemory(memory, memory, process), alphaOf(process.clustering));
    const { logic, data } = memoryAreas(memory);
    return { areaMm2: logic + data, logYield: Math.max(LEAST_LOG_YIELD, logPass(chance)), picks };
  });
  const front = keepUseful(builds.sort((first, second) => first.areaMm2 - second.areaMm2));
  return front.map((build) => ({ ...build, areaMm2: build.areaMm2 - front[0].areaMm2 }));
}

function solveKnapsack(memories: readonly Build[][]): Front {
  const largest = (builds: readonly Build[]): number => builds[builds.length - 1].areaMm2;
  const count = Math.min(MAX_SLOTS, Math.floor(SLOTS_IN_ALL / memories.length));
  let front = [NOTHING];
  let span = 0;
  // The smallest go first, while the slots are still fine enough to tell their builds apart.
  for (const builds of memories.toSorted((first, second) => largest(first) - largest(second))) {
    span += largest(builds);
    const slots = new Array<Build>(count + 2).fill({ ...NOTHING, logYield: -Infinity });
    for (const rest of front) {
      for (const { areaMm2: ownArea, logYield: ownYield, picks } of builds) {
        const [areaMm2, logYield] = [rest.areaMm2 + ownArea, rest.logYield + ownYield];
        const slot = areaMm2 > 0 ? Math.ceil((areaMm2 / span) * count) : 0;
        if (logYield > slots[slot].logYield) slots[slot] = { areaMm2, logYield, picks, rest };
      }
    }
    front = keepUseful(slots);
  }
  function picksAt(step: number): Build['picks'] {
    const picks: Build['picks'][] = [];
    for (let build: Build | undefined = front[step]; build; build = build.rest) picks.push(build.picks);
    return picks.flat();
  }
  return { length: front.length, picksAt };
}

/**
 * A front for the chip, and for each pool, if it holds several memories with choices. Good chips have had fewer defects
 * than most, so their mean cluster factor, `factor`, scales the density at which the memories are judged.
 */
export function solveKnapsacks(choices: readonly Choice[], process: Process, factor: number): Front[] {
  const { logic, data } = densitiesOf(process);
  const amongGood = { ...process, defectsPerCm2: { logic: factor * logic, tags: 0, data: factor * data } };
  const holders = new Map<PlacedPart | null, Map<PlacedPart, number[]>>();
  for (const [at, { part }] of choices.entries()) {
    if (!part.memory) continue;
    const memories = holders.get(part.parent) ?? new Map<PlacedPart, number[]>();
    holders.set(part.parent, memories.set(part, [...(memories.get(part) ?? []), at]));
  }
  const isSmall = (places: readonly number[]): boolean => countDesigns(places.map((at) => choices[at])) <= MAX_BUILDS;
  return [...holders.values()]
    .map((memories) => [...memories.values()].filter(isSmall))
    .filter((memories) => memories.length > 1)
    .map((memories) => solveKnapsack(memories.map((places) => listBuilds(choices, places, amongGood))));
}
