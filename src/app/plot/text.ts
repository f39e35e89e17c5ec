// Node cannot measure text, so widths are estimated, a little generously, for Helvetica and the fonts of its metrics.

export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const FONT_SIZE = 12;

/** Widths in ems. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ ijlftrI.,:;!'|()[\]/-]/, 0.32],
  [/[mwMW%@…—]/, 0.95],
  [/[A-Z&]/, 0.74],
  [/[ -ɏ]/, 0.58],
  [/[ -ӿ]/, 0.72],
];
const WIDEST = 1.2;

export function widthOf(text: string, fontSize = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? WIDEST;
  return ems * fontSize;
}

export function oneLine(text: string): string {
  return text.replaceAll(/\s+/g, ' ').trim();
}

/** How many of the characters fit in a width. At least one does. */
function fitting(characters: readonly string[], width: number, fontSize: number): number {
  let used = 0;
  const count = characters.findIndex((character) => {
    used += widthOf(character, fontSize);
    return used > width;
  });
  return count < 0 ? characters.length : Math.max(1, count);
}

/** A name on one line. If it is too long it loses its middle, since names tend to differ at their ends. */
export function shortened(name: string, width: number): string {
  const characters = [...oneLine(name)];
  if (fitting(characters, width, FONT_SIZE) === characters.length) return characters.join('');
  const half = (width - widthOf('…')) / 2;
  const head = characters.slice(0, fitting(characters, half, FONT_SIZE));
  const tail = characters.slice(-fitting(characters.toReversed(), half, FONT_SIZE));
  return `${head.join('')}…${tail.join('')}`;
}

const MAX_LINES = 12;

/** Text in lines that fit a width, broken at spaces where it has any. */
export function wrapped(text: string, width: number, fontSize = FONT_SIZE): string[] {
  const lines: string[] = [];
  let rest = [...oneLine(text)];
  while (rest.length > 0 && lines.length < MAX_LINES) {
    const count = fitting(rest, width, fontSize);
    const space = count < rest.length ? rest.lastIndexOf(' ', count) : -1;
    lines.push(rest.slice(0, space > 0 ? space : count).join(''));
    rest = rest.slice(space > 0 ? space + 1 : count);
  }
  return rest.length > 0 ? [...lines, '…'] : lines;
}

/** By their significant digits. Making one takes far longer than using it. */
const formats: Intl.NumberFormat[] = [];

/** A number to `digits` significant digits, or to the unit if it has more before the point. */
export function figure(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e10) {
    return value
      .toExponential(digits - 1)
      .replace(/\.?0*e\+?/, 'e')
      .replaceAll('-', '−');
  }
  const maximumSignificantDigits = Math.max(digits, Math.floor(Math.log10(size)) + 1);
  formats[maximumSignificantDigits] ??= new Intl.NumberFormat('en-US', { maximumSignificantDigits });
  return formats[maximumSignificantDigits].format(value).replace('-', '−');
}

/** A fraction in percent, with enough digits that only 1 reads as 100 %. */
export function percent(fraction: number): string {
  const nines = fraction < 1 ? Math.floor(-Math.log10(1 - fraction)) : 0;
  return `${figure(100 * fraction, Math.min(15, Math.max(3, nines + 1)))} %`;
}

export function counted(count: number, thing: string): string {
  return `${figure(count)} ${thing}${count === 1 ? '' : 's'}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
