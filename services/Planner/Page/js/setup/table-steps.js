// The steps that are one table each: stations, sites to build, hospitals, the fleet and the priorities.
import { h } from '../dom.js';
import { amount } from '../format.js';
import { t } from '../words.js';
import { placesMap } from './editor-maps.js';
import { editorForm, uploadForm } from './table-actions.js';
import { TableEditor } from './table-editor.js';

/**
 * @typedef {import('./table-actions.js').Step} Step
 * @typedef {import('./table-editor.js').Column} Column
 * @typedef {import('./table-editor.js').Row} Row
 */

/** @type {(key: string, label: string, required?: boolean) => Column} */
export const number = (key, label, required = false) => ({ key, label, required, isNumber: true });

/** @type {(required: boolean) => Column[]} */
const placeColumns = required => [
  { key: 'id', label: t('Id'), required: true },
  { key: 'name', label: t('Name') },
  number('lat', t('Latitude'), required),
  number('lon', t('Longitude'), required),
];

const PlacesHint = t('A table with id, lat and lon, or a map: GeoJSON, KML, a GeoPackage or a zipped shapefile.');

/**
 * A row with an id that no other has.
 * @param {string} prefix
 * @param {Row[]} others Besides the editor's own.
 */
const numbered = (prefix, others = []) => (/** @type {Row[]} */ rows) => {
  const taken = new Set([...rows, ...others].map(row => row.id?.toLowerCase()));
  let count = 1;
  while (taken.has(`${prefix}${count}`.toLowerCase())) count++;
  return { id: `${prefix}${count}` };
};

/**
 * An editor with its buttons. A column that is empty in every row is left out of the file.
 * @param {Step} step
 * @param {string} table
 * @param {TableEditor} editor
 * @param {{isStored: boolean, ifRemoved?: string, map?: Element}} parts
 */
export function tableForm(step, table, editor, { map, ...parts }) {
  const isUsed = (/** @type {Column} */ { key, required }) => required || editor.rows.some(row => row[key] != null);
  const keys = () => editor.columns.filter(isUsed).map(({ key }) => key);
  return editorForm(step, table, editor, () => [keys(), editor.rows], { ...parts, content: [map, editor.element] });
}

/**
 * What was fitted is only shown, so that saving the table does not pass it off as the planner's.
 * @param {Row} row
 * @param {string} key
 * @param {string | false} guess
 */
const guessing = (row, key, guess) => guess ? { ...row, [key]: undefined, guesses: { [key]: guess } } : row;

/**
 * @param {Step} step
 * @param {boolean} toBuild
 */
export function stations(step, toBuild) {
  const { city, signal } = step;
  const table = toBuild ? 'new-sites' : 'sites';
  const costs = [number('capacity', t('Most units')), number('fixedCost', t('Fixed cost')), number('costPerUnit', t('Cost a unit'))];
  const rows = city.sites.filter(site => site.isNew === toBuild)
    .map(site => ({ ...site, fixedCost: site.fixedCost || undefined, costPerUnit: site.costPerUnit || undefined }));
  const others = city.sites.filter(site => site.isNew !== toBuild);
  const editor = new TableEditor(table, [...placeColumns(false), ...costs], rows, numbered(toBuild ? 'N' : 'S', others));
  const ifRemoved = toBuild ? t('No question can then build a new base.') : undefined;
  return [
    uploadForm(step, table, PlacesHint),
    tableForm(step, table, editor, { isStored: rows.length > 0, ifRemoved, map: placesMap(city, editor, false, signal) }),
  ];
}

/** @param {Step} step */
export function hospitals(step) {
  const { city, signal } = step;
  const isFitted = city.evidenceOf('handover') !== 'given';
  const rows = city.operations.hospitals
    .map(row => guessing(row, 'handoverMinutes', isFitted && row.handoverMinutes != null && amount(row.handoverMinutes)));
  const editor = new TableEditor('hospitals', [...placeColumns(true), number('handoverMinutes', t('Handover, min'))], rows, numbered('H'));
  const ifRemoved = city.evidenceOf('hospitals') === 'given' ? t('They are then inferred from the log, if the city has one.') : undefined;
  return [
    uploadForm(step, 'hospitals', PlacesHint),
    tableForm(step, 'hospitals', editor, { isStored: rows.length > 0, ifRemoved, map: placesMap(city, editor, true, signal) }),
    isFitted && h('p.hint', {}, t('A grey value was fitted to the log. Leave its cell empty to have it fitted again.')),
  ];
}

/** @param {Step} step */
export function fleet(step) {
  const columns = [
    { key: 'type', label: t('Type'), required: true },
    number('units', t('Units'), true),
    number('standardMinutes', t('Standard, min'), true),
    number('serviceMinutes', t('Service time, min'), true),
    number('costPerHour', t('Cost an hour')),
    { key: 'guessed', label: '', isHidden: true },
  ];

  // A guess is written with its value, so that it stays one until that figure is changed.
  const guessed = (/** @type {Row} */ type) => [
    type.unitsGuessed && `units=${type.units}`,
    type.standardGuessed && `standard_minutes=${type.standardMinutes}`,
    type.serviceGuessed && `service_minutes=${type.serviceMinutes}`,
  ].filter(Boolean).join(' ') || undefined;
  const rows = step.city.fleet.map(type => ({ ...type, type: type.name, guessed: guessed(type) }));
  return [
    uploadForm(step, 'fleet', t('A table with type, units, standard_minutes and service_minutes.')),
    tableForm(step, 'fleet', new TableEditor('fleet', columns, rows, () => ({}), { isRanked: true }), { isStored: true }),
    rows.filter(row => row.guessed).map(row => h('p.notice.warning', {}, t('Guessed for {type}: {guessed}.', /** @type {Row} */ (row)))),
  ];
}

/** @param {Step} step */
export function priorities(step) {
  const { city } = step;
  const [isFitted, typesAreFitted] = [city.evidenceOf('demand') === 'fitted', city.evidenceOf('who-answers') === 'fitted'];
  const columns = [
    { key: 'priority', label: t('Priority'), required: true },
    number('standardMinutes', t('Standard, min'), true),
    number('target', t('Target share')),
    { key: 'types', label: t('Types that answer') },
    number('weight', t('Weight')),
    { ...number('share', t('Share of calls')), isHidden: isFitted },
  ];
  const rows = city.operations.priorities
    .map(row => guessing({ ...row, types: row.types.join('; ') || undefined }, 'types', typesAreFitted && row.types.join('; ')));
  const editor = new TableEditor('priorities', columns, rows, () => ({}), { isRanked: true });
  const ifRemoved = rows.length > 0 && city.evidenceOf('priorities') === 'given' ? t('All calls then have one standard.') : undefined;
  return [
    uploadForm(step, 'priorities', t('A table with priority and standard_minutes.')),
    tableForm(step, 'priorities', editor, { isStored: rows.length > 0, ifRemoved }),
    typesAreFitted && h('p.hint', {}, t('A grey value was fitted to the log. Leave its cell empty to have it fitted again.')),
  ];
}
