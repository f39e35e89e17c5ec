import { COLOURS, FAINT_INK, type Key } from './heading.js';
import type { PlotOptions } from './options.js';
import { type Canvas, draw, type Picture } from './picture.js';
import { oneLine, shortened, widthOf } from './text.js';

export interface Bar {
  name: string;
  /** Laid end to end. */
  pieces: readonly { value: number; colour: string }[];
  /** Written at the bar's end. */
  label: string;
  /** Written after the name, if there is room. If not, it shows under the pointer. */
  detail?: string;
}

export interface BarChart extends Pick<Picture, 'title' | 'notes'> {
  legend?: readonly Key[];
  bars: readonly Bar[];
  /** The titles of the axes. */
  names: string;
  values: string;
}

export const MAX_BARS = 4096;
const ROW_HEIGHT = 40;

export const plainBar = (value: number, colour = COLOURS[0]): Bar['pieces'] => [{ value, colour }];
const lengthOf = ({ pieces }: Bar): number => pieces.reduce((sum, { value }) => sum + value, 0);

function marksOf(bars: readonly Bar[], { Plot, width }: Canvas, margin: number) {
  const pieces = bars.flatMap((bar, row) => {
    let end = 0;
    return bar.pieces.map(({ value, colour }) => {
      end += value;
      return { x1: end - value, x2: end, y1: row + 0.48, y2: row + 0.9, colour };
    });
  });
  const room = width + margin - 8;
  const rows = bars.map((bar, row) => {
    const detailRoom = bar.detail === undefined ? 0 : widthOf(bar.detail) + 12;
    const hasDetail = detailRoom > 0 && room - detailRoom >= Math.min(widthOf(oneLine(bar.name)), room / 2);
    const shown = shortened(bar.name, hasDetail ? room - detailRoom : room);
    const isWhole = shown === oneLine(bar.name) && hasDetail === detailRoom > 0;
    const whole = isWhole ? '' : oneLine([bar.name, bar.detail].filter(Boolean).join(': '));
    return {
      ...bar,
      shown,
      whole,
      hasDetail,
      length: Math.max(0, lengthOf(bar)),
      above: row + 0.27,
      middle: row + 0.69,
    };
  });
  const halo = { stroke: 'white', strokeWidth: 3, fill: 'currentColor', textAnchor: 'start', dx: 5 } as const;
  return [
    Plot.rect(pieces, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: 'colour' }),
    Plot.ruleX([0]),
    Plot.text(rows, { ...halo, frameAnchor: 'left', y: 'above', text: 'shown', title: 'whole' }),
    Plot.text(rows, { ...halo, x: 'length', y: 'middle', text: 'label', fontWeight: 'bold' }),
    Plot.text(
      rows.filter(({ hasDetail }) => hasDetail),
      { ...halo, frameAnchor: 'right', textAnchor: 'end', dx: margin, y: 'above', text: 'detail', fill: FAINT_INK },
    ),
  ];
}

/** Horizontal bars, each under its name, so that a name has the whole width even on a phone. */
export function drawBars({ bars, names, values, ...rest }: BarChart, options: PlotOptions): string {
  const marginRight = 8 + 1.08 * Math.max(...bars.map(({ label }) => widthOf(label)));
  return draw(
    {
      ...rest,
      x: { title: values, values: [0, ...bars.map(lengthOf)] },
      y: { title: names, values: [0, bars.length + 0.1], reverse: true, names: [] },
      size: { height: ROW_HEIGHT * (bars.length + 0.1) },
      marginRight,
      marks: (canvas) => marksOf(bars, canvas, marginRight),
    },
    options,
  );
}
