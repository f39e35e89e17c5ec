import { printParseErrorCode, visit } from 'jsonc-parser';
import { ChipYieldError, show } from '../../base/checks/error.js';

/** A text's value, and the line on which each of its keys and items stands, by the path that an error would give. */
interface Parsed {
  value: unknown;
  lines: Map<string, number>;
}

/** An object or a list whose end is still to come. */
interface Open {
  path: string;
  members: Map<string, unknown> | unknown[];
  /** In an object, the key whose value comes next. */
  key: string;
}

const MAX_DEPTH = 32;
const COMMA_IN_NUMBER = 'a comma ends a number; write 17000 for 17,000, and 0.2 for 0,2';

const EXPECTED: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'a key in double quotes',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
};

/** What is wrong, from the parser's name for the fault and the text at which it stopped. */
function syntaxFault(code: string, found: string): string {
  if (code in EXPECTED) return `${EXPECTED[code]} is missing ${found === '' ? 'at the end' : `before ${found}`}`;
  if (code === 'EndOfFileExpected') return `${found} follows the closing bracket`;
  if (code === 'UnexpectedEndOfComment') return 'a comment has no closing */';
  if (code === 'UnexpectedEndOfString') return `${found} has no closing quote`;
  if (code === 'InvalidCharacter') return `${found} holds a tab or another control character`;
  if (code === 'InvalidEscapeCharacter' || code === 'InvalidUnicode') return `${found} needs \\\\ for a backslash`;
  if (/^[-+−.\d]/.test(found)) return `${found} is not a number; write one as 0.5, -3 or 1e-6`;
  if (/^['‘“„]/.test(found)) return `${found} needs straight double quotes`;
  if (found.startsWith('#')) return 'a comment starts with //, not #';
  const unseen = /[\p{C}\p{Z}]/u.exec(found)?.[0].codePointAt(0)?.toString(16).toUpperCase();
  if (unseen !== undefined) return `the invisible character U+${unseen.padStart(4, '0')} is not JSON; delete it`;
  return `${found} is not JSON; keys and text go in double quotes`;
}

/** Reads JSON that may have comments and trailing commas. `place` says where a line is, to begin a message. */
export function parseJsonc(text: string, place: (line: number) => string): Parsed {
  const top: unknown[] = [];
  const open: Open[] = [];
  const lines = new Map<string, number>();

  function fail(path: string, line: number, fault: string): never {
    throw new ChipYieldError(path || 'source', `${place(line + 1)}: ${fault}`);
  }
  function nextPath(): string {
    if (open.length === 0) return '';
    const { path, members, key } = open[open.length - 1];
    if (Array.isArray(members)) return `${path}[${members.length}]`;
    return open.length === 1 ? key : `${path}.${key}`;
  }
  function mark(line: number): void {
    if (!lines.has(nextPath())) lines.set(nextPath(), line + 1);
  }
  function add(value: unknown): void {
    const { members, key } = open.at(-1) ?? { members: top, key: '' };
    if (Array.isArray(members)) members.push(value);
    else members.set(key, value);
  }
  function begin(members: Open['members'], line: number): void {
    if (open.length === MAX_DEPTH) fail('', line, `it nests more than ${MAX_DEPTH} levels deep`);
    mark(line);
    open.push({ path: nextPath(), members, key: '' });
  }
  function end(): void {
    const { members } = open.pop() as Open;
    add(Array.isArray(members) ? members : Object.fromEntries(members));
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin(new Map(), line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, _offset, _length, line) {
        const object = open[open.length - 1];
        object.key = key;
        // Of two caches with one name, JSON.parse would silently keep the last.
        if ((object.members as Map<string, unknown>).has(key)) {
          fail(nextPath(), line, `${show(key)} is given twice, here and on line ${lines.get(nextPath())}`);
        }
        mark(line);
      },
      onLiteralValue(value, _offset, _length, line) {
        mark(line);
        add(value);
      },
      onError(code, offset, length, line) {
        const found = text.slice(offset, offset + Math.min(length, 40)).replace(/[\r\n][\s\S]*/, '');
        const isInNumber = /\d,0*$/.test(text.slice(Math.max(0, offset - 4), offset)) && /^\d/.test(found);
        const fault = isInNumber ? COMMA_IN_NUMBER : syntaxFault(printParseErrorCode(code), found);
        fail(open.at(-1)?.path ?? '', line, fault);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return { value: top[0], lines };
}
