// Files that are dropped or chosen: a design, or wafer maps whose fit becomes the design's process.

import type { WaferMap } from '../../measured/maps/wafer-map.js';
import { openDesignFile } from '../../product/design-file/design-file.js';
import { byId, bytesOfBase64 } from './dom.js';
import { type LotAnswer, type LotJob, type Reply, Runner } from './jobs.js';
import { fieldsOf, type Lot, type Store, withFit } from './state.js';

const MOST_NAMED = 3;

export function namesOf(files: readonly string[]): string {
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
  return files.slice(0, MOST_NAMED).join(', ') + more;
}

/** A message of the library, in the names of the page's own fields. */
export function inPageTerms(message: string): string {
  const { elements } = byId<HTMLFormElement>('map-form');
  const labelOf = (name: string): string | undefined =>
    (elements.namedItem(name) as HTMLInputElement | null)?.labels?.[0].firstChild?.textContent?.trim();
  return message
    .replace(
      /options\.dieWidthMm is missing; the maps have no die size.*/,
      'the maps have no die size; give options.dieWidthMm and options.dieHeightMm',
    )
    .replace(/, or give (?:it to readWaferMaps|rows of bins to waferMapFromGrid).*/, '')
    .replace(/(?<=give )\[\]|(?<=or )\[\]/g, 'none')
    .replace(/options\.columns\.(\w+)/g, 'options.columns, as $1=header')
    .replace(/\b(?:options\.)?(dieWidthMm|dieHeightMm|goodBins|skipBins)\b|options\.(\w+)/g, (whole, known, other) => {
      const label = labelOf(known ?? other);
      return label ? `“${label}”` : whole;
    });
}

export class Lots {
  /** The maps of the last fit, which are too large for the history. */
  private last: { lot: Lot; maps: WaferMap[] } | undefined;
  private files: File[] = [];
  private readonly form = byId<HTMLFormElement>('map-form');
  private readonly runner = new Runner<LotJob, LotAnswer>((reply) => this.hear(reply));

  constructor(private readonly store: Store) {
    const chooser = byId<HTMLInputElement>('files');
    chooser.onchange = () => {
      this.open([...(chooser.files ?? [])]);
      // So that choosing the same file again, once it is mended, is a change.
      chooser.value = '';
    };
    this.form.onchange = () => this.read();
    byId('sample').onclick = () => this.open([new File([bytesOfBase64(SAMPLE_LOT)], 'synthetic-lot.sinf.gz')]);
    byId('use-fit').onclick = () => this.use(store.state.lot as Lot);
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') this.open([...event.dataTransfer.files]);
      });
    }
  }

  mapsOf(lot: Lot): WaferMap[] | undefined {
    return JSON.stringify(this.last?.lot.fit.rows) === JSON.stringify(lot.fit.rows) ? this.last?.maps : undefined;
  }

  private async open(files: File[]): Promise<void> {
    const design = files.find(({ name }) => /\.jsonc?$/i.test(name));
    if (design) {
      const bytes = await design.arrayBuffer();
      try {
        this.store.change({ text: openDesignFile(bytes, design.name).text });
        this.say('', '');
      } catch (error) {
        return this.say('', (error as Error).message);
      }
    }
    const maps = files.filter((file) => file !== design);
    if (maps.length === 0) return;
    this.files = maps;
    // What was typed for other maps says nothing of these.
    this.form.reset();
    this.read();
  }

  private say(status: string, error: string): void {
    byId('maps-status').textContent = status;
    byId('maps-error').textContent = error;
  }

  private read(): void {
    if (this.files.length === 0) return;
    this.say(`Reading ${namesOf(this.files.map(({ name }) => name))}…`, '');
    this.runner.run({ files: this.files, typed: Object.fromEntries(new FormData(this.form)) as LotJob['typed'] });
  }

  private use(lot: Lot): void {
    const { text } = this.store.state;
    this.store.change({ text: fieldsOf(text) ? withFit(text, lot.fit) : text, lot });
  }

  private hear({ answer, failure }: Reply<LotAnswer>): void {
    const files = this.files.map(({ name }) => name);
    if (answer) {
      this.last = { lot: { files, fit: answer.fit }, maps: answer.maps };
      this.say('', '');
      this.use(this.last.lot);
    }
    if (!failure) return;
    const message = inPageTerms(failure.message);
    this.say('', files.some((name) => message.startsWith(name)) ? message : `${namesOf(files)}: ${message}`);
    if (message.includes('“')) byId<HTMLDetailsElement>('map-options').open = true;
    byId('maps-error').scrollIntoView({ block: 'nearest' });
  }
}
