import { ChipYieldError } from '../../base/checks/error.js';
import { evaluateInFit } from '../../measured/design-on-maps.js';
import { fitWaferMaps } from '../../measured/fit/wafer-maps.js';
import type { ParseMapOptions } from '../../measured/maps/options.js';
import { checkMapParsing, MapReader } from '../../measured/maps/reader.js';
import { numberOf } from '../../measured/maps/table/cells.js';
import { yieldByClock } from '../../model/processor/clocks.js';
import type { Design } from '../../product/design/design.js';
import { evaluateDesign } from '../../product/design/evaluate.js';
import { openDesignFile } from '../../product/design-file/design-file.js';
import { withNumbers } from '../../product/design-file/quantities.js';
import type { DesignAnswer, DesignJob, LotAnswer, LotJob, Reply } from './jobs.js';

const MOST_CLOCK_CURVES = 8;

async function* designAnswers({ text, fit }: DesignJob): AsyncIterable<DesignAnswer> {
  const { fields, located } = openDesignFile(text);
  try {
    const design = (await withNumbers(fields)) as unknown as Design;
    const evaluation = evaluateDesign(design);
    const answer: DesignAnswer = { design, evaluation, clocks: [] };
    yield answer;
    const { processor, process, systematicYield } = design;
    // Grades that differ only in their clocks have one curve.
    for (const pool of evaluation.clockedPools) {
      const limitsOf = ({ tolerances, maxLeakageWatts, minGHz }: (typeof evaluation.grades)[number]): string =>
        JSON.stringify([tolerances, maxLeakageWatts, { ...minGHz, [pool]: 0 }]);
      const grades = [...new Map(evaluation.grades.map((grade) => [limitsOf(grade), grade])).values()];
      const rows = yieldByClock(processor, process, pool, grades.slice(0, MOST_CLOCK_CURVES), { systematicYield });
      answer.clocks.push({ pool, rows });
      yield answer;
    }
    if (fit) yield { ...answer, evaluation: evaluateInFit(design, fit) };
  } catch (error) {
    throw located(error);
  }
}

function readOptions({ goodBins, skipBins, columns, where, repeats }: LotJob['typed']): ParseMapOptions {
  // Bins stay text, which each format reads as it writes them: SINF's 12 is hexadecimal.
  const listOf = (text: string): string[] | undefined => text.match(/[^,\s]+/g) ?? undefined;
  const pairsOf = (text: string): Record<string, string> | undefined =>
    text.trim() === ''
      ? undefined
      : Object.fromEntries(text.split(',').map((pair) => pair.split('=').map((side) => side.trim())));
  return {
    goodBins: listOf(goodBins),
    skipBins: skipBins.trim() === 'none' ? [] : listOf(skipBins),
    columns: pairsOf(columns),
    where: pairsOf(where),
    repeats: (repeats || undefined) as ParseMapOptions['repeats'],
  };
}

async function* chunksOf(file: File): AsyncIterable<Uint8Array> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  const reader = (isGzip ? file.stream().pipeThrough(new DecompressionStream('gzip')) : file.stream()).getReader();
  const unreadable = (): never => {
    throw new ChipYieldError('files', `${file.name}: it cannot be read or unpacked, and may be cut short`);
  };
  for (;;) {
    const { done, value } = await reader.read().catch(unreadable);
    if (done) return;
    yield value;
  }
}

async function* lotAnswers({ files, typed }: LotJob): AsyncIterable<LotAnswer> {
  const options = readOptions(typed);
  checkMapParsing(options);
  const reader = new MapReader('files', options);
  for (const file of files) {
    const own = reader.file(file.name);
    for await (const chunk of chunksOf(file)) own.push(chunk);
    own.finish();
  }
  const maps = reader.finish(files[0].name);
  const [dieWidthMm, dieHeightMm] = [typed.dieWidthMm, typed.dieHeightMm].map((text) =>
    text.trim() ? numberOf(text) : undefined,
  );
  const fit = fitWaferMaps(maps, { dieWidthMm, dieHeightMm });
  if (fit.process === null) throw new ChipYieldError('files', `the maps give no process: ${fit.reason}`);
  yield { maps, fit };
}

addEventListener('message', async ({ data: job }: MessageEvent<DesignJob | LotJob>) => {
  const reply = (message: Reply<unknown>): void => postMessage(message);
  try {
    for await (const answer of 'text' in job ? designAnswers(job) : lotAnswers(job)) reply({ answer, isLast: false });
    reply({ isLast: true });
  } catch (error) {
    const { message, path } = error as ChipYieldError;
    reply({ failure: { message, path }, isLast: true });
  }
});
