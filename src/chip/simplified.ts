import type { ChipMemory } from '../memory/chip-memory.js';
import { type Chip, type ChipPart, holdsAny } from './chip.js';
import { innerVersions, isFlat, tightened } from './totals.js';

/** A part's total as a plain tolerance, or `null` if it also limits each copy. */
function totalAlone({ units, tolerated, toleratedInAll }: ChipPart): number | null {
  if (tolerated === 0) return 0;
  if (tolerated < Math.min(units, toleratedInAll ?? Infinity)) return null;
  return toleratedInAll ?? Infinity;
}

/**
 * Chips that differ only in their tolerances, or in having no faults somewhere, in a simpler form that is the same for
 * all. A pool that may lose no unit gives what it holds to the chip, and copies that are limited by a total alone become
 * one pool. Both then need no table of counts, and so have no limit on their size.
 */
export function simplified(chips: readonly Chip[]): readonly Chip[] {
  if (chips.every(isFlat)) return chips;
  const simple = chips.map(({ clustering, fatalFaults, memories = [] }) => ({
    clustering,
    fatalFaults,
    parts: [] as ChipPart[],
    memories: [...memories] as ChipMemory[],
  }));

  function add(versions: readonly ChipPart[], holders: number): void {
    const { units, copies: each = 1, parts = [] } = versions[0];
    const copies = holders * each;
    const dissolves = holdsAny(versions[0]) && versions.every(({ tolerated }) => tolerated === 0);
    const merges =
      versions.some((part) => part.toleratedInAll !== undefined) && !versions.map(totalAlone).includes(null);
    for (const [index, part] of versions.entries()) {
      const chip = simple[index];
      const faults = copies * part.faults;
      if (dissolves) {
        chip.fatalFaults += faults;
        for (const memory of part.memories ?? []) {
          chip.memories.push({ ...memory, arrays: copies * units * (memory.arrays ?? 1) });
        }
      } else if (merges) {
        const tolerated = totalAlone(part) as number;
        chip.parts.push({ ...part, units: copies * units, faults, copies: 1, tolerated, toleratedInAll: undefined });
      } else chip.parts.push({ ...part, copies });
    }
    if (dissolves) for (const at of parts.keys()) add(innerVersions(versions, at), copies * units);
  }

  const tight = chips.map(({ parts }) => ({ parts: parts.map((part) => tightened(part, 1, 1)) }));
  for (const at of chips[0].parts.keys()) add(innerVersions(tight, at), 1);
  return simple;
}
