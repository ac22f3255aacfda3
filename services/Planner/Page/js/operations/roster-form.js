// The questions about rosters, and the rules that a roster must keep.
import { h } from '../dom.js';
import { amount, plural } from '../format.js';
import { optionsOf } from '../options/catalogue.js';
import { rewordMessages } from '../options/messages.js';
import { controlsFor, fieldsOf, valuesOf } from '../options/option-control.js';
import { t } from '../words.js';
import { hoursOf, vehiclesOf } from './duties.js';
import { preset } from './what-if-form.js';

/**
 * @typedef {object} Question
 * @property {string} label
 * @property {string} [key] The field that it asks for.
 * @property {(value: any) => string} [title]
 * @property {string | false} [lacks] What the city needs before it can be asked.
 */

const Rules = ['vehicles', 'shiftHours', 'shiftStarts'];

/**
 * @param {import('../workspace/city.js').City} city
 * @returns {Question[]}
 */
const questionsFor = city => [
  { label: t('Best use of today’s hours') },
  {
    label: t('Change only a few duties'),
    key: 'maxChanges',
    title: most => t('Change at most {duties}', { duties: plural(most, 'duty') }),
  },
  { label: t('More or fewer hours'), key: 'unitHours', title: hours => t('{hours} unit hours a week', { hours: amount(hours) }) },
  {
    label: t('Best within a weekly budget'),
    key: 'budget',
    title: budget => t('A roster within {budget}', { budget: amount(budget) }),
    lacks: city.fleet.some(type => type.costPerHour == null) && t('Needs each type’s cost an hour. Give it under “Set up”.'),
  },
  { label: t('Fewest hours that meet the targets'), key: 'targets' },
  { label: t('What more or fewer hours would buy'), key: 'front' },
];

/**
 * @param {import('../workspace/city.js').City} city
 * @param {import('../workspace/city.js').Duty[]} today
 * @param {Record<string, any>} [spec] The API's RosterSpec to start from.
 * @returns {Promise<import('../views/operations.js').Form>}
 */
export async function rosterForm(city, today, spec) {
  const [ofProblem, ofStudy, ofLength] = await Promise.all(['RosterProblem', 'RosterSpec', 'RunLength'].map(optionsOf));
  const hours = Math.round(hoursOf(today));
  const starts = { maxChanges: 4, unitHours: hours, front: [0.9, 1.1].map(share => 10 * Math.round(share * hours / 10)) };
  const hasFront = spec?.front.length > 0;

  /** @type {Record<string, any>} */
  const earlier = { ...spec?.problem, targets: spec?.problem?.meetTargets ? spec.problem.targets : undefined, ...hasFront && spec };
  const options = [...ofProblem.filter(({ key }) => key !== 'meetTargets'), ...ofStudy.map(option => ({ ...option, value: '2400,2800' }))];
  const given = Object.fromEntries(Object.entries(earlier).filter(([, value]) => value != null));
  const controls = preset(controlsFor(options), { ...starts, ...given });
  const length = preset(controlsFor(ofLength.filter(({ key }) => key !== 'seed')), spec?.length);
  const questions = questionsFor(city);
  const first = Math.max(0, questions.findLastIndex(({ key }) => key && earlier[key] != null));
  const radios = questions.map(({ lacks }, at) =>
    h('input', { type: 'radio', name: 'question', checked: at === first, disabled: Boolean(lacks) }));
  const chosen = () => questions[radios.findIndex(radio => radio.checked)];
  const asked = controls.filter(({ option }) => questions.some(({ key }) => key === option.key));
  const rules = controls.filter(({ option }) => Rules.includes(option.key));
  const more = [...controls.filter(control => !asked.includes(control) && !rules.includes(control)), ...length];

  function offer() {
    for (const control of asked) {
      control.withhold(control.option.key === chosen().key ? '' : t('belongs to another question'));
      control.input.required = control.option.key !== 'targets';
    }
    rewordMessages();
  }

  offer();
  return {
    element: h('div', { onchange: offer },
      h('div', { role: 'radiogroup', 'aria-label': t('Question') },
        questions.map(({ label, lacks }, at) => h('label.choice', {}, radios[at], h('span', {}, label, lacks && h('small', {}, lacks))))),
      asked.map(control => control.element),
      h('h2', {}, t('Rules')),
      h('p.hint', {}, t('Today’s roster uses {vehicles}. With no limit, a new one may need many more.',
        { vehicles: plural(vehiclesOf(today), 'vehicle') })),
      rules.map(control => control.element),
      h('details', { open: more.some(({ value }) => value !== undefined) }, h('summary', {}, t('More options')), fieldsOf(more))),
    ask() {
      const [{ key = '', label, title }, { front, ...problem }] = [chosen(), valuesOf(controls)];
      const roster = { problem: { ...problem, meetTargets: key === 'targets' }, front, length: valuesOf(length) };
      return [title?.(problem[key]) ?? label, { roster }];
    },
  };
}
