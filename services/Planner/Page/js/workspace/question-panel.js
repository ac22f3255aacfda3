// Asking a question, with the model and its options one step further in.
import { fill, h } from '../dom.js';
import { loadModels, once, optionsOf } from '../options/catalogue.js';
import { rewordMessages } from '../options/messages.js';
import { Status, busyLine, errorBox } from '../status.js';
import { t } from '../words.js';
import { conditionFields } from './condition-fields.js';
import { ProblemForm } from './problem-form.js';
import { Questions, getsPlan, specFor } from './questions.js';

/** @param {import('./draft.js').Draft} draft */
export function questionPanel(draft) {
  const { city } = draft;
  const [status, asked, options] = [new Status(), h('div'), h('div', {}, busyLine(t('Loading the options…')))];
  const chosen = () => Questions[form.elements.question.value];

  // The map and the saved studies need no Solver, so the workspace does not wait for the options.
  const build = once(async () => {
    const [ofProblem, ofConditions, models] = await Promise.all([optionsOf('Problem'), optionsOf('Conditions'), loadModels()]);
    const problem = new ProblemForm(city, ofProblem, models);
    fill(asked, problem.questionFields);
    fill(options,
      problem.modelFields,
      conditionFields(draft, ofConditions),
      h('details', {}, h('summary', {}, t('More options')), problem.moreFields));
    return problem;
  });

  async function offer() {
    const problem = await build();
    problem.offer(chosen(), getsPlan(city, chosen(), draft.state.conditions));
    rewordMessages();
    return problem;
  }

  const refresh = () => offer().catch(error => fill(options, errorBox(error)));
  const onsubmit = status.submit('Starting…', async () => {
    const [question, given] = [chosen(), (await offer()).read()];
    if (!form.reportValidity()) return;
    await city.startStudy(question.title?.(given) ?? question.label, specFor(city, question, given, draft.state));
  });
  const choices = Object.entries(Questions).map(([key, question]) => choice(key, question, city));
  const form = h('form', { onsubmit, onchange: refresh },
    h('fieldset', {}, h('legend', {}, h('h2', {}, t('Ask a question'))), choices),
    asked,
    h('details', { ontoggle: refresh }, h('summary', {}, t('Model and options')), options),
    h('button.primary', {}, t('Find layouts')),
    status.element);
  draft.addEventListener('change', refresh);
  refresh();
  return { element: form, limitsFor: async (/** @type {string} */ model) => (await offer()).readFor(model) };
}

/**
 * @param {string} key
 * @param {import('./questions.js').Question} question
 * @param {import('./questions.js').City} city
 */
function choice(key, question, city) {
  const lack = question.lacks?.(city);
  return h('label.choice', {},
    h('input', { type: 'radio', name: 'question', value: key, checked: question === Questions.best, disabled: Boolean(lack) }),
    h('span', {}, question.label, lack && h('small', {}, lack)));
}
