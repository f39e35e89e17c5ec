/**
 * The one error that the library throws. Its message gives the path, the value and the rule that was broken.
 *
 * @example
 * sigmaToProbability('3'); // throws: sigma is "3"; it must be a finite number
 */
export class ChipYieldError extends Error {
  override readonly name = 'ChipYieldError';
  /** Where in the arguments the fault lies, such as `parts[1].tolerated`. */
  readonly path: string;

  constructor(path: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.path = path;
  }
}

const LONGEST_SHOWN = 60;

/** A value as a message shows it: short, on one line, and with strings told apart from numbers. */
export function show(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty array' : `an array of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Throws `<path> is <value>; <rule>`. */
export function refuse(path: string, value: unknown, rule: string): never {
  throw new ChipYieldError(path, `${path} is ${show(value)}; ${rule}`);
}
