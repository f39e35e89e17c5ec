// The explorer: one state goes in, and `show` makes the whole page from it.
import { Controls } from './controls.js';
import { byId, save } from './dom.js';
import { type DesignAnswer, type DesignJob, type Reply, Runner } from './jobs.js';
import { Lots, namesOf } from './lots.js';
import { Presets } from './presets.js';
import { type Results, showPictures, showResults } from './results.js';
import { fieldsOf, lotInForce, type State, Store } from './state.js';

const editor = byId<HTMLTextAreaElement>('design');
const store = new Store(show);
const controls = new Controls(store);
const presets = new Presets(store);
const lots = new Lots(store);
const runner = new Runner<DesignJob, DesignAnswer>(hear);
let results: Results | undefined;

function show(state: State): void {
  const { text, lot } = state;
  if (editor.value !== text) editor.value = text;
  presets.show(text);
  const fields = fieldsOf(text);
  controls.show(fields);
  const fitted = lotInForce(state);
  const offer = lot && fields && !fitted ? `Use the process fitted to ${namesOf(lot.files)}` : '';
  Object.assign(byId('use-fit'), { hidden: offer === '', textContent: offer });
  byId('results').ariaBusy = 'true';
  runner.run({ text, fit: fitted?.fit });
}

function showFault(message: string, path?: string): void {
  const fault = controls.blame(message, path);
  byId('design-error').textContent = fault;
  editor.ariaInvalid = `${fault !== ''}`;
  byId('status').textContent =
    fault &&
    `${results ? 'These results are out of date, since the design has a fault' : 'The design has a fault'}: ${fault}`;
  byId('results').classList.toggle('stale', fault !== '');
  for (const part of byId('results').querySelectorAll<HTMLElement>(':scope > div')) part.inert = fault !== '';
  if (fault) byId('glance').textContent = `No result: ${fault}`;
  if (fault && !fieldsOf(store.state.text)) byId<HTMLDetailsElement>('editor').open = true;
}

function hear({ answer, failure }: Reply<DesignAnswer>): void {
  byId('results').ariaBusy = 'false';
  if (failure) showFault(failure.message, failure.path);
  if (!answer) return;
  const lot = lotInForce(store.state);
  results = { ...answer, lot, maps: lot && lots.mapsOf(lot) };
  showFault('');
  controls.show(fieldsOf(store.state.text), answer.design);
  byId('glance').textContent = showResults(results);
}

editor.oninput = () => store.change({ text: editor.value }, editor);
byId('save').onclick = () => save('design.json', store.state.text, 'application/json');

let drawnWidth = 0;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === drawnWidth) return;
  drawnWidth = contentRect.width;
  requestAnimationFrame(() => results && showPictures(results));
}).observe(byId('results'));
