// The page's one state. Every control edits it, the browser's history keeps it, and all that is shown follows from it.
import { applyEdits, type JSONPath, modify } from 'jsonc-parser';
import { isPlain } from '../../base/units/field-units.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { openDesignFile } from '../../product/design-file/design-file.js';
import { hashOf, textIn } from './address.js';
import { byId } from './dom.js';

/** A fit, with the names of its files. */
export interface Lot {
  files: string[];
  fit: WaferMapFit;
}

export interface State {
  /** The design, as the text of its file. It may be faulty. */
  text: string;
  /** The maps last fitted. They give intervals, for as long as the design has their process. */
  lot?: Lot;
}

export type Fields = Record<string, unknown>;

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 150;

/** The fields of a design as they are written, or `undefined` if its syntax is faulty. */
export function fieldsOf(text: string): Fields | undefined {
  try {
    return openDesignFile(text).fields;
  } catch {
    return undefined;
  }
}

export function valueAt(fields: unknown, path: JSONPath): unknown {
  return path.reduce(
    (holder, key) => (isPlain(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined),
    fields,
  );
}

/** The text with one value changed, and its comments kept. `undefined` removes it, and an object that it leaves empty. */
export function withValue(text: string, path: JSONPath, value: unknown): string {
  const fields = fieldsOf(text);
  const [holderPath, holder] = [path.slice(0, -1), valueAt(fields, path.slice(0, -1))];
  if (value === undefined && valueAt(fields, path) === undefined) return text;
  if (holderPath.length > 0 && holder !== undefined && !isPlain(holder)) {
    return withValue(withValue(text, holderPath, {}), path, value);
  }
  if (value === undefined && holderPath.length > 0 && Object.keys(holder as object).length === 1) {
    return withValue(text, holderPath, undefined);
  }
  return applyEdits(text, modify(text, path, value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
}

export function withFit(text: string, { process, systematicYield }: WaferMapFit): string {
  return withValue(withValue(text, ['process'], process), ['systematicYield'], systematicYield);
}

/** The lot, if the design has its process. */
export function lotInForce({ text, lot }: State): Lot | undefined {
  const fields = fieldsOf(text);
  const isFitted = (key: 'defectsPerCm2' | 'clustering'): boolean =>
    valueAt(fields, ['process', key]) === lot?.fit.process?.[key];
  return lot &&
    isFitted('defectsPerCm2') &&
    isFitted('clustering') &&
    fields?.systematicYield === lot.fit.systematicYield
    ? lot
    : undefined;
}

/** What the command put into the page, or else the first example. */
function firstState(): State {
  const embedded: State | null = JSON.parse(byId('embedded').textContent ?? 'null');
  if (!embedded) return { text: PRESETS[0].text };
  return embedded.lot ? { ...embedded, text: withFit(embedded.text, embedded.lot.fit) } : embedded;
}

export class Store {
  state: State = firstState();
  /** The control that made the last change. Its further changes share one step of the history. */
  private source: unknown;
  private pending: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly show: (state: State) => void) {
    for (const type of ['popstate', 'pageshow']) addEventListener(type, () => this.readAddress());
    addEventListener('pagehide', () => this.flush());
  }

  private readAddress(): void {
    clearTimeout(this.pending);
    [this.pending, this.source] = [undefined, undefined];
    const text = textIn(location.hash);
    this.state = text === undefined ? firstState() : { text, lot: history.state?.lot };
    this.show(this.state);
  }

  private write(method: 'pushState' | 'replaceState'): void {
    history[method]({ lot: this.state.lot }, '', hashOf(this.state.text));
  }

  private flush(): void {
    if (this.pending === undefined) return;
    clearTimeout(this.pending);
    this.pending = undefined;
    this.write('replaceState');
  }

  change(changes: Partial<State>, source: unknown = {}): void {
    const isNewStep = source !== this.source;
    if (isNewStep) this.flush();
    [this.state, this.source] = [{ ...this.state, ...changes }, source];
    if (isNewStep) this.write('pushState');
    else this.pending ??= setTimeout(() => this.flush(), ADDRESS_DELAY_MS);
    this.show(this.state);
  }
}
