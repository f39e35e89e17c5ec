// Bytes to text. No library's one call reads all that testers and Windows save: TextDecoder detects nothing, and chardet
// takes `cm²` for ISO-8859-2. These few lines do, and should not grow.

/** UTF-16 shows by its byte-order mark, or else by the zeros between its first letters. */
function utf16Of([first, second, third, fourth]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const isLetter = (low: number, high: number) => high === 0 && low >= 0x0a && low < 0x7f;
  if ((first === 0xff && second === 0xfe) || (isLetter(first, second) && isLetter(third, fourth))) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (isLetter(second, first) && isLetter(fourth, third))) return 'utf-16be';
  return undefined;
}

/** A whole file, in UTF-16 or UTF-8, or else in Windows-1252, which keeps apart the letters that U+FFFD would not. */
export function decode(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  try {
    return new TextDecoder(utf16, { fatal: !utf16 }).decode(bytes);
  } catch {
    // As a stream, since Node otherwise takes this code page for Latin-1, which has no €. `ï»¿` is UTF-8's mark.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true }).replaceAll('ï»¿', '');
  }
}

/** Converts the chunks of a trace to UTF-8. Only a mark in its `head` shows UTF-16, since binary traces have zeros too. */
export function utf8Converter(head: Uint8Array): (chunk?: Uint8Array) => Uint8Array {
  const utf16 = utf16Of(head.subarray(0, 2));
  if (!utf16) return (chunk) => chunk ?? new Uint8Array(0);
  const decoder = new TextDecoder(utf16);
  // The call with no chunk ends the text, and shows up a character that was cut in two.
  return (chunk) => new TextEncoder().encode(decoder.decode(chunk, { stream: chunk !== undefined }));
}

/** The bytes of a string, of an ArrayBuffer or of a Uint8Array, from any realm. Anything else has none. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (typeof value === 'string') return new TextEncoder().encode(value);
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object ArrayBuffer]') return new Uint8Array(value as ArrayBuffer);
  return tag === '[object Uint8Array]' ? (value as Uint8Array) : undefined;
}
