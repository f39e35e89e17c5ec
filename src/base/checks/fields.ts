// What each field of an input may hold, as a table. The checks, the design file's schema and the reference all read it.
import { checkBetween, checkNonNegative, checkPositive, checkProbability, checkWhole } from './numbers.js';
import { checkChoice, checkObject } from './shapes.js';

/** The range of a field that holds several numbers, such as a list, is that of each. */
export interface Rule {
  required?: boolean;
  whole?: boolean;
  from?: number;
  above?: 0;
  to?: number;
  oneOf?: readonly unknown[];
  fields?: Readonly<Record<string, Rule>>;
  /** A check of its own, in place of that of the range. */
  check?(path: string, value: unknown): void;
  /** It is checked apart, as one that depends on other fields must be. Its range here is the widest that it can have. */
  apart?: boolean;
}

/** A rule for every key of a type, in the order in which messages list them. */
export type Fields<Type> = Readonly<Record<keyof Type, Rule>>;

export const FRACTION: Rule = { from: 0, to: 1 };

export function checkField(path: string, value: unknown, rule: Rule): void {
  if (rule.check) rule.check(path, value);
  else if (rule.whole) checkWhole(path, value, rule.from, rule.to);
  else if (rule.above === 0) checkPositive(path, value, rule.to);
  else if (rule.oneOf) checkChoice(path, value, rule.oneOf);
  else if (rule.fields) checkFields(path, value, rule.fields);
  else if (rule.from && rule.to) checkBetween(path, value, rule.from, rule.to);
  else if (rule.to === 1) checkProbability(path, value);
  else checkNonNegative(path, value, rule.to);
}

/** Checks for a plain object with no keys but those of `fields`, and each by its rule. `prefix` is `checkObject`'s. */
export function checkFields(path: string, given: unknown, fields: Record<string, Rule>, prefix = `${path}.`): void {
  checkObject(path, given, Object.keys(fields), prefix);
  for (const key in fields) {
    const value = (given as Record<string, unknown>)[key];
    const rule = fields[key];
    if ((value !== undefined || rule.required) && !rule.apart) checkField(prefix + key, value, rule);
  }
}
