// The Markdown of one export. `linkTo` gives the address of an export by its name, or `undefined`.
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { codeOf, commentOf } from './exports.js';

// The ranges are values of the source, which Node cannot load as it is written.
const [ranges] = buildSync({
  entryPoints: ['tools/field-ranges.ts'],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const { rangeOf, showRange } = await import(`data:text/javascript,${encodeURIComponent(ranges.text)}`);

const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;

/** Prose, in which each export named in backticks becomes a link. */
const prose = (text, linkTo) =>
  text.replaceAll(/`[^`]+`/g, (span) => (linkTo(span.slice(1, -1)) ? `[${span}](${linkTo(span.slice(1, -1))})` : span));

const TYPE_NAME = /\b([A-Z]\w+)\b/g;

/** A type, with a link for each of the library's types in it. A code span cannot hold links, so such a type is plain text. */
function typeText(node, linkTo) {
  const code = codeOf(node).replaceAll('readonly ', '');
  if (!code.match(TYPE_NAME)?.some(linkTo)) return code.includes('`') ? `\`\`${code}\`\`` : `\`${code}\``;
  const escaped = code.replaceAll(/<|\[(?!\])/g, '\\$&');
  return escaped.replaceAll(TYPE_NAME, (name) => (linkTo(name) ? `[${name}](${linkTo(name)})` : name));
}

const labelOf = (node) => `${node.name.getText()}${node.questionToken || node.initializer ? '?' : ''}`;

function generics({ typeParameters = [] }, linkTo) {
  const bound = typeParameters.filter(({ constraint }) => constraint);
  return bound.map(({ name, constraint }) => `\`${name.text}\` stands for ${typeText(constraint, linkTo)}.`).join(' ');
}

/** An argument or a field, as an item of a list. Most are numbers, so that type goes without saying. */
function itemOf(label, type, about, linkTo, range) {
  const facts = [type && codeOf(type) !== 'number' && typeText(type, linkTo), range && showRange(range)].filter(
    Boolean,
  );
  const shown = facts.length > 0 ? ` (${facts.join('; ')})` : '';
  return `- ${label}${shown}${about ? `: ${prose(about, linkTo)}` : ''}`;
}

/** For each argument of a function, its name and its item. Of several overloads, the last has the full comment. */
export function argumentsOf({ nodes }, linkTo) {
  const { params } = commentOf(nodes.at(-1));
  return nodes.at(-1).parameters.map((parameter) => {
    const name = parameter.name.getText();
    return { name, text: itemOf(`\`${name}\``, parameter.type, params.get(name), linkTo) };
  });
}

function functionSection(exported, linkTo, common) {
  const { name, nodes } = exported;
  const main = nodes.at(-1);
  const { paragraphs, returns, example } = commentOf(main);
  const own = argumentsOf(exported, linkTo).filter(({ text }) => !common.includes(text));
  const overloads = nodes.slice(0, -1).map((node) => {
    const types = node.parameters.map((parameter) => `${labelOf(parameter)}: ${typeText(parameter.type, linkTo)}`);
    const about = commentOf(node).paragraphs.join(' ');
    return `- Also (${types.join(', ')}) → ${typeText(node.type, linkTo)}: ${prose(about, linkTo)}`;
  });
  return [
    `\`${name}(${main.parameters.map(labelOf).join(', ')})\``,
    ...paragraphs.map((text) => prose(text, linkTo)),
    [...own.map(({ text }) => text), itemOf('Returns', main.type, returns, linkTo), ...overloads].join('\n'),
    generics(main, linkTo),
    example && block('js', example),
  ];
}

/** An item for each field. A field whose own fields have comments is followed by their items. */
function fieldList(members, linkTo, indent = '') {
  return members
    .filter(({ type }) => type)
    .flatMap((member) => {
      const inner = member.type.members?.some(({ jsDoc }) => jsDoc) ? member.type.members : null;
      const about = commentOf(member).paragraphs.join(' ').replaceAll('\n', ' ');
      const item =
        indent + itemOf(`\`${labelOf(member)}\``, inner ? undefined : member.type, about, linkTo, rangeOf(member));
      return inner ? [item, fieldList(inner, linkTo, `${indent}  `)] : [item];
    })
    .join('\n');
}

function objectSection(node, linkTo) {
  const parents = node.heritageClauses?.[0].types.map((type) => typeText(type, linkTo));
  return [parents && `It has the fields of ${parents.join(' and ')}.`, fieldList(node.members, linkTo)];
}

/** A type of several lines is shown as it is written, with the comments on its fields. */
function aliasSection(node, linkTo) {
  if (ts.isTypeLiteralNode(node.type)) return [fieldList(node.type.members, linkTo)];
  if (!node.type.getText().includes('\n')) return [`It is ${typeText(node.type, linkTo)}.`];
  const named = [...new Set(codeOf(node.type).match(TYPE_NAME))].filter(linkTo);
  const ranged = (node.type.types ?? []).flatMap(({ members = [] }) => members.filter(rangeOf));
  return [
    block('ts', node.getText().replace('export ', '')),
    ranged.map((member) => `- \`${member.name.text}\`: ${showRange(rangeOf(member))}`).join('\n'),
    named.length > 0 && prose(`See ${named.map((name) => `\`${name}\``).join(', ')}.`, linkTo),
  ];
}

function otherSection({ nodes: [node] }, linkTo) {
  const isConstant = ts.isVariableDeclaration(node);
  const { paragraphs, example } = commentOf(isConstant ? node.parent.parent : node);
  const body = isConstant
    ? [`Its type is ${typeText(node.type, linkTo)}.`, block('js', /\{[\s\S]*\}/.exec(node.initializer.getText())[0])]
    : (ts.isTypeAliasDeclaration(node) ? aliasSection : objectSection)(node, linkTo);
  return [
    ...paragraphs.map((text) => prose(text, linkTo)),
    ...body,
    generics(node, linkTo),
    example && block('js', example),
  ];
}

/** A type's heading says so, since `dieCost` and `DieCost` would otherwise share an anchor. */
export const headingOf = ({ name, isType }) => (isType ? `type ${name}` : name);

/** `common` holds the items of the arguments that the page has described already. */
export function sectionOf(exported, linkTo, common) {
  const linkToOthers = (name) => (name === exported.name ? undefined : linkTo(name));
  const body = (exported.isFunction ? functionSection : otherSection)(exported, linkToOthers, common);
  return [`### ${headingOf(exported)}`, ...body].filter(Boolean).join('\n\n');
}
