import { refuse } from '../../base/checks/error.js';
import { checkFields } from '../../base/checks/fields.js';
import { bytesOf } from '../../base/text/encoding.js';
import { TraceBuilder } from './builder.js';
import { checkColumns, PARSE_FIELDS, type ParseOptions } from './options.js';
import { TraceParser } from './parser.js';
import type { Trace } from './trace.js';

/**
 * Reads a trace from text or bytes: one of Dinero, Lackey, Pin, Ramulator, USIMM, DRAMSim2, ChampSim or gem5, or a table.
 *
 * @param input The whole trace, not compressed.
 * @param options The `format` where the first 64 KiB do not show it, the `radix` of addresses without `0x`, the `columns`
 * of a table with no header, and `skipOtherLines` (false by default).
 * @returns The references in order, and with `skipOtherLines` the number of `skippedLines`.
 * @example
 * parseTrace('I  0400d7d4,8\n M 0421c7f0,4\n').length; // 3
 * parseTrace('r,20480,8,1000', { columns: ['kind', 'address', 'size'], radix: 10 }).addressLow[0]; // 20480
 * parseTrace('0 10\n0 -16\n'); // throws: line 2: the address is "-16"; it must be hexadecimal
 */
export function parseTrace(input: string | Uint8Array | ArrayBuffer, options: ParseOptions = {}): Trace {
  const bytes = bytesOf(input) ?? refuse('input', input, 'it must be a string, a Uint8Array or an ArrayBuffer');
  checkFields('options', options, PARSE_FIELDS);
  checkColumns(options);
  const trace = new TraceBuilder('input');
  const parser = new TraceParser({ path: 'input', name: 'input' }, options, (batch) => trace.append(batch));
  parser.push(bytes);
  const report = parser.finish();
  return { ...trace.view(), ...report };
}
