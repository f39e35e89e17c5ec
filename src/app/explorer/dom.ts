import type { Progress } from '../../base/checks/options.js';
import { amount } from '../report/numbers.js';

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** An element. Strings among its children stay text, whatever markup they hold. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A menu is filled anew only for other names, so that it stays open. */
export function showOptions(menu: HTMLSelectElement, names: readonly string[]): void {
  if (`${names}` === `${[...menu.options].map(({ value }) => value)}`) return;
  menu.replaceChildren(...names.map((value) => element('option', { value }, value)));
}

export function save(name: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const bytesOfBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

const underWay = new Map<string, Progress & { task: string }>();

/** Says how far one kind of work is, or with no `progress` that it has ended. Of several, the earliest shows. */
export function showProgress(kind: string, progress?: Progress & { task: string }): void {
  if (progress) underWay.set(kind, progress);
  else underWay.delete(kind);
  const [shown] = underWay.values();
  byId('work').hidden = !shown;
  if (!shown) return;
  const { task, done, total } = shown;
  byId('task').textContent = `${task}…${done > 0 && !total ? ` ${amount(done)} tried` : ''}`;
  if (total) byId('progress').setAttribute('value', `${done / total}`);
  else byId('progress').removeAttribute('value');
}

/** Runs a change to the page, and scrolls so that the control in use stays under the finger. */
export function holdingPlace(change: () => void): void {
  const control = document.activeElement?.closest('#more *');
  const before = control?.getBoundingClientRect().top ?? 0;
  change();
  if (control && before < innerHeight) scrollBy(0, control.getBoundingClientRect().top - before);
}
