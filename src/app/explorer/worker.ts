// All the page's arithmetic. Each kind of job has a worker of its own, so that a slow one holds up no other.
import { ChipYieldError } from '../../base/checks/error.js';
import type { Progress } from '../../base/checks/options.js';
import { evaluateInFit, fitForDesign } from '../../measured/design-on-maps.js';
import type { WaferMapFit } from '../../measured/fit/wafer-maps.js';
import { checkMapParsing, MapReader } from '../../measured/maps/reader.js';
import type { WaferMap } from '../../measured/maps/wafer-map.js';
import { settingsInForce } from '../../measured/maps/wafer-map.js';
import { densitiesOf } from '../../model/defects/process.js';
import { unlessTooMuchWork } from '../../model/engine/work.js';
import { type ClockPoint, yieldByClock } from '../../model/processor/clocks.js';
import { buildFloorplan } from '../../model/processor/floorplan.js';
import type { Design } from '../../product/design/design.js';
import { evaluateDesign, evaluatePrepared } from '../../product/design/evaluate.js';
import { type PreparedDesign, prepareDesign } from '../../product/design/prepared.js';
import { rankInputs, type Sensitivities, withoutSearch } from '../../product/design/sensitivities.js';
import { openDesignFile } from '../../product/design-file/design-file.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import type { DensityPoint } from '../plot/density.js';
import type { Evaluation } from '../report/evaluation.js';
import { blocksOf, chipletsOf } from './dies.js';
import { fitOptions, readOptions, type Typed, typedOptions } from './map-form.js';

export interface Reply<Answer> {
  answer?: Answer;
  /** What is under way, and how far it is. */
  progress?: Progress & { task: string };
  failure?: { message: string; path?: string };
  isLast?: boolean;
}

/** What takes longer than a drag allows. */
interface Study {
  /** With the search of the choices, and the intervals of a fit. */
  evaluation?: Evaluation;
  /** For each pool that has a speed, the yield of each grade against its clock. */
  clocks?: { pool: string; rows: (ClockPoint & { name: string })[] }[];
  sensitivities?: Sensitivities;
  /** What is left out, and why. */
  omissions?: string[];
}

const MOST_CLOCK_CURVES = 8;
/** Each part has inputs to vary, so the work grows as the square of their number. */
const MOST_PARTS_RANKED = 200;
const POINTS_PER_DECADE = 6;
const PROGRESS_EVERY_MS = 100;

const reply = (message: Reply<unknown>): void => postMessage(message);

/** Says that a task has begun, and gives its `onProgress`. */
function begin(task: string): (progress: Progress) => void {
  let told = performance.now();
  reply({ progress: { task, done: 0, total: null } });
  return (progress) => {
    if (performance.now() - told < PROGRESS_EVERY_MS) return;
    told = performance.now();
    reply({ progress: { task, ...progress } });
  };
}

/** The design last evaluated. Its tables serve the next, so a change of process only reweights them. */
let prepared: PreparedDesign;

/** Every figure that follows a drag, the curves too, comes from here. The search is left to the study. */
function evaluate(design: Design): Evaluation {
  prepared = prepareDesign(withoutSearch(design), prepared);
  return evaluatePrepared(prepared, {});
}

const designIn = async (text: string) => (await withNumbers(openDesignFile(text).fields)) as unknown as Design;

async function* answer({ text }: { text: string }) {
  const design = await designIn(text);
  const evaluation = evaluate(design);
  yield { design, evaluation, blocks: blocksOf(prepared.compiled), chiplets: chipletsOf(prepared) };
}

/** The design over some decades of D0. Three densities keep their ratios. */
async function* curve({ design, decades: [first, last] }: { design: Design; decades: number[] }) {
  const { logic, tags, data } = densitiesOf(design.process);
  const isOne = typeof design.process.defectsPerCm2 === 'number';
  const points: DensityPoint[] = [];
  // Nothing keeps its ratio to a density of 0.
  const hasCurve = isOne || logic > 0;
  for (let step = first * POINTS_PER_DECADE; hasCurve && step <= last * POINTS_PER_DECADE; step++) {
    const density = 10 ** (step / POINTS_PER_DECADE);
    const defectsPerCm2 = isOne
      ? density
      : { logic: density, tags: (tags * density) / logic, data: (data * density) / logic };
    const { bins, costs, perfectYield } = evaluate({ ...design, process: { ...design.process, defectsPerCm2 } });
    points.push({ density, bins, costs, perfectYield });
  }
  yield points;
}

function clocksOf({ processor, process, systematicYield }: Design, { clockedPools, grades }: Evaluation): Study {
  const omissions: string[] = [];
  const clocks = clockedPools.map((pool) => {
    // Grades that differ only in their clocks have one curve.
    const limitsOf = ({ tolerances, maxLeakageWatts, minGHz }: (typeof grades)[number]): string =>
      JSON.stringify([tolerances, maxLeakageWatts, { ...minGHz, [pool]: 0 }]);
    const distinct = [...new Map(grades.map((grade) => [limitsOf(grade), grade])).values()];
    if (distinct.length > MOST_CLOCK_CURVES)
      omissions.push(`Only the first ${MOST_CLOCK_CURVES} of the ${distinct.length} clock curves of ${pool} are drawn`);
    const rows = yieldByClock(processor, process, pool, distinct.slice(0, MOST_CLOCK_CURVES), { systematicYield });
    return { pool, rows };
  });
  return { clocks, omissions };
}

async function* study({ design, fit }: { text: string; design: Design; fit?: WaferMapFit }): AsyncIterable<Study> {
  begin('Working out the clocks');
  const { clocks, omissions = [] } = unlessTooMuchWork(
    () => clocksOf(design, evaluate(design)),
    (): Study => ({ omissions: ['There are no clock curves, since they are too much work for this design'] }),
  );
  const isRanked = buildFloorplan('processor', design.processor).parts.length <= MOST_PARTS_RANKED;
  if (!isRanked)
    omissions.push(
      `There are no sensitivities for over ${MOST_PARTS_RANKED} parts; the command's --sensitivity gives them`,
    );
  yield { clocks, omissions };
  const searching = design.choices ? ['Searching the choices'] : [];
  const onProgress = begin([...searching, ...(fit ? ['Finding the intervals'] : [])].join('. ') || 'Working');
  yield { evaluation: fit ? evaluateInFit(design, fit, { onProgress }) : evaluateDesign(design, { onProgress }) };
  if (isRanked) yield { sensitivities: rankInputs(design, evaluate, begin('Ranking the inputs')) };
}

async function readMaps(files: readonly File[], typed: Typed): Promise<WaferMap[]> {
  const options = readOptions(typed);
  checkMapParsing(options);
  const reader = new MapReader('files', options);
  const onProgress = begin('Reading the maps');
  for (const [done, file] of files.entries()) {
    onProgress({ done, total: files.length });
    // A lot comes with its notes and lists, which are skipped with a warning.
    const own = reader.file(file.name, files.length > 1);
    const chunks = file.stream().getReader();
    for (let chunk = await chunks.read(); !chunk.done; chunk = await chunks.read()) own.push(chunk.value);
    own.finish();
  }
  return reader.finish(files[0].name);
}

/** The fit is for the area of the design's own die, as the command's is, so it needs a sound processor. */
async function designToFit(text: string): Promise<Design> {
  try {
    const design = await designIn(text);
    buildFloorplan('processor', design.processor);
    return design;
  } catch {
    throw new ChipYieldError('files', "the fit is for the design's own die, so mend the design and give them again");
  }
}

async function* lot({ files, typed, designText }: { id: number; files: File[]; typed: Typed; designText: string }) {
  const design = await designToFit(designText);
  const maps = await readMaps(files, typed);
  const { options } = await withNumbers({ options: fitOptions(typed) });
  const fit = fitForDesign(design, maps, { ...options, onProgress: begin('Fitting the process') });
  if (fit.process === null) throw new ChipYieldError('files', `the maps give no process: ${fit.reason}`);
  yield { maps, fit, found: typedOptions(settingsInForce(maps, options)) };
}

const WORK = { answer, curve, study, lot };
export type Work = typeof WORK;

/** A fault of a design is told with its line. */
function located(error: unknown, text?: string): unknown {
  try {
    return text === undefined ? error : openDesignFile(text).located(error);
  } catch (ofSyntax) {
    return ofSyntax;
  }
}

addEventListener('message', async ({ data: { kind, job } }) => {
  try {
    for await (const answer of WORK[kind as keyof Work](job)) reply({ answer });
    reply({ isLast: true });
  } catch (error) {
    const { message, path } = located(error, job.text) as ChipYieldError;
    reply({ failure: { message, path }, isLast: true });
  }
});
