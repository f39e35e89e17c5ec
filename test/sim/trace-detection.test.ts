import { concatTraces, parseTrace, simulateCache } from 'chip-yield/sim';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';
import { picker, referencesOf } from './support/traces.js';

const read = (text, options) =>
  referencesOf(parseTrace(text, options))
    .map(({ kind, address, sizeBytes }) => `${kind} ${address.toString(16)} ${sizeBytes}`)
    .join(', ');
const refused = (text, message, options) => expectRefusal(() => parseTrace(text, options), 'input', message);
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

describe('lines marked with #', () => {
  const marked = '# 0 3019b6c8 2\n\n# 1 1f0 14\n';

  test('are references if all lines are such, and comments among others', () => {
    expect(read(marked)).toBe('read 3019b6c8 1, write 1f0 1');
    expect(read(`${marked}r 10\n`)).toBe('read 10 1');
    expect(parseTrace(marked.repeat(5000)).length).toBe(10_000);
  });

  test('are not all lost to one odd line', () => {
    refused(`# art\n${marked}`, /line 1: every line would be taken for a comment.*'marked'/);
    refused('# 0 1f0 2 7\n'.repeat(10), /line 1: every line/);
    expect(parseTrace('# 0 10\n# 1 20\n').length).toBe(0);
    refused(`${marked}# 1 1f`, /line 4: every line/);
    refused(`${marked.repeat(5000)}# 1 1f`, /line 15001: the count is missing/);
    expect(parseTrace(`# art\n${marked}`, { format: 'marked', skipOtherLines: true }).skippedLines).toBe(1);
  });
});

describe('decimal addresses', () => {
  const addresses = (count, radix) => Array.from({ length: count }, (_, index) => (4096 + 7 * index).toString(radix));

  test.each([
    (address) => `0 ${address}`,
    (address) => `r ${address} 4`,
    (address) => `${address} W`,
    (address) => ` L ${address},4`,
    (address) => `0x400: R ${address}`,
    (address) => `# 0 ${address} 1`,
    (address) => `read 1844674407370954${address} 1`,
  ])('are refused where they would be read as hexadecimal: %#', (line) => {
    const text = (list) => list.map(line).join('\n');
    refused(text(addresses(100, 10)), /surely decimal.*options\.radix/);
    if (line('').includes('1844')) return;
    for (const radix of [10, 16]) expect(parseTrace(text(addresses(100, 10)), { radix }).length).toBe(100);
    expect(parseTrace(text(addresses(99, 10))).length).toBe(99);
    expect(parseTrace(text([...addresses(200, 10), 'a0'])).length).toBe(201);
  });

  test('in a table too, unless its header gives the radix', () => {
    refused(`address\n${addresses(100, 10).join('\n')}`, /radix/);
    expect(parseTrace(`address (dec)\n${addresses(100, 10).join('\n')}`).addressLow[0]).toBe(4096);
    expect(parseTrace(`address (hex)\n${addresses(100, 10).join('\n')}`).addressLow[0]).toBe(0x4096);
  });

  test('are not supposed where the digits could be hexadecimal', () => {
    const octal = lines(500, (index) => `0 ${(8 * index).toString(8)}`);
    expect(parseTrace(octal).addressLow[8]).toBe(0x100);
  });
});

describe('formats that look alike', () => {
  test.each([
    ['0 4096\n5 8192', 'read 4094 4, invalidate 8190 4'],
    ['0 4096\n6 8192', 'read 1000 1, read 2000 1'],
    ['1000 R 30\n1040 W 35', 'read 1000 1, write 1040 1'],
    ['3 R 5000 401100\n0 W 50c0', 'read 5000 1, write 50c0 1'],
    ['1500 READ 0x5000\n1600 WRITE 0x5040', 'read 5000 1, write 5040 1'],
    ['10 l 0x4', 'read 10 1'],
    ['0 10 address', 'read 10 4'],
    ['# type address size\nr 10 16', 'read 10 22'],
  ])('%j', (text, expected) => expect(read(text)).toBe(expected));

  test.each([
    ['0 4096\n6 999', /line 2: the label is "6"/],
    ['0 04096\n6 08192', /line 2: the label is "6"/],
    ['3 R\n4 W 0x5000\n5 R 0x5040', /line 1: the address is missing.*usimm/],
    ['0x401100 R 0x7ffc1234\n0x401104 W 0x7ffc1238', /more than one column could be the address/],
    ['20480 R 100200\n20544 W 100300', /more than one column could be the address/],
    ['load 8 0x7ffc1234', /more than one column could be the address/],
    ['LD 1f00', /decimal or begin with 0x, unless options\.radix is 16/],
    ['error: invalid address', /its format is unknown/],
  ])('%j is refused', (text, message) => refused(text, message));

  test('after more comments than detection looks at', () => {
    const comments = '==1== a message\n'.repeat(9000);
    expect(read(`${comments}type,addr\nW,10`)).toBe('write 10 1');
    refused(`${comments}?`, /line 9001: its format is unknown/);
  });
});

describe('a table', () => {
  test.each([
    'type,address,size\nR,0x1f0,8\nW,0x2a0,16',
    '\ufeff"Size (bytes)";"Step";"Addr";"Op"\r\n8;0,5;"0x1f0";read\r\n16;"a;""b";2a0;WRITE\r\n;;;\r\n',
    'pc\tnote\tR/W\tvaddr\tlen\n4\t\tld\t1f0\t8\n8\tmov r0, #1\tst\t2a0\t16',
    'op\t\taddr\tsize\nr\t1f0\t8\nw\t2a0\t16',
    'Access Type   Address   Size\n-----------   -------   ----\nload          0x1f0     8\nstore         0x2a0     16',
    'op addr size text\nr 1f0 8 mov a, b\nw 2a0 16\n',
    '| type | address | size |\n|---|---|---|\n| R | 0x1f0 | 8 |\n| W | 0x2a0 | 16 |',
    'sep=;\nMemory address trace\n\ntype;address;size\nR;1f0;8\nW;2a0;16',
    '# type,address,size\n0,1f0,8.0\n# note\n1,2a0,16.0',
    '#,is_write,address,size\n1,false,1f0,8\n2,True,2a0,16',
    'is_read,paddr,address,size\n1,0,1f0,8\n0,0,2a0,16',
    'type,op,address,size\nint,R,1f0,8\nfloat,W,2a0,16',
    'n,type,address,size\n#N/A,R,1f0,8\nn,type,address,size\n--,W,2a0,16,,',
  ])('is read by its header: %j', (text) => {
    for (const options of [{}, { format: 'table' }]) expect(read(text, options)).toBe('read 1f0 8, write 2a0 16');
  });

  test('with no kind holds reads, and with no rows is empty', () => {
    expect(read('Memory Address\n1f0\n2a0')).toBe('read 1f0 1, read 2a0 1');
    expect(read('type,address\n')).toBe('');
  });

  test.each([
    ['vaddr,paddr\n10,20', /line 1: more than one column could be the address.*options\.columns/],
    ['what,address\nR,10\nW,20', /line 1: column 1 seems to hold the kind/],
    ['type,address\nR,1,024', /line 2: the next field is "024"/],
    ['type,address\nR,10\nX,20', /line 3: the label is "X"/],
    ['type,address\nX,20\ntype,address\nR,10', /line 2: the label is "X"/],
    ['address,type\n10,R\n#VALUE!,W', /line 3: the address is missing/],
    ['n,address\n#1,10\n#2,20', /line 2: every row would be taken for a comment/],
    ['type,address,size\nR,10,1.000', /line 2: the size is "1.000"/],
    ['type,address\nR,1.2E+09', /line 2: the address is "1.2E\+09"/],
    ['op\taddr\tcycle\nr\t10\t1\nr\t60 kg\t2\nr\t20\t3', /line 3: the next field is "kg"/],
    ['type,address\nR,"10', /line 2: the closing quote/],
    ['type,address,cycle\nR,1f0,1\nR,1f', /line 3: the input is truncated/],
    ['R,0x10\ntype,address\nR,0x20', /line 1: its format is unknown/],
  ])('is refused: %j', (text, message) => refused(text, message));

  test.each([
    ['r,496,8,1000\nw,672,16,2000', ['kind', 'address', 'size'], 10],
    ['what;where;addr;n\nr;x;1f0;8\nw;y;2a0;16', ['kind', 'skip', 'address', 'size']],
    ['Format: <instr address>,<(r)ead/(w)rite>\n0x4,r,8,0x1f0\n0x8,w,16,0x2a0', ['skip', 'kind', 'size', 'address']],
    ['0x1f0:  8, r\n0x2a0: 16, w', ['address', 'size', 'kind']],
    ['read   8 byte(s) @ 0x1f0\nwrite 16 byte(s) @ 0x2a0', ['kind', 'size', 'skip', 'skip', 'address']],
  ])('is read by its columns: %j', (text, columns, radix) =>
    expect(read(text, { columns, radix })).toBe('read 1f0 8, write 2a0 16'),
  );

  test('of the shortest rows all finds room', () => {
    expect(parseTrace('0\n'.repeat(70_000), { columns: ['address'] }).length).toBe(70_000);
    expect(parseTrace('m,0\n'.repeat(40_000), { columns: ['kind', 'address'] }).length).toBe(80_000);
  });

  test('reads the same on the fast path as off it', () => {
    const { below, pick } = picker(1);
    const rows = Array.from({ length: 9000 }, () => [pick([...'RwiM01']), below(2 ** 30).toString(16), 1 + below(120)]);
    for (const separator of ',;\t ') {
      const text = (quote) =>
        [['op', 'addr', 'size'], ...rows].map((row) => quote + row.join(quote + separator + quote) + quote).join('\n');
      expect(Buffer.from(read(text(''))).equals(Buffer.from(read(text('"'))))).toBe(true);
    }
  });
});

describe('skipOtherLines', () => {
  const text = '3 warnings\nr 10 is next\n L 10,8\ntotal was 3\n==1== done\n S 20,4\n';

  test('counts what it skips, and finds the format among the rest', () => {
    for (const options of [{ skipOtherLines: true }, { skipOtherLines: true, format: 'lackey' }]) {
      expect(read(text, options)).toBe('read 10 8, write 20 4');
      expect(parseTrace(text, options).skippedLines).toBe(3);
    }
    expect(parseTrace('0 10')).not.toHaveProperty('skippedLines');
  });

  test('gives a trace like any other', () => {
    const trace = parseTrace(text, { skipOtherLines: true });
    expect(simulateCache(trace, { l1: { sizeBytes: 64, blockBytes: 16, ways: 1 } }).l1.misses).toBe(2);
    expect(concatTraces([trace, trace], { flush: false }).length).toBe(4);
  });

  test('does not skip everything', () =>
    refused(text, /line 1: .*no other line fits/, { format: 'pin', skipOtherLines: true }));
});

test.each([
  [{ columns: 'address' }, 'options.columns'],
  [{ columns: ['kind'] }, 'options.columns'],
  [{ columns: ['address', 'pc'] }, 'options.columns[1]'],
  [{ columns: ['address', 'address'] }, 'options.columns[1]'],
  [{ columns: ['address'], format: 'din' }, 'options.format'],
  [{ skipOtherLines: 1 }, 'options.skipOtherLines'],
])('bad options are refused: %j', (options, path) => expectRefusal(() => parseTrace('', options), path));

test.each(['we', 'WEN', 'wr', 'is_wr', 'wr_en', 'write_enable', 'MemWrite'])('a column %s tells the writes', (name) => {
  expect([...parseTrace(`addr,${name}\n0x10,1\n0x20,0\n`).kinds]).toEqual([1, 0]);
});

test('a size in hexadecimal is read, and one in bits is not taken for one byte', () => {
  expect([...parseTrace('addr,size (hex)\n0x10,10\n').sizeBytes]).toEqual([16]);
  expect([...parseTrace('addr,size_bits,size\n0x10,64,8\n').sizeBytes]).toEqual([8]);
  expectRefusal(() => parseTrace('addr,size (bits)\n0x10,64\n'), 'input', 'a size in bits');
});

test('a stretch of zeros that begins in an ignored column is refused', () => {
  const bytes = Buffer.from('2 3e0 4\n'.repeat(1000)).fill(0, 4007, 5000);
  expectRefusal(() => parseTrace(bytes), 'input', /line 501: it has a zero byte/);
  const table = Buffer.from(`step,addr\n${'123,0x3e0\n'.repeat(1000)}`).fill(0, 4001, 5001);
  expectRefusal(() => parseTrace(table), 'input', /line 401: /);
});

test.each([
  ["Ramulator's small counts, by their R and W", '2 20734016 R\n0 1000049105 W\n', [0, 1], [20734016, 1000049105]],
  [
    "DRAMsim3's words",
    '0x3fb0 P_MEM_RD 30\n0x3b90 P_MEM_WR 160\n0x40 P_FETCH 170\n',
    [0, 1, 2],
    [0x3fb0, 0x3b90, 0x40],
  ],
])('%s', (_, text, kinds, addresses) => {
  const trace = parseTrace(text);
  expect([[...trace.kinds], [...trace.addressLow]]).toEqual([kinds, addresses]);
});
