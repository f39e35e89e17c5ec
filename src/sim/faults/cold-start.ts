// A miss that fills an empty way evicts nothing, so a faulty way would have cost nothing there. A cache whose misses are
// mostly of that kind shows what faults cost while a program starts, and not once it is running.
import type { LevelName } from '../../model/cache/misses.js';
import type { LevelResult } from '../simulator/simulation.js';

/** What one cache did after the warm-up. */
interface Filling extends Pick<LevelResult, 'accesses' | 'misses'> {
  name: LevelName;
  /** The blocks that it has room for. */
  blocks: number;
  heldAtStart: number;
  heldAtEnd: number;
}

/** With fewer fills than this for each access, the cache has settled: the program fits in it. */
const SETTLED = 0.01;

function isCold({ accesses, misses, heldAtStart, heldAtEnd }: Filling): boolean {
  const fills = heldAtEnd - heldAtStart;
  return 2 * fills > misses && fills > SETTLED * accesses;
}

export function coldStartWarning(caches: readonly Filling[]): string | undefined {
  const cold = caches.filter(isCold).map(({ name, blocks, heldAtStart, heldAtEnd }) => {
    const [from, to] = [heldAtStart, heldAtEnd].map((held) => Math.min(100, Math.floor((100 * held) / blocks)));
    return `${name} (from ${from} % to ${to} % full)`;
  });
  if (cold.length === 0) return undefined;
  return (
    `most misses only filled empty ways in ${cold.join(', ')}, so faults there may cost more than this profile ` +
    'shows; use a longer trace, with options.warmupReferences to fill the caches first'
  );
}
