// From the flags for wafer maps to fits, with messages that name those flags.
import { ChipYieldError } from '../../base/checks/error.js';
import { evaluateInFit, fitForDesign } from '../../measured/design-on-maps.js';
import { fitWaferMaps, type WaferMapFit, type WaferMapFitOptions } from '../../measured/fit/wafer-maps.js';
import { settingsInForce } from '../../measured/maps/wafer-map.js';
import { buildFloorplan } from '../../model/processor/floorplan.js';
import type { ReadMapOptions } from '../../node/map-files.js';
import { readWaferMaps } from '../../node/wafer-maps.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import { csvOf } from '../report/csv.js';
import { fitCaption, fitDataTable, fitReport } from '../report/fit-report.js';
import { textOf } from '../report/text.js';
import { type Arguments, type Flags, misuse } from './arguments.js';
import type { Lot } from './evaluate.js';
import { jsonOf, type Terminal, withProgress } from './terminal.js';
import { readAlike, splitAt, splitList } from './values.js';

/** The library's options whose flags are not their own names with hyphens. */
const RENAMED: Readonly<Record<string, string>> = {
  dieWidthMm: 'die-size',
  dieHeightMm: 'die-size',
  maxRadiusMm: 'max-radius',
  chipAreaMm2: 'chip-area',
  columns: 'column',
};

/** Such as `format: 'grid'` or `windows: [1, [2, 1]]`. */
const OPTION_WITH_VALUE =
  /\b(?:options\.)?(format|repeats|windows|systematicYield|goodBins|skipBins): (\[(?:[^[\]]|\[[^\]]*\])*\]|'\w+'|1\b)/g;

/** A message of the library, in the command's terms. */
function withFlags(message: string): string {
  const flagOf = (name: string) => `--${RENAMED[name] ?? name.replace(/[A-Z]/g, (mark) => `-${mark.toLowerCase()}`)}`;
  const typed = (value: string) => value.replace(/(?<=.)\[(\d+), (\d+)\]/g, '$1x$2').replace(/[[\]'" ]/g, '') || 'none';
  return message
    .replace('give it and dieHeightMm', 'give it in mm, as in --die-size 10x8.5')
    .replace(/(?<=give |or )\[\]/g, 'none')
    .replace(/, or give rows of bins to waferMapFromGrid/, '')
    .replace(/(?<=as )'(\w+)'/g, '$1')
    .replace(OPTION_WITH_VALUE, (_, name: string, value: string) => `${flagOf(name)} ${typed(value)}`)
    .replace(/\boptions\.columns\.(\w+)/g, '--column $1=HEADER')
    .replace(/\boptions\.(\w+)(?:\[\d+\])*|\b(goodBins|skipBins|chipAreaMm2)\b/g, (_, option, bare) =>
      flagOf(option ?? bare),
    );
}

const sidesOf = (text: string) => text.split(/\s*[x×]\s*/i);

function readOptions({ format, column, where, repeats, ...flags }: Flags): ReadMapOptions {
  // Bins stay text, which each format reads as it writes them: SINF's 12 is hexadecimal.
  const binsOf = (text?: string) => (text === undefined ? undefined : splitList(text, (bin) => /\d|^..?$/.test(bin)));
  function pairsOf(flag: string, texts?: readonly string[]): Record<string, string> | undefined {
    const pairs = texts?.map((text) => {
      const [key, ...value] = splitAt('=', text);
      if (value.length === 0) misuse(`--${flag} ${text} needs an equals sign`);
      return [key, flag === 'column' && value[0] === 'null' ? null : value.join('=')];
    });
    return pairs && Object.fromEntries(pairs);
  }
  return {
    format: format?.toLowerCase() as ReadMapOptions['format'],
    goodBins: binsOf(flags['good-bins']),
    skipBins: flags['skip-bins'] === 'none' ? [] : binsOf(flags['skip-bins']),
    columns: pairsOf('column', column),
    where: pairsOf('where', where),
    repeats: repeats as ReadMapOptions['repeats'],
  };
}

async function fitOptions(flags: Flags): Promise<WaferMapFitOptions> {
  const size = flags['die-size']?.replace(/\s*mm$/, '');
  const sides = size === undefined ? [] : await readAlike(['options', 'dieWidthMm'], sidesOf(size));
  if (sides.length > 2) misuse('--die-size needs WxH, such as 10x8.5');
  const options = {
    dieWidthMm: sides[0],
    dieHeightMm: sides.at(-1),
    maxRadiusMm: flags['max-radius'],
    chipAreaMm2: flags['chip-area'],
    windows: flags.windows
      ?.replace(/\s*([x×])\s*/gi, '$1')
      .split(/[, ]+/)
      .map((text) => (sidesOf(text).length > 1 ? sidesOf(text) : text)),
    clustering: flags.clustering,
    systematicYield: flags['systematic-yield'],
    confidence: flags.confidence,
    samples: flags.samples,
    seed: flags.seed,
  };
  return (await withNumbers({ options })).options as unknown as WaferMapFitOptions;
}

function refuseWithFlags(error: unknown): never {
  if (!(error instanceof ChipYieldError)) throw error;
  throw new ChipYieldError(error.path, withFlags(error.message), { cause: error });
}

async function readMaps(files: readonly string[], flags: Flags, terminal: Terminal) {
  try {
    const options = await fitOptions(flags);
    const sources = files.map((file) => (file === '-' ? terminal.stdin : file));
    const maps = await withProgress(terminal, 'Reading the maps', (onProgress) =>
      readWaferMaps(sources.length === 1 ? sources[0] : sources, { ...readOptions(flags), onProgress }),
    );
    return { maps, options };
  } catch (error) {
    return refuseWithFlags(error);
  }
}

/** The fit's own remarks name the flags, unless they are for a page, which has words of its own. */
function inFlagTerms(makeFit: () => WaferMapFit, isForPage = false): WaferMapFit {
  try {
    const fit = makeFit();
    const { reason, warning } = fit;
    if (fit.process === null) throw new ChipYieldError('maps', `the maps determine no process: ${reason}`);
    if (isForPage) return fit;
    return { ...fit, ...(reason && { reason: withFlags(reason) }), ...(warning && { warning: withFlags(warning) }) };
  } catch (error) {
    return refuseWithFlags(error);
  }
}

/** `--maps`: the two steps of `evaluateOnMaps`, apart, so that designs of one area share a fit. */
export async function readLot(files: string[], flags: Flags, terminal: Terminal, isForPage = false): Promise<Lot> {
  const { maps, options } = await readMaps(files, flags, terminal);
  const isSized = options.windows === undefined && options.chipAreaMm2 === undefined;
  const fits = new Map<number, WaferMapFit>();
  const fitFor: Lot['fitFor'] = (design, onProgress) => {
    const size = isSized ? buildFloorplan('processor', design.processor).area.areaMm2 : 0;
    const fit = fits.get(size) ?? inFlagTerms(() => fitForDesign(design, maps, { ...options, onProgress }), isForPage);
    fits.set(size, fit);
    return fit;
  };
  const inForce = () => ({ ...readOptions(flags), ...options, ...settingsInForce(maps, options) });
  return { options: inForce, fitFor, evaluate: evaluateInFit };
}

/** `chip-yield fit`. */
export async function fit({ files, flags }: Arguments, terminal: Terminal): Promise<void> {
  if (files.length === 0) misuse('name the wafer maps to fit');
  const { maps, options } = await readMaps(files, flags, terminal);
  const fitted = await withProgress(terminal, 'Fitting', (onProgress) =>
    inFlagTerms(() => fitWaferMaps(maps, { ...options, onProgress })),
  );
  if (flags.json) terminal.stdout.write(jsonOf(fitted));
  else if (flags.csv) terminal.stdout.write(csvOf(fitDataTable(fitted)));
  else {
    const use = options.chipAreaMm2 === undefined ? '. For a chip with spares, give --chip-area' : '';
    terminal.stdout.write(textOf(`The process ${fitCaption(fitted)}${use}`, fitReport(fitted)));
  }
}
