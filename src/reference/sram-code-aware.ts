import { type LostRange, searchRepair } from './sram-best-repair.js';
import { type FailingCell, type SramLayout, type SramTester, segmentOf, spareOf } from './sram-layout.js';
import { cellsThatMatter } from './sram-reduce.js';

/** The cell that an array numbers `cell`, if that array has the place `array` in its bank. */
function failingCellOf(layout: SramLayout, array: number, cell: number): FailingCell {
  const { rows, columns, segments, spareWidth, repairableCells, checkCells, spareRowCells } = layout;
  const inSpareRows = cell - repairableCells - checkCells;
  const firstCheck = array * checkCells;
  if (cell >= repairableCells && inSpareRows < 0) {
    const check = firstCheck + cell - repairableCells;
    return { array, row: check % rows, kind: 'check', column: Math.floor(check / rows), segment: -1 };
  }
  const row = inSpareRows < 0 ? cell % rows : rows + Math.floor(inSpareRows / spareRowCells);
  const own = inSpareRows < 0 ? Math.floor(cell / rows) : inSpareRows % spareRowCells;
  const pastData = own - repairableCells / rows;
  if (pastData >= 0)
    return { array, row, kind: 'check', column: Math.floor(firstCheck / rows) + pastData, segment: -1 };
  if (segments === 0) return { array, row, kind: 'data', column: array * columns + own, segment: -1 };
  const segment = segmentOf(layout, own);
  const kind = own === spareOf(layout, segment) ? 'spare' : 'data';
  return {
    array,
    row,
    kind,
    column: array * columns + own - segment * spareWidth,
    segment: array * segments + segment,
  };
}

/**
 * Repairs each bank as well as can be done, knowing the code. A greedy repair and a bound settle most memories. Only
 * where they leave the verdict open are banks searched in full.
 */
export class CodeAwareTester implements SramTester {
  /** The least that the banks so far can lose, and the most that they need to. */
  lostWords = 0;
  private mostLost = 0;
  private unsettled: (LostRange & { cells: readonly FailingCell[] })[] = [];
  private readonly layout: SramLayout;
  private readonly tolerated: number;
  private cells: FailingCell[] = [];
  private bank = 0;

  constructor(layout: SramLayout, tolerated: number) {
    this.layout = layout;
    this.tolerated = tolerated;
  }

  startMemory(): void {
    this.lostWords = 0;
    this.mostLost = 0;
    this.unsettled = [];
    this.cells = [];
  }

  testArray(array: number, cells: Int32Array, count: number): void {
    const { arraysPerBank } = this.layout;
    const bank = Math.floor(array / arraysPerBank);
    if (bank !== this.bank) this.repairBank();
    this.bank = bank;
    for (let index = 0; index < count; index++) {
      this.cells.push(failingCellOf(this.layout, array % arraysPerBank, cells[index]));
    }
  }

  isGood(): boolean | null {
    this.repairBank();
    for (const { cells, least, most } of this.unsettled) {
      if (this.lostWords > this.tolerated || this.mostLost <= this.tolerated) break;
      const enough = this.tolerated - (this.mostLost - most);
      const cutoff = Math.min(most, this.tolerated - (this.lostWords - least) + 1);
      const found = searchRepair(this.layout, cells, { enough, cutoff, greedy: false });
      this.lostWords += found.least - least;
      this.mostLost += Math.min(most, found.most) - most;
    }
    return this.mostLost <= this.tolerated || (this.lostWords > this.tolerated ? false : null);
  }

  private repairBank(): void {
    const cells = this.cells.length > this.layout.corrects ? cellsThatMatter(this.layout, this.cells) : [];
    this.cells = [];
    if (cells.length === 0) return;
    const lost = searchRepair(this.layout, cells, {
      enough: 0,
      cutoff: this.tolerated - this.lostWords + 1,
      greedy: true,
    });
    this.lostWords += lost.least;
    this.mostLost += lost.most;
    if (lost.least < lost.most) this.unsettled.push({ ...lost, cells });
  }
}
