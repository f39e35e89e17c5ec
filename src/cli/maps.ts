// From the flags for wafer maps to a fit, with messages that name those flags.
import { ChipYieldError } from '../checks/error.js';
import { withNumbers } from '../design-file/quantities.js';
import { fitWaferMaps, type WaferMapFit, type WaferMapFitOptions } from '../fit/wafer-maps.js';
import { type ReadMapOptions, readWaferMaps } from '../node/wafer-maps.js';
import { type Flags, misuse } from './arguments.js';
import { type Terminal, withProgress } from './terminal.js';
import { parseValue, splitAt } from './values.js';

/** The library's options whose flags are not their own names with hyphens. */
const RENAMED: Readonly<Record<string, string>> = {
  dieWidthMm: 'die-size',
  dieHeightMm: 'die-size',
  maxRadiusMm: 'max-radius',
  columns: 'column',
};

/** A message of the library, in the command's terms. */
function withFlags(message: string): string {
  return message
    .replace('give it and dieHeightMm', 'give it in mm, as in --die-size 10x8.5')
    .replace(/, or give rows of bins to waferMapFromGrid/, '')
    .replace(/\boptions\.columns\.(\w+)/g, '--column $1=HEADER')
    .replace(/\boptions\.(\w+)(?:\[\d+\])*|\b(goodBins|skipBins)\b/g, (_, option: string, bare: string) => {
      const name = option ?? bare;
      return `--${RENAMED[name] ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    });
}

const sidesOf = (text: string) => text.split(/\s*[x×]\s*/i).map(parseValue);

function readOptions({ format, column, ...flags }: Flags): ReadMapOptions {
  // Bins stay text, which each format reads as it writes them: SINF's 12 is hexadecimal.
  const binsOf = (text?: string) => text?.split(',').map((bin) => bin.trim());
  const columns = column?.map((text) => {
    const [role, ...header] = splitAt('=', text);
    if (header.length === 0) misuse(`--column ${text} needs ROLE=HEADER`);
    return [role, header[0] === 'null' ? null : header.join('=')];
  });
  return {
    format: format?.toLowerCase() as ReadMapOptions['format'],
    goodBins: binsOf(flags['good-bins']),
    skipBins: binsOf(flags['skip-bins']),
    columns: columns && Object.fromEntries(columns),
  };
}

async function fitOptions(flags: Flags): Promise<WaferMapFitOptions> {
  const given = (text?: string) => (text === undefined ? undefined : parseValue(text));
  const sides = flags['die-size'] === undefined ? [] : sidesOf(flags['die-size'].replace(/\s*mm$/, ''));
  if (sides.length > 2) misuse('--die-size needs WxH, such as 10x8.5');
  const options = {
    dieWidthMm: sides[0],
    dieHeightMm: sides.at(-1),
    maxRadiusMm: given(flags['max-radius']),
    windows: flags.windows?.split(',').map((text) => (sidesOf(text).length > 1 ? sidesOf(text) : parseValue(text))),
    clustering: given(flags.clustering),
    systematicYield: given(flags['systematic-yield']),
    confidence: given(flags.confidence),
    samples: given(flags.samples),
    seed: given(flags.seed),
  };
  return (await withNumbers({ options })).options as WaferMapFitOptions;
}

export async function fitMaps(files: readonly string[], flags: Flags, terminal: Terminal): Promise<WaferMapFit> {
  try {
    const options = await fitOptions(flags);
    const sources = files.map((file) => (file === '-' ? terminal.stdin : file));
    const maps = await withProgress(terminal, 'Reading the maps', (onProgress) =>
      readWaferMaps(sources.length === 1 ? sources[0] : sources, { ...readOptions(flags), onProgress }),
    );
    const fit = await withProgress(terminal, 'Fitting', (onProgress) => fitWaferMaps(maps, { ...options, onProgress }));
    const { reason, warning } = fit;
    if (fit.process === null) throw new ChipYieldError('maps', `the maps determine no process: ${reason}`);
    return { ...fit, ...(reason && { reason: withFlags(reason) }), ...(warning && { warning: withFlags(warning) }) };
  } catch (error) {
    if (!(error instanceof ChipYieldError)) throw error;
    throw new ChipYieldError(error.path, withFlags(error.message), { cause: error });
  }
}
