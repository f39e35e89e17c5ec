// STDF V4 (Teradyne). Only the records that a map needs are read; names in capitals are the specification's.
import { type BinRule, binRule, type TesterBinOptions } from '../bins.js';
import type { Draft, MapBuilder } from '../builder.js';
import type { MappedDie, TesterBin } from '../wafer-map.js';
import { type StdfRecord, StdfSplitter } from './stdf-records.js';

const kind = (type: number, subtype: number): number => type * 256 + subtype;

// The bits of PART_FLG.
const FAILED = 1 << 3;
const NO_VERDICT = 1 << 4;
const NO_COORDINATE = -32_768;
/** By WF_UNITS: unknown, inches, centimetres, millimetres and mils. */
const UNITS_MM = [0, 25.4, 10, 1, 0.0254];

/** Whether the bytes begin with a FAR: a length of 2 in either byte order, type 0 and subtype 10. */
export function isStdf([first, second, type, subtype]: Uint8Array): boolean {
  return first + second === 2 && first !== 1 && type === 0 && subtype === 10;
}

export class StdfReader {
  private readonly splitter: StdfSplitter;
  private readonly rule: BinRule;
  private lot: string | null = null;
  /** Whether a MIR has come, and its MRR has not. */
  private lotOpen = false;
  /** The wafers between their WIR and WRR, by test head. */
  private readonly openWafers = new Map<number | undefined, Draft>();
  /** The wafer of parts that no WIR announced. */
  private unnamed: Draft | null = null;
  /** What the WCR gives, and the wafers that it has yet to be applied to. */
  private pitch: Pick<Draft, 'dieWidthMm' | 'dieHeightMm'> | null = null;
  private readonly wafers = new Set<Draft>();
  /** Dies that go by their hard bin. The HBRs, which say what bins pass, come at the end. */
  private readonly undecided = new WeakSet<MappedDie>();
  private readonly passes = new Map<TesterBin | null | undefined, boolean>();

  constructor(
    head: Uint8Array,
    private readonly builder: MapBuilder,
    private readonly options: TesterBinOptions,
  ) {
    if (!isStdf(head)) builder.fail('it is not STDF, which begins with a File Attributes Record');
    this.rule = binRule(options);
    const readers = new Map<number, (record: StdfRecord) => void>([
      [kind(0, 10), (far) => this.checkVersion(far)],
      [kind(1, 10), (mir) => this.beginLot(mir)],
      [kind(1, 20), () => this.endLot()],
      [kind(1, 40), (hbr) => this.readHardBin(hbr)],
      [kind(2, 10), (wir) => this.beginWafer(wir)],
      [kind(2, 20), (wrr) => this.endWafer(wrr)],
      [kind(2, 30), (wcr) => this.readDieSize(wcr)],
      [kind(5, 20), (prr) => this.readPart(prr)],
    ]);
    this.splitter = new StdfSplitter(head[0] === 2, readers);
    builder.place = () => `byte ${this.splitter.offset}`;
  }

  private checkVersion(far: StdfRecord): void {
    const version = far.u1(1) ?? 'unknown';
    if (version !== 4) this.builder.fail(`its STDF version is ${version}; only version 4 is read`);
  }

  private beginLot(mir: StdfRecord): void {
    this.lot = mir.text(15);
    this.lotOpen = true;
  }

  private endLot(): void {
    for (const wafer of this.wafers) {
      Object.assign(wafer, this.pitch);
      for (const die of wafer.dies.values()) {
        if (this.undecided.delete(die)) die.good = this.passes.get(die.bin) ?? die.good;
      }
    }
    // Another file may have been joined to this one.
    for (const collection of [this.wafers, this.openWafers, this.passes]) collection.clear();
    [this.lotOpen, this.unnamed, this.pitch] = [false, null, null];
  }

  private readHardBin(hbr: StdfRecord): void {
    const verdict = String.fromCharCode(hbr.u1(8) ?? 0);
    if (verdict === 'P' || verdict === 'F') this.passes.set(hbr.u2(2), verdict === 'P');
  }

  private beginWafer(wir: StdfRecord): void {
    const id = wir.text(6);
    // A wafer that comes again is being retested.
    const wafer = id === null ? this.builder.newWafer(this.lot, id) : this.builder.waferOf(this.lot, id);
    this.openWafers.set(wir.u1(0), wafer);
    this.wafers.add(wafer);
  }

  /** The head of the open wafer that a record is about. Testers with one head do not always number it alike. */
  private headOf(record: StdfRecord): number | undefined {
    return this.openWafers.size === 1 ? this.openWafers.keys().next().value : record.u1(0);
  }

  private endWafer(wrr: StdfRecord): void {
    const head = this.headOf(wrr);
    const wafer = this.openWafers.get(head) ?? this.unnamed;
    // The WRR's id supersedes the WIR's.
    const id = wrr.text(26);
    if (wafer && id !== null) this.builder.rename(wafer, id);
    this.openWafers.delete(head);
    this.unnamed = null;
  }

  private readDieSize(wcr: StdfRecord): void {
    const scale = UNITS_MM[wcr.u1(12) ?? 0];
    const side = (label: string, offset: number) => this.builder.sideMm(label, scale * (wcr.r4(offset) ?? 0));
    if (scale) this.pitch = { dieWidthMm: side('DIE_WID', 8), dieHeightMm: side('DIE_HT', 4) };
  }

  private waferOf(prr: StdfRecord): Draft {
    const open = this.openWafers.get(this.headOf(prr));
    if (open) return open;
    this.unnamed ??= this.builder.newWafer(this.lot, null);
    this.wafers.add(this.unnamed);
    return this.unnamed;
  }

  private readPart(prr: StdfRecord): void {
    const bin = prr.u2(5) ?? this.builder.fail('a Part Results Record ends before its hard bin');
    const [flags = 0, x = NO_COORDINATE, y = NO_COORDINATE] = [prr.u1(2), prr.i2(9), prr.i2(11)];
    const wafer = this.waferOf(prr);
    if (x === NO_COORDINATE || y === NO_COORDINATE) {
      wafer.unplaced++;
    } else if (!this.rule.isSkipped(bin)) {
      const byBin = this.options.goodBins !== undefined || (flags & NO_VERDICT) !== 0;
      const die = { x, y, bin, good: byBin ? this.rule.isGood(bin) : (flags & FAILED) === 0 };
      if (byBin && !this.options.goodBins) this.undecided.add(die);
      this.builder.add(wafer, die);
    }
  }

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  finish(): void {
    const { builder } = this;
    if (this.splitter.endsWithinRecord) builder.fail('the file is truncated or damaged: it ends within a record');
    if (this.lotOpen || this.openWafers.size > 0) {
      builder.fail('the file is truncated: it ends before its Master Results Record');
    }
    this.endLot();
    builder.place = null;
    if (builder.drafts.some(({ unplaced }) => unplaced > 0) && builder.drafts.every(({ dies }) => dies.size === 0)) {
      builder.fail('its parts have no coordinates, as at final test; a map needs the results of wafer sort');
    }
  }
}
