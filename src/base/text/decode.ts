import type { Input } from './input.js';

export const MAX_TEXT_BYTES = 2 ** 28;

const LINE_FEED = 0x0a;

export function checkTextSize(bytes: number, input: Input): void {
  if (bytes > MAX_TEXT_BYTES) input.fail(`a text may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB`);
}

/** UTF-16 shows by its byte-order mark, or else by the zeros between its first letters. */
export function utf16Of([first, second, third, fourth]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const isLetter = (low: number, high: number) => high === 0 && low >= LINE_FEED && low < 0x7f;
  if ((first === 0xff && second === 0xfe) || (isLetter(first, second) && isLetter(third, fourth))) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (isLetter(second, first) && isLetter(fourth, third))) return 'utf-16be';
  return undefined;
}

/** UTF-8, but for lines that are not valid as such. Windows-1252 keeps their letters apart, where U+FFFD would not. */
function decodeBytes(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const windows = new TextDecoder('windows-1252');
  let start = 0;
  return text.replace(/[^\n]*\n?/g, (line) => {
    const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    const ofLine = bytes.subarray(start, end);
    start = end;
    // As a stream, since Node otherwise takes this code page for Latin-1, which has no €.
    return line.includes('\ufffd') ? windows.decode(ofLine, { stream: true }).replace(/^ï»¿/, '') : line;
  });
}

/** The text of a file, in whatever encoding it was saved, with `\n` at the ends of its lines. */
export function decodeText(bytes: Uint8Array, input: Input): string {
  checkTextSize(bytes.length, input);
  const utf16 = utf16Of(bytes);
  let text = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytes(bytes);
  if (text.includes('\0')) input.fail('its zero bytes show that it is damaged or not text');
  // DOS ends a text with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (!/\S/.test(text)) input.fail('it is empty');
  // Joined files have a byte-order mark each.
  return text.replace(/\r{0,2}\n\ufeff|\r{1,2}\n|\r/g, '\n');
}
