// Zones shaded by how many free units cover them, with the units, their bases, the open calls and the advised moves.
import { select } from '../controls.js';
import { h } from '../dom.js';
import { percent, plural } from '../format.js';
import { unitSymbol } from '../map/symbols.js';
import { t } from '../words.js';
import { ShadedMap, noMap } from '../workspace/shaded-map.js';
import { headline, isFree, statusOf, zoneName } from './words.js';

/** @typedef {import('./words.js').Message} Message */

const Colours = ['#f1a340', '#e3f4cf', '#7fcdbb', '#2c7fb8'];
const RiskLimits = [0.5, 0.2, 0.05];

/** @type {(coverage: Message) => import('../workspace/shading.js').Shading} */
const covering = ({ zones }) => ({
  title: t('Free units within the standard'),
  colours: Colours,
  labels: ['0', '1', '2', '3+'],
  value: zone => zones[zone].units,
  classOf: units => Math.min(units, Colours.length - 1),
  say: units => t('{units} within the standard', { units: plural(units, 'free unit') }),
  noFigure: '',
});

/** @type {(forecast: Message) => import('../workspace/shading.js').Shading} */
const atRisk = ({ uncovered }) => ({
  title: t('Share of the next hour with no free unit within the standard'),
  colours: Colours,
  labels: ['≥ 50%', '20–50%', '5–20%', '< 5%'],
  value: zone => uncovered[zone],
  classOf: share => RiskLimits.filter(limit => share < limit).length,
  say: percent,
  noFigure: '',
});

/**
 * @param {import('../workspace/city.js').City} city
 * @param {AbortSignal} signal
 * @returns {{element: Element, show: (state: Message) => void}}
 */
export function liveMap(city, signal) {
  if (!ShadedMap.canDraw(city)) return { element: noMap(), show() {} };
  const shaded = new ShadedMap(city, [], signal);
  const zones = new Map(city.zones.map(zone => [zone.id, zone]));
  const mode = select({ 'aria-label': t('What the map shows'), onchange: () => show(last), hidden: true },
    [['now', t('Now')], ['ahead', t('The next hour')]]);
  const replay = h('strong.replay', { hidden: true }, t('Replay'));

  /** @type {Message} */
  let last;

  /** @type {(unit?: Message) => any} */
  const placeOf = unit => [unit, zones.get(unit?.zone), city.site(unit?.site)].find(place => place?.lat != null);

  /** @param {Message[]} units */
  function unitMarkers(units) {
    const onDuty = units.filter(unit => !['off-duty', 'unknown'].includes(unit.status) && placeOf(unit));
    const keyOf = (/** @type {Message} */ unit) => `${placeOf(unit).lat} ${placeOf(unit).lon}`;
    return [...new Set(onDuty.map(keyOf))].map(key => onDuty.filter(unit => keyOf(unit) === key)).map(here => ({
      place: placeOf(here[0]),
      name: here.map(({ id }) => id).join(' '),
      element: h('div.base', {}, here.map(unit => h(isFree(unit) ? 'span.unit' : 'span.unit.away',
        { role: 'img', 'aria-label': `${unit.id}: ${statusOf(unit)}` }, unitSymbol(city.typeIndex(unit.type), '')))),
    }));
  }

  /** @param {Message} state */
  function show(state) {
    const { units, calls, advice, coverage, forecast } = state;
    last = state;
    mode.hidden = !forecast;
    replay.hidden = !state.replay;
    shaded.show(forecast && mode.value === 'ahead' ? atRisk(forecast) : covering(coverage));

    /** @type {Message[]} */
    const moves = advice.filter((/** @type {Message} */ each) => each.relocation);
    const used = new Set([...units.map((/** @type {Message} */ unit) => unit.site), ...moves.map(({ relocation }) => relocation.to)]);
    const bases = city.sites.filter(site => used.has(site.id))
      .map(site => ({ place: site, name: site.name ?? site.id, element: h('div.station', {}, h('i')) }));
    const open = calls.map((/** @type {Message} */ { id, zone }) => ({
      place: zones.get(zone),
      name: t('Call {id}', { id }),
      element: h('div.call', { role: 'img', 'aria-label': `${t('Call {id}', { id })}: ${zoneName(city, zone)}` }, h('i')),
    }));
    shaded.map.arrow(moves.map(each => ({
      from: placeOf(units.find((/** @type {Message} */ unit) => unit.id === each.relocation.unit)),
      to: /** @type {any} */ (city.site(each.relocation.to)),
      label: headline(city, each),
    })).filter(({ from, to }) => from && to?.lat != null));
    shaded.map.mark([...unitMarkers(units), ...open, ...bases].filter(({ place }) => place?.lat != null));
  }

  shaded.map.element.append(h('div.mode', {}, mode, replay));
  const hint = t('A faint unit is not free. A ring is a base, a red dot is an open call, and an arrow is an advised move.');
  return { element: shaded.stage(hint), show };
}
