// A roster's chart, with its size and the ways to change it and take it away.
import { at, call, save, toMessage } from '../api.js';
import { toCsv } from '../csv.js';
import { fill, h } from '../dom.js';
import { amount, plural, signed } from '../format.js';
import { unitSymbol } from '../map/symbols.js';
import { worded } from '../options/messages.js';
import { Status } from '../status.js';
import { checkSize } from '../upload/naming.js';
import { t } from '../words.js';
import { DutyKeys, hoursOf, vehiclesOf } from './duties.js';
import { weekChart } from './week-chart.js';

/** @typedef {import('./roster-draft.js').RosterDraft} RosterDraft */

/**
 * @param {RosterDraft} draft
 * @param {import('../workspace/city.js').Duty[]} today
 * @param {...import('../dom.js').Child} actions More buttons.
 */
export function rosterPanel(draft, today, ...actions) {
  const [chart, size] = [weekChart(draft, today), h('span', { role: 'status' })];
  const undo = h('button', { type: 'button', onclick: () => draft.undo() }, t('Undo'));
  const take = () => save([toCsv(DutyKeys, draft.duties)], `${draft.city.id}-roster.csv`);

  function show() {
    const { duties } = draft;
    const [hours, vehicles] = [signed(hoursOf(duties) - hoursOf(today), 0), signed(vehiclesOf(duties) - vehiclesOf(today), 0)];
    const against = (/** @type {string | null} */ change) => change && ` (${t('{change} on today', { change })})`;
    fill(size,
      t('{hours} unit hours a week', { hours: amount(hoursOf(duties)) }), against(hours), ' · ',
      plural(vehiclesOf(duties), 'vehicle'), against(vehicles));
    undo.disabled = !draft.isEdited;
  }

  draft.addEventListener('change', show);
  show();
  return h('div.roster', {},
    h('div.keys', {}, size, draft.city.fleet.map((type, index) => h('span', {}, unitSymbol(index, ''), type.name))),
    chart.element,
    h('p.hint', {}, t('Drag a duty to move it in time, or click it to change it. By keyboard: the arrow keys, and Enter.')),
    h('div.actions', {},
      h('button', { type: 'button', onclick: chart.add }, t('Add a duty…')), undo,
      h('button', { type: 'button', onclick: take }, `↓ ${t('Roster')}`), actions));
}

/**
 * Takes a file's duties in place of the draft's.
 * @param {RosterDraft} draft
 */
export function rosterPicker(draft) {
  const [{ city }, status, warnings] = [draft, new Status(), h('div')];
  const onchange = () => picker.files.length > 0 && status.run(t('Reading the files…'), async () => {
    checkSize([...picker.files]);
    const body = { version: city.version, file: await toMessage(picker.files[0]) };
    const read = await call('POST', at('cities', city.id, 'duties'), { body });
    fill(warnings, read.warnings.map((/** @type {string} */ warning) => h('p.notice.warning', {}, worded(warning))));
    draft.set(read.roster);
  });
  const picker = h('input', { type: 'file', onchange });
  return { picker, messages: [status.element, warnings] };
}
