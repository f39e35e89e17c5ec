import { type Warned, warningOf } from '../../base/checks/warnings.js';
import { type Chance, logPass } from '../../base/numerics/chance.js';
import type { Code } from '../../model/codes/code.js';
import { UM2_PER_MM2 } from '../../model/defects/process.js';
import { chanceByCell } from './model.js';
import { type CellChoice, type Choices, choicesOf, type SramDesignSpace } from './space.js';
import { type ColumnRedundancy, type Sram, toleratedWords } from './sram.js';
import { checkTargetYield, meetsTarget } from './target.js';
import { mayBeOptimistic, sramWarning, whyBound } from './warnings.js';

/** One choice of cell, spares and code. */
export interface SramRow {
  /** The cell's name. */
  cell: string;
  /** Spare columns in each array. */
  spareColumns: number;
  /** Spare rows in each array. */
  spareRows: number;
  /** The errors that the code corrects in a word. */
  corrects: number;
  /** Data bits in a word. */
  dataBits: number;
  /** Check bits in a word. */
  checkBits: number;
  /** Data, spare and check cells, and the steering logic. Decoders and sense amplifiers are not counted. */
  areaMm2: number;
  /** `areaMm2` ÷ that of an unprotected memory of the largest cell on offer. */
  relativeArea: number;
  /** The cell's failure probability at the voltage asked about. */
  cellFailure: number;
  /** The share of memories that work. */
  yield: number;
  /** 1 − `yield`, to full relative accuracy. */
  loss: number;
  /** Whether `model: 'published'` may give too high a `yield` here. */
  optimistic: boolean;
  /** Whether `yield` is only a lower bound, as under code-aware repair, so that fewer spares may do. */
  bound: boolean;
}

/** The `best` design, of least area, and its `sram` as `sramYield` and the others take it; or why there is none. */
export type SramSearch = Warned & {
  /** For each cell and code that can meet the target, the design whose spares take the least area. Smallest first. */
  rows: SramRow[];
  /** Each of `rows`, as `sramYield` and `sampleSramYield` take it. */
  srams: Sram[];
} & ({ best: SramRow; sram: Sram; reason?: undefined } | { best: null; sram: null; reason: string });

/** Cells for each data bit. A spare row has spare and check cells too, and disabling takes one bit a word. */
function areaFactor({ shared, steeringOverhead }: Choices, array: ColumnRedundancy, code: Code): number {
  const { rows, columns, spareColumns, spareRows = 0 } = array;
  const inRows = (spareRows / rows) * (1 + spareColumns / columns + code.checkBits / code.dataBits);
  const spares = spareColumns + spareRows > 0 ? spareColumns / columns + inRows + steeringOverhead : 0;
  return 1 + spares + (code.checkBits + Math.min(1, toleratedWords(shared))) / code.dataBits;
}

function chanceOf(row: SramRow): Chance {
  return { pass: row.yield, fail: row.loss };
}

/** For each cell and code, the design of least area that meets the target, or else the largest. */
function smallestRows(choices: Choices, targetYield: number): SramRow[] {
  const { shared, cells, arrays, codes } = choices;
  const largestCell = Math.max(...cells.map((cell) => cell.areaUm2));

  function smallestWith(ecc: Code): (cell: CellChoice) => SramRow {
    const factorOf = (array: ColumnRedundancy): number => areaFactor(choices, array, ecc);
    const designs = arrays
      .toSorted((first, second) => factorOf(first) - factorOf(second))
      .map((redundancy) => ({ ...shared, redundancy, ecc }));
    // A design's layout is worked out only if a cell needs it, and then serves every cell.
    const models: ((cellFailure: number) => Chance)[] = [];
    return ({ name, areaUm2, cellFailure }) => {
      for (let index = 0; ; index++) {
        const design = designs[index];
        models[index] ??= chanceByCell(design);
        const chance = models[index](cellFailure);
        if (!meetsTarget(chance, targetYield) && index < designs.length - 1) continue;
        const areaPerBit = areaUm2 * factorOf(design.redundancy);
        return {
          cell: name,
          spareColumns: design.redundancy.spareColumns,
          spareRows: design.redundancy.spareRows ?? 0,
          corrects: ecc.corrects,
          dataBits: ecc.dataBits,
          checkBits: ecc.checkBits,
          areaMm2: (shared.bits * areaPerBit) / UM2_PER_MM2,
          relativeArea: areaPerBit / largestCell,
          cellFailure,
          yield: chance.pass,
          loss: chance.fail,
          optimistic: mayBeOptimistic(design),
          bound: whyBound(design) !== undefined,
        };
      }
    };
  }
  const byCode = codes.map(smallestWith);
  return cells.flatMap((cell) => byCode.map((smallest) => smallest(cell)));
}

function meetingRows(rows: SramRow[], targetYield: number): SramRow[] {
  return rows
    .filter((row) => meetsTarget(chanceOf(row), targetYield))
    .sort((first, second) => first.areaMm2 - second.areaMm2 || first.loss - second.loss);
}

/** The designs that meet the target, smallest first, and the higher yield first on a tie. */
export function rankedRows(choices: Choices, targetYield: number): SramRow[] {
  return meetingRows(smallestRows(choices, targetYield), targetYield);
}

function nearestMiss(rows: SramRow[]): string {
  const nearest = rows.reduce((best, row) => (logPass(chanceOf(row)) > logPass(chanceOf(best)) ? row : best));
  if (nearest.yield === 0) return 'every yield is 0';
  const rowSpares = nearest.spareRows > 0 ? `, spareRows ${nearest.spareRows}` : '';
  const design = `cell ${nearest.cell} with spareColumns ${nearest.spareColumns}${rowSpares} and corrects ${nearest.corrects}`;
  return `the nearest is ${design}, whose yield is ${nearest.yield}`;
}

export function sramOf({ shared, arrays, codes }: Choices, row: SramRow): Sram {
  const { cellFailure, spareColumns, spareRows, dataBits, checkBits, corrects } = row;
  const redundancy = { ...arrays[0], spareColumns, ...('spareRows' in arrays[0] && { spareRows }) };
  const code = codes.find(
    (ecc) => ecc.dataBits === dataBits && ecc.checkBits === checkBits && ecc.corrects === corrects,
  );
  return { ...shared, cellFailure, redundancy, ecc: { ...code, dataBits, checkBits, corrects } };
}

/**
 * The cell, spares and code of least area that meet a yield target at a supply voltage (Kim et al. 2012).
 *
 * @param space The memory, and the cells, spares and codes to try: up to 1,024 of each.
 * @param voltageMv The supply voltage in mV, within every cell's failure curve.
 * @param targetYield The yield to reach, above 0 and below 1.
 * @returns The best design and the runners-up, with the yields of `sramYield`; or why there is none.
 * @example
 * const cells = [
 *   { name: 'dense', areaUm2: 0.1, failureCurve: [{ voltageMv: 650, cellFailure: 2e-5 }] },
 *   { name: 'robust', areaUm2: 0.13, failureCurve: [{ voltageMv: 650, cellFailure: 1e-7 }] },
 * ];
 * smallestSram({ bits: 2 ** 26, cells }, 650, 0.9).best; // { cell: 'dense', spareColumns: 4, corrects: 1 }
 */
export function smallestSram(space: SramDesignSpace, voltageMv: number, targetYield: number): SramSearch {
  const choices = choicesOf(space, voltageMv);
  checkTargetYield(targetYield);
  const tried = smallestRows(choices, targetYield);
  const rows = meetingRows(tried, targetYield);
  const srams = rows.map((row) => sramOf(choices, row));
  // A design that was turned down on a bound may be the true best, so its warning counts too.
  const warned = warningOf(...tried.map((row) => sramWarning(sramOf(choices, row)).warning));
  if (rows.length > 0) return { best: rows[0], sram: srams[0], rows, srams, ...warned };
  const reason = `no design reaches a yield of ${targetYield} at ${voltageMv} mV; ${nearestMiss(tried)}`;
  return { best: null, sram: null, rows, srams, reason, ...warned };
}
