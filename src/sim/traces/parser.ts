import { ChipYieldError } from '../../base/checks/error.js';
import { utf8Converter } from '../../base/text/encoding.js';
import { TraceBuilder } from './builder.js';
import { champSimRecords } from './champsim.js';
import { GEM5_MAGIC, Gem5Packets } from './gem5.js';
import { LineReader } from './lines.js';
import type { ParseOptions } from './options.js';
import { BUFFER_BYTES, isBinary, Misfit, type Reader, SLICE_BYTES } from './reader.js';
import { type RecordFormat, RecordReader } from './records.js';
import type { Trace } from './trace.js';

/** What is looked at to tell text from records. */
const HEAD_BYTES = 1024;

const BATCH_REFERENCES = 2 ** 15;

/** Its first entry is of type 25, a header, and has size 0 and a small version. */
const DYNAMORIO_HEAD = /^\cY\0{3}[^\0]\0{3}/;
const DYNAMORIO_ADVICE =
  "it is a binary trace of DynamoRIO's, which is not read; make it text with " +
  "drrun -t drcachesim -simulator_type view -infile FILE 2>&1 | grep -oE '(ifetch|read|write) +[0-9]+ byte.s. @ \\w+' " +
  "and give options.columns as ['kind', 'size', 'skip', 'skip', 'address']";

/** The input as errors speak of it. */
interface Input {
  /** The argument to blame. */
  path: string;
  name: string;
  /** The base name of its file, if it has one. */
  fileName?: string;
}

/** What a result says of its reading, besides the references. */
export type ReadReport = Pick<Trace, 'skippedLines'>;

/**
 * Turns a trace's bytes into batches of references. A batch is valid only during the call of `onBatch`. The input is
 * read in slices of one size, so it cannot matter where its chunks were cut.
 */
export class TraceParser {
  /** An unfinished line or record, then the next slice. */
  private readonly bytes = new Uint8Array(BUFFER_BYTES);
  private filled = 0;
  private full = SLICE_BYTES;
  private readonly batch: TraceBuilder;
  private reader: Reader | undefined;
  private toUtf8: ReturnType<typeof utf8Converter> | undefined;

  constructor(
    private readonly input: Input,
    private readonly options: ParseOptions,
    private readonly onBatch: (batch: Trace) => void,
  ) {
    this.batch = new TraceBuilder(input.path);
  }

  push(chunk: Uint8Array): void {
    let start = 0;
    if (!this.reader) {
      start = this.fill(chunk, 0);
      if (this.filled < this.full) return;
      this.begin();
    }
    for (; start < chunk.length; start += SLICE_BYTES) this.take(chunk.subarray(start, start + SLICE_BYTES));
  }

  finish(): ReadReport {
    const reader = this.reader ?? this.begin();
    this.take();
    this.readSlice(true);
    return this.options.skipOtherLines ? { skippedLines: reader.skipped } : {};
  }

  /** Chooses the reader, and gives it the bytes so far. */
  private begin(): Reader {
    const head = this.bytes.slice(0, this.filled);
    const records = this.recordFormatOf(head);
    this.reader = records ? new RecordReader(this.bytes, records) : new LineReader(this.bytes, this.options);
    if (!records) this.toUtf8 = utf8Converter(head);
    this.filled = 0;
    this.take(head);
    return this.reader;
  }

  private recordFormatOf(head: Uint8Array): RecordFormat | undefined {
    const { format, columns, skipOtherLines = false } = this.options;
    const text = new TextDecoder().decode(utf8Converter(head)(head.subarray(0, HEAD_BYTES)));
    const isOpen = format === undefined && columns === undefined && isBinary(text);
    const isGem5 = text.startsWith(GEM5_MAGIC);
    if (format === 'gem5' && !isGem5) this.fail(`it does not begin with "${GEM5_MAGIC}", as gem5's packet traces do`);
    if (format === 'gem5' || (isOpen && isGem5)) return new Gem5Packets(skipOtherLines);
    if (format !== 'champsim' && DYNAMORIO_HEAD.test(text)) this.fail(DYNAMORIO_ADVICE);
    if (format === 'champsim' && text !== '' && !isBinary(text))
      this.fail("it is text, but ChampSim's traces are binary");
    const isChampSim = format === 'champsim' || (isOpen && /champsim/i.test(this.input.fileName ?? ''));
    return isChampSim ? champSimRecords(head) : undefined;
  }

  /** Reads each slice as it fills. With no chunk, the input has ended. */
  private take(chunk?: Uint8Array): void {
    const bytes = this.toUtf8 ? this.toUtf8(chunk) : (chunk ?? new Uint8Array(0));
    for (let start = 0; start < bytes.length; ) {
      // Only once more has come, so that the last slice is known to be the last.
      if (this.filled === this.full) this.readSlice(false);
      start = this.fill(bytes, start);
    }
  }

  /** Copies in what there is room for, and returns where the rest starts. */
  private fill(chunk: Uint8Array, start: number): number {
    const piece = chunk.subarray(start, start + this.full - this.filled);
    this.bytes.set(piece, this.filled);
    this.filled += piece.length;
    return start + piece.length;
  }

  private readSlice(isLast: boolean): void {
    const { batch } = this;
    const reader = this.reader as Reader;
    try {
      const used = reader.read(this.filled, isLast, batch);
      this.bytes.copyWithin(0, used, this.filled);
      this.filled -= used;
      this.full = this.filled + SLICE_BYTES;
    } catch (error) {
      if (error instanceof Misfit) this.fail(error.message, `, ${reader.place}`);
      throw error;
    }
    if (batch.length < (isLast ? 1 : BATCH_REFERENCES)) return;
    this.onBatch(batch.view());
    batch.length = 0;
  }

  private fail(reason: string, place = ''): never {
    throw new ChipYieldError(this.input.path, `${this.input.name}${place}: ${reason}`);
  }
}
