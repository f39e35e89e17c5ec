// The explorer: one state goes in, and `show` makes the whole page from it.
import { densitiesOf } from '../../model/defects/process.js';
import type { Design } from '../../product/design/design.js';
import { showCards } from './cards.js';
import { Controls } from './controls.js';
import { byId, holdingPlace, save, showProgress } from './dom.js';
import { takeFiles } from './drops.js';
import { Editor } from './editor.js';
import { partLabel } from './fields.js';
import { type Answer, type Job, Runner } from './jobs.js';
import { Lots } from './lots.js';
import { chipletId, missingPictures } from './pictures.js';
import { Presets } from './presets.js';
import { showResults } from './results.js';
import { type Arrival, EMBEDDED, lotInForce, OPENING, type State, Store } from './state.js';
import { fieldsOf } from './text-edits.js';
import type { Reply } from './worker.js';

/** The slow work waits for a pause in a drag. */
const STUDY_DELAY_MS = 250;
/** With no answer for this long, the old one fades. */
const LATE_MS = 1000;

const store = new Store(show);
const editor = new Editor(store);
const controls = new Controls(store);
const presets = new Presets(store);
const lots = new Lots(store);
const answers = new Runner('answer', hearAnswer);
const curves = new Runner('curve', hearCurve);
const studies = new Runner('study', hearStudy);
const panel = byId('results');

/** The latest answer, with the state that it is for and as much of its study as has come. */
let shown: (Answer<'answer'> & Answer<'study'> & { state: State; isStudied: boolean }) | undefined;
let curve: { key: string; points: Answer<'curve'>; warning?: string } | undefined;
/** The key of the curve that the answer on show needs. */
let curveKey = '';
let [studyTimer, lateTimer] = [0, 0];

function show(state: State, arrival: Arrival): void {
  editor.show(state.text, arrival);
  presets.show(state.text);
  controls.show();
  lots.show(state, arrival === 'opened');
  clearTimeout(studyTimer);
  studies.restart();
  showProgress('study');
  if (arrival === 'opened') {
    // Nothing that was worked out for another design may stay on as this one's.
    for (const runner of [answers, curves]) runner.restart();
    [curve, curveKey] = [undefined, ''];
  }
  answers.run(state);
  markBusy(true);
}

/** While the results are not those of the design on show, none can be saved. */
function markBusy(isBusy: boolean): void {
  panel.ariaBusy = `${isBusy}`;
  byId<HTMLFieldSetElement>('saveable').disabled = isBusy || panel.classList.contains('stale');
  showProgress('answer', isBusy ? { task: 'Working', done: 0, total: null } : undefined);
  if (isBusy) lateTimer ||= window.setTimeout(() => document.body.classList.add('late'), LATE_MS);
}

function showFault(message: string, path?: string): void {
  const fault = controls.blame(message, path);
  editor.mark(fault);
  byId('design-error').textContent = fault;
  const opening = shown ? 'These results are out of date, since the design has a fault' : 'The design has a fault';
  byId('status').textContent = fault && `${opening}: ${fault}`;
  panel.classList.toggle('stale', fault !== '');
  if (fault) byId('glance').textContent = `No result: ${fault}`;
  if (fault && !fieldsOf(store.state.text)) byId<HTMLDetailsElement>('editor').open = true;
}

function render(): void {
  if (!shown || panel.classList.contains('stale')) return;
  const { state, isStudied } = shown;
  const { name = 'Your own design', about = '' } = presets.named(state.text) ?? {};
  [byId('name').textContent, byId('about').textContent] = [name, about];
  const lot = lotInForce(state);
  const results = {
    ...shown,
    curve: curve?.points.length ? { points: curve.points, isWaiting: curve.key !== curveKey } : undefined,
    lot,
    maps: lots.mapsOf(lot),
    // The command's tables hold only for the design that it was given.
    tables: state.text === OPENING.text ? EMBEDDED?.tables : [],
  };
  const warnings = [state.warning, curve?.warning, ...(shown.omissions ?? []), ...missingPictures(results)];
  holdingPlace(() => showResults({ ...results, warnings }, !isStudied));
}

/** The curve spans D0 from 0.01 to 10 and the design's own, so a drag of D0 seldom needs a new one. */
function askForCurve(design: Design): void {
  const { defectsPerCm2 } = design.process;
  const decade = Math.log10(densitiesOf(design.process).logic || 1);
  const decades = [Math.max(-6, Math.min(-2, Math.floor(decade))), Math.max(1, Math.ceil(decade))];
  const process = { ...design.process, defectsPerCm2: typeof defectsPerCm2 === 'number' ? 1 : defectsPerCm2 };
  const job = { design: { ...design, process }, decades };
  const key = JSON.stringify(job);
  if (key !== curveKey) curves.run(job);
  curveKey = key;
}

function hearAnswer({ answer, failure }: Reply<Answer<'answer'>>, state: State): void {
  const isLatest = state === store.state;
  if (!answer && !(failure && isLatest)) return;
  clearTimeout(lateTimer);
  lateTimer = 0;
  document.body.classList.remove('late');
  if (failure || isLatest) holdingPlace(() => showFault(failure?.message ?? '', failure?.path));
  markBusy(!isLatest);
  if (!answer) return;
  const { design } = answer;
  if (curveKey === '') showCards([], false);
  shown = { ...answer, state, isStudied: false };
  askForCurve(design);
  render();
  if (!isLatest) return;
  controls.show(design);
  lots.offer(answer.evaluation.areaMm2);
  showProgress('study', { task: 'Working', done: 0, total: null });
  studyTimer = window.setTimeout(
    () => studies.run({ text: state.text, design, fit: lotInForce(state)?.fit }),
    STUDY_DELAY_MS,
  );
}

function hearCurve({ answer, failure }: Reply<Answer<'curve'>>, job: Job<'curve'>): void {
  showProgress('curve', curves.isBusy ? { task: 'Drawing the curves against D0', done: 0, total: null } : undefined);
  if (!answer && !failure) return;
  const cause = failure ? `at some density ${failure.message}` : "the logic's D0 is 0, and the others follow it";
  const warning = answer?.length ? undefined : `There are no curves against D0, since ${cause}`;
  curve = { key: JSON.stringify(job), points: answer ?? [], warning };
  // In a drag the next answer shows it.
  if (!answers.isBusy) render();
}

function hearStudy({ answer, progress, failure, isLast = false }: Reply<Answer<'study'>>): void {
  if (progress || isLast) showProgress('study', progress);
  if (progress || !shown) return;
  Object.assign(shown, answer, { isStudied: isLast });
  render();
  if (!failure) return;
  showFault(failure.message, failure.path);
  markBusy(false);
}

takeFiles(presets, lots);
byId('save').onclick = () => save('design.json', store.state.text, 'application/json');
byId('print').onclick = () => print();
byId('pictures').onclick = ({ target }) => {
  const [part, card] = ['[data-part]', '.card'].map((selector) => (target as Element).closest<HTMLElement>(selector));
  const chiplet = shown?.chiplets.find((_, at) => card?.id === chipletId(at));
  if (part) controls.pick(partLabel(part.dataset.part as string, chiplet?.name));
};
