// What each entry exports, read from the source: names, declarations and doc comments as they are written.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { SUBENTRIES } from '../../../tools/entries.js';

const printer = ts.createPrinter({ removeComments: true });

/** A node's code on one line, without comments. */
export const codeOf = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replaceAll(/\s+/g, ' ')
    .replaceAll('; }', ' }')
    .replaceAll(/\[ (.*?) \]/g, '[$1]');

const oneLine = (text) => text.replaceAll(/\s*\n\s*/g, ' ').trim();

/** A declaration's doc comment: its paragraphs, and its `@param`, `@returns` and `@example`. */
export function commentOf(node) {
  const text = (node.jsDoc?.at(-1).getText() ?? '').replace(/^\/\*\*|\*\/$/g, '').replaceAll(/^ *\* ?/gm, '');
  const [summary, ...tags] = text.split(/^(?=@\w)/m);
  const tagged = (name) => tags.filter((tag) => tag.startsWith(`@${name}`)).map((tag) => tag.slice(name.length + 1));
  return {
    paragraphs: summary
      .split(/\n\n/)
      .map((paragraph) =>
        paragraph
          .split(/\n(?=- )/)
          .map(oneLine)
          .join('\n'),
      )
      .filter(Boolean),
    params: new Map(tagged('param').map((tag) => /^(\w+) ?(.*)/.exec(oneLine(tag)).slice(1))),
    returns: tagged('returns').map(oneLine)[0],
    example: tagged('example')[0]?.trim(),
  };
}

/** The names of the types that these declarations mention. */
export function typesIn(nodes) {
  const names = new Set();
  const visit = (node) => {
    if (ts.isBlock(node)) return;
    const name = (node.typeName ?? (ts.isExpressionWithTypeArguments(node) ? node.expression : node.exprName))?.text;
    if (name) names.add(name);
    ts.forEachChild(node, visit);
  };
  nodes.forEach(visit);
  return [...names];
}

/** The package's entries, each with its exports in order of name. Several entries may export one declaration. */
export function readEntries() {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const paths = Object.keys(exports).filter((path) => exports[path].import);
  const folders = paths.map((path) => SUBENTRIES[path.slice(2)] ?? 'src');
  const sources = folders.map((folder) => `${folder}/index.ts`);
  const program = ts.createProgram(sources, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  function itemOf(symbol) {
    const { declarations, flags } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isOverloaded = declarations.length > 1;
    return {
      name: symbol.name,
      isType: !(flags & ts.SymbolFlags.Value),
      isFunction: Boolean(flags & ts.SymbolFlags.Function),
      file: declarations[0].getSourceFile().fileName.replace(/^.*\/src\//, 'src/'),
      nodes: declarations.filter((node) => !(isOverloaded && node.body)),
    };
  }
  return paths.map((path, index) => ({
    name: name + path.slice(1),
    folder: folders[index],
    exports: checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(sources[index])))
      .map(itemOf)
      .sort((one, other) => (one.name.toLowerCase() < other.name.toLowerCase() ? -1 : 1)),
  }));
}
