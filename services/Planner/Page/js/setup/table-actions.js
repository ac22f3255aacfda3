// Saving, uploading, downloading and removing one of a city's tables.
import { at, download, toMessage } from '../api.js';
import { confirm, field, select, valuesIn } from '../controls.js';
import { toCsv } from '../csv.js';
import { h } from '../dom.js';
import { Status } from '../status.js';
import { checkSize } from '../upload/naming.js';
import { t } from '../words.js';
import { keepUnsaved } from '../workspace/unsaved.js';

/**
 * @typedef {object} Step What each step of the set-up is given.
 * @property {import('../workspace/city.js').City} city
 * @property {AbortSignal} signal
 * @property {(revision?: object) => void} onChanged Opens the step again, on the newest version.
 */

const Storing = t('Storing, and fitting the model again where that is needed…');

/**
 * @param {string} key
 * @param {string} name
 */
const named = (key, name = key) => ({ name: key, 'data-field': name });

/** @param {string} table */
function readingFields(table) {
  const id = { sites: 'site', 'new-sites': 'site', hospitals: 'hospital' }[table];
  const units = [['', t('As the file shows')], ['minutes', t('minutes')], ['seconds', t('seconds')], ['hours', t('hours')]];
  const marks = [['', t('As the file shows')], ['point', t('Point: 1.5')], ['comma', t('Comma: 1,5')]];
  return h('details', {}, h('summary', {}, t('How the file is written')), h('div.fields', {},
    id && field(t('Column of ids'), h('input', named(`${id}Id`, `${id}_id`)), t('By default it is guessed.')),
    id && field(t('Coordinate system'), h('input', { ...named('crs'), placeholder: 'EPSG:31983' }), t('Where x and y are not degrees.')),
    table === 'times' && field(t('Unit of time'), select(named('timeUnit', 'time_unit'), units)),
    field(t('Decimal mark'), select(named('decimal'), marks))));
}

/**
 * @param {Step} step
 * @param {string} table
 * @param {string} hint What the file should hold.
 */
export function uploadForm({ city, onChanged }, table, hint) {
  const [status, picker] = [new Status(), h('input', { type: 'file', required: true, 'data-field': 'file' })];
  const onsubmit = status.submitLong(Storing, async work => {
    checkSize([...picker.files]);
    onChanged(await city.replace(table, { ...valuesIn(form), file: await toMessage(picker.files[0]) }, work));
  });
  const form = h('form.upload', { onsubmit },
    h('div.row', {}, field(t('From a file'), picker, hint), h('button', {}, t('Upload'))), readingFields(table), status.element);
  return city.mayPlan && form;
}

/**
 * The buttons under a table that is stored.
 * @param {Step} step
 * @param {string} table
 * @param {Status} status
 * @param {string} [ifRemoved] What follows from removing it, where it can be.
 */
export function storedActions({ city, onChanged }, table, status, ifRemoved) {
  const file = `${table}.csv`;
  const take = () => status.runLong(t('Loading…'), work =>
    download(at('cities', city.id, 'files'), { query: { version: city.version, file }, ...work }, file));

  async function remove() {
    if (!await confirm(t('Remove {file}?', { file }), h('p', {}, ifRemoved), t('Remove the table'))) return;
    await status.runLong(Storing, async work => onChanged(await city.replace(table, { remove: true }, work)));
  }

  return [
    h('button', { type: 'button', onclick: take }, `↓ ${file}`),
    ifRemoved && city.mayPlan && h('button', { type: 'button', onclick: remove }, t('Remove the table…')),
  ];
}

/**
 * Saves what an editor holds. Its buttons are for use only once there is an edit.
 * @param {Step} step
 * @param {string} table
 * @param {EventTarget & {isEdited: boolean}} editor
 * @param {() => [string[], Record<string, any>[]]} read Gives the columns and the rows.
 * @param {{isStored: boolean, ifRemoved?: string, content: import('../dom.js').Child}} parts
 */
export function editorForm(step, table, editor, read, { isStored, ifRemoved, content }) {
  const [{ city, onChanged }, status] = [step, new Status()];
  const onsubmit = status.submitLong(Storing, async work => {
    const [keys, rows] = read();
    const file = await toMessage(toCsv(keys, rows), `${table}.csv`);
    onChanged(await city.replace(table, rows.length === 0 && ifRemoved ? { remove: true } : { file, decimal: 'point' }, work));
  });
  const discard = () => {
    keepUnsaved();
    onChanged();
  };
  const buttons = [h('button.primary', {}, t('Save')), h('button', { type: 'button', onclick: discard }, t('Discard the edits'))];
  function offer() {
    for (const button of buttons) button.disabled = !editor.isEdited;
  }

  editor.addEventListener('change', offer);
  offer();
  return h('form', { onsubmit },
    content,
    h('div.actions.saving', {}, city.mayPlan && buttons, isStored && storedActions(step, table, status, ifRemoved)),
    status.element);
}
