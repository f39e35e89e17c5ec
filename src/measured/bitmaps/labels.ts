// What a table of failing cells says beside their addresses: its other columns, and the titles of its sections.
import { show } from '../../base/checks/error.js';
import type { Input } from '../../base/text/input.js';
import { pairsIn } from '../maps/header-fields.js';
import { textOf } from '../maps/table/cells.js';
import { named, plainName, showHeaders } from '../maps/table/header.js';
import { isSameValue, type RowFilter } from '../maps/table/options.js';

export const numbered = (names: string): string =>
  `(?:fail(?:ing|ed)?|phys(?:ical)?)?(?:${names})(?:id|no|num|number|idx|index|addr|address|pos|position|sel)?`;

/** Names under which two values are two devices, or two conditions of test. */
const SETS_APART = /^m?v$|volt|vdd|vcc|temp|freq|hz$|corner|chip|die|device|dut|part|board|wafer|lot/;
/** Names under which two values are two cells, though their rows and columns are the same. */
const [ADDRESS] = named(
  numbered(
    '(?:data|io)?bit|io|dq|lane|byte|mux|(?:pseudo|sub)?(?:channel|chan|ch)|pc|stack|sid|layer|rank|cs|dimm|slice|way|core' +
      '|bankgroup|bg|ba|(?:sub)?(?:bank|array|block)|mat|macro|inst|instance|[bs]?ram|mem|memory',
  ),
);
/** Headers that say how a failure was seen, or what the address already tells. */
const DESCRIBES = /pattern|test|march|element|step|algorithm|data|expect|actual|read|fail|type|count|time|note|comment/;
/** Further titles of a device, and the values that show a condition of test under any title. */
const DEVICE_TITLE = /^(?:sample|unit|serial|sn)(?:id|no|number)?$/;
const CONDITION = /^[-+]?[\d.]+\s*(m?V|[MG]Hz|°C)$/i;
/** Titles that sum a section up, and do not name it. */
const SUMS_UP = /count|total|fails|failures|errors/;
const VERDICT = /^(?:test|cell|bit)?(?:result|status|verdict|outcome|pf|passfail|(?:is)?(?:pass|fail)(?:ed)?)$/;
const VALUES_KEPT = 1000;

/** The word by which a cell says that its row passed, under this header. */
function passMark(name: string): RegExp {
  if (!VERDICT.test(name)) return /expect/.test(name) ? /(?!)/ : /^pass(?:ed)?$/i;
  if (/^(?:is)?fail/.test(name)) return /^(?:pass(?:ed)?|0|false|no?)$/i;
  return /^(?:is)?pass(?:ed)?$/.test(name) ? /^(?:p|pass(?:ed)?|true|y|yes)$/i : /^(?:p|pass(?:ed)?|ok|good)$/i;
}

/** The keys and values of a title, which may be as short as `Die A`, `Chip #2` or `0.55 V`. */
function titlesIn(line: string): [string, string][] {
  const bare = line.replace(/^[-=*#/[\s]+|[-=*#\],;:\s]+$/g, '');
  const [, unit] = CONDITION.exec(bare) ?? [];
  if (unit) return [[unit, bare]];
  const [, key, value] = /^(\p{L}+)(?: ?# ?| (?=\p{L}\d*$))(\w+)$/u.exec(bare) ?? [];
  return key ? [[key, value]] : pairsIn(bare);
}

export class Labels {
  readonly whereInColumns: RowFilter;
  private readonly whereInTitles: [string, string | number][];
  private columns: { column: number; passes: RegExp; values?: Set<string> }[] = [];
  /** The values of the rows that are read, by header and by the key of a title. */
  private readonly inColumns = new Map<string, Set<string>>();
  private readonly inTitles = new Map<string, Set<string>>();
  /** The titles in force, by their plain keys. */
  private readonly section = new Map<string, { key: string; value: string }>();
  /** Whether `where` keeps the section. It is judged at its first row. */
  private isKept: boolean | undefined;
  private hasKept = false;

  /** The values of the columns and titles that are `settled` do not matter. */
  constructor(
    headers: readonly string[],
    where: RowFilter,
    private readonly settled: readonly string[],
    private readonly input: Input,
  ) {
    const isColumn = ([name]: [string, unknown]) => headers.some((header) => plainName(header) === plainName(name));
    this.whereInColumns = Object.fromEntries(Object.entries(where).filter(isColumn));
    this.whereInTitles = Object.entries(where).filter((entry) => !isColumn(entry));
  }

  private valuesOf(name: string, known: Map<string, Set<string>>): Set<string> | undefined {
    if (this.settled.some((other) => plainName(other) === plainName(name))) return undefined;
    return known.get(name) ?? known.set(name, new Set()).get(name);
  }

  /** Takes the table's header, and its `columns` that have no role. */
  watch(headers: readonly string[], columns: readonly number[]): void {
    this.columns = columns.map((column) => {
      const header = textOf(headers[column]);
      return { column, passes: passMark(plainName(header)), values: this.valuesOf(header, this.inColumns) };
    });
  }

  /** Takes a line that is no row, and says whether it names a section, as `# Chip: 2` does. */
  readTitle(line: string): boolean {
    const isWanted = (name: string, value: string): boolean =>
      ([SETS_APART, ADDRESS, DEVICE_TITLE].some((names) => names.test(name)) && !SUMS_UP.test(name)) ||
      CONDITION.test(textOf(value)) ||
      [...this.settled, ...this.whereInTitles.map(([key]) => key)].some((key) => plainName(key) === name);
    const titles = titlesIn(line).filter(([key, value]) => isWanted(plainName(key), value));
    for (const [key, value] of titles) this.section.set(plainName(key), { key: key.trim(), value: textOf(value) });
    if (titles.length > 0) this.isKept = undefined;
    return titles.length > 0;
  }

  private keepsSection(): boolean {
    const isKept = this.whereInTitles.every(([key, wanted]) => {
      const value = this.section.get(plainName(key))?.value;
      // A title's number may have its unit.
      return (
        value !== undefined &&
        [value, value.replace(/(?<=\d)\s*[\p{L}°]+$/u, '')].some((own) => isSameValue(own, wanted))
      );
    });
    if (isKept) for (const { key, value } of this.section.values()) this.valuesOf(key, this.inTitles)?.add(value);
    this.hasKept ||= isKept;
    return isKept;
  }

  /** Whether a row is a failing cell of a section that is wanted. It fails if any of its verdicts says so. */
  keeps(cells: readonly string[]): boolean {
    this.isKept ??= this.keepsSection();
    const texts = this.columns.map(({ column }) => textOf(cells[column] ?? ''));
    const hasPassed = this.columns.some(({ passes }, at) => passes.test(texts[at]));
    if (!this.isKept || (hasPassed && !texts.some((text) => /^fail(?:ed)?$/i.test(text)))) return false;
    for (const [at, { values }] of this.columns.entries())
      if (values && values.size < VALUES_KEPT) values.add(texts[at]);
    return true;
  }

  /** Refuses what seems to tell bitmaps or cells apart, by its name or because its values come in groups. */
  checkOneBitmap(rows: number): void {
    const { input } = this;
    if (this.whereInTitles.length > 0 && !this.hasKept) {
      const wanted = this.whereInTitles.map(([key, value]) => `${show(key)} as ${show(value)}`).join(' and ');
      input.fail(`options.where names ${wanted}, which no column and no section with rows has`);
    }
    for (const [key, values] of this.inTitles) {
      if (values.size < 2) continue;
      input.fail(
        `its sections have ${show(key)} as ${showHeaders([...values])}, which may be bitmaps of their own; choose one in options.where, or list ${show(key)} in options.merge`,
      );
    }
    for (const [header, values] of this.inColumns) {
      const name = plainName(header);
      const isGrouped = values.size < VALUES_KEPT && 2 * values.size <= rows && !DESCRIBES.test(name);
      if (values.size < 2 || !(SETS_APART.test(name) || ADDRESS.test(name) || isGrouped)) continue;
      const [what, remedy] = ADDRESS.test(name)
        ? ["part of a cell's address", 'list it in options.columns.array with the others that name an array, ']
        : ['bitmaps of their own', ''];
      input.fail(
        `its column ${show(header)} has the values ${showHeaders([...values])}, which may be ${what}; ${remedy}choose one in options.where, or list the column in options.merge`,
      );
    }
  }
}
