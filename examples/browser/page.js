import { parseDesign } from 'chip-yield/design';
import { plotFit, plotWafer } from 'chip-yield/plot';
import { syntheticLot } from '../support/synthetic-lot.js';
import { fitLot } from './lot.js';
import { PRESETS } from './presets.js';
import { number, resultsOf } from './results.js';

const byId = (id) => document.getElementById(id);
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
const TYPING_PAUSE_MS = 300;

/** What is on show: a `design`, the `lot` that was fitted if any, the sliders' `process`, and their `results`. */
let shown = { lot: null };
/** The files last given, to read again if their options change. */
let lotFiles = [];

const baseProcess = ({ design, lot }) => lot?.fit.process ?? design.process;
/** Of three densities, the slider shows the logic's, and the others keep their ratios to it. */
const densityOf = ({ defectsPerCm2 }) => defectsPerCm2.logic ?? defectsPerCm2;
const isPoisson = ({ clustering }) => clustering === 'poisson' || clustering === Infinity;

function withDensity(process, density) {
  const base = baseProcess(shown).defectsPerCm2;
  if (!(base.logic > 0)) return { ...process, defectsPerCm2: density };
  const scaled = Object.entries(base).map(([circuit, value]) => [circuit, (value / base.logic) * density]);
  return { ...process, defectsPerCm2: Object.fromEntries(scaled) };
}

function picturesOf({ results, lot }) {
  const width = Math.max(280, Math.min(4000, byId('bins').parentElement.clientWidth - 2));
  const draws = {
    ...results.pictures,
    fit: (options) => (lot ? plotFit(lot.fit, options) : ''),
    lot: (options) => (lot ? plotWafer(lot.maps, options) : ''),
  };
  return Object.entries(draws).map(([id, draw]) => [id, draw({ width })]);
}

function showSlider(id, value, text) {
  byId(id).value = Math.log10(Math.max(1e-9, Math.min(1e9, value)));
  byId(id).setAttribute('aria-valuetext', text);
  byId(`${id}-value`).textContent = text;
}

/** The sliders have log scales. */
const sliderValue = (id) => Number((10 ** byId(id).valueAsNumber).toPrecision(3));

function sourceOf({ design, lot, process }) {
  const { logic, tags, data } = process.defectsPerCm2;
  const source = lot
    ? `Fitted to ${lot.maps.length} ${lot.maps.length === 1 ? 'wafer' : 'wafers'}`
    : "The design's own";
  return [
    `${source}${process === baseProcess({ design, lot }) ? '' : ', then changed'}.`,
    lot &&
      `One density serves the whole chip. The results include a systematic yield of ${number(100 * lot.fit.systematicYield)} %.`,
    logic !== undefined && `The density is the logic's; tags have ${number(tags, 3)}, and data ${number(data, 3)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Works everything out before it touches the page, so that if the library throws, the last good pictures stay. */
function show(changes) {
  const next = { ...shown, ...changes };
  next.process = changes.process ?? baseProcess(next);
  next.results = resultsOf(next.design, next.process, next.lot?.fit.systematicYield ?? 1);
  const pictures = picturesOf(next);

  shown = next;
  const { process, results } = shown;
  for (const [id, svg] of pictures) byId(id).innerHTML = svg;
  const figures = Object.entries(results.figures).map(([name, value]) => {
    const pair = element('div');
    pair.append(element('dt', name), element('dd', value));
    return pair;
  });
  byId('figures').replaceChildren(...figures);
  byId('remarks').textContent = results.remarks.map((remark) => `Note: ${remark}.`).join(' ');
  showSlider('density', densityOf(process), number(densityOf(process), 3));
  if (isPoisson(process)) showSlider('clustering', Infinity, 'none (Poisson)');
  else showSlider('clustering', process.clustering, number(process.clustering, 3));
  byId('source').textContent = sourceOf(shown);
  byId('process-error').textContent = '';
}

/** Runs an action, and says beside its input why it failed, if it did. */
async function attempt(errorId, action) {
  let message = '';
  try {
    await action();
  } catch (error) {
    message = error.message;
  }
  byId(errorId).textContent = message;
  return message === '';
}

async function readEditor() {
  const isGood = await attempt('design-error', async () => {
    show({ design: await parseDesign(byId('design').value) });
  });
  byId('design').setAttribute('aria-invalid', !isGood);
}

let ownDesign = '';
function choosePreset() {
  const preset = PRESETS[byId('preset').selectedIndex];
  byId('design').value = preset ? JSON.stringify(preset.design, null, 2) : ownDesign;
  byId('about').textContent = preset?.about ?? '';
  if (!preset) byId('editor').open = true;
  if (byId('design').value !== '') readEditor();
}

let typing;
function editDesign() {
  ownDesign = byId('design').value;
  byId('preset').selectedIndex = PRESETS.length;
  byId('about').textContent = '';
  clearTimeout(typing);
  typing = setTimeout(readEditor, TYPING_PAUSE_MS);
}

function mapOptions() {
  const [dieWidthMm, dieHeightMm] = ['die-width', 'die-height'].map((id) => byId(id).valueAsNumber || undefined);
  const bins = byId('good-bins').value.match(/[^,\s]+/g);
  return { dieWidthMm, dieHeightMm, goodBins: bins ?? undefined };
}

async function readLot(given) {
  if (given.length === 0) return;
  const files = [...given];
  lotFiles = files;
  const reading = fitLot(files, mapOptions());
  await Promise.allSettled([reading]);
  // Files that were given in the meantime take the place of these.
  if (files !== lotFiles || (await attempt('maps-error', async () => show({ lot: await reading })))) return;
  if (/dieWidthMm|dieHeightMm|goodBins/.test(byId('maps-error').textContent)) byId('map-options').open = true;
  byId('maps-error').scrollIntoView({ block: 'nearest' });
}

function listen(target, type, listener) {
  (typeof target === 'string' ? byId(target) : target).addEventListener(type, listener);
}

const slide = (process) => attempt('process-error', () => show({ process }));
listen('density', 'input', () => slide(withDensity(shown.process, sliderValue('density'))));
listen('clustering', 'input', ({ target }) =>
  slide({ ...shown.process, clustering: target.value === target.max ? 'poisson' : sliderValue('clustering') }),
);
listen('reset', 'click', () => attempt('process-error', () => show({ lot: null })));
listen('preset', 'change', choosePreset);
listen('design', 'input', editDesign);
listen('files', 'change', ({ target }) => {
  readLot(target.files);
  // So that choosing the same file again, once it is mended, is a change.
  target.value = '';
});
listen('map-options', 'change', () => readLot(lotFiles));
listen('sample', 'click', () => readLot([new File([syntheticLot()], 'synthetic.sinf')]));

for (const type of ['dragover', 'dragleave', 'drop']) {
  listen(document, type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') readLot(event.dataTransfer.files);
  });
}

byId('preset').append(
  ...[...PRESETS.map(({ name }) => name), 'Your own design'].map((name) => element('option', name)),
);
choosePreset();

// The pictures are drawn for their width, so that their text keeps its size on a phone.
let drawnWidth;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === drawnWidth) return;
  drawnWidth = contentRect.width;
  requestAnimationFrame(() => {
    for (const [id, svg] of picturesOf(shown)) byId(id).innerHTML = svg;
  });
}).observe(byId('pictures'));
