// KLARF 1.1 and 1.2: the defects that an inspection found, and the plan of the dies that it looked at.
import type { MapBuilder, Sizes } from '../builder.js';
import { diameterMm } from '../lengths.js';
import { addDefect, addInspection, fitsSummary, type Inspection, newInspection } from './inspection.js';
import { isNestedKlarf, readNestedKlarf } from './klarf-nested.js';
import { KlarfWords } from './klarf-words.js';

const UM_PER_MM = 1000;
const VERSIONS = /^1[ .][012]$/;
/** Records that name a defect's images, and may stand between the rows of a list. */
const IMAGE_RECORD = /TIFF|FILENAME|IMAGE/;

export function isKlarf(head: string): boolean {
  return /^[ \t]*FileVersion[ \t]+\d[ \t.]+\d[ \t]*;/im.test(head) || isNestedKlarf(head);
}

class KlarfReader {
  private readonly records: KlarfWords;
  private wafer = newInspection();
  // These hold until the file gives them again.
  private lot: string | null = null;
  private readonly sizes: Partial<Sizes> = {};
  private columns: string[] = [];
  private summaryColumns: string[] = [];
  private lastTests: Pick<Inspection, 'plans' | 'areasMm2'> | null = null;
  /** Every die on the wafer, which stands in where there is no test plan. */
  private dieMap: number[] | null = null;

  constructor(
    text: string,
    private readonly builder: MapBuilder,
  ) {
    this.records = new KlarfWords(text, builder);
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

  private readDefect(): void {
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
    addDefect(this.wafer, x, y, builder);
  }

  private readDefects(): void {
    const { records, builder, wafer } = this;
    wafer.hasDefectList = true;
    const missing = ['XINDEX', 'YINDEX'].find((column) => !this.columns.includes(column));
    if (missing && records.hasNumber) builder.fail(`no DefectRecordSpec before this list names the column ${missing}`);
    while (records.hasValue && !records.nextMatches(IMAGE_RECORD)) this.readDefect();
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
    while (records.hasValue) {
      const row: Inspection['summary'][number] = {};
      for (const column of columns.length > 0 ? columns : ['']) {
        if (!records.hasValue) break;
        if (column === 'NDEFECT') row.defects = records.number(column);
        else if (column === 'NDIE') row.dies = Number(records.word());
        else records.word();
      }
      this.wafer.summary.push(row);
    }
  }

  private endWafer(): void {
    const { wafer } = this;
    // A wafer with no plan of its own has that of the one before, unless its summary tells of other dies.
    const { plans, areasMm2 } = this.lastTests ?? { plans: this.dieMap ? [this.dieMap] : [], areasMm2: [] };
    if (wafer.plans.length > 0) this.lastTests = wafer;
    else if (fitsSummary(plans, wafer)) {
      Object.assign(wafer, { plans, areasMm2: wafer.areasMm2.length > 0 ? wafer.areasMm2 : areasMm2 });
    }
    addInspection(wafer, this.lot, this.sizes, this.builder);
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
      if (!VERSIONS.test(version)) builder.fail(`it is KLARF ${version.slice(0, 9)}; only 1.1, 1.2 and 1.8 are read`);
    } else if (keyword === 'WAFERID') {
      if (this.hasWafer) this.endWafer();
      this.wafer.id = records.rest();
    } else if (keyword === 'DIEPITCH') {
      const side = () => builder.sideMm('DiePitch', records.number() / UM_PER_MM);
      Object.assign(this.sizes, { dieWidthMm: side(), dieHeightMm: side() });
    } else if (keyword === 'SAMPLESIZE') {
      const [count, size] = records.rest()?.split(' ') ?? [];
      this.sizes.diameterMm = count === '1' ? diameterMm(Number(size)) : undefined;
    } else if (keyword === 'DEFECTRECORDSPEC') this.columns = this.readColumns();
    else if (keyword === 'SUMMARYSPEC') this.summaryColumns = this.readColumns();
    else if (keyword === 'SUMMARYLIST') this.readSummary();
    else if (keyword === 'LOTID') this.lot = records.rest();
    else if (keyword === 'SAMPLETESTPLAN') this.wafer.plans.push(this.readDies());
    else if (keyword === 'SAMPLEDIEMAP') this.dieMap = this.readDies();
    else if (keyword === 'AREAPERTEST') this.wafer.areasMm2.push(records.number() / UM_PER_MM ** 2);
    else if (keyword === 'DEFECTLIST') this.readDefects();
    records.skip();
  }

  read(): void {
    let ended = false;
    // Some tools end each row of a list with `;`.
    let list = '';
    while (this.records.begin()) {
      const keyword = this.records.keyword.toUpperCase() || list;
      if (!IMAGE_RECORD.test(keyword)) list = keyword === 'DEFECTLIST' || keyword === 'SUMMARYLIST' ? keyword : '';
      ended = keyword === 'ENDOFFILE';
      if (!ended) this.readRecord(keyword);
      else if (this.hasWafer || this.wafer.plans.length > 0) this.endWafer();
    }
    if (!ended) this.builder.fail('the file is truncated: it does not end with EndOfFile');
  }
}

export function readKlarf(text: string, builder: MapBuilder): void {
  if (isNestedKlarf(text)) readNestedKlarf(text, builder);
  else new KlarfReader(text, builder).read();
}
