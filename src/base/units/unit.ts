import math from 'mathjs/lib/browser/math.js';
import type { Reject } from './number.js';
import { isCountedThing, readWord } from './vocabulary.js';

/** A unit as mathjs spells it, times a power of ten. */
interface Unit {
  spelling: string;
  decades: number;
}

/** mathjs has no unit for a pure number. */
const ONE = 'm^0';

const DIMENSIONS = [
  ['m', 'a length'],
  ['m^2', 'an area'],
  ['m^3', 'a volume'],
  ['m^-1', 'a count per length'],
  ['m^-2', 'a count per area'],
  ['b', 'a size of memory'],
  ['V', 'a voltage'],
  ['W', 'a power'],
  ['s', 'a time'],
  ['s^-1', 'a rate'],
  ['s^-1 b^-1', 'a rate per bit'],
  ['K', 'a temperature'],
  [ONE, 'a pure number'],
] as const;

/**
 * Reads plain text such as `defects/cm^2`, `per sq mm` or `FIT/Mbit`: one unit or none, and then its divisors. Only the
 * words, one by one, reach mathjs.
 */
export function readUnit(text: string, reject: Reject): Unit {
  const factor =
    /(\/ ?|per |[·⋅*] ?)?(sq\. ?|sq[ -]|square[ -])?(\p{L}+|[%"#])(?:\.(?![\d.]))?(?: ?\^ ?([-+]?[1-4])|(-1|-?[2-4])|( squared| sq\b\.?))?(?![\d\p{L}]) ?/iuy;
  const factors: string[] = [];
  let decades = 0;
  let mayMultiply = true;
  // In `1/cm2` the 1 only holds the place of a unit.
  for (let at = /^1 ?(?=\/)/.exec(text)?.[0].length ?? 0; at < text.length; at = factor.lastIndex) {
    factor.lastIndex = at;
    const match = factor.exec(text);
    if (match === null) reject(`${text.slice(at)} is not a unit: write one number and one unit, with no arithmetic`);
    const [, joint = '', square, word, raised, attached, squared] = match;
    const divides = /^[/p]/i.test(joint);
    const exponents = [square && '2', raised, attached, squared && '2'].filter((one) => one !== undefined);
    const exponent = Number(exponents[0] ?? 1);
    if (exponents.length > 1 || (divides && exponent < 0)) reject(`the power of ${word} is given twice`);
    if (at === 0 && exponents.length === 0 && joint === '' && isCountedThing(word)) {
      if (factor.lastIndex === text.length) reject(`${word} is not a unit by itself: say per what`);
      mayMultiply = false;
      continue;
    }

    const power = divides ? -exponent : exponent;
    const { unit, power: ownPower = 1, decades: ownDecades = 0 } = readWord(word, reject);
    if (power > 0 && !mayMultiply) reject(`${word} follows another unit: write one unit, and a / before each divisor`);
    if (unit === undefined && power !== 1) reject(`${word} cannot be a divisor, or have a power`);
    if (unit !== undefined) factors.push(`${unit}^${ownPower * power}`);
    decades += ownDecades * power;
    mayMultiply = false;
  }
  return { spelling: factors.join(' ') || ONE, decades };
}

/** The dimension of a unit, in words. */
export function dimensionOf({ spelling }: Unit): string | undefined {
  const unit = math.unit(spelling);
  return DIMENSIONS.find(([sample]) => unit.equalBase(math.unit(sample)))?.[1];
}

/** Converts in decimal arithmetic, so that 1.55 cm² is exactly 155 mm². It gives `undefined` if the dimensions differ. */
export function convert(number: string, from: Unit, to: Unit): number | undefined {
  const quantity = math.unit(math.bignumber(number).times(`1e${from.decades - to.decades}`), from.spelling);
  return quantity.equalBase(math.unit(to.spelling)) ? quantity.toNumber(to.spelling) : undefined;
}
