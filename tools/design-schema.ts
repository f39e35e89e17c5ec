// The JSON Schema of a design file, made from the type `Design` and its doc comments when the package is built.
import ts from 'typescript';
import { unitOfField } from '../src/base/units/field-units.js';
import { OTHER_SHARES } from '../src/product/design-file/quantities.js';

type Schema = Record<string, unknown>;

const SOURCE = 'src/product/design/design.ts';

/** Text must start as a number does. The reader checks the rest. */
const QUANTITY = '^\\s*[-+−]?[.,]?\\d';
const PLAIN_NUMBER = `${QUANTITY}[-+−\\d.,eE x×*·⋅^⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]*$`;
/** A pattern has no flag for case. The constant is for editors to offer. */
const NO_CLUSTERING = {
  anyOf: [{ const: 'poisson' }, { type: 'string', pattern: '^\\s*([Pp]oisson|POISSON|[Ii]nfinity|INFINITY|∞)\\s*$' }],
};

const unitOf = (key: string): string | undefined => (OTHER_SHARES.includes(key) ? 'fraction' : unitOfField(key));

export function designSchema(): Schema {
  const program = ts.createProgram([SOURCE], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es5.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const definitions: Record<string, Schema> = {};

  function described(symbol: ts.Symbol | undefined): Schema {
    const description = ts.displayPartsToString(symbol?.getDocumentationComment(checker)).replace(/\s+/g, ' ');
    return description === '' ? {} : { description };
  }

  function objectSchema(type: ts.Type, unit: string | undefined): Schema {
    const byName = type.getStringIndexType();
    const fields = type.getProperties().filter((field) => membersOf(checker.getTypeOfSymbol(field)).length > 0);
    const properties = fields.map((field) => [
      field.name,
      { ...described(field), ...schemaOf(checker.getTypeOfSymbol(field), unitOf(field.name) ?? unit) },
    ]);
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      required: fields.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
      additionalProperties: byName ? schemaOf(byName, unit) : false,
    };
  }

  function membersOf(type: ts.Type): ts.Type[] {
    return (type.isUnion() ? type.types : [type]).filter(
      ({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never)),
    );
  }

  function memberSchema(type: ts.Type, unit: string | undefined): Schema {
    if (type.flags & ts.TypeFlags.Number) {
      return { type: ['number', 'string'], pattern: unit === undefined ? PLAIN_NUMBER : QUANTITY };
    }
    if (type.flags & ts.TypeFlags.String) return { type: 'string' };
    if (type.flags & ts.TypeFlags.Null) return { type: 'null' };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { const: checker.typeToString(type) === 'true' };
    if (type.isStringLiteral() && type.value === 'poisson') return NO_CLUSTERING;
    if (type.isLiteral()) return { const: type.value };
    const items = checker.getTypeArguments(type as ts.TypeReference) ?? [];
    if (checker.isArrayType(type)) return { type: 'array', items: schemaOf(items[0], unit) };
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || type.getCallSignatures().length > 0) {
      throw new Error(`A design cannot hold the type ${checker.typeToString(type)}`);
    }
    if (!type.isClassOrInterface() || unit !== undefined) return objectSchema(type, unit);
    const { name } = type.symbol;
    if (!(name in definitions)) {
      // A pool holds pools, so the name is taken before its fields are read.
      definitions[name] = {};
      definitions[name] = { ...described(type.symbol), ...objectSchema(type, unit) };
    }
    return { $ref: `#/definitions/${name}` };
  }

  /** `unit` is that of the nearest field above that states one. Its numbers may be written with it. */
  function schemaOf(type: ts.Type, unit: string | undefined): Schema {
    const members = membersOf(type).map((member) => memberSchema(member, unit));
    if (members.every((member) => 'const' in member)) return { enum: members.map((member) => member.const) };
    return members.length === 1 ? members[0] : { anyOf: members };
  }

  const module = checker.getSymbolAtLocation(program.getSourceFile(SOURCE) as ts.SourceFile) as ts.Symbol;
  const symbol = checker.tryGetMemberInModuleExports('Design', module) as ts.Symbol;
  const design = objectSchema(checker.getDeclaredTypeOfSymbol(symbol), undefined);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A chip-yield design',
    ...described(symbol),
    // These two tell VS Code what the reader allows.
    allowComments: true,
    allowTrailingCommas: true,
    ...design,
    properties: { $schema: { type: 'string' }, ...(design.properties as Schema) },
    definitions,
  };
}
