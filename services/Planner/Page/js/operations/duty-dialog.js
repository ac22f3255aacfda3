// Changing, adding and removing one duty.
import { ask, field, numberInput, select } from '../controls.js';
import { h } from '../dom.js';
import { dayName } from '../format.js';
import { t } from '../words.js';
import { clashesIn, daysOf, daysText } from './duties.js';

/** @param {import('./roster-draft.js').RosterDraft} draft */
function newDuty({ city, duties }) {
  let number = 1;
  while (duties.some(({ unit }) => unit.toLowerCase() === `new-${number}`)) number++;
  const [type, site] = [city.fleet[city.fleet.length - 1].name, duties[0]?.site ?? ''];
  return { unit: `new-${number}`, type, site, days: 'Mon-Sun', start: '08:00', hours: 12 };
}

/**
 * @param {import('./roster-draft.js').RosterDraft} draft
 * @param {number} at The duty's position; past the last, for a new one.
 * @returns {HTMLDialogElement}
 */
export function askAboutDuty(draft, at) {
  const [{ city }, isNew] = [draft, at === draft.duties.length];
  const duty = isNew ? newDuty(draft) : draft.duties[at];
  const days = [...Array(7).keys()].map(day => h('input', { type: 'checkbox', checked: daysOf(duty.days).includes(day) }));
  const sites = [['', t('Not known')], ...city.sites.map(({ id }) => [id, city.siteName(id)])];

  /** @param {Record<string, any>} values */
  function keep({ unit, type, site = '', start, hours }) {
    const chosen = [...days.keys()].filter(day => days[day].checked);
    if (chosen.length === 0) throw new Error(t('Tick at least one day.'));
    const changed = { unit: unit.trim(), type, site, days: daysText(chosen), start, hours };
    if (clashesIn(draft.duties.toSpliced(at, 1, changed)).has(at)) {
      throw new Error(t('{unit} would have two duties at once. A unit is one vehicle: change the times, or name another unit.', changed));
    }
    draft.put(at, changed);
  }

  return ask(isNew ? t('Add a duty') : t('Change a duty'), [
    h('div.fields.pairs', {},
      field(t('Unit'), h('input', { name: 'unit', required: true, pattern: String.raw`.*\S.*`, value: duty.unit })),
      field(t('Type'), select({ name: 'type' }, city.fleet.map(({ name }) => [name, name]), duty.type))),
    field(t('Base'), select({ name: 'site' }, sites, duty.site)),
    h('fieldset.days', {}, h('legend', {}, t('Days on which it starts')), days.map((box, day) => h('label.choice', {}, box, dayName(day)))),
    h('div.fields.pairs', {},
      field(t('Start'), h('input', { name: 'start', type: 'time', required: true, value: duty.start })),
      field(t('Hours'), numberInput({ name: 'hours', required: true, min: 0.25, max: 168, value: duty.hours }))),
  ], isNew ? { [t('Add the duty')]: keep } : { [t('Change it')]: keep, [t('Remove the duty')]: () => draft.put(at) });
}
