// The page's one state. Every control edits it, the browser's history keeps it, and all that is shown follows from it.
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { flattenedDensitiesWarning } from '../../model/defects/process.js';
import { valueAt } from '../../product/design/key-path.js';
import type { Table } from '../report/table.js';
import { hashOf, textIn } from './address.js';
import { byId } from './dom.js';
import { type Typed, typedOptions } from './map-form.js';
import { fieldsOf, withValue } from './text-edits.js';

/** A fit, with what it was made from. */
export interface Lot {
  /** Tells its files from others of the same names. A report's lot has none. */
  id?: number;
  files: string[];
  fit: WaferMapFit;
  /** The fields for maps as they were typed, and what the files gave for those left empty. */
  typed?: Typed;
  found?: Typed;
}

export interface State {
  /** The design, as the text of its file. It may be faulty. */
  text: string;
  /** The maps last fitted. They give intervals, for as long as the design has their process. */
  lot?: Lot;
  /** What the last change to the process lost. */
  warning?: string;
}

/** What the command puts into the page. */
interface Embedded extends State {
  file?: string;
  changes?: string[];
  tables?: Table[];
  mapOptions?: Record<string, unknown>;
}

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 150;
/** A pause this long ends a step of the history. */
const PAUSE_MS = 1500;

const DENSITY = ['process', 'defectsPerCm2'];
const fittedValues = ({ process, systematicYield }: WaferMapFit): [string[], unknown][] => [
  [DENSITY, process?.defectsPerCm2],
  [['process', 'clustering'], process?.clustering],
  [['systematicYield'], systematicYield],
];

/** The design in the process of a lot, unless its text cannot be read. */
export function withLot(text: string, lot: Lot): State {
  if (!fieldsOf(text)) return { text, lot };
  const fitted = fittedValues(lot.fit).reduce((edited, [path, value]) => withValue(edited, path, value), text);
  const warning = flattenedDensitiesWarning(valueAt(fieldsOf(text), DENSITY));
  return { text: fitted, lot, ...(warning && { warning }) };
}

/** The lot, if the design has its process. */
export function lotInForce({ text, lot }: State): Lot | undefined {
  const fields = lot && fieldsOf(text);
  return lot && fittedValues(lot.fit).every(([path, value]) => valueAt(fields, path) === value) ? lot : undefined;
}

export const EMBEDDED: Embedded | null = JSON.parse(byId('embedded').textContent ?? 'null');

/** What the page opens with, unless its address holds a design. */
export const OPENING: State = EMBEDDED?.lot
  ? withLot(EMBEDDED.text, { ...EMBEDDED.lot, typed: typedOptions(EMBEDDED.mapOptions) })
  : { text: (EMBEDDED ?? PRESETS[0]).text, warning: EMBEDDED?.warning };

/** How the state came about: with another design, by the first edit of a step, or by a further one. */
export type Arrival = 'opened' | 'edited' | 'continued';

export class Store {
  state = OPENING;
  /** The last change. The next from the same control shares its step of the history, if it comes soon. */
  private last: { source: unknown; time: number } | undefined;
  private pending: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly show: (state: State, arrival: Arrival) => void) {
    for (const type of ['popstate', 'pageshow']) addEventListener(type, () => this.readAddress());
    for (const type of ['pagehide', 'focusout', 'pointerdown', 'paste'])
      addEventListener(type, () => this.endStep(), { capture: true });
  }

  private readAddress(): void {
    clearTimeout(this.pending);
    [this.pending, this.last] = [undefined, undefined];
    const text = textIn(location.hash);
    this.state = text === undefined ? OPENING : { ...history.state, text };
    this.show(this.state, 'opened');
  }

  private write(method: 'pushState' | 'replaceState'): void {
    clearTimeout(this.pending);
    this.pending = undefined;
    const { text, ...rest } = this.state;
    history[method](rest, '', hashOf(text));
  }

  endStep(): void {
    if (this.pending !== undefined) this.write('replaceState');
    this.last = undefined;
  }

  /** `source` is the control that edits the design. With none, another design takes its place. */
  change(changes: Partial<State>, source?: unknown): void {
    const time = performance.now();
    if (source && this.last?.source === source && time - this.last.time < PAUSE_MS) this.amend(changes);
    else {
      this.endStep();
      this.state = { ...this.state, ...(!source && { warning: undefined }), ...changes };
      this.write('pushState');
      this.show(this.state, source ? 'edited' : 'opened');
    }
    this.last = { source, time };
  }

  /** Changes the present step of the history. */
  private amend(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    this.pending ??= setTimeout(() => this.write('replaceState'), ADDRESS_DELAY_MS);
    this.show(this.state, 'continued');
  }
}
