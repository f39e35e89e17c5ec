// KLARF 1.1 and 1.2: the defects that an inspection found, and the plan of the dies that it looked at.
import type { Draft, MapBuilder } from '../builder.js';
import { isCoordinate, placeKey } from '../wafer-map.js';
import { KlarfRecords } from './klarf-records.js';

const UM_PER_MM = 1000;
const VERSIONS = /^1[ .][012]$/;
const NESTED_VERSION = /^\s*Record\s+FileRecord/i;

/** What is said of one wafer. Lists of dies hold x and y in turn. */
interface Inspection {
  id: string | null;
  /** One list of dies for each test. */
  plans: number[][];
  areasUm2: number[];
  /** How many defects lie at each place. */
  defects: Map<number, number>;
  hasDefectList: boolean;
  /** The defects that the summary counts, if there is one. */
  summarised: number | null;
}

export function isKlarf(head: string): boolean {
  return /^[ \t]*FileVersion[ \t]+\d[ \t.]+\d[ \t]*;/im.test(head) || NESTED_VERSION.test(head);
}

function newInspection(): Inspection {
  return { id: null, plans: [], areasUm2: [], defects: new Map(), hasDefectList: false, summarised: null };
}

class KlarfReader {
  private readonly records: KlarfRecords;
  private wafer = newInspection();
  // These hold until the file gives them again.
  private lot: string | null = null;
  private pitch: Pick<Draft, 'dieWidthMm' | 'dieHeightMm'> | null = null;
  private columns: string[] = [];
  private summaryColumns: string[] = [];
  private lastTests: Pick<Inspection, 'plans' | 'areasUm2'> | null = null;
  /** Every die on the wafer, which stands in where there is no test plan. */
  private dieMap: number[] | null = null;

  constructor(
    text: string,
    private readonly builder: MapBuilder,
  ) {
    this.records = new KlarfRecords(text, builder);
  }

  private readDies(): number[] {
    const { records, builder } = this;
    const count = records.number();
    builder.checkRoom(count);
    const dies: number[] = [];
    while (records.hasValue && dies.length < 2 * count) dies.push(records.number(), records.number());
    if (records.hasValue || dies.length !== 2 * count) {
      builder.fail(
        `${records.keyword} announces ${count} dies, but lists ${records.hasValue ? 'more' : dies.length / 2}`,
      );
    }
    return dies;
  }

  /** Reads one defect, and gives the key of its die. */
  private readDefect(): number {
    const { records, builder, columns } = this;
    let [x, y, imageCount] = [NaN, NaN, 0];
    for (const [index, column] of columns.entries()) {
      const lineEnded = index > 0 && (records.startsLine || !records.hasValue);
      if (column === 'IMAGELIST') {
        // A count, which some tools leave out if it is 0, then two values for each image, perhaps on further lines.
        const images = lineEnded && imageCount === 0 ? 0 : records.number(column);
        for (let value = 0; value < 2 * images; value++) records.word();
      } else if (lineEnded) builder.fail(`a defect has ${index} values, but DefectRecordSpec names ${columns.length}`);
      else if (column === 'XINDEX') x = records.number(column);
      else if (column === 'YINDEX') y = records.number(column);
      else if (column === 'IMAGECOUNT') imageCount = records.number(column);
      else records.word();
    }
    if (records.hasValue && !records.startsLine) {
      records.word();
      builder.fail(`a defect has more values than the ${columns.length} that DefectRecordSpec names`);
    }
    if (!isCoordinate(x) || !isCoordinate(y)) builder.fail(`a defect's XINDEX and YINDEX, ${x} and ${y}, name no die`);
    return placeKey(x, y);
  }

  private readDefects(): void {
    const { records, builder, wafer } = this;
    wafer.hasDefectList = true;
    const missing = ['XINDEX', 'YINDEX'].find((column) => !this.columns.includes(column));
    if (missing && records.hasValue) builder.fail(`no DefectRecordSpec before this list names the column ${missing}`);
    while (records.hasValue) {
      const key = this.readDefect();
      builder.checkRoom(wafer.defects.set(key, (wafer.defects.get(key) ?? 0) + 1).size);
    }
  }

  private readColumns(): string[] {
    const { records, builder } = this;
    const count = records.number();
    const columns = records.rest()?.toUpperCase().split(' ') ?? [];
    if (columns.length !== count)
      builder.fail(`${records.keyword} announces ${count} columns, but names ${columns.length}`);
    return columns;
  }

  /** The summary has one row for each test. */
  private readSummary(): void {
    const { records, summaryColumns: columns } = this;
    let defects = 0;
    for (let index = 0; records.hasValue; index++) {
      if (columns[index % columns.length] === 'NDEFECT') defects += records.number('NDEFECT');
      else records.word();
    }
    this.wafer.summarised = (this.wafer.summarised ?? 0) + defects;
  }

  private endWafer(): void {
    const { builder, wafer } = this;
    const tests = wafer.plans.length > 0 ? wafer : this.lastTests;
    const plans = tests?.plans ?? (this.dieMap && [this.dieMap]);
    if (!plans) this.builder.fail('the wafer has no SampleTestPlan, so its dies without a defect are not known');
    if (!wafer.hasDefectList && wafer.summarised === null)
      builder.fail('the wafer has no DefectList and no SummaryList');
    const draft = Object.assign(builder.newWafer(this.lot, wafer.id), this.pitch);
    // The areas of several tests may overlap.
    const areasUm2 = wafer.areasUm2.length > 0 ? wafer.areasUm2 : (tests?.areasUm2 ?? []);
    if (areasUm2.length === 1) draft.inspectedAreaMm2 = Math.max(0, areasUm2[0] / UM_PER_MM ** 2) || null;
    for (const plan of plans) {
      for (let index = 0; index < plan.length; index += 2) {
        const [x, y] = [plan[index], plan[index + 1]];
        const defects = wafer.defects.get(placeKey(x, y)) ?? 0;
        builder.add(draft, { x, y, bin: null, good: defects === 0, defects });
      }
    }
    // A die in the plans of two tests has the defects of both: nothing was replaced.
    draft.retests = 0;
    let listed = 0;
    for (const [key, defects] of wafer.defects) {
      listed += defects;
      if (!draft.dies.has(key)) draft.unplaced += defects;
    }
    if (listed === 0 && wafer.summarised)
      builder.fail(`the summary counts ${wafer.summarised} defects, but none is listed`);
    draft.unplaced += Math.max(0, (wafer.summarised ?? 0) - listed);
    this.lastTests = tests;
    this.wafer = newInspection();
  }

  private get hasWafer(): boolean {
    return this.wafer.id !== null || this.wafer.hasDefectList;
  }

  private readRecord(keyword: string): void {
    const { records, builder } = this;
    // Once a wafer has its defects, these describe the next one.
    if (this.wafer.hasDefectList && (keyword === 'LOTID' || keyword === 'DIEPITCH')) this.endWafer();
    if (keyword === 'FILEVERSION') {
      const version = records.rest() ?? '';
      if (!VERSIONS.test(version)) builder.fail(`it is KLARF ${version.slice(0, 9)}; only 1.1 and 1.2 are read`);
    } else if (keyword === 'WAFERID') {
      if (this.hasWafer) this.endWafer();
      this.wafer.id = records.rest();
    } else if (keyword === 'DIEPITCH') {
      const side = () => builder.sideMm('DiePitch', records.number() / UM_PER_MM);
      this.pitch = { dieWidthMm: side(), dieHeightMm: side() };
    } else if (keyword === 'DEFECTRECORDSPEC') this.columns = this.readColumns();
    else if (keyword === 'SUMMARYSPEC') this.summaryColumns = this.readColumns();
    else if (keyword === 'SUMMARYLIST') this.readSummary();
    else if (keyword === 'LOTID') this.lot = records.rest();
    else if (keyword === 'SAMPLETESTPLAN') this.wafer.plans.push(this.readDies());
    else if (keyword === 'SAMPLEDIEMAP') this.dieMap = this.readDies();
    else if (keyword === 'AREAPERTEST') this.wafer.areasUm2.push(records.number());
    else if (keyword === 'DEFECTLIST') this.readDefects();
    records.skip();
  }

  read(): void {
    let ended = false;
    while (this.records.begin()) {
      const keyword = this.records.keyword.toUpperCase();
      ended = keyword === 'ENDOFFILE';
      if (!ended) this.readRecord(keyword);
      else if (this.hasWafer || this.wafer.plans.length > 0) this.endWafer();
    }
    if (!ended) this.builder.fail('the file is truncated: it does not end with EndOfFile');
  }
}

export function readKlarf(text: string, builder: MapBuilder): void {
  if (NESTED_VERSION.test(text)) builder.fail('it is KLARF 1.8; only 1.1 and 1.2 are read, so export it as 1.2');
  new KlarfReader(text, builder).read();
}
