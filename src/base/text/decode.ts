import { decode } from './encoding.js';
import type { Input } from './input.js';

export const MAX_TEXT_BYTES = 2 ** 28;

export function checkTextSize(bytes: number, input: Input): void {
  if (bytes > MAX_TEXT_BYTES) input.fail(`a text may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB`);
}

/** The text of a file, in whatever encoding it was saved, with `\n` at the ends of its lines. */
export function decodeText(bytes: Uint8Array, input: Input): string {
  checkTextSize(bytes.length, input);
  let text = decode(bytes);
  if (text.includes('\0')) input.fail('its zero bytes show that it is damaged or not text');
  // DOS ends a text with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (!/\S/.test(text)) input.fail('it is empty');
  // Joined files have a byte-order mark each.
  return text.replace(/\r{0,2}\n\ufeff|\r{1,2}\n|\r/g, '\n');
}
