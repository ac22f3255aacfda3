// Travel times: from a road map, or from a table that another program made.
import { at, call, toMessage } from '../api.js';
import { field, numberInput, table, valuesIn } from '../controls.js';
import { h } from '../dom.js';
import { count } from '../format.js';
import { worded } from '../options/messages.js';
import { Status } from '../status.js';
import { checkSize } from '../upload/naming.js';
import { t } from '../words.js';
import { ShadedMap } from '../workspace/shaded-map.js';
import { storedActions, uploadForm } from './table-actions.js';

/** @param {import('./table-actions.js').Step} step */
export function roads(step) {
  const { city, signal, onChanged } = step;
  const [status, stored] = [new Status(), new Status()];
  const picker = h('input', { type: 'file', required: true, 'data-field': 'osm' });
  const anyTurn = h('input', { type: 'checkbox' });
  const onsubmit = status.submitLong(t('Finding the routes…'), async work => {
    checkSize([...picker.files]);
    const osm = await toMessage(picker.files[0]);
    const body = { ...valuesIn(form), version: city.version, osm, ignoreTurnRestrictions: anyTurn.checked };
    onChanged(await call('PUT', at('cities', city.id, 'road-map'), { body, ...work }));
  });
  const form = h('form.upload', { onsubmit },
    h('div.row', {},
      field(t('From a road map'), picker, t('An OpenStreetMap extract of up to 60 MB: .osm.pbf, .osm or .osm.gz.')),
      h('button', {}, t('Find the routes'))),
    h('details', {}, h('summary', {}, t('More options')),
      field(t('Furthest from a road, metres'), numberInput({ name: 'snap', 'data-field': 'snap', placeholder: 500 })),
      h('label.choice', {}, anyTurn, t('Units may make the turns that the map forbids'))),
    status.element);
  return [
    city.mayPlan && form,
    uploadForm(step, 'times', t('A table of the minutes from each site to each zone.')),
    ShadedMap.canDraw(city) && new ShadedMap(city, [], signal, { showsUnits: false }).stage(''),
    city.givesTimes
      && h('div.actions', {}, storedActions(step, 'times', stored, t('Travel times are then estimated from straight lines.'))),
    stored.element,
  ];
}

/** @param {Record<string, any>} report The API's RoutingReport. */
export function routingAccount({ sites, zones, method, unreachablePairs, offRoad, notes }) {
  const away = (/** @type {{place: string, metres?: number}} */ { place, metres }) =>
    [worded(place), metres == null ? t('on a road that is cut off') : `${count(metres)} m`];
  return [
    h('p', {}, t('Times from {sites} sites to {zones} zones:', { sites: count(sites), zones: count(zones) }), ' ', worded(method), '.'),
    unreachablePairs > 0
      && h('p.notice.warning', {}, t('Pairs of a site and a zone with no route: {pairs}.', { pairs: count(unreachablePairs) })),
    offRoad.length > 0 && h('details.notice.warning', {},
      h('summary', {}, t('Places beyond the road map, whose times are estimated: {places}', { places: count(offRoad.length) })),
      table([t('Place'), t('To the nearest road')], offRoad.map(away))),
    h('ul.notes', {}, notes.map((/** @type {string} */ note) => h('li', {}, worded(note)))),
  ];
}
