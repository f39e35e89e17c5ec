// The menu of designs: the examples, and each design of the user's own that another has replaced.
import { byId, element } from './dom.js';
import type { Store } from './state.js';

export class Presets {
  private readonly designs = [...PRESETS];
  private readonly menu = byId<HTMLSelectElement>('preset');

  constructor(store: Store) {
    this.menu.onchange = () => {
      const { text } = this.designs[this.menu.selectedIndex];
      const own = store.state.text;
      const name = `Your earlier design ${this.designs.length - PRESETS.length + 1}`;
      if (this.placeOf(own) < 0) this.designs.push({ name, about: '', text: own });
      store.change({ text });
    };
  }

  private placeOf(text: string): number {
    return this.designs.findIndex((design) => design.text === text);
  }

  /** The menu names a design only while its text is unchanged. */
  show(text: string): void {
    const place = this.placeOf(text);
    const names = [...this.designs.map(({ name }) => name), ...(place < 0 ? ['Your own design'] : [])];
    this.menu.replaceChildren(...names.map((name) => element('option', {}, name)));
    this.menu.selectedIndex = place < 0 ? this.designs.length : place;
    byId('about').textContent = this.designs[place]?.about ?? '';
  }
}
