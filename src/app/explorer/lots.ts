// Wafer maps, whose fit becomes the design's process, and the form that says how to read them.
import type { WaferMap } from '../../measured/maps/wafer-map.js';
import { byId, bytesOfBase64, showProgress } from './dom.js';
import { type Answer, type Job, Runner } from './jobs.js';
import { inPageTerms, type Typed } from './map-form.js';
import { type Lot, lotInForce, type State, type Store, withLot } from './state.js';
import type { Reply } from './worker.js';

const MOST_NAMED = 3;

export function namesOf(files: readonly string[]): string {
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
  return files.slice(0, MOST_NAMED).join(', ') + more;
}

export class Lots {
  /** The files of each lot since the page opened, and the maps of the last fit. Neither can go into the history. */
  private readonly files = new Map<number | undefined, File[]>();
  private last: { key: string; maps: WaferMap[] } | undefined;
  /** What the form stands for in place of the state's lot, while that is being read or has failed. */
  private attempt: Job<'lot'> | undefined;
  private shown = '';
  private readonly form = byId<HTMLFormElement>('map-form');
  private readonly runner = new Runner('lot', (reply, job) => this.hear(reply, job));

  constructor(private readonly store: Store) {
    this.form.onsubmit = (event) => event.preventDefault();
    this.form.onchange = ({ target }) => {
      const { name, value } = target as HTMLInputElement;
      const { id, typed, found } = { ...(this.attempt ?? store.state.lot) } as Lot;
      // A die's two sides are given together.
      const sides = name.startsWith('die') &&
        value && { dieWidthMm: found?.dieWidthMm, dieHeightMm: found?.dieHeightMm };
      this.read(id as number, { ...sides, ...typed, [name]: value });
    };
    byId('sample').onclick = () => this.open([new File([bytesOfBase64(SAMPLE_LOT)], 'synthetic-lot.sinf.gz')]);
    byId('use-fit').onclick = () => {
      const { text, lot } = store.state as Required<State>;
      if (this.files.has(lot.id)) this.read(lot.id as number, lot.typed ?? {});
      else store.change(withLot(text, lot), {});
    };
  }

  private keyOf = (lot?: Lot): string => JSON.stringify([lot?.id, lot?.typed]);

  mapsOf(lot?: Lot): WaferMap[] | undefined {
    return this.last?.key === this.keyOf(lot) ? this.last.maps : undefined;
  }

  open(files: File[]): void {
    const id = Math.random();
    this.files.set(id, files);
    // What was typed for other maps says nothing of these.
    this.fill({}, true);
    this.read(id, {});
  }

  private read(id: number, typed: Typed): void {
    this.attempt = { id, files: this.files.get(id) as File[], typed, designText: this.store.state.text };
    byId('maps-error').textContent = '';
    this.runner.restart(this.attempt);
  }

  private fill(typed: Typed, hasFiles: boolean): void {
    for (const field of this.form.querySelectorAll<HTMLInputElement>('[name]')) {
      field.value = typed[field.name as keyof Typed] ?? '';
      field.disabled = !hasFiles;
    }
    const reason = this.store.state.lot
      ? 'The page has this fit but not its maps. To change how they are read, drop them here again.'
      : 'These apply once you have dropped some maps.';
    byId('maps-locked').textContent = hasFiles ? '' : reason;
  }

  /** The form shows how the state's lot was read. Another design or a step back ends an attempt at another. */
  show({ lot }: State, isOpened: boolean): void {
    if (!isOpened && this.shown === this.keyOf(lot)) return;
    [this.shown, this.attempt] = [this.keyOf(lot), undefined];
    this.runner.restart();
    showProgress('lot');
    byId('maps-error').textContent = '';
    const typed = Object.entries(lot?.typed ?? {}).filter(([, text]) => text?.trim());
    this.fill({ ...lot?.found, ...Object.fromEntries(typed) }, this.files.has(lot?.id));
  }

  /** A fit holds for one process and one area, so a design that has left either is offered it again. */
  offer(areaMm2: number): void {
    const { lot } = this.store.state;
    const hasFiles = this.files.has(lot?.id);
    const hasLeft = !lotInForce(this.store.state) || (hasFiles && lot?.fit.chipAreaMm2 !== areaMm2);
    const offer = `${hasFiles ? 'Fit this die to' : 'Use the process fitted to'} ${namesOf(lot?.files ?? [])}`;
    Object.assign(byId('use-fit'), { hidden: !(lot && hasLeft), textContent: offer });
  }

  private hear({ answer, progress, failure }: Reply<Answer<'lot'>>, { id, typed, files }: Job<'lot'>): void {
    showProgress('lot', progress);
    const names = files.map(({ name }) => name);
    if (answer) {
      const lot = { id, files: names, typed, fit: answer.fit, found: answer.found };
      [this.last, this.shown] = [{ key: this.keyOf(lot), maps: answer.maps }, ''];
      this.store.change(withLot(this.store.state.text, lot), {});
    }
    if (!failure) return;
    const message = inPageTerms(failure.message);
    const fault = names.some((name) => message.startsWith(name)) ? message : `${namesOf(names)}: ${message}`;
    const stays = lotInForce(this.store.state) ? ' The results are still those of the earlier fit.' : '';
    byId('maps-error').textContent = fault.replace(/\.?$/, '.') + stays;
    if (message.includes('“')) byId<HTMLDetailsElement>('map-options').open = true;
    byId('maps-error').scrollIntoView({ block: 'nearest' });
  }
}
