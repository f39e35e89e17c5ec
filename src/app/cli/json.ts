import { printable } from '../report/table.js';

/** JSON leaves some control codes as they are. Spelt out, they read back the same, and cannot drive a terminal. */
export function jsonOf(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(printable).join('\n')}\n`;
}
