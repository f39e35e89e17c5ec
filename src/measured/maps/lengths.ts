// Lengths as the files of every format write them. The units of `base/units` are not used, since they load mathjs.

/** The millimetres in each unit. */
export const MM_IN = { nm: 1e-6, um: 1e-3, mm: 1, cm: 10, m: 1000, mil: 0.0254, in: 25.4 };

const SPELLINGS: [RegExp, number][] = [
  [/^(?:nm|nanomet(?:er|re)s?)$/, MM_IN.nm],
  [/^(?:[uµμ]ms?|microns?|micromet(?:er|re)s?)$/, MM_IN.um],
  [/^(?:mms?|millimet(?:er|re)s?)$/, MM_IN.mm],
  [/^(?:cms?|centimet(?:er|re)s?)$/, MM_IN.cm],
  [/^met(?:er|re)s?$/, MM_IN.m],
  [/^(?:mils?|thou)$/, MM_IN.mil],
  [/^(?:in|inch(?:es)?|")$/, MM_IN.in],
];

/** The millimetres in the unit that a text names. The last counts, as in `(in um)`; `m` counts only by itself. */
export function unitMm(text = ''): number | undefined {
  if (text.trim() === 'm') return MM_IN.m;
  const words = text.toLowerCase().match(/[a-zµμ]+|(?<=\d)"/g) ?? [];
  return words.flatMap((word) => SPELLINGS.find(([spelling]) => spelling.test(word))?.[1] ?? []).at(-1);
}

/** The likely unit of a die's sides, where the file names none: µm if a side is over 100. */
export function likelyUnitMm(sides: readonly number[]): number {
  return Math.max(...sides) > 100 ? MM_IN.um : MM_IN.mm;
}

/** A wafer's diameter in mm. Its unit is often missing or wrong, but wafers of 1 to 18 inches show it by their number. */
export function diameterMm(size: number, unit?: number): number | undefined {
  // Some probers write 8 inches as 80.
  const likely = [40, 60, 80, 120].includes(size) ? [MM_IN.in / 10] : [MM_IN.mm, MM_IN.in, MM_IN.um];
  return [unit ?? NaN, ...likely].map((own) => size * own).find((mm) => mm >= 25 && mm <= 1000);
}
