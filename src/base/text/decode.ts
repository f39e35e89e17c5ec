import { decode } from './encoding.js';
import type { Input } from './input.js';

export const MAX_TEXT_BYTES = 2 ** 28;

export function checkTextSize(bytes: number, input: Input): void {
  if (bytes > MAX_TEXT_BYTES) input.fail(`a text may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB`);
}

export function checkNoZeros(text: string, input: Input): void {
  if (text.includes('\0')) input.fail('its zero bytes show that it is damaged or not text');
}

/** A file's text with `\n` at the ends of its lines. One that is empty or damaged is refused. */
export function tidyText(decoded: string, input: Input): string {
  checkNoZeros(decoded, input);
  // DOS ends a text with Ctrl-Z.
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  if (!/\S/.test(text)) input.fail('it is empty');
  // Joined files have a byte-order mark each.
  return text.replace(/\r{0,2}\n\ufeff|\r{1,2}\n|\r/g, '\n');
}

/** The tidy text of a file, in whatever encoding it was saved. */
export function decodeText(bytes: Uint8Array, input: Input): string {
  checkTextSize(bytes.length, input);
  return tidyText(decode(bytes), input);
}
