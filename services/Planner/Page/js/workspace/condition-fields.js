// The controls for the API's Conditions. They judge the layout on the map too, so their values belong to the draft.
import { h } from '../dom.js';
import { controlsFor, fieldsOf, valuesOf } from '../options/option-control.js';
import { t } from '../words.js';

/**
 * The map is judged at once by the hypercube, which chooses its own method. What only a simulation honours is left out.
 * @param {import('../options/catalogue.js').Option} option
 */
const judgesTheMap = option => option.honouredBy.includes('approx') && option.group !== 'method';

/**
 * @param {import('./draft.js').Draft} draft
 * @param {import('../options/catalogue.js').Option[]} options
 */
export function conditionFields(draft, options) {
  const controls = controlsFor(options.filter(judgesTheMap));
  const fields = fieldsOf(controls);
  fields.addEventListener('change', (/** @type {{target: HTMLInputElement}} */ { target }) => {
    if (!target.reportValidity()) return;
    const others = Object.entries(draft.state.conditions).filter(([key]) => !controls.some(({ option }) => option.key === key));
    draft.setConditions({ ...Object.fromEntries(others), ...valuesOf(controls) });
  });

  function show() {
    /** @type {import('./questions.js').Fields} */
    const conditions = draft.state.conditions;
    for (const control of controls) control.value = conditions[control.option.key];
  }

  draft.addEventListener('change', show);
  show();
  return [h('h3', {}, t('Conditions')), h('p.hint', {}, t('Empty fields take the city’s own values. These apply to the map too.')), fields];
}
