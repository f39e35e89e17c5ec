// The JSON Schema of a design file, made from the type `ChipletDesign`, its doc comments and its fields' ranges.
import ts from 'typescript';
import type { Rule } from '../src/base/checks/fields.js';
import { unitOfField } from '../src/base/units/field-units.js';
import { OTHER_SHARES } from '../src/product/design-file/quantities.js';
import { MAX_VALUES } from '../src/product/search/choices.js';
import { rangeOf, showRange } from './field-ranges.js';

type Schema = Record<string, unknown>;

/** What the nearest fields above a number state of it. It may be written as text with that unit. */
interface Quantity {
  unit?: string;
  range?: Rule;
}

const SOURCE = 'src/product/design/design.ts';

/** Text must start as a number does. The reader checks the rest. */
const QUANTITY = '^\\s*[-+−]?[.,]?\\d';
const PLAIN_NUMBER = `${QUANTITY}[-+−\\d.,eE x×*·⋅^⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]*$`;
/** A pattern has no flag for case. The constant is for editors to offer. */
const NO_CLUSTERING = {
  anyOf: [{ const: 'poisson' }, { type: 'string', pattern: '^\\s*([Pp]oisson|POISSON|[Ii]nfinity|INFINITY|∞)\\s*$' }],
};

const unitOf = (key: string): string | undefined => (OTHER_SHARES.includes(key) ? 'fraction' : unitOfField(key));

function numberSchema({ unit, range }: Quantity): Schema {
  if (!range) throw new Error('A number of a design has no range; give its table to field-ranges.ts');
  return {
    type: [range.whole ? 'integer' : 'number', 'string'],
    minimum: range.from,
    exclusiveMinimum: range.above,
    maximum: range.to ?? (range.whole && Number.MAX_SAFE_INTEGER),
    pattern: unit === undefined ? PLAIN_NUMBER : QUANTITY,
  };
}

export function designSchema(): Schema {
  const program = ts.createProgram([SOURCE], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es5.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const definitions: Record<string, Schema> = {};

  function described(symbol: ts.Symbol | undefined, range?: Rule): Schema {
    const comment = ts.displayPartsToString(symbol?.getDocumentationComment(checker)).replace(/\s+/g, ' ');
    return comment === '' ? {} : { description: range ? `${comment} (Range: ${showRange(range)}.)` : comment };
  }

  function fieldSchema(field: ts.Symbol, above: Quantity): Schema {
    const range = rangeOf(field.declarations?.[0] as ts.Node);
    const quantity = { unit: unitOf(field.name) ?? above.unit, range: range ?? above.range };
    return { ...described(field, range), ...schemaOf(checker.getTypeOfSymbol(field), quantity) };
  }

  function objectSchema(type: ts.Type, quantity: Quantity): Schema {
    const byName = type.getStringIndexType();
    const fields = type.getProperties().filter((field) => membersOf(checker.getTypeOfSymbol(field)).length > 0);
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field, quantity)])),
      required: fields.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
      additionalProperties: byName ? schemaOf(byName, quantity) : false,
    };
  }

  function membersOf(type: ts.Type): ts.Type[] {
    return (type.isUnion() ? type.types : [type]).filter(
      ({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never)),
    );
  }

  function memberSchema(type: ts.Type, quantity: Quantity): Schema {
    if (type.flags & ts.TypeFlags.Number) return numberSchema(quantity);
    if (type.flags & ts.TypeFlags.String) return { type: 'string' };
    if (type.flags & ts.TypeFlags.Null) return { type: 'null' };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { const: checker.typeToString(type) === 'true' };
    if (type.isStringLiteral() && type.value === 'poisson') return NO_CLUSTERING;
    if (type.isLiteral()) return { const: type.value };
    const items = checker.getTypeArguments(type as ts.TypeReference) ?? [];
    if (checker.isArrayType(type)) return { type: 'array', items: schemaOf(items[0], quantity) };
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || type.getCallSignatures().length > 0) {
      throw new Error(`A design cannot hold the type ${checker.typeToString(type)}`);
    }
    if (!type.isClassOrInterface() || quantity.range) return objectSchema(type, quantity);
    const { name } = type.symbol;
    if (!(name in definitions)) {
      // A pool holds pools, so the name is taken before its fields are read.
      definitions[name] = {};
      definitions[name] = { ...described(type.symbol), ...objectSchema(type, quantity) };
    }
    return { $ref: `#/definitions/${name}` };
  }

  function schemaOf(type: ts.Type, quantity: Quantity): Schema {
    const members = membersOf(type).map((member) => memberSchema(member, quantity));
    if (members.every((member) => 'const' in member)) return { enum: members.map((member) => member.const) };
    // A number in place of a list stands for every count from 0 up to it, and so has the limit of a list's length.
    const count = members.some(({ type }) => type === 'array') && members.find(({ maximum }) => maximum);
    if (count) count.maximum = Math.min(count.maximum as number, MAX_VALUES - 1);
    return members.length === 1 ? members[0] : { anyOf: members };
  }

  const module = checker.getSymbolAtLocation(program.getSourceFile(SOURCE) as ts.SourceFile) as ts.Symbol;
  const exported = (name: string) => checker.tryGetMemberInModuleExports(name, module) as ts.Symbol;
  const design = objectSchema(checker.getDeclaredTypeOfSymbol(exported('ChipletDesign')), {});
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A chip-yield design',
    ...described(exported('Design')),
    // These two tell VS Code what the reader allows.
    allowComments: true,
    allowTrailingCommas: true,
    ...design,
    properties: { $schema: { type: 'string' }, ...(design.properties as Schema) },
    definitions,
  };
}
