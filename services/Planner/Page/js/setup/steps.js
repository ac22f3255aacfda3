// The steps of a city's set-up, in order, and how each one stands.
import { plural } from '../format.js';
import { dutiesOf } from '../operations/duties.js';
import { Evidence } from '../sources.js';
import { logImport } from '../upload/log-import.js';
import { t } from '../words.js';
import { roads } from './road-step.js';
import { fleet, hospitals, priorities, stations } from './table-steps.js';
import { layout, roster } from './today-steps.js';

/**
 * @typedef {import('../workspace/city.js').City} City
 * @typedef {{text: string, isGuess?: boolean}} State
 * @typedef {object} Step
 * @property {string} title
 * @property {string} lead
 * @property {string[]} [parts] Those of the model of operations that it decides.
 * @property {(city: City) => State} state
 * @property {(step: import('./table-actions.js').Step) => import('../dom.js').Child} show
 */

const None = { text: t('none') };

/** @type {(city: City, part: string, size: string) => State} */
const sourced = (city, part, size) =>
  ({ text: `${size} · ${Evidence[city.evidenceOf(part)]}`, isGuess: city.evidenceOf(part) === 'assumed' });

/** @param {City} city */
function stationsState({ sites, zones }) {
  const own = new Map(sites.filter(site => !site.isNew).map(site => [site.id, site]));
  const areCentres = zones.every(({ id, lat, lon }) => lat != null && own.get(id)?.lat === lat && own.get(id)?.lon === lon);
  return areCentres ? { text: t('every zone’s centre'), isGuess: true } : { text: plural(own.size, 'site') };
}

/** @type {Record<string, Step>} */
export const Steps = {
  log: {
    title: t('Log and columns'),
    lead: t('The calls, and what each unit did. The zones and the model of operations are made from it.'),
    state: ({ loggedCalls, zones }) => ({ text: loggedCalls > 0 ? plural(loggedCalls, 'call') : plural(zones.length, 'zone') }),
    show: ({ city, signal }) => city.mayPlan && logImport(signal, city),
  },
  stations: {
    title: t('Stations'),
    lead: t('Where units stand, or could. Use the ids or the names that the log has for them.'),
    state: stationsState,
    show: step => stations(step, false),
  },
  hospitals: {
    title: t('Hospitals'),
    lead: t('Where patients are taken, and how long a handover keeps a unit there.'),
    parts: ['hospitals', 'handover'],
    state: city => city.operations.hospitals.length > 0
      ? sourced(city, 'hospitals', plural(city.operations.hospitals.length, 'hospital'))
      : None,
    show: hospitals,
  },
  fleet: {
    title: t('Fleet'),
    lead: t('The types of unit, the most advanced first, and the most of each that are on duty at once.'),
    state: ({ fleet: types }) => ({
      text: plural(types.reduce((sum, type) => sum + type.units, 0), 'unit'),
      isGuess: types.some(type => type.unitsGuessed || type.standardGuessed || type.serviceGuessed),
    }),
    show: fleet,
  },
  priorities: {
    title: t('Priorities'),
    lead: t('The most urgent first, each with its standard. A target of 0.9 asks for nine calls in ten within it.'),
    parts: ['priorities', 'who-answers'],
    state: city => city.operations.priorities.length > 0
      ? sourced(city, 'priorities', plural(city.operations.priorities.length, 'priority'))
      : None,
    show: priorities,
  },
  layout: {
    title: t('Today’s layout'),
    lead: t('Where the units stand at the busiest time. Give this, or the roster in the next step.'),
    parts: ['bases'],
    state: city => city.current.length > 0
      ? sourced(city, 'bases', plural(city.bases(city.current).length, 'base'))
      : { text: t('not known'), isGuess: true },
    show: layout,
  },
  roster: {
    title: t('Today’s roster'),
    lead: t('Who is on duty, when and where, through a usual week.'),
    parts: ['roster', 'bases'],
    state: city => city.operations.roster.length > 0 ? sourced(city, 'roster', plural(dutiesOf(city).length, 'duty')) : None,
    show: roster,
  },
  roads: {
    title: t('Road map'),
    lead: t('Travel times by road. Without them, times are estimated from straight lines, and every result says so.'),
    state: ({ givesTimes }) => givesTimes ? { text: t('times given') } : { text: t('times estimated'), isGuess: true },
    show: roads,
  },
  'new-sites': {
    title: t('Sites to build'),
    lead: t('Places for new bases, with their costs. Only a question that may build uses them.'),
    state: ({ sites }) => sites.some(site => site.isNew) ? { text: plural(sites.filter(site => site.isNew).length, 'site') } : None,
    show: step => stations(step, true),
  },
};
