// Where and when today's units are on duty: as a layout, or as a roster.
import { h } from '../dom.js';
import { placeName } from '../format.js';
import { DutyKeys, dutiesOf } from '../operations/duties.js';
import { RosterDraft } from '../operations/roster-draft.js';
import { rosterPanel } from '../operations/roster-panel.js';
import { t } from '../words.js';
import { layoutEditorMap } from './editor-maps.js';
import { editorForm, uploadForm } from './table-actions.js';
import { TableEditor } from './table-editor.js';
import { number, tableForm } from './table-steps.js';

/** @typedef {import('./table-actions.js').Step} Step */

/** @param {Step} step */
export function layout(step) {
  const { city, signal } = step;
  if (city.hasOwnRoster) return h('p.notice', {}, t('This city’s roster says where its units stand, so there is nothing to give here.'));

  /** @type {import('./table-editor.js').Column[]} */
  const columns = [
    { key: 'site', label: t('Site'), required: true, choices: city.sites.map(site => [site.id, placeName(site)]) },
    { key: 'type', label: t('Type'), required: true, choices: city.fleet.map(({ name }) => [name, name]) },
    number('units', t('Units'), true),
    { ...number('serviceMinutes', ''), isHidden: true },
  ];
  const editor = new TableEditor('current', columns, city.current, () => ({ type: city.fleet[0].name, units: 1 }));
  const isOwn = city.current.length > 0 && city.evidenceOf('bases') !== 'fitted';
  const ifRemoved = isOwn ? t('Questions that start from today can then not be asked, unless the log shows the bases.') : undefined;
  return [
    uploadForm(step, 'current', t('A table with site, type and units.')),
    tableForm(step, 'current', editor, { isStored: city.current.length > 0, ifRemoved, map: layoutEditorMap(city, editor, signal) }),
  ];
}

/** @param {Step} step */
export function roster(step) {
  const { city } = step;

  // Saving the roster must not turn guessed bases into known ones.
  const today = dutiesOf(city).map(duty => city.evidenceOf('bases') === 'assumed' ? { ...duty, site: '' } : duty);
  const draft = new RosterDraft(city, today);
  const ifRemoved = city.hasOwnRoster ? t('The duties are then inferred from the log, if the city has one.') : undefined;
  const parts = { isStored: city.operations.roster.length > 0, ifRemoved, content: rosterPanel(draft, today) };
  return [
    uploadForm(step, 'roster', t('A table with unit, type, site, days, start and hours.')),
    editorForm(step, 'roster', draft, () => [DutyKeys, draft.duties], parts),
    !city.hasOwnRoster && h('p.hint', {}, t('Once you save this roster, all of it counts as given by you.')),
  ];
}
