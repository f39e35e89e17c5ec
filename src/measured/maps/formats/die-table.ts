// A table with one row for each die that was tested.
import { show } from '../../../base/checks/error.js';
import { binOf } from '../bins.js';
import { type Draft, hasDoubtfulRepeats, type MapBuilder } from '../builder.js';
import { countIn, type Fields, readFields } from '../header-fields.js';
import type { MapColumns } from '../options.js';
import { NO_VALUE, numberOf } from '../table/cells.js';
import { HeaderFinder, named, plainName, type TableKind } from '../table/header.js';
import { RepeatedRows } from '../table/repeated-rows.js';
import { Table } from '../table/table.js';

type Role = keyof MapColumns;

const OWNER = '(?:die|chip|dut|part|device|wafer|map|probe|prober|prr)?';
const PLACE = '(?:coord|coords|coordinate|index|idx|pos|position|loc|location|adr|addr|address|die)?';
const NUMBER = '(?:id|no|nr|num|number|code|name)?';
const axis = (letter: string, word: string): RegExp[] =>
  named(`${OWNER}${PLACE}${letter}${PLACE}`, `${OWNER}(?:${word})${PLACE}${NUMBER}`);

/** The usual headers of each role, the most preferred first. */
const USUAL_NAMES: Record<Role, RegExp[]> = {
  x: axis('x', 'col|column'),
  y: axis('y', 'row'),
  bin: named(
    `${OWNER}(?:h|hw|hard|hardware)bin${NUMBER}|hb|binhard`,
    `${OWNER}(?:final|sort|test)?bin${NUMBER}`,
    `${OWNER}(?:s|sw|soft|software)bin${NUMBER}|sb|binsoft`,
    `${OWNER}(?:is)?(?:pass|passed|good|passfail|pf)(?:fg|flag)?`,
    `${OWNER}(?:test)?(?:result|status)`,
  ),
  wafer: named(
    '(?:wafer|waf|wfr|wf|w|substrate)id',
    `(?:wafer|waf|wfr|wf|substrate)${NUMBER}|w(?:no|num)`,
    `wafer(?:index|idx|scribe|serial|key)|lotwafer${NUMBER}`,
    `(?:wafer)?slot${NUMBER}`,
  ),
  lot: named('lot(?:id)?', `(?:wafer)?lot${NUMBER}`, `batch${NUMBER}`),
};

export const DIE_TABLE: TableKind<Role> = {
  usualNames: USUAL_NAMES,
  needed: ['x', 'y', 'bin'],
  keys: ['x', 'y'],
  noHeader:
    "it is not SINF, STDF, KLARF, SEMI XML or a grid below its totals, and no line is the header of a table with the columns x, y and bin; name other columns in options.columns, or give format: 'grid' for rows of bins",
};

/** STDF's mark for a part with no place, which tables made from it keep. */
const NO_COORDINATE = '-32768';
/** No wafer is retested whole so often. */
const MOST_RESULTS_OF_EACH = 4;
/** In a map such a column is a flag, of 0 and 1 or of 1 and 2. In a summary it counts good dies. */
const FLAG_OR_COUNT = /(?:good|pass|passed)$/;

/** How many of its columns the likeliest header of a text lacks. */
export function missingColumns(text: string, builder: MapBuilder): number {
  return new HeaderFinder(DIE_TABLE, builder.options.columns ?? {}, builder).missingIn(text);
}

/** Judges dies that come again. The columns that differ between their rows tell what else they may be. */
function checkRepeats(table: Table<Role>, differing: readonly string[], builder: MapBuilder): void {
  const { columns, repeats } = builder.options;
  if (columns?.wafer === null || repeats !== undefined) return;
  const lacksWafers = !table.has('wafer');
  const leastResults = table.otherColumns.length > 0 ? 2 : MOST_RESULTS_OF_EACH;
  const isSeveral = (draft: Draft): boolean =>
    draft.retests >= (leastResults - 1) * draft.dies.size && draft.repeats.failedLater > 0;
  const inColumns = differing.length > 0 ? `, and differ in ${differing.map(show).join(' and ')}` : '';
  if (lacksWafers && builder.drafts.some((draft) => draft.wafer === null && isSeveral(draft))) {
    builder.fail(
      `its dies all come again with other results, as on several wafers${inColumns}; name the column in options.columns.wafer, or give options.repeats if these are retests or tests of one wafer`,
    );
  }
  const role = lacksWafers ? 'wafer' : 'lot';
  const otherwise =
    differing.length > 0
      ? `Their rows differ in ${differing.map(show).join(' and ')}: name that column in options.columns.${role} if they are other wafers, or keep one value with options.where`
      : `If they are other wafers, the table needs a ${role} column`;
  for (const draft of builder.drafts)
    if (draft.dies.size === 1 || hasDoubtfulRepeats(draft)) builder.checkRepeats(draft, otherwise);
}

export function readDieTable(text: string, builder: MapBuilder): void {
  const { options } = builder;
  const table = new Table(text, DIE_TABLE, options, builder);
  const rule = builder.binRule();
  const repeated = new RepeatedRows(table);
  /** What the lines since the last row say, what all the lines say, and the ids that are in force. */
  let remarks: Fields | undefined;
  const stated: Fields = {};
  const ids: Record<'lot' | 'wafer', string | null> = { lot: null, wafer: null };
  const idOf = (role: 'lot' | 'wafer') =>
    !table.has(role) ? ids[role] : table.isEmpty(role) ? null : table.cell(role).replace(/^(\d+)\.0$/, '$1');
  let draft: Draft | undefined;
  let [rows, counts, headerRepeats] = [0, 0, false];
  const binHeader = table.header.cells[table.header.columns.bin];
  const mayCount = FLAG_OR_COUNT.test(plainName(binHeader)) && !options.columns?.bin && !options.goodBins;
  builder.assumesGoodBins = options.goodBins === undefined;

  function waferOfRow(): Draft {
    if (remarks) [ids.lot, ids.wafer] = [remarks.lot?.value ?? ids.lot, remarks.wafer?.value ?? ids.wafer];
    remarks = undefined;
    const [lot, wafer] = [idOf('lot'), idOf('wafer')];
    if (draft && ((draft.wafer === null) !== (wafer === null) || (draft.lot === null) !== (lot === null))) {
      builder.fail('some rows name their wafer or lot and others do not; fill in the empty cells');
    }
    if (draft?.lot !== lot || draft.wafer !== wafer) [draft, headerRepeats] = [builder.waferOf(lot, wafer), false];
    return draft;
  }

  table.read({
    remark(line) {
      remarks ??= {};
      readFields(line, stated);
      return readFields(line, remarks).length > 0;
    },
    header() {
      headerRepeats = true;
    },
    row() {
      rows++;
      if (mayCount) {
        counts += Number(numberOf(table.cell('bin')) > 2);
        // It is kept up to date, since a summary may be refused at any row.
        builder.isNoMap = 2 * counts > rows;
      }
      const hasNoPlace = DIE_TABLE.keys.every((role) => table.isEmpty(role) || table.cell(role) === NO_COORDINATE);
      const [x, y] = hasNoPlace
        ? []
        : DIE_TABLE.keys.map((role) => table.wholeNumber(role, 'it must be a whole number, which counts dies'));
      const wafer = waferOfRow();
      const bin = binOf(table.cell('bin'));
      const isBin = typeof bin === 'number' || (/^[\p{L}\d][\p{L}\d_ -]*$/u.test(bin) && !NO_VALUE.test(bin));
      if (!isBin && !rule.isSkipped(bin) && !rule.isGood(bin)) {
        builder.fail(
          `the bin is ${show(table.cell('bin'))}; it must be a whole number or a word, or be in options.skipBins if the die was not tested`,
        );
      }
      if (hasNoPlace) {
        wafer.unplaced++;
        return;
      }
      const { retests } = wafer;
      builder.addBinned(wafer, x, y, bin, rule);
      repeated.note(wafer, x, y);
      if (headerRepeats && wafer.retests > retests && !table.has('wafer') && options.repeats === undefined) {
        builder.fail('the header and a die both come again, as in joined files; add a wafer column, or read each file');
      }
    },
  });
  if (2 * counts > rows) {
    builder.fail(
      `it is a summary, whose column ${show(binHeader)} counts dies; if it holds bins, give options.goodBins`,
    );
  }
  const tested = countIn(stated.tested) ?? 0;
  if (stated.tested && tested > rows && !options.where) builder.checkTotal(stated.tested.label, tested, rows, 'dies');
  checkRepeats(table, repeated.differingColumns(), builder);
}
