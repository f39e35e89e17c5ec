import { checkNonNegative } from '../../base/checks/numbers.js';
import { checkArray, checkChoice, checkName, checkRecord } from '../../base/checks/shapes.js';
import type { Plan } from '../../product/plan/plan.js';
import { pathMark } from './dies.js';
import { COLOURS, FAINT_INK, GREY, INK } from './heading.js';
import { checkOptions, checkRows, MAX_DRAWN, type PlotOptions, warningsIn } from './options.js';
import { type Canvas, draw } from './picture.js';
import { counted, shortened } from './text.js';

/** A bin or a product. Lengths are shares of all the good dies, from the top. */
interface Node {
  name: string;
  detail: string;
  top: number;
  size: number;
  /** Where its next flow starts. */
  filled: number;
}

const MAX_PRODUCTS = 256;
/** The height of all the dies, and of the gap above each node, which holds its name, in pixels. */
const DIES_HEIGHT = 220;
const GAP = 36;
const NODE_WIDTH = 10;

function checkPlan(plan: Parameters<typeof plotPlan>[0]): void {
  checkRecord('plan', plan);
  checkRows('plan.rows', plan.rows, MAX_PRODUCTS, (at, { name, units }) => {
    checkName(`${at}.name`, name);
    checkNonNegative(`${at}.units`, units, MAX_DRAWN);
  });
  const names = plan.rows.map(({ name }) => name);
  checkArray('plan.flows', plan.flows);
  for (const [index, flow] of plan.flows.entries()) {
    const at = `plan.flows[${index}]`;
    checkRecord(at, flow);
    checkChoice(`${at}.bin`, flow.bin, names);
    checkChoice(`${at}.product`, flow.product, [...names, null]);
    checkNonNegative(`${at}.dies`, flow.dies, MAX_DRAWN);
  }
  for (const key of ['wafers', 'scrappedDies'] as const) checkNonNegative(`plan.${key}`, plan[key], MAX_DRAWN);
}

/** Nodes one under another, in pixels. */
function stacked(nodes: readonly Pick<Node, 'name' | 'detail' | 'size'>[]): Node[] {
  let bottom = 0;
  return nodes.map((node) => {
    const top = bottom + GAP;
    bottom = top + node.size;
    return { ...node, top, filled: top };
  });
}

function ribbon({ x, y }: Canvas, from: Node, to: Node, size: number): string {
  const [left, middle, right] = [x(0) + NODE_WIDTH, x(0.5), x(1) - NODE_WIDTH];
  const [start, end] = [y(from.filled), y(to.filled)];
  from.filled += size;
  to.filled += size;
  const [low, far] = [y(from.filled), y(to.filled)];
  return `M${left},${start}C${middle},${start} ${middle},${end} ${right},${end}V${far}C${middle},${far} ${middle},${low} ${left},${low}z`;
}

function nodeMarks(canvas: Canvas, nodes: readonly Node[], side: 0 | 1) {
  const { Plot, x, y, width } = canvas;
  const left = x(side) - side * NODE_WIDTH;
  const d = nodes.map(({ top, size }) => `M${left},${y(top)}h${NODE_WIDTH}V${y(top + size)}H${left}z`).join('');
  const label = { x: side, y: 'top', textAnchor: side ? 'end' : 'start', stroke: 'white', strokeWidth: 3 } as const;
  const room = width / 2 - 4;
  return [
    pathMark(canvas, { 'aria-label': 'nodes', d, fill: INK }),
    Plot.text(nodes, {
      ...label,
      dy: -21,
      text: ({ name }) => shortened(name, room / 1.08),
      fill: INK,
      fontWeight: 'bold',
    }),
    Plot.text(nodes, { ...label, dy: -7, text: ({ detail }) => shortened(detail, room), fill: FAINT_INK }),
  ];
}

/**
 * Draws a plan as the flow of dies from their bins to the products that they are sold as.
 *
 * @param plan The `plan` of `evaluateDesign`.
 * @param options The `title`, a `note`, and the `width` in pixels, from 280 to 4,000 and 640 by default.
 * @returns The text of an SVG file.
 * @example
 * const { plan } = evaluateDesign({
 *   processor: { logicAreaMm2: 30, pools: { core: { units: 8, unitAreaMm2: 5 } } },
 *   process: { clustering: 3, defectsPerCm2: 0.2 },
 *   grades: [{ name: '8 cores', tolerances: {} }, { name: '6 cores', tolerances: { core: 2 } }],
 *   wafer: { dies: 900 },
 *   demand: { '8 cores': 50000, '6 cores': 30000 },
 * });
 * plotPlan(plan).includes('30,000 units'); // true
 */
export function plotPlan(plan: Omit<Plan, 'chiplets' | 'oneOffCost'>, options: PlotOptions = {}): string {
  checkPlan(plan);
  checkOptions(options);
  const { rows, flows, wafers, scrappedDies } = plan;
  const diesWhere = (key: 'bin' | 'product', name: string | null): number =>
    flows.reduce((sum, flow) => (flow[key] === name ? sum + flow.dies : sum), 0);
  const all = flows.reduce((sum, { dies }) => sum + dies, 0);
  const sizeOf = (dies: number): number => (all > 0 ? DIES_HEIGHT * (dies / all) : 0);
  const nodeOf = (name: string, dies: number, detail = counted(dies, 'die')) => ({ name, detail, size: sizeOf(dies) });
  const bins = stacked(rows.map(({ name }) => nodeOf(name, diesWhere('bin', name))));
  const products = stacked([
    ...rows.map(({ name, units }) => nodeOf(name, diesWhere('product', name), counted(units, 'unit'))),
    nodeOf('Left over', diesWhere('product', null)),
  ]);
  const height = DIES_HEIGHT + GAP * products.length;
  const placeOf = (name: string | null): number =>
    name === null ? rows.length : rows.findIndex((row) => row.name === name);
  return draw(
    {
      title: 'From bins to products',
      notes: [
        `${counted(wafers, 'wafer')} give ${counted(all, 'good die')}, and ${counted(scrappedDies, 'die')} of scrap.`,
        ...warningsIn('plan', plan),
      ],
      x: { title: 'Bins, on the left, are sold as products, on the right (dies)', values: [0, 1], names: [] },
      y: { title: '', values: [0, height], reverse: true, names: [] },
      size: { height },
      marks: (canvas) => [
        flows.map(({ bin, product, dies }) =>
          pathMark(canvas, {
            'aria-label': 'flow',
            d: ribbon(canvas, bins[placeOf(bin)], products[placeOf(product)], sizeOf(dies)),
            fill: product === null ? GREY : COLOURS[placeOf(bin) % COLOURS.length],
            'fill-opacity': '0.6',
          }),
        ),
        nodeMarks(canvas, bins, 0),
        nodeMarks(canvas, products, 1),
      ],
    },
    options,
  );
}
