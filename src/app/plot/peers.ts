import type * as ObservablePlot from '@observablehq/plot';

export type Plot = typeof ObservablePlot;

/** The small part of the DOM that is used here. */
export interface SvgNode {
  nodeType: number;
  localName: string;
  textContent: string;
  attributes: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<SvgNode>;
  setAttribute(name: string, value: string): void;
}

export interface SvgDocument {
  createElementNS(namespace: string, name: string): SvgNode;
}

/** What drawing needs from outside the library. */
export interface Peers {
  Plot: Plot;
  document: SvgDocument;
}

let load: () => Peers;
let loaded: Peers | undefined;

/** Each build of the entry says once how its platform finds the peers. */
export function findPeersWith(loader: () => Peers): void {
  load = loader;
}

/** They load at the first picture, so that the entry can be imported without them. */
export function peers(): Peers {
  loaded ??= load();
  return loaded;
}
