// xz, by the XZ Embedded decoder in xz-decompress. That package's stream shares one decoder among all files, behind a
// lock, so that a stalled file would stall the rest and two fed from one source would never end. Each file therefore gets
// a decoder of its own. That reaches into the package, so the build takes in one version of it.
import { BadPacking } from './bad-packing.js';
import type { Chunks } from './source.js';

interface Decoder {
  memory: { buffer: ArrayBuffer };
  create_context(): number;
  /** A length of 0 ends the input. */
  supply_input(context: number, length: number): void;
  get_next_output(context: number): Status;
}

interface Loader {
  _getModuleInstance(): Promise<void>;
  _moduleInstance: { exports: Decoder };
}

/** The 32-bit words of a context: the size of its buffers, and then XZ Embedded's `xz_buf`. */
enum Word {
  BufferBytes,
  Input,
  InputUsed,
  InputLength,
  Output,
  OutputLength,
  Count,
}

/** Of XZ Embedded's `xz_ret`. */
enum Status {
  Ok = 0,
  End = 1,
  DictionaryTooLarge = 4,
  Unsupported = 6,
  NoProgress = 8,
}

/** The loader leaves each decoder in one place, so only one may be on its way. */
let loading: Promise<unknown> = Promise.resolve();

function newDecoder(): Promise<Decoder> {
  const decoder = loading.then(async () => {
    const { default: xz } = await import('xz-decompress');
    const loader = xz.XzReadableStream as unknown as Loader;
    await loader._getModuleInstance();
    return loader._moduleInstance.exports;
  });
  loading = decoder.catch(() => {});
  return decoder;
}

function faultOf(status: Status, offset: number): BadPacking {
  if (status === Status.NoProgress) return new BadPacking('truncated', offset, 'unexpected end of file');
  if (status === Status.DictionaryTooLarge) return new BadPacking('unsupported', offset, 'a dictionary of over 64 MiB');
  if (status === Status.Unsupported)
    return new BadPacking('unsupported', offset, 'a SHA-256 check or a special filter');
  return new BadPacking('damaged', offset, 'its data or a checksum is wrong');
}

export async function* xzUnpacked(chunks: Chunks): Chunks {
  const decoder = await newDecoder();
  const context = decoder.create_context();
  // Views are made afresh, since they go blank when the memory grows.
  const words = (): Uint32Array => new Uint32Array(decoder.memory.buffer, context, Word.Count);
  const bytesAt = (word: Word, length: number): Uint8Array =>
    new Uint8Array(decoder.memory.buffer, words()[word], length);
  const bufferBytes = words()[Word.BufferBytes];
  let offset = 0;

  function* decode(input: Uint8Array): Iterable<Uint8Array> {
    bytesAt(Word.Input, input.length).set(input);
    decoder.supply_input(context, input.length);
    do {
      words()[Word.OutputLength] = 0;
      const status = decoder.get_next_output(context);
      if (status > Status.End) throw faultOf(status, offset + words()[Word.InputUsed]);
      yield bytesAt(Word.Output, words()[Word.OutputLength]);
      if (status === Status.End) return;
    } while (input.length === 0 || words()[Word.InputUsed] < input.length);
    offset += input.length;
  }

  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += bufferBytes) {
      yield* decode(chunk.subarray(start, start + bufferBytes));
    }
  }
  yield* decode(new Uint8Array(0));
}
