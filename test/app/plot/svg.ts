// Reads a picture as a person does: by its text, and by measuring marks against the ticks of its axes.
import { DOMParser } from 'linkedom';

const numbersIn = (text) => text.match(/-?[\d.]+(e-?\d+)?/g).map(Number);
const ownText = (text) => text.firstChild?.textContent ?? '';

export function read(svg) {
  // The parser gives each entity a text node of its own.
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml');
  root.documentElement.normalize();
  const all = (selector) => [...root.querySelectorAll(selector)];
  const ticks = (axis) => all(`[aria-label="${axis}-axis tick label"] text`);

  /** The value at a pixel, from the first and the last tick. */
  function valueAt(axis, pixel, log = false) {
    const [first, last] = [ticks(axis)[0], ticks(axis).at(-1)].map((tick) => ({
      pixel: numbersIn(tick.getAttribute('transform'))[axis === 'x' ? 0 : 1],
      value: Number(tick.textContent.replace('−', '-').replaceAll(',', '')),
    }));
    const along = (pixel - first.pixel) / (last.pixel - first.pixel);
    return log ? first.value * (last.value / first.value) ** along : first.value + along * (last.value - first.value);
  }
  const pointAt = (x, y, log) => [valueAt('x', x, log === 'x'), valueAt('y', y, log === 'y')];
  const sizeOf = (element, ...names) => names.map((name) => Number(element.getAttribute(name)));

  return {
    all,
    texts: all('text').map(ownText),
    axes: all('[aria-label="axis title"]').map((title) => [...title.children].map(ownText).join(' ')),
    ticks: (axis) => ticks(axis).map(ownText),
    /** The points of each line. */
    lines: (log) =>
      all('[aria-label="line"] path').map((path) =>
        [...path.getAttribute('d').matchAll(/[ML]([^MLZ]+)/g)].map(([, pair]) => pointAt(...numbersIn(pair), log)),
      ),
    dots: (fill) => all(`[aria-label="dot"][fill="${fill}"] circle`).map((dot) => pointAt(...sizeOf(dot, 'cx', 'cy'))),
    /** Where each piece of a level bar starts and ends. */
    bars: () =>
      all('[aria-label="rect"] rect').map((bar) => {
        const [x, width] = sizeOf(bar, 'x', 'width');
        return [valueAt('x', x), valueAt('x', x + width)];
      }),
    heights: () => all('[aria-label="rect"] rect').map((bar) => valueAt('y', ...sizeOf(bar, 'y'))),
    /** For each colour, the middles of its dies. */
    dies: () =>
      all('[aria-label="dies"]').map((path) => ({
        fill: path.getAttribute('fill'),
        middles: [...path.getAttribute('d').matchAll(/M[^z]+/g)].map(([outline]) => {
          const [left, top, right, bottom] = numbersIn(outline);
          return pointAt((left + right) / 2, (top + bottom) / 2);
        }),
      })),
  };
}

/** Numbers at any depth, rounded to what a picture can show. */
export function rounded(value, decimals = 1) {
  return Array.isArray(value) ? value.map((item) => rounded(item, decimals)) : Number(value.toFixed(decimals)) + 0;
}
