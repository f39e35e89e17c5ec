import { ChipYieldError } from '../base/checks/error.js';
import { BadPacking } from './bad-packing.js';
import { gunzipped } from './gunzip.js';
import type { Chunks } from './source.js';
import { xzUnpacked } from './xz.js';
import { zstdUnpacked } from './zstd.js';

interface Packing {
  name: string;
  /** How a file begins, in hexadecimal. A magic number that the file's end cuts short counts, from its second byte on. */
  head: RegExp;
  /** Writes the file's content to standard output. */
  command: string;
  unpack?: (chunks: Chunks) => Chunks;
}

const PACKINGS: readonly Packing[] = [
  { name: 'gzip', head: /^1f8b(08|$)/, command: 'gzip -dc', unpack: gunzipped },
  { name: 'xz', head: /^fd37(7a585a00|(7a(58(5a)?)?)?$)/, command: 'xz -dc', unpack: xzUnpacked },
  // pzstd begins with a frame that is to be skipped.
  { name: 'zstd', head: /^(28b5(2ffd|(2f)?$)|5.2a4d18)/, command: 'zstd -dc --long=31', unpack: zstdUnpacked },
  { name: 'bzip2', head: /^425a683.(314159265359|177245385090)/, command: 'bzip2 -dc' },
  { name: 'lz4', head: /^04224d18/, command: 'lz4 -dc' },
  { name: 'zip', head: /^504b(0304|0506|0708)/, command: 'unzip -p' },
  { name: '7z', head: /^377abcaf271c/, command: '7z e -so' },
  { name: 'tar', head: /^.{514}7573746172(00|2020)/, command: 'tar -xOf' },
];

/** Enough to show tar's magic word, which lies deepest. */
const HEAD_BYTES = 264;

/** Makes the first chunk, of which there always is one, long enough to show how the file is packed. */
async function* withWholeHead(chunks: Chunks): Chunks {
  let head: Uint8Array | null = new Uint8Array(0);
  for await (const chunk of chunks) {
    const joined: Uint8Array = head?.length ? Buffer.concat([head, chunk]) : chunk;
    if (head && joined.length < HEAD_BYTES) {
      head = Uint8Array.from(joined);
    } else {
      head = null;
      yield joined;
    }
  }
  if (head) yield head;
}

/** The chunks as they were, and how they are packed. `close` closes their source. */
async function inspected(chunks: Chunks) {
  const rest = withWholeHead(chunks)[Symbol.asyncIterator]();
  const { value: head } = await rest.next();
  async function* all(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  const hex = Buffer.from(head.subarray(0, HEAD_BYTES)).toString('hex');
  // Not awaited: a source that has stalled would never answer.
  const close = (): unknown => rest.return?.().catch(() => {});
  return { chunks: all(), packing: PACKINGS.find((packing) => packing.head.test(hex)), close };
}

function refusal(name: string, what: string, command: string): ChipYieldError {
  return new ChipYieldError('source', `${name} is ${what}; unpack it first, or pipe it in: ${command}`);
}

/** The content of a file packed by `outer`, which must not be packed again. */
async function* contentOf(chunks: Chunks, outer: Packing, name: string): Chunks {
  if (!outer.unpack) throw refusal(name, `packed by ${outer.name}, which is not read`, `${outer.command} FILE`);
  try {
    const { chunks: content, packing, close } = await inspected(outer.unpack(chunks));
    try {
      if (!packing) return yield* content;
      const command =
        packing.name === 'tar' ? 'tar -xOf FILE' : `${outer.command} FILE > INNER; ${packing.command} INNER`;
      throw refusal(name, `packed by ${packing.name} and then by ${outer.name}, which is not read`, command);
    } finally {
      close();
    }
  } catch (error) {
    if (!(error instanceof BadPacking)) throw error;
    const { fault, offset, message, cause } = error;
    if (fault === 'unsupported')
      throw refusal(name, `packed by ${outer.name} with ${message}`, `${outer.command} FILE`);
    const what = `a ${fault} ${outer.name} file, near byte ${offset}`;
    throw new ChipYieldError('source', `${name} is ${what}: ${message}`, { cause });
  }
}

/** The chunks, unpacked if they begin as gzip, xz or zstd does. Other packings are refused, unless they are `kept`. */
export async function* unpacked(stored: Chunks, name: string, kept: readonly string[] = []): Chunks {
  const { chunks, packing, close } = await inspected(stored);
  try {
    yield* packing && !kept.includes(packing.name) ? contentOf(chunks, packing, name) : chunks;
  } finally {
    close();
  }
}
