// Between the fields for wafer maps and the options of the library, both ways.
import { ChipYieldError } from '../../base/checks/error.js';
import type { WaferMapFitOptions } from '../../measured/fit/wafer-maps.js';
import type { ParseMapOptions } from '../../measured/maps/options.js';
import { typedValue } from './fields.js';

const LABELS = {
  dieWidthMm: 'Die width (mm)',
  dieHeightMm: 'Die height (mm)',
  maxRadiusMm: 'Largest radius (mm)',
  goodBins: 'Good bins',
  skipBins: 'Skipped bins',
  columns: 'Columns',
  where: 'Only rows with',
  repeats: 'Repeated dies',
  format: 'Format',
};

/** The text of each field, by the name of its option. */
export type Typed = Partial<Record<keyof typeof LABELS, string>>;

export function readOptions({ goodBins, skipBins, columns, where, repeats, format }: Typed): ParseMapOptions {
  // Bins stay text, which each format reads as it writes them: SINF's 12 is hexadecimal.
  const listOf = (text = ''): string[] | undefined => text.match(/[^,\s]+/g) ?? undefined;
  function pairsOf(name: string, text = ''): Record<string, string> | undefined {
    const pairs = text.split(',').map((pair) => pair.split('=').map((side) => side.trim()));
    if (text.trim() === '') return undefined;
    if (pairs.every(({ length }) => length === 2)) return Object.fromEntries(pairs);
    throw new ChipYieldError(name, `options.${name} takes pairs such as name=value, with commas between them`);
  }
  return {
    goodBins: listOf(goodBins),
    skipBins: skipBins?.trim() === 'none' ? [] : listOf(skipBins),
    columns: pairsOf('columns', columns),
    where: pairsOf('where', where),
    repeats: (repeats || undefined) as ParseMapOptions['repeats'],
    format: (format || undefined) as ParseMapOptions['format'],
  };
}

/** Their lengths may still be text. */
export function fitOptions(typed: Typed): WaferMapFitOptions {
  const keys = ['dieWidthMm', 'dieHeightMm', 'maxRadiusMm'] as const;
  return Object.fromEntries(keys.map((key) => [key, typedValue(typed[key] ?? '', [key])]));
}

/** Options, as they would be typed. */
export function typedOptions(options: object = {}): Typed {
  function textOf(value: unknown): string {
    if (Array.isArray(value)) return value.join(', ') || 'none';
    return typeof value === 'object' && value
      ? textOf(Object.entries(value).map((pair) => pair.join('=')))
      : `${value}`;
  }
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key, textOf(value)]));
}

const REWORDINGS: [RegExp, string][] = [
  [/options\.dieWidthMm is missing; (the maps have no die size).*/, '$1; give dieWidthMm and dieHeightMm'],
  [/, or give (?:it to readWaferMaps|rows of bins to waferMapFromGrid).*/, ''],
  [/\w+\[\d+\]\.unlistedDies is \d+; its file(.*); fitFaultCounts.*/, 'a file$1, and the fit needs them'],
  [/\w+\[\d+\]\.die(Width|Height)Mm is ([^;]+);/, 'one map has dies with a side of $2 mm, but'],
  [/(?<=give |or )\[\]/g, 'none'],
  [/options\.columns\.(\w+)/g, 'options.columns, as $1=header'],
];

/** How a lot was read and fitted, as sentences. A report may have options for which the page has no field. */
export function settingsLine({ goodBins, dieWidthMm, dieHeightMm, maxRadiusMm, ...others }: Typed): string {
  return [
    `Good bins: ${goodBins || 'as the files say'}.`,
    `Die size: ${dieWidthMm ? `${dieWidthMm} × ${dieHeightMm} mm` : 'as the files say'}.`,
    `Radius: ${maxRadiusMm ? `up to ${maxRadiusMm.replace(/(?<=\d)$/, ' mm')}` : 'the whole wafer'}.`,
    ...Object.entries(others).flatMap(([key, text]) => (text ? `${LABELS[key as keyof Typed] ?? key}: ${text}.` : [])),
  ].join(' ');
}

/** A message of the library, in the names of the page's own fields. */
export function inPageTerms(message: string): string {
  return REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message).replace(
    /\b(?:options\.)?(die(?:Width|Height)Mm|maxRadiusMm|goodBins|skipBins)\b|options\.(\w+)|\b(format)(?=: ')/g,
    (whole, ...names) => {
      const label = LABELS[names.find(Boolean) as keyof Typed];
      return label ? `“${label}”` : whole;
    },
  );
}
