// STDF V4 (Teradyne). Only the records that a map needs are read; names in capitals are the specification's.
import { sumOf } from '../../../base/numerics/sum.js';
import type { BinRule } from '../bins.js';
import type { MapBuilder } from '../builder.js';
import { diameterMm, MM_IN } from '../lengths.js';
import type { MappedDie } from '../wafer-map.js';
import { type StdfRecord, StdfSplitter } from './stdf-records.js';
import type { Part, TestRun } from './stdf-runs.js';

const kind = (type: number, subtype: number): number => type * 256 + subtype;

// The bits of PART_FLG.
const SUPERSEDES_ID = 1 << 0;
const SUPERSEDES_PLACE = 1 << 1;
const FAILED = 1 << 3;
const NO_VERDICT = 1 << 4;
const NO_COORDINATE = -32_768;
const NO_COUNT = 2 ** 32 - 1;
/** Results are kept until all the retests are known. With the limits on dies and wafers, this bounds them. */
const MOST_TESTS_OF_EACH = 4;
/** By WF_UNITS: unknown, inches, centimetres, millimetres and mils. */
const UNITS_MM = [0, MM_IN.in, MM_IN.cm, MM_IN.mm, MM_IN.mil];

/** Whether the bytes begin with a FAR: a length of 2 in either byte order, type 0 and subtype 10. */
export function isStdf([first, second, type, subtype]: Uint8Array): boolean {
  return first + second === 2 && first !== 1 && type === 0 && subtype === 10;
}

/** What a file says from its MIR to its MRR. Files may have been joined. */
class Lot {
  id: string | null = null;
  /** 0, unless the file says that it is a retest. */
  earlierTests = 0;
  startTime = 0;
  sublot: string | null = null;
  step: string | null = null;
  sizes: TestRun['sizes'] = null;
  readonly runs: TestRun[] = [];
  /** The runs between their WIR and WRR, by test head, and that of parts that no WIR announced. */
  readonly open = new Map<number | undefined, TestRun>();
  unannounced: TestRun | null = null;
  /** Parts with no verdict of their own, with their soft bins. The HBRs and SBRs come at the end. */
  readonly undecided: [MappedDie, number | undefined][] = [];
  readonly hardPasses = new Map<unknown, boolean>();
  readonly softPasses = new Map<unknown, boolean>();
}

export class StdfReader {
  private readonly splitter: StdfSplitter;
  private readonly rule: BinRule;
  private lot = new Lot();
  /** Whether a MIR has come, and its MRR has not. */
  private isLotOpen = false;
  /** Where zeros stood in the place of records, if no wafer's summary has shown since that no part was lost. */
  private zerosAt: number | null = null;
  private parts = 0;

  /** The `runs` are those of the whole call, since a wafer's retest may lie in another file. */
  constructor(
    head: Uint8Array,
    private readonly builder: MapBuilder,
    private readonly runs: TestRun[],
  ) {
    this.rule = builder.binRule();
    const readers = new Map<number, (record: StdfRecord) => void>([
      [kind(0, 0), () => this.noteZeros()],
      [kind(0, 10), (far) => this.checkVersion(far)],
      [kind(1, 10), (mir) => this.beginLot(mir)],
      [kind(1, 20), () => this.endLot()],
      [kind(1, 40), (hbr) => readVerdict(hbr, this.lot.hardPasses)],
      [kind(1, 50), (sbr) => readVerdict(sbr, this.lot.softPasses)],
      [kind(1, 70), () => this.markRetest()],
      [kind(2, 10), (wir) => this.lot.open.set(wir.u1(0), this.newRun(wir.text(6)))],
      [kind(2, 20), (wrr) => this.endWafer(wrr)],
      [kind(2, 30), (wcr) => this.readDieSize(wcr)],
      [kind(5, 20), (prr) => this.readPart(prr)],
    ]);
    this.splitter = new StdfSplitter(head[0] === 2, readers);
    builder.place = () => `byte ${this.splitter.offset}`;
  }

  private noteZeros(): void {
    if (this.isLotOpen) this.zerosAt ??= this.splitter.offset;
  }

  private checkVersion(far: StdfRecord): void {
    const version = far.u1(1) ?? 'unknown';
    if (version !== 4) this.builder.fail(`its STDF version is ${version}; only version 4 is read`);
  }

  private beginLot(mir: StdfRecord): void {
    const retestCode = String.fromCharCode(mir.u1(10) ?? 0);
    const earlierTests = retestCode === 'Y' ? 1 : Number(retestCode) || 0;
    // LOT_ID, SBLOT_ID and TEST_COD.
    const [id, sublot, step] = [0, 6, 10].map((others) => mir.textAfter(15, others));
    Object.assign(this.lot, { id, sublot, step, startTime: mir.u4(4) ?? 0, earlierTests });
    this.isLotOpen = true;
  }

  private markRetest(): void {
    this.lot.earlierTests ||= 1;
  }

  private endLot(): void {
    const { runs, undecided, hardPasses, softPasses, sizes, earlierTests, startTime } = this.lot;
    for (const [die, softBin] of undecided) die.good = hardPasses.get(die.bin) ?? softPasses.get(softBin) ?? die.good;
    for (const run of runs) this.runs.push(Object.assign(run, { sizes, earlierTests, startTime }));
    if (this.zerosAt !== null) {
      this.builder.warnings.add(
        `The STDF file has zeros in the place of records at byte ${this.zerosAt}, so parts may be lost; copy it again.`,
      );
    }
    [this.lot, this.isLotOpen, this.zerosAt] = [new Lot(), false, null];
  }

  private newRun(wafer: string | null): TestRun {
    const { builder, lot } = this;
    const run: TestRun = {
      builder,
      lot: lot.id,
      sublot: lot.sublot,
      step: lot.step,
      wafer,
      parts: [],
      records: 0,
      sizes: null,
      earlierTests: 0,
      startTime: 0,
    };
    builder.checkWaferRoom((lot.runs.push(run) + this.runs.length) / MOST_TESTS_OF_EACH);
    return run;
  }

  /** The head of the open wafer that a record is about. Testers with one head do not always number it alike. */
  private headOf(record: StdfRecord): number | undefined {
    const { open } = this.lot;
    return open.size === 1 ? open.keys().next().value : record.u1(0);
  }

  private endWafer(wrr: StdfRecord): void {
    const { lot, builder } = this;
    const head = this.headOf(wrr);
    const run = lot.open.get(head) ?? lot.unannounced ?? this.newRun(null);
    // The WRR's id supersedes the WIR's.
    run.wafer = wrr.text(26) ?? run.wafer;
    lot.open.delete(head);
    lot.unannounced = null;

    const stated = wrr.u4(6) ?? 0;
    if (stated === 0 || stated === NO_COUNT) return;
    // Some testers leave retests out of PART_CNT, and some go on counting when a wafer is resumed.
    const ofWafer = lot.runs.filter(({ wafer }) => wafer === run.wafer && wafer !== null);
    const resumed = sumOf(ofWafer.map(({ records }) => records));
    const isExplained = stated < run.records ? this.zerosAt === null : stated === resumed;
    if (!isExplained) builder.checkTotal("the wafer's summary", stated, run.records, 'part records');
    if (lot.open.size === 0) this.zerosAt = null;
  }

  private readDieSize(wcr: StdfRecord): void {
    const scale = UNITS_MM[wcr.u1(12) ?? 0];
    const side = (label: string, offset: number) => this.builder.sideMm(label, scale * (wcr.r4(offset) ?? 0));
    if (!scale) return;
    const [dieWidthMm, dieHeightMm] = [side('DIE_WID', 8), side('DIE_HT', 4)];
    this.lot.sizes = { dieWidthMm, dieHeightMm, diameterMm: diameterMm(wcr.r4(0) ?? 0, scale) };
  }

  private runOf(prr: StdfRecord): TestRun {
    const { lot } = this;
    const open = lot.open.get(this.headOf(prr));
    if (open) return open;
    lot.unannounced ??= this.newRun(null);
    return lot.unannounced;
  }

  private readPart(prr: StdfRecord): void {
    const { builder, rule } = this;
    const bin = prr.u2(5) ?? builder.fail('a Part Results Record ends before its hard bin');
    const [flags = 0, x = NO_COORDINATE, y = NO_COORDINATE] = [prr.u1(2), prr.i2(9), prr.i2(11)];
    const run = this.runOf(prr);
    run.records++;
    const isPlaced = x !== NO_COORDINATE && y !== NO_COORDINATE;
    if (isPlaced && rule.isSkipped(bin)) return;
    builder.checkRoom(++this.parts / MOST_TESTS_OF_EACH);
    const { goodBins } = builder.options;
    const goesByBin = goodBins !== undefined || (flags & NO_VERDICT) !== 0;
    const die = { x, y, bin, good: goesByBin ? rule.isGood(bin) : (flags & FAILED) === 0 };
    if (goesByBin && !goodBins) this.lot.undecided.push([die, prr.u2(7)]);
    const supersedes: Part['supersedes'] = flags & SUPERSEDES_ID ? 'id' : flags & SUPERSEDES_PLACE ? 'place' : null;
    run.parts.push({ die, isPlaced, id: prr.text(17), supersedes });
  }

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  finish(): void {
    const { builder } = this;
    const zeros = this.zerosAt === null ? '' : `, and has zeros in the place of records from byte ${this.zerosAt}`;
    if (this.splitter.endsWithinRecord)
      builder.fail(`the file is truncated or damaged: it ends within a record${zeros}`);
    if (this.isLotOpen || this.lot.open.size > 0) {
      builder.fail(`the file is truncated: it ends before its Master Results Record${zeros}`);
    }
    this.endLot();
    builder.place = null;
    if (this.parts === 0) builder.fail('it holds no tested die');
  }
}

/** Reads an HBR or an SBR, which are alike. */
function readVerdict(record: StdfRecord, passes: Map<unknown, boolean>): void {
  const verdict = String.fromCharCode(record.u1(8) ?? 0);
  if (verdict === 'P' || verdict === 'F') passes.set(record.u2(2), verdict === 'P');
}
