// The menu of designs: the page's own, the examples, dropped files, and each of the user's that another has replaced.
import { byId, showOptions } from './dom.js';
import { EMBEDDED, OPENING, type State, type Store } from './state.js';

export interface Listed extends State {
  name: string;
  about?: string;
}

/** The tab's storage outlasts a reload, and unlike the browser's it shows no design to another tab. */
const STORAGE_KEY = `chip-yield ${location.pathname}`;

function storedDesigns(): Listed[] {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]');
  } catch {
    return [];
  }
}

const changes = EMBEDDED?.changes?.length ? `, with ${EMBEDDED.changes.join(', ')}` : '';
const BUILT_IN: readonly Listed[] = [
  ...(EMBEDDED ? [{ ...OPENING, name: (EMBEDDED.file ?? 'The design of this page') + changes }] : []),
  ...PRESETS,
];

export class Presets {
  private readonly designs = [...BUILT_IN, ...storedDesigns()];
  private readonly menu = byId<HTMLSelectElement>('preset');

  constructor(private readonly store: Store) {
    this.menu.onchange = () => this.open([this.designs[this.menu.selectedIndex]]);
  }

  /** The menu names a design only while its text is unchanged. */
  named(text: string): Listed | undefined {
    return this.designs.find((design) => design.text === text);
  }

  /** Opens the first of some designs. They all join the menu, and so does the one that was on show. */
  open(designs: readonly Listed[]): void {
    const earlier = this.designs.filter(({ name }) => name.startsWith('Your earlier')).length;
    for (const design of [{ ...this.store.state, name: `Your earlier design ${earlier + 1}` }, ...designs]) {
      const isNameTaken = this.designs.some(({ name }) => name === design.name);
      const name = isNameTaken ? `${design.name}, at ${new Date().toLocaleTimeString()}` : design.name;
      if (!this.named(design.text)) this.designs.push({ ...design, name });
    }
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(this.designs.slice(BUILT_IN.length)));
    } catch {
      byId('maps-error').textContent = 'This browser will not keep the menu over a reload, so save your designs.';
    }
    const [{ text, lot = this.store.state.lot, warning }] = designs;
    this.store.change({ text, lot, warning });
  }

  show(text: string): void {
    const design = this.named(text);
    const names = [...this.designs.map(({ name }) => name), ...(design ? [] : ['Your own design'])];
    showOptions(this.menu, names);
    this.menu.selectedIndex = design ? this.designs.indexOf(design) : this.designs.length;
  }
}
