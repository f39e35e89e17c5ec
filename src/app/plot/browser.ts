// The entry as browsers and their bundlers get it: the page has a DOM, and nothing of Node is needed.
import * as Plot from '@observablehq/plot';
import { ChipYieldError } from '../../base/checks/error.js';
import { findPeersWith, type SvgDocument } from './peers.js';

findPeersWith(() => {
  const { document } = globalThis as { document?: SvgDocument };
  if (document) return { Plot, document };
  throw new ChipYieldError('document', 'chip-yield/plot needs a document, which a worker lacks; draw in the page');
});

export * from './pictures.js';
