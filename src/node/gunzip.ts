import type { Gunzip } from 'node:zlib';
import { ChipYieldError } from '../base/checks/error.js';
import { BadPacking } from './bad-packing.js';
import type { Chunks } from './source.js';

const OUTPUT_BYTES = 2 ** 17;

/** Feeds zlib one chunk at a time, since the source may reuse its buffer. */
async function pump(chunks: Chunks, gunzip: Gunzip): Promise<void> {
  let given = 0;
  for await (const chunk of chunks) {
    if (gunzip.bytesWritten === given) {
      if (!(await write(gunzip, chunk))) return;
    }
    // zlib stops without a word at a zero byte after a member. Padding is harmless, but more data would be lost.
    if (chunk.subarray(Math.max(0, gunzip.bytesWritten - given)).some((byte) => byte !== 0)) {
      throw new Error('more data follows its end');
    }
    given += chunk.length;
  }
  gunzip.end();
}

/** Resolves to false if the stream is destroyed first. Early versions of Node 20 never call back once the output ends. */
function write(gunzip: Gunzip, chunk: Uint8Array): Promise<boolean> {
  return new Promise((resolve) => {
    const settle = (): void => {
      gunzip.off('close', settle).off('end', settle);
      resolve(!gunzip.destroyed);
    };
    gunzip.once('close', settle).once('end', settle).write(chunk, settle);
  });
}

export async function* gunzipped(chunks: Chunks): Chunks {
  const { createGunzip } = await import('node:zlib');
  const gunzip = createGunzip({ chunkSize: OUTPUT_BYTES });
  // The iterator stops listening when the output ends, and the pump may fail after that.
  gunzip.on('error', () => {});
  const pumped = pump(chunks, gunzip);
  pumped.catch((error) => gunzip.destroy(error));
  try {
    yield* gunzip.iterator({ destroyOnReturn: false });
    await pumped;
  } catch (cause) {
    if (cause instanceof ChipYieldError) throw cause;
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new BadPacking(code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged', gunzip.bytesWritten, message, cause);
  } finally {
    gunzip.destroy();
  }
}
