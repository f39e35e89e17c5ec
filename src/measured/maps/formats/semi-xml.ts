// SEMI G85 and its successor E142. Both hold rows of bin codes, under definitions that say what each code means and counts.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { show } from '../../../base/checks/error.js';
import type { Draft, MapBuilder } from '../builder.js';
import { countsOf } from '../grids/add-grid.js';
import { cutEvery } from '../grids/cells.js';
import { diameterMm, likelyUnitMm, unitMm } from '../lengths.js';
import { numberOf } from '../table/cells.js';
import { placeKey, type TesterBin } from '../wafer-map.js';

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
  /** The die's step, and then its size, which stands in for a step of 0. */
  sizes: Size[];
  diameterMm?: number;
  goodDevices?: string;
  /** Its maps of bins after the first, which are not read. */
  laterMaps: number;
}

interface Size {
  sides: number[];
  unit?: string;
}

/** Codes that follow each other along a row, with the place of the first. */
interface Run {
  x: number;
  y: number;
  codes: string[];
}

/** By `BinType`, the characters of a code where nothing parts them, and their base. */
const CODINGS = new Map<string, { width: number; radix?: 10 | 16 }>([
  ['ascii', { width: 1 }],
  ['decimal', { width: 3, radix: 10 }],
  ['hexadecimal', { width: 2, radix: 16 }],
  ['integer2', { width: 4, radix: 16 }],
]);
/** What a whole word of `BinQuality` says. The first that fits counts, so `EdgeFail` is a bad die. */
const QUALITIES = [
  ['bad', /\b(?:fail(?:ed|ure)?|bad|reject(?:ed)?|false)\b/],
  ['good', /^(?:pass(?:ed)?|good|true)(?:dic?e|bin)?\b/],
  [
    'mark',
    /\b(?:null|skip(?:ped)?|(?:un|not ?)tested|edge|ref(?:erence)?|mark(?:ed|er)?|mirror|ugly|empty|none)(?:dic?e|bin|device)?\b/,
  ],
] as const;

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

const numberAt = (element: XmlElement | undefined, name: string): number => numberOf(attribute(element, name) ?? '0');

function g85Maps(root: XmlElement): CodedMap[] {
  return all(root, 'Map').flatMap((map) =>
    all(map, 'Device').map((device): CodedMap => {
      const [data, ...others] = all(device, 'Data');
      return {
        lot: attribute(device, 'LotId'),
        wafer: attribute(map, 'WaferId') ?? attribute(map, 'SubstrateId'),
        coding: device,
        definitions: all(device, 'Bin'),
        rows: all(data, 'Row'),
        dimensions: [attribute(device, 'Columns'), attribute(device, 'Rows')],
        sizes: ['StepSize', 'DeviceSize'].map((size) => ({
          sides: [numberAt(device, `${size}X`), numberAt(device, `${size}Y`)],
          unit: attribute(device, 'Units'),
        })),
        diameterMm: diameterMm(numberAt(device, 'WaferSize')),
        goodDevices: attribute(device, 'GoodDevices'),
        laterMaps: others.length,
      };
    }),
  );
}

function sizeIn(layout: XmlElement | undefined, name: string): Size {
  const [size] = all(layout, name);
  const unit = attribute(size, 'Units') ?? attribute(layout, 'DefaultUnits');
  return { sides: [numberAt(size, 'X'), numberAt(size, 'Y')], unit };
}

function e142Maps(root: XmlElement): CodedMap[] {
  const byId = (name: string): Map<string | undefined, XmlElement> =>
    new Map(all(root, name).map((element) => [attribute(element, `${name}Id`), element]));
  const [layouts, substrates] = [byId('Layout'), byId('Substrate')];
  return all(root, 'SubstrateMap').flatMap((map): CodedMap[] => {
    const [coding, ...others] = all(map, 'BinCodeMap');
    if (!coding) return [];
    const wafer = attribute(map, 'SubstrateId');
    const ofSubstrate = (name: string): string | undefined => all(substrates.get(wafer), name)[0]?.text.trim();
    // The layouts lie within each other, from the wafer's to the die's.
    const nested = (attribute(map, 'LayoutSpecifier') ?? '').split('/').map((id) => layouts.get(id));
    const layout = nested.at(-1);
    const whole = sizeIn(nested.length > 1 ? nested[0] : undefined, 'DeviceSize');
    const isOneWafer = numberAt(all(nested[0], 'Dimension')[0], 'X') <= 1;
    return [
      {
        lot: ofSubstrate('LotId'),
        wafer,
        coding,
        definitions: all(coding, 'BinDefinition'),
        rows: all(coding, 'BinCode'),
        dimensions: ['X', 'Y'].map((axis) => attribute(all(layout, 'Dimension')[0], axis)),
        sizes: [sizeIn(layout, 'StepSize'), sizeIn(layout, 'DeviceSize')],
        diameterMm: isOneWafer ? diameterMm(Math.max(...whole.sides), unitMm(whole.unit)) : undefined,
        goodDevices: ofSubstrate('GoodDevices'),
        laterMaps: others.length,
      },
    ];
  });
}

function readSizes({ sizes, diameterMm }: CodedMap, draft: Draft, builder: MapBuilder): void {
  [draft.dieWidthMm, draft.dieHeightMm] = [0, 1].map((axis) => {
    const { sides, unit } = sizes.find((size) => size.sides[axis] !== 0) ?? sizes[0];
    if (unit && !unitMm(unit)) {
      draft.warnings.add(
        `The unit ${show(unit)} is not known, so the die's size is a guess; if it is wrong, give dieWidthMm and dieHeightMm.`,
      );
    }
    return builder.sideMm("the die's size", sides[axis] * (unitMm(unit) ?? likelyUnitMm(sides)));
  });
  draft.diameterMm = diameterMm;
}

/** The lines of an element's codes. A space may be a code of one character, so a line as long as a row keeps its own. */
function codesIn({ text }: XmlElement, width: number, columns: number | undefined): string[][] {
  const lines = text.includes('\n')
    ? text.split('\n').filter((line) => line.trim() !== '' || line.length === columns)
    : [text];
  return lines.map((line) => {
    if (width > 1) return line.split(/\s+/).flatMap((part) => cutEvery(width, part));
    return cutEvery(width, line === text || line.length === columns ? line : line.trim());
  });
}

/** Runs that state no row are the whole grid, from its top. So is a single one that is longer than a row. */
function runsOf({ rows, dimensions }: CodedMap, width: number, builder: MapBuilder): Run[] {
  let [columns, height] = dimensions.map((count) => Number(count) || undefined);
  const runs = rows.map((row, y): Run => {
    builder.checkRoom(row.text.length / (width + 1));
    const lines = codesIn(row, width, columns);
    const codes = lines.flat();
    if (rows.length === 1 && lines.length > 1) columns ??= lines[0].length;
    if (numberAt(row, 'Number') > 0) builder.checkTotal('Number', numberAt(row, 'Number'), codes.length, 'sites');
    return { x: Number(attribute(row, 'X') ?? 0), y: Number(attribute(row, 'Y') ?? y), codes };
  });
  const isPlaced = (axis: string): boolean => rows.some((row) => attribute(row, axis) !== undefined);
  const length = columns ?? runs[0]?.codes.length;
  if (runs.length === 1 && length > 0 && (runs[0].codes.length > length || (!isPlaced('Y') && (height ?? 1) > 1))) {
    const [{ x, y, codes }] = runs;
    height ??= Math.ceil(codes.length / length);
    builder.checkTotal('the layout', length * height, codes.length, 'sites');
    return Array.from({ length: height }, (_, row) => ({
      x,
      y: y + row,
      codes: codes.slice(row * length, (row + 1) * length),
    }));
  }
  if (isPlaced('Y')) return runs;
  builder.checkTotal('the layout', height ?? runs.length, runs.length, 'rows');
  const hasColumns = isPlaced('X');
  for (const { y, codes } of runs) {
    const mayBeShort = hasColumns && codes.length <= (columns ?? Infinity);
    if (!mayBeShort) builder.checkTotal('the layout', length, codes.length, `sites in row ${y + 1}`);
  }
  return runs;
}

/** What a definition says of its bin: by its `BinQuality`, or else by `Pick`, which is an XML boolean. */
function qualityOf(definition: XmlElement): 'good' | 'bad' | 'mark' {
  const words = (attribute(definition, 'BinQuality') ?? '')
    .replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z]+/g, ' ')
    .trim()
    .toLowerCase();
  const isPicked = /^\s*(?:true|1)\s*$/i.test(attribute(definition, 'Pick') ?? '');
  return QUALITIES.find(([, word]) => word.test(words))?.[0] ?? (isPicked ? 'good' : 'bad');
}

/** `defining` is the map whose definitions hold for this one: itself, or the last before it that has any. */
function readMap(map: CodedMap, defining: CodedMap, builder: MapBuilder): void {
  const { options } = builder;
  builder.place = map.wafer === undefined ? null : () => `wafer ${show(map.wafer)}`;
  const stated = (name: string): string | undefined => attribute(map.coding, name) ?? attribute(defining.coding, name);
  const type = stated('BinType') ?? 'ASCII';
  const { width, radix } =
    CODINGS.get(type.toLowerCase()) ??
    builder.fail(`BinType is ${show(type)}; it must be ASCII, Decimal, HexaDecimal or Integer2`);
  const digits = radix === 16 ? /^[\da-f]{1,8}$/i : /^\d{1,8}$/;
  const read = (code: string): TesterBin => (digits.test(code) ? parseInt(code, radix ?? 10) : code);
  const codeOf = (definition: XmlElement): string => attribute(definition, 'BinCode') ?? '';
  const qualities = new Map(defining.definitions.map((one) => [read(codeOf(one)), qualityOf(one)]));
  qualities.set(read(stated('NullBin') ?? ' '), 'mark');
  const good = [...qualities.keys()].filter((bin) => qualities.get(bin) === 'good');
  builder.assumesGoodBins ||= good.length === 0 && !options.goodBins;
  const rule = builder.binRule(good.length > 0 ? good : [1], read);

  const draft = builder.newWafer(map.lot || null, map.wafer ?? null);
  if (radix === 16) draft.binRadix = radix;
  if (map.laterMaps > 0) {
    draft.warnings.add(
      `The wafer has ${map.laterMaps + 1} maps of bins, and only the first is read; to read another, export it alone.`,
    );
  }
  readSizes(map, draft, builder);

  // Where runs overlap, the totals are those of the last code at each place.
  const sites = new Map<number, TesterBin>();
  for (const { x, y, codes } of runsOf(map, width, builder)) {
    for (const [step, code] of codes.entries()) {
      const bin = read(code);
      const isSkipped = rule.isSkipped(bin);
      if (qualities.get(bin) === 'mark') continue;
      if (radix && typeof bin === 'string') builder.fail(`${show(code)} is no code of the BinType ${type}`);
      sites.set(placeKey(x + step, y), bin);
      if (!isSkipped) builder.addBinned(draft, x + step, y, bin, rule);
    }
  }
  const counts = countsOf([[...sites.values()]]);
  for (const definition of map.definitions) {
    const [code, count] = [codeOf(definition), numberAt(definition, 'BinCount')];
    if (count > 0 && qualities.get(read(code)) !== 'mark')
      builder.checkTotal(`the bin ${code}`, count, counts.get(read(code)) ?? 0, 'dies');
  }
  // With several maps, it is not known which of them GoodDevices counts.
  if (Number(map.goodDevices) > 0 && map.laterMaps === 0 && !options.goodBins) {
    const found = [...sites.values()].filter(rule.isGood).length;
    if (found !== Number(map.goodDevices)) {
      builder.fail(
        `GoodDevices counts ${Number(map.goodDevices)} good dies, but there are ${found}; name the good bins in options.goodBins`,
      );
    }
  }
  const unknown = [...counts.keys()].find((bin) => !qualities.has(bin) && !rule.isGood(bin));
  if (defining.definitions.length > 0 && unknown !== undefined && !options.skipBins) {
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
  let [defining] = maps;
  for (const map of maps) {
    if (map.definitions.length > 0) defining = map;
    readMap(map, defining, builder);
  }
}

function isXml(head: string): boolean {
  return /^\s*<[?!a-z]/i.test(head);
}

export const isG85 = (head: string): boolean => isXml(head) && /<(?:\w+:)?Map\s[\s\S]*<(?:\w+:)?Device\s/i.test(head);
export const isE142 = (head: string): boolean => isXml(head) && /<(?:\w+:)?(?:MapData|SubstrateMap)[\s>]/i.test(head);
export const readG85 = (text: string, builder: MapBuilder): void => readXml(text, builder, g85Maps);
export const readE142 = (text: string, builder: MapBuilder): void => readXml(text, builder, e142Maps);
