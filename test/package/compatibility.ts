// Compares two sets of declarations, and lists what would break a program written against the older one.
import ts from 'typescript';

const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: ['node'] };

/** A program of `roots`, in which `overlay` gives the text of files that are not on disk. */
function programOf(roots, overlay) {
  const host = ts.createCompilerHost(OPTIONS);
  const { fileExists, readFile } = host;
  host.fileExists = (file) => file in overlay || fileExists(file);
  host.readFile = (file) => overlay[file] ?? readFile(file);
  return ts.createProgram(roots, OPTIONS, host);
}

function exportsOf(program, file) {
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return new Map(exported.map((symbol) => [symbol.name, target(symbol)]));
}

/**
 * The compiler relates two conditional types only if they are identical, so it cannot compare these functions once a type
 * in their condition has gained a field. They are compared for each kind of argument instead.
 */
const SOLD = ['Record<string, number>', '{ name: string; tolerances: Record<string, number> }[]'];
const TYPE_ARGUMENTS = {
  cheapestDesign: SOLD,
  leastRegretDesign: SOLD,
  parseFields: ['{ name: string; areaMm2: string; defectsPerCm2: { logic: string }; parts: { clockHz: string }[] }'],
};

/** Lines that compile only if the export can stand where the released one did. */
function usesOf(name, symbol, entry) {
  const [before, now] = [`before${entry}.${name}`, `now${entry}.${name}`];
  if (symbol.flags & ts.SymbolFlags.Function) {
    const instances = TYPE_ARGUMENTS[name]?.map((type) => `<${type}>`) ?? [''];
    const uses = instances.flatMap((of) => [
      `use<typeof ${before}${of}>(${now}${of});`,
      `compare(${before}${of}, ${now}${of});`,
    ]);
    if (symbol.declarations[0].typeParameters) return uses;
    // These two see only the last overload, so the released one must stay last.
    uses.push(`use<Parameters<typeof ${now}>>(some<Parameters<typeof ${before}>>());`);
    return [...uses, `use<ReturnType<typeof ${before}>>(some<ReturnType<typeof ${now}>>());`];
  }
  if (symbol.flags & ts.SymbolFlags.Value) return [`use<typeof ${before}>(${now});`];
  const needed = (symbol.declarations[0].typeParameters ?? []).filter((parameter) => !parameter.default);
  const args = needed.length > 0 ? `<${needed.map(() => 'never')}>` : '';
  return [`compare(some<${before}${args}>(), some<${now}${args}>());`];
}

const isOptional = (field) => (field.flags & ts.SymbolFlags.Optional) !== 0;
const membersOf = (type) => (type.isUnion() ? type.types : [type]);

const isReadonly = (field) =>
  (field.declarations ?? []).some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);

/** The same for the last signatures of two functions. An argument may take more than it did. */
function signatureDeparture(checker, before, now, path, inner) {
  const [old, current] = [before, now].map((type) => type.getCallSignatures().at(-1));
  if (!current || current.parameters.length < old.parameters.length) return `${path} takes fewer arguments`;
  for (const [index, parameter] of old.parameters.entries()) {
    const types = [parameter, current.parameters[index]].map((each) => checker.getTypeOfSymbol(each));
    const found = inner(...types, `${path}(${parameter.name})`, true);
    if (found) return found;
  }
  return inner(old.getReturnType(), current.getReturnType(), `${path}()`, false);
}

/** The first way in which the type `now` departs from `before`, other than by new fields and new options. */
function departure(checker, before, now, path, mayWiden = false, open = []) {
  if (before === now || open.some(([first, second]) => first === before && second === now)) return undefined;
  const inner = (first, second, at, widens = mayWiden) =>
    departure(checker, first, second, at, widens, [...open, [before, now]]);
  const changed = `${path} was ${checker.typeToString(before)}, and is now ${checker.typeToString(now)}`;
  // What depends on a type argument is left to the compiler.
  if (before.flags & now.flags & ts.TypeFlags.Instantiable) return undefined;

  if (before.isUnion() || now.isUnion()) {
    const [old, current] = [membersOf(before), membersOf(now)];
    const kept = old.every((first) => current.some((second) => !inner(first, second, path)));
    const isOption = (second) => second.isStringLiteral() && old.some((first) => first.isStringLiteral());
    const added = current.some((second) => !isOption(second) && old.every((first) => inner(first, second, path)));
    return kept && (mayWiden || !added) ? undefined : changed;
  }
  const structured = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
  if (!(before.flags & structured && now.flags & structured)) return changed;
  if (before.getCallSignatures().length > 0) return signatureDeparture(checker, before, now, path, inner);
  if (before.target && before.target === now.target) {
    const items = checker.getTypeArguments(now);
    return checker
      .getTypeArguments(before)
      .reduce((found, item, at) => found ?? inner(item, items[at], path), undefined);
  }
  if (checker.isArrayType(before)) return changed;
  for (const { keyType, type } of checker.getIndexInfosOfType(before)) {
    const index = checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType);
    const found = index ? inner(type, index.type, `${path}[key]`) : changed;
    if (found) return found;
  }
  for (const field of before.getProperties()) {
    const at = `${path}.${field.name}`;
    const successor = now.getProperty(field.name);
    if (!successor) return `${at} is gone`;
    if (isOptional(field) !== isOptional(successor))
      return `${at} is now ${isOptional(field) ? 'required' : 'optional'}`;
    if (isReadonly(successor) && !isReadonly(field)) return `${at} is now read-only`;
    const found = inner(checker.getTypeOfSymbol(field), checker.getTypeOfSymbol(successor), at);
    if (found) return found;
  }
  return undefined;
}

const mostParameters = (symbol) => Math.max(...symbol.declarations.map(({ parameters }) => parameters.length));

/** `entries` holds pairs of absolute paths: an entry's released declarations, and its present ones. */
export function breaksBetween(entries, overlay = {}) {
  const declared = programOf(entries.flat(), overlay);
  const breaks = [];
  const lines = entries.flatMap(([before, now], entry) => [
    { code: `import * as before${entry} from '${before.replace(/d\.ts$/, 'js')}';` },
    { code: `import * as now${entry} from '${now.replace(/d\.ts$/, 'js')}';` },
  ]);
  for (const [entry, [before, now]] of entries.entries()) {
    const present = exportsOf(declared, now);
    for (const [name, symbol] of exportsOf(declared, before)) {
      if (!present.has(name)) {
        breaks.push(`${name} is gone`);
        continue;
      }
      // `map` hands a callback the index too.
      if (symbol.flags & ts.SymbolFlags.Function && mostParameters(symbol) === 1) {
        if (mostParameters(present.get(name)) > 1) breaks.push(`${name} has gained a second argument`);
      }
      lines.push(...usesOf(name, symbol, entry).map((code) => ({ name, code })));
    }
  }

  const probe = `${process.cwd()}/probe.mts`;
  const helpers = ['use<T>(value: T): void', 'some<T>(): T', 'compare(before: unknown, now: unknown): void'];
  const text = [...lines.map(({ code }) => code), ...helpers.map((helper) => `declare function ${helper};`)].join('\n');
  const program = programOf([probe], { ...overlay, [probe]: text });
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(probe);
  for (const { start, messageText } of program.getSemanticDiagnostics(source)) {
    const { name, code } = lines[source.getLineAndCharacterOfPosition(start).line];
    breaks.push(`${name ?? code} cannot be used as before: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  }
  for (const [index, { name, code }] of lines.entries()) {
    if (!code.startsWith('compare')) continue;
    const [before, now] = source.statements[index].expression.arguments.map((node) => checker.getTypeAtLocation(node));
    const found = departure(checker, before, now, name);
    if (found) breaks.push(found);
  }
  return breaks;
}
