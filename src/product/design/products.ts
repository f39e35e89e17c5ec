// Each grade as a product: its price, its demand, and what its package costs and uses.
import { ChipYieldError } from '../../base/checks/error.js';
import { checkField, checkFields } from '../../base/checks/fields.js';
import { checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import {
  type AssemblyPart,
  type Catalogue,
  checkAssembly,
  type HeldDie,
  type HeldPart,
  OWN_DIE,
  type PackagePart,
} from '../packages/assembly.js';
import { costAssembly } from '../packages/assembly-cost.js';
import { followAssembly, type Step } from '../packages/assembly-step.js';
import type { AssemblyPartRow, CostItemRow } from '../packages/breakdown.js';
import type { DiePart } from '../packages/die-part.js';
import type { Product } from '../plan/planning.js';
import { listedPrices } from '../sale/terms.js';
import type { PreparedChiplet } from './chiplets.js';
import { type ChipletDesign, type ChipletPackage, DESIGN_FIELDS, PACKAGE_FIELDS } from './design.js';

/** What one shipped unit of a product costs, without one-off costs. `plotCosts` takes one, or all. */
export interface ProductCost extends Warned {
  /** The grade's name. */
  name: string;
  /** The design's price for it. */
  price: number | null;
  /** `packageCost`, and its own dies at `costPerGoodDie`. It is `null` where that is. */
  unitCost: number | null;
  /** The share of shipped units that are dead. A million times it is the DPPM. */
  defectLevel: number;
  /** Its cost if its own dies were free. It includes the chiplets, and the packages that are scrapped. */
  packageCost: number;
  /** What dead units cost, for each unit shipped: `defectLevel` × the package's `returnCost`. */
  returns: number;
  /** The good dies of its grade that it uses, with those in scrapped packages. */
  diesPerUnit: number;
  /** Where `unitCost` goes, by kind, as from `assemblyCost`. They are empty if it is `null`. */
  rows: CostItemRow[];
  /** The same by part. */
  parts: AssemblyPartRow[];
}

/** A product with its package. Its figures are those with perfect, free chiplets until `packWith` gives it real ones. */
export interface PackedProduct extends Product, Pick<ProductCost, 'defectLevel' | 'warning'> {
  whole: PackagePart;
  returnCost?: number;
}

type Packing = Pick<PackedProduct, 'diesPerUnit' | 'packageCost' | 'defectLevel' | 'returns' | 'chipletDies'>;
type DiesByName = ReadonlyMap<string, AssemblyPart>;

const BARE_DIE: Packing = { diesPerUnit: 1, packageCost: 0, defectLevel: 0, returns: 0, chipletDies: new Map() };

/** Puts a part in the place of each die. One that is not among `dies` is perfect and free. */
function fill(part: PackagePart | HeldDie, dies: DiesByName): HeldPart {
  if ('die' in part) return { name: part.die, cost: 0, ...dies.get(part.die), ...part };
  return { ...part, parts: part.parts?.map((held) => fill(held, dies)) };
}

/** Adds to `used` the dies of each kind that are made for `wanted` units that pass this step's test. */
function countDiesUsed({ part, held, apparentYield }: Step, wanted: number, used: Map<string, number>): void {
  const made = wanted / apparentYield;
  const { die } = part as Partial<HeldDie>;
  if (die !== undefined) used.set(die, (used.get(die) ?? 0) + made);
  for (const step of held) countDiesUsed(step, made * (step.part.count ?? 1), used);
}

/** What a shipped unit takes, or why none ships. */
function pack(name: string, whole: PackagePart, chiplets: DiesByName, returnCost = 0): Packing | { reason: string } {
  const step = followAssembly(fill(whole, chiplets));
  if ('reason' in step) return { reason: `packages.${name} never ships: ${step.reason}` };
  const used = new Map<string, number>();
  countDiesUsed(step, 1, used);
  if ([...used.values()].includes(Infinity)) return { reason: `packages.${name} has a yield too near 0 to cost` };
  const diesPerUnit = used.get(OWN_DIE) as number;
  used.delete(OWN_DIE);
  const defectLevel = step.passed.fail;
  return { diesPerUnit, packageCost: step.unitCost, defectLevel, returns: defectLevel * returnCost, chipletDies: used };
}

function preparePackage(name: string, given: ChipletPackage, catalogue: Catalogue) {
  const path = `packages.${name}`;
  checkFields(path, given, PACKAGE_FIELDS);
  const { dies: _, bondYield = 1, cost = 0, returnCost, ...rest } = given;
  const { warnings, named } = checkAssembly({ name, cost, ...rest }, catalogue, path);
  const fewest = named.has(OWN_DIE) ? 0 : 1;
  const { dies = fewest, parts = [] } = given;
  checkWhole(`${path}.dies`, dies, fewest, PACKAGE_FIELDS.dies.to);
  if (dies === 0 && bondYield < 1) {
    warnings.push(`${path}.bondYield is that of its dies, which are 0, so it changes nothing; give it to the parts`);
  }
  const whole = { name, cost, ...rest, parts: dies > 0 ? [{ die: OWN_DIE, count: dies, bondYield }, ...parts] : parts };
  const packing = pack(name, whole, new Map(), returnCost);
  if ('reason' in packing) throw new ChipYieldError(path, packing.reason);
  return { whole, returnCost, ...packing, ...warningOf(...warnings) };
}

/** Checks the prices, the demand and the packages, whose keys are the grades' names. It totals the one-off costs. */
export function prepareProducts(
  { prices, demand = {}, packages = {}, oneOffCost = 0 }: ChipletDesign,
  grades: readonly { name: string }[],
  chiplets: readonly PreparedChiplet[],
): { products: PackedProduct[]; oneOffCost: number } {
  const names = grades.map(({ name }) => name);
  const listed = prices === undefined ? null : listedPrices('prices', prices, grades);
  checkObject('demand', demand, names);
  checkObject('packages', packages, names);
  const catalogue: Catalogue = { dies: [OWN_DIE, ...chiplets.map(({ name }) => name)], designs: new Map() };
  const products = names.map((name, at) => {
    const isWanted = Object.hasOwn(demand, name);
    if (isWanted) checkField(`demand.${name}`, demand[name], DESIGN_FIELDS.demand);
    const given = Object.hasOwn(packages, name) ? packages[name] : undefined;
    const packed =
      given === undefined
        ? { ...BARE_DIE, whole: { name, cost: 0, parts: [{ die: OWN_DIE }] } }
        : preparePackage(name, given, catalogue);
    return { name, price: listed?.[at] ?? null, demand: isWanted ? demand[name] : null, ...packed };
  });
  const designs = [...chiplets, ...catalogue.designs.values()];
  return { products, oneOffCost: designs.reduce((sum, one) => sum + (one.oneOffCost ?? 0), oneOffCost) };
}

const byName = (chiplets: readonly DiePart[]) => new Map(chiplets.map((part) => [part.name, part]));

function deadUnitsWarning({ name, price, defectLevel, returnCost }: PackedProduct): string | undefined {
  if (price === null || defectLevel === 0 || returnCost !== undefined) return undefined;
  const dppm = Number((1e6 * defectLevel).toPrecision(3));
  return `"${name}" ships ${dppm} DPPM of dead units, which earn their price and cost nothing; give packages.${name}.returnCost`;
}

/** The products with these chiplets in their packages, or why one of them never ships. */
export function packWith(
  products: readonly PackedProduct[],
  chiplets: readonly DiePart[],
): { products: PackedProduct[]; reason?: undefined } | { products: null; reason: string } {
  const packed: PackedProduct[] = [];
  for (const ideal of products) {
    const { name, whole, chipletDies, returnCost } = ideal;
    const packing = chipletDies.size > 0 ? pack(name, whole, byName(chiplets), returnCost) : ideal;
    if ('reason' in packing) return { products: null, reason: packing.reason };
    const product = { ...ideal, ...packing };
    const held = chiplets.filter((part) => chipletDies.has(part.name)).map(({ warning }) => warning);
    packed.push({ ...product, ...warningOf(ideal.warning, ...held, deadUnitsWarning(product)) });
  }
  return { products: packed };
}

/** The price of a die in each grade: that of a unit, over the dies that it uses. */
export function priceDies(products: readonly Product[]): number[] | undefined {
  return products[0].price === null ? undefined : products.map(({ price, diesPerUnit }) => (price ?? 0) / diesPerUnit);
}

/** Where a unit's cost goes. `own` is the design's die as it is made, if it has a cost. */
export function costProduct(product: PackedProduct, chiplets: readonly DiePart[], own: DiePart | null): ProductCost {
  const { name, price, defectLevel, packageCost, returns, diesPerUnit, whole, warning } = product;
  // Over an endless volume, one-off costs add nothing to a unit.
  const cost = own && costAssembly(fill(whole, byName(chiplets).set(OWN_DIE, own)), Infinity);
  const { unitCost = null, rows = [], parts = [] } = cost ?? {};
  const recurring = rows.filter(({ item }) => item !== 'oneOff');
  const figures = { name, price, unitCost, defectLevel, packageCost, returns, diesPerUnit };
  return { ...figures, rows: recurring, parts, ...warningOf(warning) };
}
