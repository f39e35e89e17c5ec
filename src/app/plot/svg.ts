// The DOMs of Node and of browsers write HTML, each in its own way. This writes the same well-formed XML from either.
import type { SvgNode } from './peers.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

const TEXT_NODE = 3;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Controls, halves of surrogate pairs, and the two code points that XML forbids besides. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const GEOMETRY = /^(d|transform|width|height|r|c?[xy][12]?)$/;

export function escaped(text: string): string {
  return text.replaceAll(FORBIDDEN, '\ufffd').replaceAll(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A hundredth of a pixel is enough. */
function rounded(geometry: string): string {
  return geometry.replaceAll(/\d+\.\d{3,}(e-\d+)?/g, (digits) => String(Number(Number(digits).toFixed(2))));
}

function markupOf(node: SvgNode): string {
  if (node.nodeType === TEXT_NODE) return escaped(node.textContent);
  // A style sheet would reach the whole page that the picture is put in.
  if (node.localName === 'style') return '';
  const attributes = [...node.attributes]
    .map(({ name, value }) => ` ${name}="${escaped(GEOMETRY.test(name) ? rounded(value) : value)}"`)
    .sort()
    .join('');
  const content = contentOf(node);
  return `<${node.localName}${attributes}${content === '' ? '/>' : `>${content}</${node.localName}>`}`;
}

export function contentOf(node: SvgNode): string {
  return [...node.childNodes].map(markupOf).join('');
}
