// The changes of a what-if. The roster's are made on the week's chart.
import { at, call } from '../api.js';
import { field, select } from '../controls.js';
import { h } from '../dom.js';
import { placeName } from '../format.js';
import { optionsOf } from '../options/catalogue.js';
import { reveal } from '../options/messages.js';
import { controlsFor, fieldsOf, valuesOf } from '../options/option-control.js';
import { t } from '../words.js';
import { rosterPicker } from './roster-panel.js';

/** @typedef {import('../options/option-control.js').OptionControl} OptionControl */

const Usual = ['demand', 'add_handover', 'travel'];

/**
 * @param {OptionControl[]} controls
 * @param {Record<string, any>} [values]
 */
export function preset(controls, values) {
  for (const control of controls) control.value = values?.[control.option.key];
  return controls;
}

/**
 * @param {import('./roster-draft.js').RosterDraft} draft
 * @param {Record<string, any>} [spec] The API's SimulateSpec to start from.
 * @returns {Promise<import('../views/operations.js').Form>}
 */
export async function whatIfForm(draft, spec) {
  const { city } = draft;
  const [ofChanges, ofConditions, ofLength, { scenarios }] = await Promise.all([
    optionsOf('WhatIf'), optionsOf('Conditions'), optionsOf('RunLength'), call('GET', at('cities', city.id, 'scenarios')),
  ]);
  const changes = preset(controlsFor(ofChanges.filter(option => option.field !== 'close_hospital')), spec?.changes);
  const policy = preset(controlsFor(ofConditions.filter(option => ['policy', 'relocation'].includes(option.group)
    && option.honouredBy.includes('operations'))), spec?.changes?.relocation);
  const length = preset(controlsFor(ofLength), spec?.length);
  const usual = changes.filter(({ option }) => Usual.includes(option.field));

  const { hospitals } = city.operations;
  const named = (spec?.changes?.closeHospital ?? []).map((/** @type {string} */ name) => name.toLowerCase());
  const closed = hospitals.map(({ id, name }) =>
    h('input', { type: 'checkbox', value: id, checked: [id, name].some(own => named.includes(own?.toLowerCase())) }));
  const layout = select({ 'data-field': 'layout' },
    [['', t('As the roster has them')], ...scenarios.map((/** @type {any} */ { name }, /** @type {number} */ at) => [String(at), name])]);
  const { picker, messages } = rosterPicker(draft);
  const element = h('div', {},
    usual.map(control => control.element),
    hospitals.length > 0 && h('fieldset', { 'data-field': 'close_hospital', 'data-label': t('Closed hospitals') },
      h('legend', {}, t('Closed hospitals')), closed.map((box, at) => h('label.choice', {}, box, placeName(hospitals[at])))),
    scenarios.length > 0 && field(t('Bases'), layout, t('A saved layout: the duties keep their hours, and move there.')),
    h('details', {}, h('summary', {}, t('More changes')),
      field(t('Another roster'), picker, t('A file of duties, which then shows on the chart.')), messages,
      fieldsOf([...changes.filter(control => !usual.includes(control)), ...policy])),
    h('details', {}, h('summary', {}, t('How much is simulated')), fieldsOf(length)));

  // What is carried over from the last what-if must not be asked again unseen.
  for (const control of [...changes, ...policy, ...length]) if (control.value !== undefined) reveal(control.input);
  return {
    element,
    ask(roster) {
      const relocation = valuesOf(policy);
      const given = {
        ...valuesOf(changes),
        closeHospital: closed.filter(box => box.checked).map(box => box.value),
        ...Object.keys(relocation).length > 0 && { relocation },
        roster,
        layout: layout.value ? scenarios[layout.value].layout : undefined,
      };
      const title = layout.value ? scenarios[layout.value].name : roster ? t('What if, with another roster') : t('What if');
      return [title, { simulate: { changes: given, length: valuesOf(length) } }];
    },
  };
}
