// Plot's own titles and legends are HTML, which an SVG file cannot hold, so these are written here.
import { escaped } from './svg.js';
import { FONT_SIZE, oneLine, shortened, widthOf, wrapped } from './text.js';

/** An entry of the legend. */
export interface Key {
  name: string;
  colour: string;
  /** `'box'` by default. */
  shape?: 'box' | 'line' | 'dot' | 'ring';
  dashes?: string;
}

/** The palette of Okabe and Ito, which readers with any colour vision tell apart. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
export const GREY = '#b0b0b0';
export const INK = '#222222';
export const FAINT_INK = '#595959';
export const PADDING = 10;
export const LINE_HEIGHT = 16;

const TITLE_SIZE = 15;
/** Bold letters are wider. */
const BOLD = 1.08;
const SWATCH = 22;

/** A name, cut to a width. The whole of it shows under the pointer. */
function nameMarkup(name: string, width: number, x: number, y: number): string {
  const shown = shortened(name, width);
  const whole = shown === oneLine(name) ? '' : `<title>${escaped(oneLine(name))}</title>`;
  return `<text x="${x}" y="${y}">${escaped(shown)}${whole}</text>`;
}

function swatch({ colour, shape = 'box', dashes = 'none' }: Key, x: number, y: number): string {
  if (shape === 'box') return `<rect x="${x + 6}" y="${y - 6}" width="12" height="12" fill="${colour}"/>`;
  const stroke = `stroke="${colour}" stroke-width="2"`;
  if (shape === 'line') return `<path d="M${x},${y}h18" ${stroke} stroke-dasharray="${dashes}"/>`;
  return `<circle cx="${x + 12}" cy="${y}" r="3.5" ${stroke} fill="${shape === 'dot' ? colour : 'white'}"/>`;
}

/** The title, the notes and the legend, one under another, and the height that they take. */
export function headingOf(
  title: string,
  notes: readonly string[],
  legend: readonly Key[],
  width: number,
): { markup: string; height: number } {
  const room = width - 2 * PADDING;
  const parts: string[] = [];
  let y = 4;
  function write(lines: string[], lineHeight: number, style: string): void {
    for (const line of lines) {
      y += lineHeight;
      parts.push(`<text x="${PADDING}" y="${y}" ${style}>${escaped(line)}</text>`);
    }
  }
  write(wrapped(title, room / BOLD, TITLE_SIZE), 20, `font-size="${TITLE_SIZE}" font-weight="bold"`);
  y += 2;
  for (const note of notes) write(wrapped(note, room), LINE_HEIGHT, `fill="${FAINT_INK}"`);

  if (legend.length > 0) y += 4;
  let x = Infinity;
  for (const key of legend) {
    const keyWidth = SWATCH + Math.ceil(widthOf(shortened(key.name, room - SWATCH)));
    if (x + keyWidth > width - PADDING) [x, y] = [PADDING, y + LINE_HEIGHT + 2];
    parts.push(swatch(key, x, y - FONT_SIZE / 3), nameMarkup(key.name, room - SWATCH, x + SWATCH, y));
    x += keyWidth + 10;
  }
  return { markup: parts.join(''), height: y + 16 };
}
