// A table with one row for each die that was tested.
import { show } from '../../checks/error.js';
import { binOf, binRule, type TesterBinOptions } from '../bins.js';
import type { Draft, MapBuilder } from '../builder.js';
import { NO_VALUE } from '../table/cells.js';
import { named, type TableKind } from '../table/header.js';
import type { TableOptions } from '../table/options.js';
import { Table } from '../table/table.js';
import { placeKey } from '../wafer-map.js';

/** The headers of a table's columns, for those that are not recognised or that could be either of two. */
export interface MapColumns {
  /** The header of the die's column. */
  x?: string;
  /** The header of the die's row. */
  y?: string;
  /** The header of the die's bin. */
  bin?: string;
  /** The header of the wafer's id. `null` says that the table has no such column. */
  wafer?: string | null;
  /** The header of the lot's id, or `null` likewise. */
  lot?: string | null;
}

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
    'it is not SINF, STDF or KLARF, and no line is the header of a table with the columns x, y and bin; name other columns in options.columns, or give rows of bins to waferMapFromGrid',
};

function idIn(line: string, role: 'lot' | 'wafer'): string | null {
  const pattern = `^[#" ]{0,9}${role}[ _]?(?:id|no\\.?|number)?[" ]{0,40}[:=,;\\t][:,;\\t" ]{0,40}([^,;\\t"\\n]{1,80})[",;\\t ]*$`;
  return new RegExp(pattern, 'im').exec(line)?.[1].trim() || null;
}

export function readTable(text: string, builder: MapBuilder, options: TesterBinOptions & TableOptions<Role>): void {
  const table = new Table(text, DIE_TABLE, options, builder);
  const rule = binRule(options);
  const above = text.slice(0, table.header.start);
  const ids = { lot: idIn(above, 'lot'), wafer: idIn(above, 'wafer') };
  const idOf = (role: 'lot' | 'wafer') =>
    !table.has(role) ? ids[role] : table.isEmpty(role) ? null : table.cell(role).replace(/^(\d+)\.0$/, '$1');
  let draft: Draft | undefined;
  let [headerRepeats, goodDieFailed] = [false, false];
  builder.assumesGoodBins = options.goodBins === undefined;
  table.read({
    header() {
      headerRepeats = true;
    },
    row() {
      const [x, y] = DIE_TABLE.keys.map((role) =>
        table.wholeNumber(role, 'it must be a whole number, which counts dies'),
      );
      const [lot, wafer] = [idOf('lot'), idOf('wafer')];
      if (draft && ((draft.wafer === null) !== (wafer === null) || (draft.lot === null) !== (lot === null))) {
        builder.fail('some rows name their wafer or lot and others do not; fill in the empty cells');
      }
      if (draft?.lot !== lot || draft.wafer !== wafer) draft = builder.waferOf(lot, wafer);
      const bin = binOf(table.cell('bin'));
      const isBin = typeof bin === 'number' || (/^[\p{L}\d][\p{L}\d_ -]*$/u.test(bin) && !NO_VALUE.test(bin));
      if (!isBin && !rule.isSkipped(bin) && !rule.isGood(bin)) {
        builder.fail(
          `the bin is ${show(table.cell('bin'))}; it must be a whole number or a word, or be in options.skipBins if the die was not tested`,
        );
      }
      goodDieFailed ||= !rule.isGood(bin) && draft.dies.get(placeKey(x, y))?.good === true;
      builder.addBinned(draft, x, y, bin, rule);
      if (headerRepeats && draft.retests > 0 && !table.has('wafer')) {
        builder.fail('the header and a die both come again, as in joined files; add a wafer column, or read each file');
      }
    },
  });
  const repeated = builder.drafts.some(({ retests, dies }) => retests >= dies.size);
  if (
    !table.has('wafer') &&
    table.otherColumns.length > 0 &&
    repeated &&
    goodDieFailed &&
    options.columns?.wafer !== null
  ) {
    builder.fail(
      'its dies all come again with other results, as on several wafers; name the column in options.columns.wafer, or give null there if these are retests',
    );
  }
}
