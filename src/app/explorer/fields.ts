// Which values of a design have fields.
import { isPlain } from '../../base/units/field-units.js';
import { type Step, valueAt } from '../../product/design/key-path.js';
import type { Fields } from './text-edits.js';

export interface Field {
  label: string;
  path: Step[];
  /** The values of its slider, in rising order. */
  stops?: readonly unknown[];
  /** What holds while it is empty. */
  placeholder?: string;
  /** What it means. */
  hint?: string;
}

/** A part of a die, by where its fields lie. */
interface PartPlace {
  /** As the menu shows it. */
  label: string;
  name: string;
  kind: 'logic' | 'pools' | 'caches' | 'memories';
  path: Step[];
  /** The one that holds it, unless the design's own die does. */
  chiplet?: string;
}

const MOST_GRADES = 24;
const MOST_TOLERATED = 32;
const CIRCUITS = { logic: 'logic', tags: 'tags', data: 'data cells' };

const logStops = (low: number, high: number): number[] =>
  Array.from({ length: 201 }, (_, step) => Number((low * (high / low) ** (step / 200)).toPrecision(3)));
const DENSITIES = logStops(0.001, 10);
const CLUSTERINGS = [...logStops(0.1, 100).slice(0, -1), 'poisson'];
const SHARES = Array.from({ length: 101 }, (_, step) => (100 + step) / 200);
const AREAS = logStops(0.1, 1000);

/** What is typed, as a file would hold it. All but a bare number stays text, such as `90%`, for `withNumbers` to read. */
export function typedValue(typed: string, path: readonly Step[]): unknown {
  const text = typed.trim();
  const isNumber = path[0] !== 'currency' && /^[-+.\de]+$/i.test(text) && Number.isFinite(Number(text));
  return isNumber ? Number(text) : text || undefined;
}

const keysAt = (fields: Fields, path: readonly Step[]): string[] => {
  const value = valueAt(fields, path);
  return isPlain(value) ? Object.keys(value) : [];
};

export const partLabel = (name: string, chiplet?: string): string => (chiplet ? `${chiplet}: ${name}` : name);

/** For each die, every part at any depth, each before those that it holds, and then the logic. */
export function partsOf(fields: Fields): PartPlace[] {
  return [undefined, ...keysAt(fields, ['chiplets'])].flatMap((chiplet) => {
    const placeOf = (name: string, kind: PartPlace['kind'], path: Step[]): PartPlace => {
      return { label: partLabel(name, chiplet), name, kind, path, chiplet };
    };
    const heldBy = (holder: Step[]): PartPlace[] =>
      (['pools', 'caches', 'memories'] as const).flatMap((kind) =>
        keysAt(fields, [...holder, kind]).flatMap((name) => {
          const path = [...holder, kind, name];
          return [placeOf(name, kind, path), ...heldBy(path)];
        }),
      );
    const processor = [...(chiplet ? ['chiplets', chiplet] : []), 'processor'];
    return [...heldBy(processor), placeOf('logic', 'logic', processor)];
  });
}

function gradeNames({ grades }: Fields): string[] {
  if (!Array.isArray(grades)) return ['good'];
  return grades.slice(0, MOST_GRADES).map((grade) => String(valueAt(grade, ['name'])));
}

/** One D0, or one for each kind of circuit. */
function densityFields(fields: Fields, holder: Step[]): Field[] {
  const path = [...holder, 'process', 'defectsPerCm2'];
  const densities = isPlain(valueAt(fields, path))
    ? Object.entries(CIRCUITS).map(([key, name]) => ({ label: `D0 of ${name} (/cm²)`, path: [...path, key] }))
    : [{ label: 'Defect density D0 (/cm²)', path }];
  return densities.map((density) => ({ ...density, stops: DENSITIES }));
}

export function processFields(fields: Fields): Field[] {
  return [
    ...densityFields(fields, []),
    {
      label: 'Clustering α',
      path: ['process', 'clustering'],
      stops: CLUSTERINGS,
      hint: 'The smaller α is, the more the defects gather on a few dies. Poisson is no clustering at all.',
    },
    { label: 'Systematic yield', path: ['systematicYield'], stops: SHARES, placeholder: '1' },
  ];
}

/** What each grade asks of a pool or a cache. A design with no grades has its tolerances in `fixed`. */
function toleranceFields(fields: Fields, { name, kind, path, chiplet }: PartPlace): Field[] {
  const isPool = kind === 'pools';
  const isNested = isPool && path.length > 3;
  const most = Math.min(MOST_TOLERATED, Number(valueAt(fields, [...path, 'units'])) || Infinity);
  const stops = Array.from({ length: most + 1 }, (_, count) => count);
  const allowed = `${isPool ? 'Lost units' : 'Faulty blocks'} allowed`;
  if (chiplet) {
    const holder = ['chiplets', chiplet, 'tolerances'];
    const placeholder = isPool && !valueAt(fields, holder) ? 'its spares' : '0';
    return [{ label: allowed, path: [...holder, name], stops, placeholder }];
  }
  const isGraded = Array.isArray(fields.grades);
  return gradeNames(fields).flatMap((grade, at) => {
    const holder = isGraded ? ['grades', at, 'tolerances'] : ['fixed'];
    const [each, total] = [name, `${name}.total`].map((key) => [...holder, key]);
    const label = isGraded ? `${allowed} in “${grade}”` : allowed;
    const usual = isGraded ? '0' : isPool ? 'its spares' : 'best split';
    const hasClock = isGraded && valueAt(fields, [...path, 'speed']) !== undefined;
    return [
      { label, path: each, stops, placeholder: valueAt(fields, total) === undefined ? usual : 'any' },
      ...(isNested ? [{ label: '… and on the whole die', path: total, placeholder: 'any' }] : []),
      ...(hasClock
        ? [{ label: '… and its clock (GHz)', path: ['grades', at, 'minGHz', name], placeholder: 'any' }]
        : []),
    ];
  });
}

export function partFields(fields: Fields, part: PartPlace): Field[] {
  const own = (label: string, key: string, rest?: Partial<Field>): Field => ({
    label,
    path: [...part.path, ...key.split('.')],
    ...rest,
  });
  const area = (label: string, key: string): Field => own(`${label} (mm²)`, key, { stops: AREAS });
  const spare = (label: string, key: string): Field => own(label, key, { placeholder: '0' });
  const hasOwnAreas = valueAt(fields, [...part.path, 'areaModel', 'dataAreaMm2']) !== undefined;
  const die = part.path.slice(0, -1);
  const hasOwnProcess = part.chiplet && valueAt(fields, [...die, 'process']);
  const byKind = {
    logic: [area('Area', 'logicAreaMm2'), ...(hasOwnProcess ? densityFields(fields, die) : [])],
    pools: [area('Logic of a unit', 'unitAreaMm2'), own('Units', 'units'), spare('Spares among them', 'spareUnits')],
    caches: [
      own('Size (bytes)', 'sizeBytes'),
      ...(hasOwnAreas ? [area('Data cells', 'areaModel.dataAreaMm2'), area('Tags', 'areaModel.tagAreaMm2')] : []),
    ],
    memories: [area('Data cells', 'areaMm2'), spare('Spare rows', 'spareRows'), spare('Spare columns', 'spareColumns')],
  };
  return [...byKind[part.kind], ...(['pools', 'caches'].includes(part.kind) ? toleranceFields(fields, part) : [])];
}

export function moneyFields(fields: Fields): Field[] {
  const money = typeof fields.currency === 'string' ? ` (${fields.currency})` : '';
  const isRound = ['dies', 'widthMm'].every((key) => valueAt(fields, ['wafer', key]) === undefined);
  return [
    { label: 'Currency', path: ['currency'] },
    ...(isRound ? [{ label: 'Wafer diameter (mm)', path: ['wafer', 'diameterMm'] }] : []),
    { label: `Wafer cost${money}`, path: ['wafer', 'cost'] },
    ...gradeNames(fields).map((name) => ({ label: `Price of “${name}”${money}`, path: ['prices', name] })),
  ];
}

export function planFields(fields: Fields): Field[] {
  return [
    ...gradeNames(fields).map((name) => ({
      label: `Demand for “${name}”`,
      path: ['demand', name],
      placeholder: 'no limit',
    })),
    { label: 'Wafers to start', path: ['wafers'], placeholder: 'the fewest' },
  ];
}
