// The fields and sliders. Each shows one value of the design, and edits that value in its text.
import type { Design } from '../../product/design/design.js';
import { pathOf, valueAt } from '../../product/design/key-path.js';
import { byId, element, showOptions } from './dom.js';
import { type Field, moneyFields, partFields, partsOf, planFields, processFields, typedValue } from './fields.js';
import type { Store } from './state.js';
import { type Fields, fieldsOf, withValue } from './text-edits.js';

const USUAL_DIAMETER_MM = 300;

/** A fitted value has sixteen digits, of which the field shows five. */
function textOf(value: unknown): string {
  if (typeof value === 'number' && /\.\d{10}/.test(`${value}`)) return `${Number(value.toPrecision(5))}`;
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

class Control {
  readonly label = element('span');
  readonly input = element('input', { autocomplete: 'off' });
  readonly slider = element('input', { type: 'range', autocomplete: 'off' });
  readonly row: HTMLElement;
  /** Each edit of a run starts from the text before it, so a key that is emptied and typed again keeps its place. */
  private run: { before: string; after: string } | undefined;

  constructor(
    public field: Field,
    private readonly store: Store,
  ) {
    const { input, slider } = this;
    input.name = pathOf(field.path);
    input.oninput = () => this.edit(typedValue(input.value, field.path), input);
    slider.oninput = () => this.edit(this.field.stops?.[slider.valueAsNumber], slider);
    this.row = element('div', {}, element('label', { className: 'field' }, this.label, input));
    if (field.stops) this.row.append(slider);
    if (field.hint) this.row.append(element('p', { className: 'hint' }, field.hint));
  }

  private edit(value: unknown, source: HTMLElement): void {
    const { text } = this.store.state;
    const before = this.run?.after === text ? this.run.before : text;
    const needsWafer = this.input.name === 'wafer.cost' && value !== undefined && !fieldsOf(before)?.wafer;
    const base = needsWafer ? withValue(before, ['wafer', 'diameterMm'], USUAL_DIAMETER_MM) : before;
    this.run = { before, after: withValue(base, this.field.path, value) };
    this.store.change({ text: this.run.after }, source);
  }

  show(field: Field, fields: Fields, numbers?: Design): void {
    const { input, slider } = this;
    const { label, path, stops, placeholder = '' } = field;
    const value = valueAt(fields, path);
    [this.field, this.label.textContent, input.placeholder] = [field, label, placeholder];
    // What is being typed, such as `0.`, stays as it is.
    if (typedValue(input.value, path) !== value) input.value = textOf(value);
    if (!stops) return;
    Object.assign(slider, { max: stops.length - 1, ariaLabel: label, ariaValueText: input.value || placeholder });
    const usual = placeholder === 'any' ? Infinity : Number(placeholder) || 0;
    const number = Number(typeof value === 'string' ? valueAt(numbers, path) : (value ?? usual));
    const stop = stops.findIndex((one) => Number(one) >= number);
    if (stops[slider.valueAsNumber] !== value) slider.value = `${stop < 0 ? stops.length - 1 : stop}`;
  }
}

export class Controls {
  /** By the id of their group. They are made anew only for other fields, so that none loses the focus or a drag. */
  private readonly groups = new Map<string, Control[]>();
  private readonly menu = byId<HTMLSelectElement>('part');
  private numbers: Design | undefined;

  constructor(private readonly store: Store) {
    this.menu.onchange = () => this.show();
  }

  /** Brings the fields of a part into sight. */
  pick(part: string): void {
    this.menu.value = part;
    this.show();
    this.menu.focus({ preventScroll: true });
    byId('parts').scrollIntoView({ block: 'nearest' });
  }

  private fieldsOfPart(fields: Fields): Field[] {
    const parts = partsOf(fields);
    const chosen = parts.find(({ label }) => label === this.menu.value) ?? parts[0];
    const labels = parts.map(({ label }) => label);
    showOptions(this.menu, labels);
    this.menu.value = chosen.label;
    return partFields(fields, chosen);
  }

  /** Shows the design's values. Its `numbers`, once they are known, place the sliders of quantities that are text. */
  show(numbers = this.numbers): void {
    const fields = fieldsOf(this.store.state.text);
    this.numbers = numbers;
    // A text that cannot be read cannot be edited by value.
    for (const group of document.querySelectorAll<HTMLFieldSetElement>('fieldset.values')) group.disabled = !fields;
    if (!fields) return;
    for (const [id, wanted] of Object.entries({
      'process-fields': processFields(fields),
      'part-fields': this.fieldsOfPart(fields),
      'money-fields': moneyFields(fields),
      'plan-fields': planFields(fields),
    })) {
      let controls = this.groups.get(id) ?? [];
      if (`${controls.map(({ input }) => input.name)}` !== `${wanted.map(({ path }) => pathOf(path))}`) {
        controls = wanted.map((field) => new Control(field, this.store));
        this.groups.set(id, controls);
        byId(id).replaceChildren(...controls.map(({ row }) => row));
      }
      for (const [at, control] of controls.entries()) control.show(wanted[at], fields, numbers);
    }
  }

  /** Marks the field at `path`, if there is one, and gives the message in that field's name. */
  blame(message: string, path?: string): string {
    const controls = [...this.groups.values()].flat();
    for (const { input } of controls) input.ariaInvalid = `${input.name === path}`;
    const label = controls.find(({ input }) => input.name === path)?.field.label;
    return label && !label.startsWith('…') ? message.replace(path as string, () => `“${label}”`) : message;
  }
}
