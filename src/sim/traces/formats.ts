// The text formats, as data. One reader, in columns.ts, reads them all.
import { Kind } from './trace.js';

/** A format of traces. `'champsim'` and `'gem5'` are binary, and the others text. */
export type TraceFormat =
  | 'din'
  | 'extended-din'
  | 'read-write'
  | 'lackey'
  | 'pin'
  | 'ramulator-memory'
  | 'ramulator-cpu'
  | 'usimm'
  | 'marked'
  | 'table'
  | 'champsim'
  | 'gem5';

/**
 * What comes next in a line. `count` and `pc` are checked and dropped. `size?` and `write?` may be absent, `no-size`
 * refuses a line of extended din, and `end` refuses anything more. Without `end`, the rest of the line is ignored.
 */
export type Column =
  | 'kind'
  | 'address'
  | 'size'
  | 'skip'
  | 'hex-size'
  | 'size?'
  | 'no-size'
  | 'write?'
  | 'count'
  | 'pc'
  | 'end'
  | ','
  | ':'
  | '#';

/** The words for each kind of reference, in lower case. */
export interface Labels {
  words: readonly string[];
  /** Each word as a number, with its characters for digits in base 96, by `withCharacter`. */
  keys: readonly number[];
  kinds: readonly Kind[];
  /** What a message says of any other word. */
  rule: string;
}

/** One shape of line. With no `kind` it is a read, and with no `address` it holds no reference. */
export interface Layout {
  columns: readonly Column[];
  labels: Labels;
}

export interface TextFormat {
  name: string;
  /** No line may fit more than one. */
  layouts: readonly Layout[];
  /** The base of addresses without `0x`, where the format fixes it. */
  radix?: 10 | 16;
  /** The size where a line gives none, 1 by default. The address is aligned down to it. */
  wordBytes?: number;
  /** A character after which a line is ignored, as it is after `#`. */
  remark?: string;
  /** For a table: the characters that separate its cells, which may be quoted. A space stands for any run of blanks. */
  separators?: string;
  /** For a table: its header, which joined files repeat. */
  header?: string;
}

/** A word's key after one more character, in either case. Eight characters fit in a double. */
export function withCharacter(key: number, byte: number): number {
  return 96 * key + (byte < 0x30 || byte > 0x7f ? 95 : (byte | 0x20) - 0x2f);
}

/** `spellings` has the words for each kind, separated by spaces. None may have more than 8 letters. */
export function labelsOf(rule: string, spellings: Partial<Record<Kind, string>>): Labels {
  const pairs = Object.entries(spellings).flatMap(([kind, words]) => words.split(' ').map((word) => ({ word, kind })));
  const words = pairs.map(({ word }) => word);
  const keys = words.map((word) => [...word].reduce((key, letter) => withCharacter(key, letter.charCodeAt(0)), 0));
  return { words, keys, kinds: pairs.map(({ kind }) => Number(kind)), rule };
}

function textFormats() {
  const { Read, Write, Fetch, CopyBack, Invalidate, Modify } = Kind;
  const din = labelsOf('a digit from 0 to 5', {
    [Read]: '0 3',
    [Write]: '1',
    [Fetch]: '2',
    [CopyBack]: '4',
    [Invalidate]: '5',
  });
  const extended = labelsOf('r, w, i, m, c or v', {
    [Read]: 'r m',
    [Write]: 'w',
    [Fetch]: 'i',
    [CopyBack]: 'c',
    [Invalidate]: 'v',
  });
  const words = labelsOf('r, w, l, s, read, write, load, store or ifetch, or P_MEM_RD, P_MEM_WR or P_FETCH', {
    [Read]: 'r l read load p_mem_rd',
    [Write]: 'w s write store p_mem_wr',
    [Fetch]: 'ifetch p_fetch',
  });
  const lackey = labelsOf('I, L, S or M', { [Read]: 'l', [Write]: 's', [Fetch]: 'i', [Modify]: 'm' });
  const superblock = labelsOf('SB', { [Fetch]: 'sb' });
  const readOrWrite = labelsOf('R or W', { [Read]: 'r', [Write]: 'w' });
  const loadOrStore = labelsOf('LD or ST', { [Read]: 'ld', [Write]: 'st' });
  const bit = labelsOf('0 or 1', { [Read]: '0', [Write]: '1' });
  const layout = (labels: Labels, ...columns: Column[]): Layout => ({ labels, columns });

  return [
    { name: 'din', layouts: [layout(din, 'kind', 'address')], wordBytes: 4 },
    { name: 'extended-din', layouts: [layout(extended, 'kind', 'address', 'hex-size')] },
    { name: 'read-write', layouts: [layout(words, 'kind', 'address', 'no-size'), layout(words, 'address', 'kind')] },
    {
      name: 'lackey',
      layouts: [layout(lackey, 'kind', 'address', ',', 'size', 'end'), layout(superblock, 'kind', 'pc')],
    },
    { name: 'pin', layouts: [layout(readOrWrite, 'pc', ':', 'kind', 'address', 'size?')], remark: ';' },
    { name: 'ramulator-memory', layouts: [layout(loadOrStore, 'kind', 'address')], radix: 10 },
    {
      name: 'ramulator-cpu',
      layouts: [
        layout(readOrWrite, 'count', 'address', 'write?', 'end'),
        layout(readOrWrite, 'count', 'address', 'kind', 'end'),
      ],
      radix: 10,
    },
    { name: 'usimm', layouts: [layout(words, 'count', 'kind', 'address')] },
    { name: 'marked', layouts: [layout(bit, '#', 'kind', 'address', 'count')] },
  ] as const satisfies readonly TextFormat[];
}

export const TEXT_FORMATS = /* @__PURE__ */ textFormats();

export type TextFormatName = (typeof TEXT_FORMATS)[number]['name'];

export function textFormat(name: TextFormatName): TextFormat {
  return TEXT_FORMATS.find((format) => format.name === name) as TextFormat;
}
