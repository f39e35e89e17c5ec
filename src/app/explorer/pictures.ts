// Which pictures a design has, in their order on the page.
import type { WaferMap } from '../../measured/maps/wafer-map.js';
import { densitiesOf } from '../../model/defects/process.js';
import type { Sensitivities } from '../../product/design/sensitivities.js';
import { drawBars, plainBar } from '../plot/bars.js';
import * as plot from '../plot/browser.js';
import { type DensityPoint, plotCostByDensity, plotYieldByDensity } from '../plot/density.js';
import { plotParts } from '../plot/parts.js';
import { figure } from '../plot/text.js';
import { percent } from '../report/numbers.js';
import { sensitivityReport } from '../report/sensitivity-report.js';
import { formatFigure } from '../report/table.js';
import type { Card } from './cards.js';
import { element } from './dom.js';
import type { Answer } from './jobs.js';
import type { Lot } from './state.js';

export interface Pictured extends Answer<'answer'>, Omit<Answer<'study'>, 'evaluation'> {
  /** The design over a range of D0, which may be that of a moment ago. */
  curve?: { points: DensityPoint[]; isWaiting: boolean };
  /** The lot whose process the design has, and its maps if they are still at hand. */
  lot?: Lot;
  maps?: WaferMap[];
}

/** More would take the page too long to draw, or the reader to read. */
const MOST_DIES_DRAWN = 30_000;
const MOST_BARS = 8;
const LEAST_CAUSE_DRAWN = 1e-6;

export const chipletId = (at: number): string => `chiplet-${at + 1}`;

function plotChiplet(chiplet: Pictured['chiplets'][number], width: number, unit?: string): string {
  const { name, blocks, losses, dies, cost } = chiplet;
  const facts = [
    `Yield ${percent(chiplet.yield)}`,
    dies && `${figure(dies)} dies a wafer`,
    cost && chiplet.yield && `${formatFigure({ value: cost / chiplet.yield, format: 'money', unit })} a good die`,
  ];
  const note = `${facts.filter(Boolean).join(', ')}.`;
  return plotParts(blocks, losses, { width, title: `The chiplet “${name}”`, note });
}

function plotSwings(sensitivities: Sensitivities, width: number): string {
  const [{ title, format, unit = 'currency of the inputs' }] = sensitivityReport(sensitivities).figures;
  const [scale, scaleUnit] = format === 'share' ? [100, 'percentage points'] : [1, unit];
  const bars = sensitivities.rows
    .flatMap(({ input: name, swing }) =>
      swing ? { name, pieces: plainBar(scale * swing), label: figure(scale * swing) } : [],
    )
    .slice(0, MOST_BARS);
  const values = `Its range as the input moves 10 % each way (${scaleUnit})`;
  return drawBars({ title: `${title}: the inputs that move it most`, bars, names: 'Input', values }, { width });
}

/** Says which pictures are left out, and why. */
export function missingPictures({ design, evaluation, chiplets, maps }: Pictured): string[] {
  const named = Object.keys(design.chiplets ?? {}).length;
  const dies = Math.max(evaluation.layout?.dies ?? 0, maps?.[0].tested ?? 0);
  const missing: string[] = [];
  if (chiplets.length < named) missing.push(`Only ${chiplets.length} of the ${named} chiplets are drawn`);
  if (dies > MOST_DIES_DRAWN) missing.push(`A wafer of over ${figure(MOST_DIES_DRAWN)} dies is not drawn`);
  return missing;
}

export function pictureCards(results: Pictured): Card[] {
  const { design, evaluation, blocks, chiplets, curve, clocks = [], sensitivities, lot, maps } = results;
  const { bins, revenue, costs, products, plan, layout, search, lossSources, widestGrade, perfectYield } = evaluation;
  const currency = evaluation.currency ?? undefined;
  const causes = lossSources.filter(({ yieldGain }) => yieldGain >= LEAST_CAUSE_DRAWN).slice(0, MOST_BARS);
  const note = bins.rows.length > 1 ? `For the grade that most dies meet: ${widestGrade}.` : undefined;
  const now = { density: densitiesOf(design.process).logic, bins, costs, perfectYield };
  const scaled =
    typeof design.process.defectsPerCm2 === 'number'
      ? undefined
      : "D0 is the logic's; the others keep their ratios to it.";

  const cards: Card[] = [];
  /** Adds a picture of something, if there is such a thing. The library escapes every name in its pictures. */
  function add<Data>(id: string, data: Data | null | undefined | false, draw: (data: Data, width: number) => string) {
    // A curve is drawn again for every answer, since it marks the present value.
    const freshness = data === curve ? { isWaiting: curve?.isWaiting } : { source: data };
    if (!data) return;
    const file = (width: number): string => draw(data, width);
    const content = (width: number): Node => element('div', { innerHTML: file(width) });
    cards.push({ id, kind: 'svg', file, content, ...freshness });
  }
  add('chip', blocks, (_, width) => plotParts(blocks, lossSources, { width, note }));
  add('yield-by-d0', curve, ({ points }, width) => plotYieldByDensity(points, now, { width, note: scaled }));
  add('choices', search?.best && search, (found, width) => plot.plotCosts(found, { width, currency }));
  add('bins', revenue ?? bins, (sold, width) => plot.plotBins(sold, { width, currency }));
  add('cost-by-d0', costs && curve, ({ points }, width) =>
    plotCostByDensity(points, now, { width, currency, note: scaled }),
  );
  for (const [at, chiplet] of chiplets.entries())
    add(chipletId(at), chiplet, (_, width) => plotChiplet(chiplet, width, currency));
  add('products', products?.some(({ unitCost }) => unitCost) && products, (all, width) =>
    plot.plotCosts(all, { width, currency }),
  );
  add('loss', causes.length > 0 && causes, (_, width) => plot.plotLossSources(causes, { width, note }));
  add('wafer', layout && layout.dies <= MOST_DIES_DRAWN && layout, (dies, width) =>
    plot.plotWafer(dies, { width, bins }),
  );
  add('cost', costs, (both, width) => plot.plotCosts(both, { width, currency, title: 'The cost of a good die' }));
  add('plan', plan, (planned, width) => plot.plotPlan(planned, { width }));
  for (const [at, { pool, rows }] of clocks.entries()) {
    const title = `Chips that reach each clock of ${pool}`;
    add(`clock-${at + 1}`, rows, (_, width) => plot.plotCurves(rows, { width, title }));
  }
  add('sensitivities', sensitivities?.rows[0]?.swing ? sensitivities : null, plotSwings);
  add('fit', lot?.fit, (fit, width) => plot.plotFit({ ...fit, warning: undefined }, { width }));
  const unwarned = (all: WaferMap[]) => all.map(({ warning: _, ...map }) => map);
  add('lot', maps && maps[0].tested <= MOST_DIES_DRAWN && maps, (all, width) =>
    plot.plotWafer(unwarned(all), { width }),
  );
  return cards;
}
