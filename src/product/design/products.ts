// Each grade as a product: its price, its demand, and what its package takes.
import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { MAX_COPIES } from '../../base/checks/limits.js';
import { checkNonNegative, checkProbability, checkWhole } from '../../base/checks/numbers.js';
import { checkObject } from '../../base/checks/shapes.js';
import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { checkAssembly } from '../packages/assembly.js';
import { stepOf } from '../packages/assembly-step.js';
import { listedPrices } from '../sale/terms.js';
import type { Design, ProductPackage } from './design.js';

export interface Product extends Warned {
  name: string;
  /** Of a shipped unit. */
  price: number | null;
  /** In shipped units. */
  demand: number | null;
  /** The dies that a shipped unit uses, with those in scrapped packages. */
  diesPerUnit: number;
  /** The cost of a shipped unit if its dies were free. */
  packageCost: number;
}

type Packaging = Pick<Product, 'diesPerUnit' | 'packageCost' | 'warning'>;

const PACKAGE_KEYS = ['dies', 'bondYield', 'cost', 'yield', 'test', 'parts'];
const MAX_DEMAND = 1e15;

function packagingOf(name: string, given: ProductPackage = {}): Packaging {
  const path = `packages.${name}`;
  checkObject(path, given, PACKAGE_KEYS);
  const { dies = 1, bondYield = 1, cost = 0, ...rest } = given;
  checkWhole(`${path}.dies`, dies, 1, MAX_COPIES);
  checkProbability(`${path}.bondYield`, bondYield);
  const part = { name, cost, ...rest };
  const { oneOff, warnings } = checkAssembly(part, path);
  if (oneOff) refuse(oneOff.path, oneOff.cost, 'a plan counts only the costs that recur with each unit');
  const step = stepOf({ ...part, parts: [{ name, cost: 0, count: dies, bondYield }, ...(part.parts ?? [])] });
  if ('reason' in step) throw new ChipYieldError(path, `${path} never ships: ${step.reason}`);
  if (dies / step.apparentYield === Infinity) throw new ChipYieldError(path, `${path} has a yield too near 0 to cost`);
  return { diesPerUnit: dies / step.apparentYield, packageCost: step.unitCost, ...warningOf(...warnings) };
}

/** Checks the prices, the demand and the packages, whose keys are the grades' names. */
export function productsOf(
  { prices, demand = {}, packages = {} }: Design,
  grades: readonly { name: string }[],
): Product[] {
  const names = grades.map(({ name }) => name);
  const listed = prices === undefined ? null : listedPrices('prices', prices, grades);
  checkObject('demand', demand, names);
  checkObject('packages', packages, names);
  return names.map((name, at) => {
    const isWanted = Object.hasOwn(demand, name);
    if (isWanted) checkNonNegative(`demand.${name}`, demand[name], MAX_DEMAND);
    const packaging = packagingOf(name, Object.hasOwn(packages, name) ? packages[name] : undefined);
    return { name, price: listed?.[at] ?? null, demand: isWanted ? demand[name] : null, ...packaging };
  });
}
