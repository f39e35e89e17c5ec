// The fields and sliders. Each shows one value of the design, and edits that value in its text.

import { isPlain } from '../../base/units/field-units.js';
import type { Design } from '../../product/design/design.js';
import { byId, element } from './dom.js';
import { type Fields, fieldsOf, type Store, valueAt, withValue } from './state.js';

interface Control {
  label: string;
  path: string[];
  /** The ends of its slider, which has a log scale. */
  range?: readonly [number, number];
  /** The value at the slider's upper end, where that is no number. */
  top?: string;
  placeholder?: string;
}

interface Shown extends Control {
  field: HTMLInputElement;
  slider?: HTMLInputElement;
}

const SLIDER_STEPS = 200;
const MOST_GRADES = 24;
const CIRCUITS = { logic: 'logic', tags: 'tags', data: 'data cells' };

function groupsOf(fields: Fields): [string, Control[]][] {
  const density = { path: ['process', 'defectsPerCm2'], range: [0.001, 10] } as const;
  const densities = isPlain(valueAt(fields, [...density.path]))
    ? Object.entries(CIRCUITS).map(([key, name]) => ({
        ...density,
        label: `Defects per cm² of ${name}`,
        path: [...density.path, key],
      }))
    : [{ ...density, label: 'Defects per cm²', path: [...density.path] }];
  const grades: unknown[] = Array.isArray(fields.grades) ? fields.grades.slice(0, MOST_GRADES) : [{ name: 'good' }];
  const names = grades.map((grade) => valueAt(grade, ['name'])).filter((name) => typeof name === 'string');
  const money = typeof fields.currency === 'string' ? ` (${fields.currency})` : '';
  const isRound = ['dies', 'widthMm'].every((key) => valueAt(fields, ['wafer', key]) === undefined);
  return [
    [
      'Process',
      [
        ...densities,
        { label: 'Clustering α', path: ['process', 'clustering'], range: [0.1, 100], top: 'poisson' },
        { label: 'Systematic yield', path: ['systematicYield'], range: [0.5, 1], placeholder: '1' },
      ],
    ],
    [
      'Money',
      [
        { label: 'Currency', path: ['currency'] },
        ...(isRound ? [{ label: 'Wafer diameter (mm)', path: ['wafer', 'diameterMm'] }] : []),
        { label: `Wafer cost${money}`, path: ['wafer', 'cost'] },
        ...names.map((name) => ({ label: `Price of ${name}${money}`, path: ['prices', name] })),
      ],
    ],
    [
      'Plan',
      [
        ...names.map((name) => ({ label: `Demand for ${name}`, path: ['demand', name], placeholder: 'no limit' })),
        { label: 'Wafers to start', path: ['wafers'], placeholder: 'the fewest' },
      ],
    ],
  ];
}

/** What is typed: a number, or else text, such as a quantity with its unit. */
function typedValue(typed: string, { path }: Control): unknown {
  const text = typed.trim();
  if (text === '') return undefined;
  // `1,000` could be one or a thousand, and is left for the design's checks to refuse. `1,000,000` could not.
  const digits = /^\d{1,3}(,\d{3}){2,}$/.test(text) ? text.replaceAll(',', '') : text;
  return path[0] !== 'currency' && Number.isFinite(Number(digits)) ? Number(digits) : text;
}

function sliderValue(step: number, { range: [low, high] = [1, 1], top }: Control): unknown {
  return step === SLIDER_STEPS && top ? top : Number((low * (high / low) ** (step / SLIDER_STEPS)).toPrecision(3));
}

function sliderStep(value: unknown, { range: [low, high] = [1, 1] }: Control): number {
  return typeof value === 'number'
    ? (SLIDER_STEPS * Math.log(Math.max(low, value) / low)) / Math.log(high / low)
    : SLIDER_STEPS;
}

export class Controls {
  private shown = new Map<string, Shown>();
  private groups = '';

  constructor(private readonly store: Store) {}

  private build(control: Control): HTMLElement[] {
    const { label, path, range, placeholder = '' } = control;
    const field = element('input', { autocomplete: 'off', placeholder, name: path.join('.') });
    const edit = (value: unknown, source?: unknown): void => {
      let { text } = this.store.state;
      const needsWafer = path[1] === 'cost' && path[0] === 'wafer' && value !== undefined;
      if (needsWafer && valueAt(fieldsOf(text), ['wafer']) === undefined)
        text = withValue(text, ['wafer', 'diameterMm'], 300);
      this.store.change({ text: withValue(text, path, value) }, source);
    };
    field.oninput = () => edit(typedValue(field.value, control), field.name);
    const slider =
      range && element('input', { type: 'range', max: `${SLIDER_STEPS}`, ariaLabel: label, autocomplete: 'off' });
    if (slider) slider.oninput = () => edit(sliderValue(slider.valueAsNumber, control), slider);
    this.shown.set(field.name, { ...control, field, slider });
    return [element('label', { className: 'field' }, element('span', {}, label), field), ...(slider ? [slider] : [])];
  }

  /** Shows the design's values. Its `numbers`, once they are known, place the sliders of quantities that are text. */
  show(fields: Fields | undefined, numbers?: Design): void {
    const groups = fields ? groupsOf(fields) : [];
    const paths = JSON.stringify(groups.map(([, controls]) => controls.map(({ path }) => path)));
    if (fields && paths !== this.groups) {
      [this.groups, this.shown] = [paths, new Map()];
      const cards = groups.map(([title, controls]) =>
        element(
          'section',
          { className: 'card' },
          element('h2', {}, title),
          ...controls.flatMap((control) => this.build(control)),
        ),
      );
      byId('controls').replaceChildren(...cards);
    }
    for (const { label, path } of groups.flatMap(([, controls]) => controls)) {
      const shown = Object.assign(this.shown.get(path.join('.')) as Shown, { label });
      const { field, slider } = shown;
      const value = valueAt(fields, path);
      (field.previousSibling as HTMLElement).textContent = label;
      // What is being typed, such as `0.`, stays as it is.
      if (typedValue(field.value, shown) !== value)
        field.value = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
      if (!slider) continue;
      slider.ariaValueText = field.value;
      if (sliderValue(slider.valueAsNumber, shown) !== value)
        slider.value = `${sliderStep(valueAt(numbers ?? fields, path), shown)}`;
    }
    // A text that cannot be read cannot be edited by value.
    for (const { field, slider } of this.shown.values())
      for (const input of [field, slider]) if (input) input.disabled = !fields;
  }

  /** Marks the field at `path`, if there is one, and gives the message in that field's name. */
  blame(message: string, path?: string): string {
    for (const [own, { field }] of this.shown) field.ariaInvalid = `${own === path}`;
    const control = this.shown.get(path ?? '');
    return control ? message.replace(path as string, () => `“${control.label}”`) : message;
  }
}
