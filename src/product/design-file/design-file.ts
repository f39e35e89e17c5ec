import { ChipYieldError, refuse } from '../../base/checks/error.js';
import { decodeText } from '../../base/text/decode.js';
import { bytesOf } from '../../base/text/encoding.js';
import { Input } from '../../base/text/input.js';
import { isPlain } from '../../base/units/field-units.js';
import { parseJsonc } from './jsonc.js';

/** A design file as it is written: its quantities may be text, and its keys are not yet checked. */
export interface DesignFile {
  text: string;
  fields: Record<string, unknown>;
  /** An error about the design, with the file and the line of its path before its message. Other errors stay as they are. */
  located(error: unknown): unknown;
}

export const MAX_DESIGN_BYTES = 2 ** 24;

/** The line of the key at `path`, or else of the nearest that holds it: a missing key is told by its object. */
function lineOf(path: string, lines: ReadonlyMap<string, number>): number | undefined {
  for (let end = path.length; end > 0; end--) {
    const line = end === path.length || '.['.includes(path[end]) ? lines.get(path.slice(0, end)) : undefined;
    if (line !== undefined) return line;
  }
  return undefined;
}

/** Reads the syntax of a design file. Messages call it `name`, if it has one. */
export function openDesignFile(source: string | Uint8Array | ArrayBuffer, name?: string): DesignFile {
  const bytes = bytesOf(source) ?? refuse('source', source, 'it must be text, a Uint8Array or an ArrayBuffer');
  const place = (line?: number) => [name, line && `line ${line}`].filter(Boolean).join(', ');
  const input: Input = new Input('source', name);
  if (bytes.length > MAX_DESIGN_BYTES) input.fail(`a design may hold at most ${MAX_DESIGN_BYTES / 2 ** 20} MiB`);
  const text = decodeText(bytes, input);
  const { value, lines } = parseJsonc(text, place);
  if (value === undefined) input.fail('it is empty');
  if (!isPlain(value)) input.fail('it must hold an object with a processor and a process');

  const { $schema: _, ...fields } = value;
  function located(error: unknown): unknown {
    if (!(error instanceof ChipYieldError)) return error;
    const where = place(lineOf(error.path, lines));
    // What a message recommends must be JSON.
    const message = error.message.replace(`Infinity or 'poisson'`, '"poisson"');
    return new ChipYieldError(error.path, where === '' ? message : `${where}: ${message}`, { cause: error });
  }
  return { text, fields, located };
}
