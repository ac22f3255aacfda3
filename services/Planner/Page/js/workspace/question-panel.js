// Asking a question, with the model and its options one step further in.
import { at, call } from '../api.js';
import { Status, field, numberInput, select, valuesIn } from '../controls.js';
import { fill, h } from '../dom.js';
import { Questions, specFor } from './questions.js';

const whole = (name, value, min = 1) => numberInput({ name, value, min, step: 1, required: value != null });
const choice = (name, ...values) => select({ name }, [['', 'Default'], ...values.map(value => [value, value])]);

/** The fields that only some models honour, by the names that the API lists them under. */
const ModelFields = {
  weight: () => field('Weight', choice('weight', 'calls', 'population')),
  units: () => field('Units', whole('units')),
  busy: () => field('Busy fraction', numberInput({ name: 'busy', max: 1 })),
  reliability: () => field('Reliability', numberInput({ name: 'reliability', max: 1 })),
  minimise: () => field('Minimise', choice('minimise', 'time', 'distance')),
  robust: () => field('Robust', choice('robust', 'worst', 'mean')),
  first_cover_weight: () => field('First cover weight', numberInput({ name: 'firstCoverWeight', max: 1 })),
  outer_standard: () => field('Outer standard', numberInput({ name: 'outerStandard' })),
  inner_share: () => field('Inner share', numberInput({ name: 'innerShare', max: 1 })),
  district_floor: () => field('District floor', numberInput({ name: 'districtFloor', max: 1 })),
  max_minutes: () => field('Max minutes', numberInput({ name: 'maxMinutes' })),
};

/** These give no front of single layouts. */
const NotForPlans = ['hypercube', 'lscp', 'multi-period'];

/** @param {import('./draft.js').Draft} draft */
export function questionPanel(draft) {
  const { city } = draft;
  const [status, inputs, options, conditions] = [new Status(), h('div.fields'), modelOptions(), conditionFields(draft)];
  const chosen = () => form.elements.question.value;
  const radio = ([key, { label, lacks }]) => h('label.choice', {},
    h('input', { type: 'radio', name: 'question', value: key, checked: key === 'best', disabled: Boolean(lacks?.(city)), onchange }),
    h('span', {}, label, lacks?.(city) && h('small', {}, lacks(city))));
  const onchange = () => fill(inputs, inputsFor(chosen(), city));
  const onsubmit = status.submit('Starting…', () => {
    const [question, values] = [Questions[chosen()], valuesIn(inputs)];
    const spec = specFor(city, question, values, valuesIn(options.element), draft.state.conditions);
    return city.startStudy(question.title?.(values) ?? question.label, spec);
  });
  const form = h('form', { onsubmit },
    h('fieldset', {}, h('legend', {}, h('h2', {}, 'Ask a question')), Object.entries(Questions).map(radio)),
    inputs,
    h('details', { ontoggle: () => status.run('Loading the models…', options.load) },
      h('summary', {}, 'Model and options'), options.element, conditions),
    h('button.primary', {}, 'Find layouts'),
    status.element);
  return form;
}

function inputsFor(question, { fleet }) {
  const types = fleet.map(({ name }) => [name, name]);
  return {
    moves: field('Units that may move', whole('moves', 2, 0)),
    add: [field('Units to add', whole('units', 1)), field('Of type', select({ name: 'type' }, types, types.at(-1)[0]))],
    budget: field('Budget', numberInput({ name: 'budget', required: true })),
  }[question];
}

function modelOptions() {
  const [picker, own] = [h('div'), h('div.fields')];
  const limits = h('div.fields', {},
    field('Bases, at most', whole('bases')),
    field('Max per site', whole('maxPerSite')),
    field('Time limit, seconds', numberInput({ name: 'timeLimit' })));

  async function load() {
    if (picker.hasChildNodes()) return;
    const models = (await call('GET', at('models'))).models.filter(({ name }) => !NotForPlans.includes(name));
    const list = select({ name: 'model', onchange: show }, models.map(({ name }) => [name, name]), 'fleet-ic');
    const summary = h('span');
    function show() {
      const model = models.find(({ name }) => name === list.value);
      summary.textContent = model.summary;
      fill(own, model.honours.map(name => ModelFields[name]?.()));
    }
    fill(picker, field('Model', list, summary));
    show();
  }

  return { element: h('div', {}, picker, own, limits), load };
}

/** These judge the layout on the map too, so they belong to the draft. */
function conditionFields(draft) {
  const controls = [
    ['Standard, minutes', numberInput({ name: 'standard' })],
    ['Service minutes', numberInput({ name: 'serviceMinutes' })],
    ['Calls per hour', numberInput({ name: 'callsPerHour' })],
    ['Turnout, minutes', numberInput({ name: 'turnout' })],
    ['Queue, at most', whole('queue', null, 0)],
    ['Dispatch', choice('dispatch', 'pooled', 'by-type', 'tiered')],
  ];
  const fields = h('div.fields', { onchange }, controls.map(([label, control]) => field(label, control)));
  function onchange({ target }) {
    if (!target.reportValidity()) return;
    const others = Object.entries(draft.state.conditions).filter(([name]) => !controls.some(([, control]) => control.name === name));
    draft.setConditions({ ...Object.fromEntries(others), ...valuesIn(fields) });
  }

  draft.addEventListener('change', () => {
    for (const [, control] of controls) control.value = draft.state.conditions[control.name] ?? '';
  });
  return [h('h3', {}, 'Conditions'), h('p.hint', {}, 'Empty fields take the city’s own values. These apply to the map too.'), fields];
}
