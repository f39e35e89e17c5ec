// The text formats of docs/formats/traces.md as regular expressions.
const HEX = '(?:0x)?[0-9a-f]+';
const ADDRESS = `(?<address>${HEX})`;
const REST = '(?:[ \\t#][^\\0]*)?';
const END = '[ \\t]*(?:(?:#|(?<=[ \\t])//)[^\\0]*)?';
const GAP = '[ \\t]+';
const WORD = '(?<label>[rwls]|read|write|load|store|ifetch)';
const DECIMAL = '(?:0x[0-9a-f]+|\\d+)';
/** A cell of the table `step,type,address,size`. */
const cell = (text) => `[ \\t]*(?:${text}|"[ \\t]*${text.replace('>', '2>')}[ \\t]*")[ \\t]*`;

const PATTERNS = {
  din: [`(?:0x)?0*(?<label>[0-5])${GAP}${ADDRESS}${REST}`],
  'extended-din': [`(?<label>[rwimcv])${GAP}${ADDRESS}${GAP}(?<hex>${HEX})${REST}`],
  'read-write': [
    `(?![rw]${GAP}${HEX}${GAP}${HEX}${REST}$)${WORD}${GAP}${ADDRESS}${REST}`,
    `${ADDRESS}${GAP}${WORD}${REST}`,
  ],
  lackey: [`(?<label>[ilsm])${GAP}${ADDRESS}[ \\t]*,[ \\t]*(?<decimal>\\d+)${END}`, `sb${GAP}(?<pc>${HEX})${REST}`],
  pin: [`(?<pc>${HEX})[ \\t]*:[ \\t]*(?<label>[rw])${GAP}${ADDRESS}(?:${GAP}(?<decimal>\\d+))?(?:[ \\t#;][^\\0]*)?`],
  'ramulator-memory': [`(?<label>ld|st)${GAP}(?<address>${DECIMAL})${REST}`],
  'ramulator-cpu': [`\\d+${GAP}(?<address>${DECIMAL})(?:${GAP}(?:(?<write>${DECIMAL})|(?<label>[rw])))?${END}`],
  usimm: [`\\d+${GAP}${WORD}${GAP}${ADDRESS}${REST}`],
  marked: [`#[ \\t]*(?:0x)?0*(?<label>[01])${GAP}${ADDRESS}${GAP}\\d+${REST}`],
  table: [
    `(?:[ \\t]*"(?:[^"\\0]|"")*"[ \\t]*|(?![ \\t]*")[^,\\0]*),${cell('(?:0x(?=\\d)0*|0+(?=\\d))?(?<label>[rwilsm012]|read|write|rd|wr|ld|st)')},` +
      `${cell(ADDRESS)},${cell('(?<decimal>\\d+)')}(?:(?:,|(?<=,[ \\t",]*)[" \\t])*(?:(?:#|(?<=[ \\t",])//)[^\\0]*)?)`,
  ],
};

const KINDS = {
  read: '0 3 r l m read load ld rd',
  write: '1 w s write store st wr',
  fetch: '2 i ifetch',
  'copy-back': '4 c',
  invalidate: '5 v',
};
const hex = (text) => BigInt(`0x${text.replace(/^0x/i, '')}`);

function referencesIn(line, format) {
  const found = PATTERNS[format].map((pattern) => new RegExp(`^${pattern}$`, 'i').exec(line)?.groups).find(Boolean);
  if (!found) return null;
  const field = (name) => found[name] ?? found[`${name}2`];
  if (hex(field('pc') ?? '0') >= 2n ** 64n) return null;
  if (field('address') === undefined) return [];
  const label = (field('label') ?? 'r').toLowerCase();
  const kind = Object.keys(KINDS).find((name) => KINDS[name].split(' ').includes(label));
  const [address, write] = [field('address'), field('write') ?? '0'].map(format.startsWith('ramulator') ? BigInt : hex);
  const sizeBytes = format === 'din' ? 4 : Number(field('hex') ? hex(field('hex')) : (field('decimal') ?? 1));
  if (address >= 2n ** 64n || write >= 2n ** 64n) return null;
  if ((sizeBytes > 65535 || sizeBytes === 0) && !'cv'.includes(label)) return null;
  const reference = {
    kind,
    address: format === 'din' ? address & ~3n : address,
    sizeBytes: Math.min(sizeBytes, 65535),
  };
  if (field('write')) return [reference, { ...reference, kind: 'write', address: write }];
  return format !== 'extended-din' && label === 'm' ? [reference, { ...reference, kind: 'write' }] : [reference];
}

function holdsNothing(line, format) {
  if (line === '' || line.startsWith('//') || (line.startsWith('#') && format !== 'marked')) return true;
  if (referencesIn(line, format)) return false;
  return (
    line === '\x1a' ||
    /^(==|--|\*\*)/.test(line) ||
    (format === 'table' && /^[\s,;|"]*$|^[\s|+:]*[-=][-=\s|+:]*$/.test(line))
  );
}

/** The references, or the number of the first line that does not fit. A table's `text` is its rows alone. */
export function parseNaively(text, format) {
  const references = [];
  for (const [index, raw] of text.split(/\r\n|\r|\n/).entries()) {
    const line = raw.replace(/^\ufeff*[ \t]*/, '');
    if (holdsNothing(line, format)) continue;
    const found = referencesIn(line, format);
    if (!found) return index + 1;
    references.push(...found);
  }
  return references;
}
