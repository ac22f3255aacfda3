// The controls for the API's Problem: a question's own, the model's, and the rest that apply.
import { field, select } from '../controls.js';
import { fill, h } from '../dom.js';
import { controlsFor, fieldsOf, valuesOf } from '../options/option-control.js';
import { session } from '../session.js';
import { t } from '../words.js';

/**
 * @typedef {import('../options/catalogue.js').Option} Option
 * @typedef {import('../options/option-control.js').OptionControl} OptionControl
 * @typedef {import('./questions.js').Question} Question
 */

/** The conditions give the first two, and neither a plan nor a sweep takes the last. */
const NotOffered = ['standard', 'service_minutes', 'alternatives'];

export class ProblemForm {
  #city;
  #options;
  #models;
  #controls;
  #summary = h('span');

  /** @type {HTMLSelectElement} */
  #model;

  /** @type {Question | undefined} */
  #question;

  /** @type {OptionControl[]} */
  #asked = [];

  /** What the chosen question asks for. */
  questionFields = h('div');

  /**
   * @param {import('./questions.js').City} city
   * @param {Option[]} options
   * @param {import('../options/catalogue.js').Model[]} models
   */
  constructor(city, options, models) {
    this.#city = city;
    this.#options = options;
    this.#models = models;
    this.#controls = controlsFor(options.filter(option => !NotOffered.includes(option.field)));
    const withFront = models.filter(model => !(model.isSearch || model.countsBases || model.hasShifts));
    this.#model = select({ 'data-field': 'model' }, withFront.map(({ name }) => [name, name]), session.settings.defaultModel);

    const own = this.#controls.filter(({ option }) => option.group === 'model');
    this.modelFields = [field(t('Model'), this.#model, this.#summary), fieldsOf(own)];
    this.moreFields = fieldsOf(this.#controls.filter(control => !own.includes(control)));
  }

  /**
   * Offers the options that apply to a question and to the chosen model.
   * @param {Question} question
   * @param {boolean} isPlan A plan goes on to search under congestion, so the search's options apply too.
   */
  offer(question, isPlan) {
    const asks = question.asks?.(this.#city) ?? {};
    if (question !== this.#question) this.#ask(asks);
    this.#question = question;

    const chosen = this.#models.find(({ name }) => name === this.#model.value);
    const used = this.#models.filter(model => model === chosen || (isPlan && model.isSearch));
    this.#summary.textContent = chosen?.summary;
    for (const control of this.#controls) {
      const { key, models } = control.option;
      if (key in asks || key in (question.sets ?? {})) control.withhold(t('is set by the question that is chosen'));
      else control.withhold(used.some(({ name }) => models.includes(name)) ? '' : t('is not an option of the model that is chosen'));
    }
  }

  /** The fields of the Problem that the planner has given. */
  read() {
    return { model: this.#model.value, ...valuesOf([...this.#controls, ...this.#asked]) };
  }

  /**
   * Those of the options in use that a model honours.
   * @param {string} model
   */
  readFor(model) {
    return valuesOf(this.#controls.filter(({ option }) => option.models.includes(model)));
  }

  /** @param {import('./questions.js').Fields} asks */
  #ask(asks) {
    this.#asked = controlsFor(this.#options.filter(({ key }) => key in asks));
    for (const control of this.#asked) {
      control.value = asks[control.option.key];
      control.input.required = true;
    }

    fill(this.questionFields, this.#asked.map(control => control.element));
  }
}
