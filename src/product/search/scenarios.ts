// The processes that a design may meet: a list of them, or the corners of a fit's intervals.
import { refuse } from '../../base/checks/error.js';
import { checkNonNegative } from '../../base/checks/numbers.js';
import { checkArray, checkName, checkObject, checkRecord } from '../../base/checks/shapes.js';
import { type Clustering, checkClustering, clusteringOf } from '../../model/defects/clustering.js';
import { checkProcess, checkSystematicYield, MAX_DEFECTS_PER_CM2, type Process } from '../../model/defects/process.js';

/** A process that may come about. Each of the `resamples` of `fitWaferMaps` is one. */
export interface ProcessScenario {
  /** `'process 0'` and so on by default. */
  name?: string;
  /** Its density and clustering. */
  process: Process;
  /** The share of dies that escape every loss other than random defects. */
  systematicYield?: number;
}

/** What is read from the result of `fitFaultCounts`, `fitDieYields` or `fitWaferMaps`. */
export interface FitWithIntervals {
  /** The fitted process. A fit with none is refused. */
  process: { defectsPerCm2: number; clustering: Clustering } | null;
  /** The fitted systematic yield, if there is one. */
  systematicYield?: number;
  /** The interval for the density. It must have an upper end. */
  defectsPerCm2Interval: { low: number; high: number | null } | null;
  /** The interval for the clustering, or `null` if that was given. */
  clusteringInterval: { low: number; high: Clustering } | null;
  /** The interval for the systematic yield, if that was fitted. */
  systematicYieldInterval?: { low: number; high: number } | null;
}

/** The processes that may come about: a list of them, or a fit, which stands for the corners of its intervals. */
export type UncertainProcess = readonly (Process | ProcessScenario)[] | FitWithIntervals;

const MAX_SCENARIOS = 1000;
const ENDS = ['low', 'high'] as const;
const UNBOUNDED = 'the data set no bound there, so there is no worst case; list the processes that you think possible';

/** A scenario's own systematic yield, or else that of the options. Both at once would leave one of them unused. */
function readSystematicYield(path: string, own: number | undefined, shared: number | undefined): number {
  if (own === undefined) return shared ?? 1;
  checkSystematicYield(path, own);
  if (shared !== undefined) refuse('options.systematicYield', shared, `${path} gives it already`);
  return own;
}

function readList(
  items: readonly (Process | ProcessScenario)[],
  shared: number | undefined,
): Required<ProcessScenario>[] {
  checkArray('processes', items, 1, MAX_SCENARIOS);
  const names = new Set<string>();
  return Array.from(items, (item, index) => {
    const path = `processes[${index}]`;
    checkRecord(path, item);
    const isBare = !('process' in item);
    const scenario: ProcessScenario = isBare ? { process: item } : item;
    checkObject(path, scenario, ['name', 'process', 'systematicYield']);
    const { name = `process ${index}`, process } = scenario;
    checkProcess(isBare ? path : `${path}.process`, process);
    checkName(`${path}.name`, name);
    if (names.add(name).size === index) refuse(`${path}.name`, name, 'an earlier process has that name');
    const systematicYield = readSystematicYield(`${path}.systematicYield`, scenario.systematicYield, shared);
    return { name, process, systematicYield };
  });
}

/** The ends of an interval, each with its label, or the fitted value alone if there is no interval. */
function readEnds<Value>(
  key: string,
  interval: { low: Value; high: Value | null } | null | undefined,
  fitted: Value,
  check: (path: string, value: Value | null) => void,
): { labels: string[]; value: Value }[] {
  if (interval === null || interval === undefined) return [{ labels: [], value: fitted }];
  const path = `processes.${key}Interval`;
  checkObject(path, interval, ENDS);
  return ENDS.map((end) => {
    check(`${path}.${end}`, interval[end]);
    return { labels: [`${end} ${key}`], value: interval[end] as Value };
  });
}

function readFit(fit: FitWithIntervals, shared: number | undefined): Required<ProcessScenario>[] {
  checkRecord('processes', fit);
  const { process } = fit;
  if (process === null) refuse('processes.process', null, "the fit found no process; see the fit's reason");
  if (process === undefined) {
    refuse('processes', fit, 'it must be a list of processes, or a fit with a process (fitFaultCounts needs areaMm2)');
  }
  checkProcess('processes.process', process);
  if (!fit.defectsPerCm2Interval) {
    const rule = 'a fit needs its intervals; use cheapestDesign for one process';
    refuse('processes.defectsPerCm2Interval', fit.defectsPerCm2Interval, rule);
  }
  const systematicYield = readSystematicYield('processes.systematicYield', fit.systematicYield, shared);
  const densities = readEnds('defectsPerCm2', fit.defectsPerCm2Interval, process.defectsPerCm2, (path, end) => {
    if (end === null) refuse(path, end, UNBOUNDED);
    checkNonNegative(path, end, MAX_DEFECTS_PER_CM2);
  });
  const clusterings = readEnds('clustering', fit.clusteringInterval, process.clustering, (path, end) => {
    if (end === 0) refuse(path, end, UNBOUNDED);
    checkClustering(path, end);
  });
  const yields = readEnds('systematicYield', fit.systematicYieldInterval, systematicYield, (path, end) =>
    checkSystematicYield(path, end ?? null),
  );
  const corners = densities.flatMap((density) =>
    clusterings.flatMap((clustering) =>
      yields.map((share) => ({
        name: [...density.labels, ...clustering.labels, ...share.labels].join(', '),
        process: { defectsPerCm2: density.value, clustering: clustering.value },
        systematicYield: share.value,
      })),
    ),
  );
  return [{ name: 'fitted', process, systematicYield }, ...corners];
}

/** Checks the processes, and lists them. `shared` is the systematic yield of the options. */
export function readScenarios(processes: UncertainProcess, shared: number | undefined): Required<ProcessScenario>[] {
  const scenarios = Array.isArray(processes)
    ? readList(processes, shared)
    : readFit(processes as FitWithIntervals, shared);
  return scenarios.map(({ name, process: { clustering, defectsPerCm2: density }, systematicYield }) => ({
    name,
    process: {
      clustering: clusteringOf(clustering),
      defectsPerCm2: typeof density === 'number' ? density : { ...density },
    },
    systematicYield,
  }));
}
