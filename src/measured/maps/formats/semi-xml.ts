// SEMI G85 and its successor E142. Both hold rows of bin codes, under definitions that say what each code means and counts.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { show } from '../../../base/checks/error.js';
import { binRule } from '../bins.js';
import type { MapBuilder } from '../builder.js';
import { cutEvery } from '../grids/cells.js';
import { unitMm } from '../header-fields.js';
import { numberOf } from '../table/cells.js';
import type { TesterBin } from '../wafer-map.js';

/** One wafer of either standard. */
interface CodedMap {
  lot?: string;
  wafer?: string;
  /** The element whose attributes are `BinType` and `NullBin`. */
  coding: XmlElement;
  definitions: XmlElement[];
  rows: XmlElement[];
  /** The columns and the rows of the whole grid, as the file writes them. */
  dimensions: (string | undefined)[];
  sides: (string | undefined)[];
  scaleMm: number | undefined;
  warning?: string;
}

/** By `BinType`, the characters of a code where nothing parts them, and their base. */
const CODINGS = new Map<string, { width: number; radix?: 10 | 16 }>([
  ['ascii', { width: 1 }],
  ['decimal', { width: 3, radix: 10 }],
  ['hexadecimal', { width: 2, radix: 16 }],
  ['integer2', { width: 4, radix: 16 }],
]);
/** The values of `BinQuality` for a site that is no tested die. */
const NO_DIE = /null|skip|untested|not ?tested|edge|ref|mark|mirror|ugly|empty|none/i;

const localName = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1).toLowerCase();

/** The elements of that name at any depth, the parent included, in their order. */
function all(parent: XmlElement | undefined, name: string): XmlElement[] {
  if (!parent) return [];
  if (localName(parent) === name.toLowerCase()) return [parent];
  return parent.children.flatMap((child) => (child instanceof XmlElement ? all(child, name) : []));
}

function attribute(element: XmlElement | undefined, name: string): string | undefined {
  const found = Object.entries(element?.attributes ?? {}).find(([key]) => key.toLowerCase() === name.toLowerCase());
  return found?.[1] || undefined;
}

function g85Maps(root: XmlElement): CodedMap[] {
  return all(root, 'Map').flatMap((map) =>
    all(map, 'Device').map((device): CodedMap => {
      const size = attribute(device, 'StepSizeX') ? 'StepSize' : 'DeviceSize';
      const [data, ...others] = all(device, 'Data');
      return {
        lot: attribute(device, 'LotId'),
        wafer: attribute(map, 'WaferId') ?? attribute(map, 'SubstrateId'),
        coding: device,
        definitions: all(device, 'Bin'),
        rows: all(data, 'Row'),
        dimensions: [attribute(device, 'Columns'), attribute(device, 'Rows')],
        sides: [attribute(device, `${size}X`), attribute(device, `${size}Y`)],
        scaleMm: undefined,
        warning: laterMapsWarning(others),
      };
    }),
  );
}

function laterMapsWarning({ length }: readonly XmlElement[]): string | undefined {
  if (length === 0) return undefined;
  return `The wafer has ${length + 1} maps of bins, and only the first is read; to read another, export it alone.`;
}

function e142Maps(root: XmlElement): CodedMap[] {
  const byId = (name: string): Map<string | undefined, XmlElement> =>
    new Map(all(root, name).map((element) => [attribute(element, `${name}Id`), element]));
  const [layouts, substrates] = [byId('Layout'), byId('Substrate')];
  return all(root, 'SubstrateMap').flatMap((map): CodedMap[] => {
    const [coding, ...others] = all(map, 'BinCodeMap');
    if (!coding) return [];
    const wafer = attribute(map, 'SubstrateId');
    const layout = layouts.get(attribute(map, 'LayoutSpecifier')?.split('/').at(-1));
    const pairOf = ([element]: XmlElement[]): (string | undefined)[] =>
      ['X', 'Y'].map((axis) => attribute(element, axis));
    return [
      {
        lot: all(substrates.get(wafer), 'LotId')[0]?.text.trim(),
        wafer,
        coding,
        definitions: all(coding, 'BinDefinition'),
        rows: all(coding, 'BinCode'),
        dimensions: pairOf(all(layout, 'Dimension')),
        sides: pairOf([...all(layout, 'StepSize'), ...all(layout, 'DeviceSize')]),
        scaleMm: unitMm(attribute(layout, 'DefaultUnits') ?? ''),
        warning: laterMapsWarning(others),
      },
    ];
  });
}

/** Each run of codes, with the place of its first. Runs that state no place are the whole grid, from its top. */
function runsOf(
  { rows, dimensions }: CodedMap,
  width: number,
  builder: MapBuilder,
): { x: number; y: number; codes: string[] }[] {
  const runs = rows.map((row, y) => {
    const text = width === 1 ? row.text.replace(/^\s*\n\s*|\s*\n\s*$/g, '') : row.text.trim();
    builder.checkRoom(text.length / (width + 1));
    const codes =
      width > 1 && /\s/.test(text) ? text.split(/\s+/).flatMap((part) => cutEvery(width, part)) : cutEvery(width, text);
    return { x: Number(attribute(row, 'X') ?? 0), y: Number(attribute(row, 'Y') ?? y), codes };
  });
  if (rows.some((row) => attribute(row, 'Y') !== undefined)) return runs;
  const [columns = runs[0]?.codes.length, height = runs.length] = dimensions.map((count) => Number(count) || undefined);
  if (runs.length === 1 && height > 1) {
    builder.checkTotal('the layout', columns * height, runs[0].codes.length, 'sites');
    return Array.from({ length: height }, (_, y) => ({
      x: 0,
      y,
      codes: runs[0].codes.slice(y * columns, (y + 1) * columns),
    }));
  }
  builder.checkTotal('the layout', height, runs.length, 'rows');
  for (const { y, codes } of runs) builder.checkTotal('the layout', columns, codes.length, `sites in row ${y + 1}`);
  return runs;
}

function readMap(map: CodedMap, builder: MapBuilder): void {
  const { coding, definitions } = map;
  builder.place = map.wafer === undefined ? null : () => `wafer ${show(map.wafer)}`;
  const type = attribute(coding, 'BinType') ?? 'ASCII';
  const { width, radix } =
    CODINGS.get(type.toLowerCase()) ??
    builder.fail(`BinType is ${show(type)}; it must be ASCII, Decimal, HexaDecimal or Integer2`);
  const digits = radix === 16 ? /^[\da-f]{1,8}$/i : /^\d{1,8}$/;
  const read = (code: string): TesterBin => (digits.test(code) ? parseInt(code, radix ?? 10) : code);
  const codeOf = (definition: XmlElement): string => attribute(definition, 'BinCode') ?? '';
  const codesThat = (fits: (quality: string) => boolean): TesterBin[] =>
    definitions
      .filter((one) => fits(attribute(one, 'BinQuality') ?? attribute(one, 'Pick') ?? ''))
      .map((one) => read(codeOf(one)));
  const good = codesThat((quality) => /^(?:pass|good|true)/i.test(quality));
  const marks = new Set([read(attribute(coding, 'NullBin') ?? ' '), ...codesThat((quality) => NO_DIE.test(quality))]);
  builder.assumesGoodBins ||= good.length === 0 && !builder.options.goodBins;
  const rule = binRule(builder.options, good.length > 0 ? good : [1], read);

  const draft = builder.newWafer(map.lot || null, map.wafer ?? null);
  if (radix === 16) draft.binRadix = radix;
  if (map.warning) draft.warnings.add(map.warning);
  const sides = map.sides.map((side) => numberOf(side ?? '0'));
  const scaleMm = map.scaleMm ?? (Math.max(...sides) > 100 ? 1e-3 : 1);
  [draft.dieWidthMm, draft.dieHeightMm] = sides.map((side) => builder.sideMm("the die's size", side * scaleMm));

  const counts = new Map<TesterBin, number>();
  for (const { x, y, codes } of runsOf(map, width, builder)) {
    for (const [step, code] of codes.entries()) {
      const bin = read(code);
      counts.set(bin, (counts.get(bin) ?? 0) + 1);
      if (marks.has(bin)) continue;
      if (radix && typeof bin === 'string') builder.fail(`${show(code)} is no code of the BinType ${type}`);
      builder.addBinned(draft, x + step, y, bin, rule);
    }
  }
  for (const definition of definitions) {
    const [code, stated] = [codeOf(definition), Number(attribute(definition, 'BinCount'))];
    if (stated > 0 && !marks.has(read(code)))
      builder.checkTotal(`the bin ${code}`, stated, counts.get(read(code)) ?? 0, 'dies');
  }
  const defined = new Set(codesThat(() => true));
  const unknown = [...counts.keys()].find((bin) => !defined.has(bin) && !marks.has(bin) && !rule.isGood(bin));
  if (defined.size > 0 && unknown !== undefined && !builder.options.skipBins) {
    draft.warnings.add(
      `The bin ${show(unknown)} has no definition, and counts as bad; if it is no die, put it in options.skipBins.`,
    );
  }
}

/** The parser knows only XML's own five entities, and reads no document type, so it expands and fetches nothing. */
function readXml(text: string, builder: MapBuilder, mapsIn: (root: XmlElement) => CodedMap[]): void {
  let maps: CodedMap[];
  try {
    maps = mapsIn(parseXml(text.trimStart()).root as XmlElement);
  } catch (error) {
    const fault = error instanceof RangeError ? 'its elements lie too deep' : (error as Error).message.split('\n')[0];
    builder.fail(`it is not well-formed XML, and may be truncated: ${fault.slice(0, 200)}`);
  }
  for (const map of maps) readMap(map, builder);
}

export function isXml(head: string): boolean {
  return /^\s*<[?!a-z]/i.test(head);
}

export const isG85 = (head: string): boolean => isXml(head) && /<(?:\w+:)?Map\s[\s\S]*<(?:\w+:)?Device\s/i.test(head);
export const isE142 = (head: string): boolean => isXml(head) && /<(?:\w+:)?(?:MapData|SubstrateMap)[\s>]/i.test(head);
export const readG85 = (text: string, builder: MapBuilder): void => readXml(text, builder, g85Maps);
export const readE142 = (text: string, builder: MapBuilder): void => readXml(text, builder, e142Maps);
