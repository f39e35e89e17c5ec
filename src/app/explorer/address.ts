// The design's text in the address, packed. It is only ever read as data.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { MAX_DESIGN_BYTES } from '../../product/design-file/design-file.js';
import { bytesOfBase64 } from './dom.js';

const PREFIX = '#design=';

export function hashOf(text: string): string {
  const packed = Array.from(deflateSync(strToU8(text)), (byte) => String.fromCharCode(byte)).join('');
  return PREFIX + btoa(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The text in a hash, or `undefined` if it holds none. A program may write the JSON there unpacked. */
export function textIn(hash: string): string | undefined {
  if (!hash.startsWith(PREFIX)) return undefined;
  try {
    const data = decodeURIComponent(hash.slice(PREFIX.length));
    if (data.trimStart().startsWith('{')) return data;
    const packed = bytesOfBase64(data.replaceAll('-', '+').replaceAll('_', '/'));
    // Deflate packs at most about a thousand bytes into one.
    return strFromU8(inflateSync(packed, { out: new Uint8Array(Math.min(MAX_DESIGN_BYTES, 1100 * packed.length)) }));
  } catch {
    return '// The design in this address is damaged or cut short. Ask for the link again, or paste the design here.\n';
  }
}
