// Changes one value in the text of a design. jsonc-parser's own `modify` would drop the comments beside a key that it removes.
import { createScanner, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { Step } from '../../product/design/key-path.js';
import { openDesignFile } from '../../product/design-file/design-file.js';

export type Fields = Record<string, unknown>;

/** The fields of a design as they are written, or `undefined` if its syntax is faulty. */
export function fieldsOf(text: string): Fields | undefined {
  try {
    return openDesignFile(text).fields;
  } catch {
    return undefined;
  }
}

const endOf = ({ offset, length }: Node): number => offset + length;

/** Where the next mark stands, past any blanks and comments. */
function nextMark(text: string, from: number): number {
  const scanner = createScanner(text, true);
  scanner.setPosition(from);
  scanner.scan();
  return scanner.getTokenOffset();
}

/** The text with `written` in place of a stretch of it, whose comments go first. */
function replaced(text: string, from: number, to: number, written: string): string {
  const tokens = text.slice(from, to).match(/"(?:[^"\\]|\\.)*"|\/\/.*\s*|\/\*[\s\S]*?\*\/ ?/g) ?? [];
  return text.slice(0, from) + tokens.filter((token) => token[0] === '/').join('') + written + text.slice(to);
}

const jsonOf = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');

/** A new key goes last, after the comment of the key before it, and on a line of its own if the closing brace has one. */
function withKey(text: string, object: Node, key: Step, value: unknown): string {
  const last = object.children?.at(-1);
  const close = endOf(object) - 1;
  const end = text.slice(0, close).trimEnd().length;
  const blanks = text.slice(end, close) || ' ';
  const entry = `${blanks}${blanks.includes('\n') ? '  ' : ''}${jsonOf(key)}: ${jsonOf(value)}${blanks}`;
  const added = text.slice(0, end) + entry + text.slice(close);
  return last && nextMark(text, endOf(last)) === close ? replaced(added, endOf(last), endOf(last), ',') : added;
}

/** A key takes one comma with it, and the blanks before it unless they end a comment. */
function withoutKey(text: string, property: Node): string {
  const keys = property.parent?.children as Node[];
  const commas = [property, keys[keys.indexOf(property) - 1] ?? property].map((key) => nextMark(text, endOf(key)));
  const comma = commas.find((at) => text[at] === ',');
  const isAlone = /^,?[ \t]*\r?\n/.test(text.slice(endOf(property)));
  const before = text.slice(0, property.offset).replace(isAlone ? /\r?\n[ \t]*$/ : / $/, '');
  const cuts = [[before.length, endOf(property)], ...(comma === undefined ? [] : [[comma, comma + 1]])];
  return cuts
    .sort(([first], [second]) => second - first)
    .reduce((rest, [from, to]) => replaced(rest, from, to, ''), text);
}

/** Sound text with one value changed, and every comment kept. `undefined` removes it, and an object that it leaves empty. */
export function withValue(text: string, path: readonly Step[], value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const [holderPath, key] = [path.slice(0, -1), path[path.length - 1]];
  const [holder, node] = [holderPath, path].map((steps) => findNodeAtLocation(root, [...steps]));
  if (value === undefined) {
    // A grade needs its tolerances, even if there are none.
    const isNeeded = holder === root || (path[0] === 'grades' && holderPath.at(-1) === 'tolerances');
    const isEmptied = !isNeeded && holder?.children?.length === 1;
    if (!node) return text;
    return isEmptied ? withValue(text, holderPath, undefined) : withoutKey(text, node.parent as Node);
  }
  if (node) return replaced(text, node.offset, endOf(node), jsonOf(value));
  return holder?.type === 'object' ? withKey(text, holder, key, value) : withValue(text, holderPath, { [key]: value });
}
