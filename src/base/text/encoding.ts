/** Converts the chunks of a text to UTF-8. `head` holds its first two bytes, which give away UTF-16, as PowerShell writes. */
export function utf8Converter(head: Uint8Array): (chunk?: Uint8Array) => Uint8Array {
  const mark = (head[0] << 8) | head[1];
  if (mark !== 0xfffe && mark !== 0xfeff) return (chunk) => chunk ?? new Uint8Array(0);
  const decoder = new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be');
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
