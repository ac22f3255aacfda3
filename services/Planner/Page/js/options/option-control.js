// The control for one declared option, chosen by the option's kind.
import { h } from '../dom.js';
import { t } from '../words.js';
import { labelled, reveal } from './messages.js';

/** @typedef {import('./catalogue.js').Option} Option */

/**
 * @typedef {object} Kind
 * @property {(option: Option) => HTMLInputElement} make
 * @property {(input: HTMLInputElement) => unknown} read Called only for an input that is filled in.
 * @property {(value: any) => string} [show]
 */

/** @type {Record<string, string>} */
const Units = { MIN: t('minutes'), SECONDS: t('seconds'), H: t('hours'), METRES: t('metres'), KM: 'km' };

/**
 * Any other choice is shown as the manual spells it.
 * @type {Record<string, string>}
 */
const Choices = {
  'in-time': t('Calls reached in time'),
  'mean-response': t('Mean response'),
  survival: t('Survival'),
  static: t('Units return to their bases'),
  dmexclp: t('A freed unit goes where it adds most (DMEXCLP)'),
  'move-up': t('Idle units move up too'),
  compliance: t('A compliance table'),
};

const Whole = String.raw`\s*\d+\s*`;
const Decimal = String.raw`\s*-?\d*\.?\d+\s*`;

/** @param {string} text */
const items = text => text.split(',').map(item => item.trim()).filter(Boolean);

/**
 * An input has no way to leave out a bound itself, so the service refuses that one value.
 * @param {1 | 'any'} step
 * @returns {Kind}
 */
const number = step => ({
  make: ({ least, above, most, below }) => h('input', { type: 'number', step, min: least ?? above, max: most ?? below }),
  read: input => input.valueAsNumber,
});

/**
 * Items with commas between them.
 * @param {string} item The pattern of one.
 * @returns {Kind['make']}
 */
const list = item => ({ value }) =>
  h('input', { placeholder: value, title: t('Such as {value}', { value }), pattern: `${item}(,${item})*` });

/**
 * @param {string} amount The pattern of a number.
 * @returns {Kind}
 */
const byName = amount => ({
  make: list(`[^,=]+=${amount}`),
  read: input => Object.fromEntries(items(input.value).map(pair => pair.split('=')).map(([name, text]) => [name.trim(), Number(text)])),
  show: value => Object.entries(value).map(pair => pair.join('=')).join(),
});

/** @type {Record<string, Kind>} */
const Kinds = {
  switch: { make: () => h('input', { type: 'checkbox' }), read: () => true },
  whole: number(1),
  number: number('any'),
  text: { make: () => h('input'), read: input => input.value },
  choice: {
    make: ({ choices }) => h('select', {},
      h('option', { value: '' }, t('Default')), choices.map(value => h('option', { value }, Choices[value] ?? value))),
    read: input => input.value,
  },
  names: { make: list('[^,]+'), read: input => items(input.value) },
  numbers: { make: list(Decimal), read: input => items(input.value).map(Number) },
  'whole-by-name': byName(Whole),
  'number-by-name': byName(Decimal),
};

export class OptionControl {
  /** @param {Option} option One that {@link controlsFor} would keep. */
  constructor(option) {
    this.option = option;
    this.kind = Kinds[option.kind];
    this.input = this.kind.make(option);
    Object.assign(this.input.dataset, { field: option.field, label: option.label });
    this.input.addEventListener('invalid', () => reveal(this.input));
    const unit = Units[option.value];

    /** @type {HTMLElement} */
    this.element = h('label.field', {},
      h('span', {}, h('span', {}, option.label), unit && `, ${unit}`), this.input, h('small', {}, labelled(option.help)));
  }

  /** As the API takes it; undefined where it is empty or withheld. */
  get value() {
    const { input } = this;
    const isGiven = input.type === 'checkbox' ? input.checked : input.value.trim() !== '';
    return isGiven && !input.disabled ? this.kind.read(input) : undefined;
  }

  set value(value) {
    if (this.input.type === 'checkbox') this.input.checked = Boolean(value);
    else this.input.value = value == null ? '' : (this.kind.show ?? String)(value);
  }

  /**
   * Takes the control out of its form, or puts it back with the value that it had.
   * @param {string} why Follows its label where a message names it; empty to put it back.
   */
  withhold(why) {
    this.input.dataset.withheld = why;
    this.input.disabled = why !== '';
    this.element.hidden = why !== '';
  }
}

/**
 * A control for each option whose kind a form can hold. Files and tables need controls of their own.
 * @param {Option[]} options
 */
export const controlsFor = options => options.filter(option => option.kind in Kinds).map(option => new OptionControl(option));

/**
 * The options that are given, by their JSON keys.
 * @param {OptionControl[]} controls
 * @returns {Record<string, any>}
 */
export const valuesOf = controls =>
  Object.fromEntries(controls.filter(control => control.value !== undefined).map(control => [control.option.key, control.value]));

/** @param {OptionControl[]} controls */
export const fieldsOf = controls => h('div.fields', {}, controls.map(control => control.element));
