// Zones shaded by how many free units cover them, and every unit on duty where it was last reported.
import { fill, h } from '../dom.js';
import { placeName, plural } from '../format.js';
import { unitSymbol } from '../map/symbols.js';
import { t } from '../words.js';
import { ShadedMap } from '../workspace/shaded-map.js';

const Colours = ['#f1a340', '#e3f4cf', '#7fcdbb', '#2c7fb8'];
const Labels = ['0', '1', '2', '3+'];

const Statuses = {
  available: t('available'), busy: t('busy'), 'out-of-service': t('out-of-service'), 'off-duty': t('off-duty'), unknown: t('unknown'),
};

export const isFree = unit => unit.status === 'available' && !unit.stale;
export const statusOf = ({ status, stale }) => (Statuses[status] ?? status) + (stale ? `, ${t('stale')}` : '');

/**
 * @param {import('../workspace/city.js').City} city
 * @param {AbortSignal} signal
 * @returns {{element: Element, show: (state: object) => void}}
 */
export function liveMap(city, signal) {
  if (!ShadedMap.canDraw(city)) {
    const why = h('div', {},
      h('h2', {}, t('This city has no map')), h('p', {}, t('Its zones have no coordinates. The lists still follow the units.')));
    return { element: h('section.stage.no-map', {}, why), show() {} };
  }

  const { map } = new ShadedMap(city, [], signal);
  const zones = new Map(city.zones.map(zone => [zone.id, zone]));
  const placeOf = unit => [unit, zones.get(unit.zone), city.site(unit.site)].find(place => place?.lat != null);

  function marker(unit) {
    const label = `${unit.id}: ${statusOf(unit)}`;
    return h(isFree(unit) ? 'span.unit' : 'span.unit.away', { role: 'img', 'aria-label': label, title: label },
      unitSymbol(city.typeIndex(unit.type)));
  }

  function show({ units, coverage }) {
    const covering = zone => coverage.zones[zone].units;
    map.shade(zone => Colours[Math.min(covering(zone), Colours.length - 1)]);
    map.describe = (_, zone) => zone >= 0
      && `${placeName(city.zones[zone])}: ${t('{units} within the standard', { units: plural(covering(zone), 'free unit') })}`;
    const onDuty = units.filter(unit => !['off-duty', 'unknown'].includes(unit.status) && placeOf(unit));
    const together = Map.groupBy(onDuty, unit => `${placeOf(unit).lat} ${placeOf(unit).lon}`);
    map.mark([...together.values()].map(here => ({ place: placeOf(here[0]), element: h('div.base', {}, here.map(marker)) })));
  }

  return { element: h('section.stage', { 'aria-label': t('Map') }, map.element, legend(city)), show };
}

function legend(city) {
  const ramp = h('div.ramp');
  fill(ramp, Labels.map(label => h('span', {}, h('i'), label)));
  ramp.querySelectorAll('i').forEach((swatch, index) => swatch.style.background = Colours[index]);
  return h('div.legend', {},
    h('div', {}, h('strong', {}, t('Free units within the standard')), ramp),
    h('div.keys', {},
      city.fleet.map((type, index) => h('span', {}, unitSymbol(index), type.name)),
      h('span', {}, h('span.away', {}, unitSymbol(city.fleet.length - 1)), t('not free'))));
}
