import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports)
  .filter(([, targets]) => targets.import)
  .map(([path, targets]) => ({ name: `chip-yield${path.slice(1)}`, file: targets.import.replace(/js$/, 'd.ts') }));

/** Each entry's exports in order of name, without comments. What an earlier entry declared is only named. */
function publicDeclarations() {
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const seen = new Set();

  function describe(exported) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (seen.has(symbol)) return `export { ${exported.name} };`;
    seen.add(symbol);
    return symbol.declarations
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .join('\n');
  }

  return entries.flatMap(({ name, file }) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return [`// ${name}`, ...symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(describe), ''];
  });
}

// Each export is a promise, so a change to them must show in review: `npm run check:declarations -- -u` records it.
test('the public declarations are those of the snapshot', async () => {
  await expect(publicDeclarations().join('\n')).toMatchFileSnapshot('declarations.txt');
});
