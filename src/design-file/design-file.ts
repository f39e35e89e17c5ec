import { ChipYieldError, refuse } from '../checks/error.js';
import { bytesOf } from '../text/encoding.js';
import { isPlain } from '../units/field-units.js';
import { parseJsonc } from './jsonc.js';

/** A design file as it is written: its quantities may be text, and its keys are not yet checked. */
export interface DesignFile {
  fields: Record<string, unknown>;
  /** An error about the design, with the file and the line of its path before its message. Other errors stay as they are. */
  located(error: unknown): unknown;
}

export const MAX_DESIGN_BYTES = 2 ** 24;

/** Windows tools save UTF-16, or their own code page. JSON starts in ASCII, so without a mark a zero byte tells UTF-16. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Read as a stream, since Node otherwise takes this code page for Latin-1, which has no €.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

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
  function fail(fault: string): never {
    throw new ChipYieldError('source', `${name ?? 'source'}: ${fault}`);
  }

  if (bytes.length > MAX_DESIGN_BYTES) fail(`a design may hold at most ${MAX_DESIGN_BYTES / 2 ** 20} MiB`);
  let text = decode(bytes).replace(/\r{0,2}\n|\r/g, '\n');
  // DOS ends a text with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (text.includes('\0')) fail('it is not text; a design is written in JSON');
  const { value, lines } = parseJsonc(text, place);
  if (value === undefined) fail('it is empty');
  if (!isPlain(value)) fail('it must hold an object with a processor and a process');

  const { $schema: _, ...fields } = value;
  function located(error: unknown): unknown {
    if (!(error instanceof ChipYieldError)) return error;
    const where = place(lineOf(error.path, lines));
    return where === '' ? error : new ChipYieldError(error.path, `${where}: ${error.message}`, { cause: error });
  }
  return { fields, located };
}
