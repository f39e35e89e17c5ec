// The pages of the reference, made from the doc comments.
import { commentOf, readEntries, typesIn } from './exports.js';
import { argumentsOf, headingOf, sectionOf } from './sections.js';
import { GROUP_OF_OTHERS, GROUPS } from './subjects.js';

const NOTICE = '<!-- Made from the doc comments by `npm run docs`. Do not edit. -->';

const INTRODUCTION = `# Reference

Every argument, default and range; [limits on size and work](../limits.md) have a page of their own. Most programs need only
the front door. The [manual](../README.md) explains the models.

- Units are in the names, as in \`areaMm2\`, and probabilities and shares are fractions from 0 to 1.
- An argument or a field is a number unless its type is given. \`?\` marks one that may be left out.
- No argument is ever changed. Bad input, or input past a stated limit, throws a [\`ChipYieldError\`](design.md#chipyielderror).
- The examples leave out their imports, and a comment after an expression shows its value, or part of it. A path such as
  \`examples/traces\` is in the package's folder, \`node_modules/chip-yield\`.`;

/** Each export once, by name, with the entry to import it from: that of its own folder, or else the first that has it. */
function itemsOf(entries) {
  const items = new Map();
  for (const { name, folder, exports } of entries) {
    for (const item of exports) {
      if (!items.has(item.name) || item.file.startsWith(`${folder}/`)) items.set(item.name, { ...item, entry: name });
    }
  }
  return items;
}

/** The types that a page takes from other folders: those within its one type, and those beside its functions. */
function claimedBy({ functions = [], typesWithin }, items) {
  const within = new Set(typesWithin ? [typesWithin] : []);
  for (const name of within) for (const used of typesIn(items.get(name)?.nodes ?? [])) within.add(used);
  const files = functions.map((name) => items.get(name)?.file);
  const beside = [...items.values()].filter(({ isType, file }) => isType && files.includes(file));
  return [...functions, ...within, ...beside.map(({ name }) => name)];
}

/** The groups, whose pages have their `items`. Each item gets its `page`. */
function placed(items) {
  const groups = GROUPS.map((group) => ({ ...group, pages: group.pages.map((page) => ({ ...page, items: [] })) }));
  const pages = groups.flatMap((group) => group.pages);
  const claims = new Map(pages.toReversed().flatMap((page) => claimedBy(page, items).map((name) => [name, page])));
  const byFolder = new Map(pages.flatMap((page) => (page.folders ?? []).map((folder) => [folder, page])));
  const folders = [...byFolder.keys()].sort();
  function pageOf({ name, file }) {
    const known = claims.get(name) ?? byFolder.get(folders.findLast((folder) => file.startsWith(`src/${folder}/`)));
    if (known) return known;
    const [, folder] = file.split('/');
    if (!byFolder.has(folder)) {
      byFolder.set(folder, { name: folder, title: folder[0].toUpperCase() + folder.slice(1), items: [] });
      groups[GROUPS.indexOf(GROUP_OF_OTHERS)].pages.push(byFolder.get(folder));
    }
    return byFolder.get(folder);
  }
  for (const item of items.values()) {
    item.page = pageOf(item);
    item.page.items.push(item);
  }
  return groups.map(({ title, pages }) => ({ title, pages: pages.filter((page) => page.items.length > 0) }));
}

const fileOf = (page) => `${page.name}.md`;
const anchorOf = (item) => headingOf(item).toLowerCase().replace(' ', '-');
const addressOf = (item, from) => `${item.page === from ? '' : fileOf(item.page)}#${anchorOf(item)}`;
const linkOf = (item, from) => `[\`${item.name}\`](${addressOf(item, from)})`;
const valuesOf = (page) => page.items.filter(({ isType }) => !isType);

/** Of each name, the description that most of the page's functions share word for word, if three or more do. */
function commonArguments(page, linkTo) {
  const all = page.items.filter(({ isFunction }) => isFunction).flatMap((item) => argumentsOf(item, linkTo));
  const uses = ({ text }) => all.filter((other) => other.text === text).length;
  const shared = all.filter((each) => uses(each) >= 3).sort((one, other) => uses(one) - uses(other));
  return [...new Map(shared.map(({ name, text }) => [name, text])).values()].sort();
}

function subjectPage(page, items) {
  const linkTo = (word) => (items.has(word) ? addressOf(items.get(word), page) : undefined);
  const common = commonArguments(page, linkTo);
  const byEntry = (some) =>
    [...new Set(some.map(({ entry }) => entry))].map((entry) => [entry, some.filter((item) => item.entry === entry)]);
  const sections = (kind, some) =>
    byEntry(some).flatMap(([entry, each]) => [
      `## ${kind} from ${entry}`,
      ...each.map((item) => sectionOf(item, linkTo, common)),
    ]);
  const values = valuesOf(page);
  const types = page.items.filter(({ isType }) => isType);
  return [
    `# ${page.title}`,
    `${values.map((item) => linkOf(item, page)).join(', ')}. ${page.note ?? ''}`.trim(),
    'The [index](README.md) gives the conventions.',
    ...(common.length > 0
      ? ['## Common arguments', 'A function below describes only its others.', common.join('\n')]
      : []),
    ...sections('Functions', values),
    ...sections('Types', types),
  ];
}

/** A sentence ends at a full stop before a capital or code, so "eq. 3" and "et al. 2012" do not end one. */
export function firstSentenceOf({ nodes }) {
  const [text = ''] = commentOf(nodes.at(-1).jsDoc ? nodes.at(-1) : nodes[0].parent.parent).paragraphs;
  return text.split(/(?<!\beqs?\.)(?<=\.)\s(?=[A-Z`])/)[0];
}

/** The front door says what each function is for. The other groups only name theirs. */
function indexPage([frontDoor, ...others]) {
  const titleOf = (page) => `[${page.title}](${fileOf(page)})`;
  const described = (page) => valuesOf(page).map((item) => `- ${linkOf(item)}: ${firstSentenceOf(item)}`);
  const named = (page) =>
    `- ${titleOf(page)}: ${valuesOf(page)
      .map((item) => linkOf(item))
      .join(', ')}`;
  return [
    INTRODUCTION,
    `## ${frontDoor.title}`,
    ...frontDoor.pages.flatMap((page) => [`### ${titleOf(page)}`, described(page).join('\n')]),
    ...others.flatMap(({ title, pages }) => [`## ${title}`, pages.map(named).join('\n')]),
  ];
}

/** The text of each page, by its file's name. */
export function referencePages(entries = readEntries()) {
  const items = itemsOf(entries);
  const groups = placed(items);
  const subjects = groups.flatMap(({ pages }) => pages).map((page) => [fileOf(page), subjectPage(page, items)]);
  const files = [['README.md', indexPage(groups)], ...subjects];
  return Object.fromEntries(files.map(([file, parts]) => [file, `${[NOTICE, ...parts].join('\n\n')}\n`]));
}
