// Zones shaded by how many free units cover them, and every unit on duty where it was last reported.
import { fill, h } from '../dom.js';
import { placeName, plural } from '../format.js';
import { CityMap } from '../map/city-map.js';
import { unitSymbol } from '../map/symbols.js';

const Colours = ['#f1a340', '#e3f4cf', '#7fcdbb', '#2c7fb8'];
const Labels = ['none', '1', '2', '3+'];

export const isFree = unit => unit.status === 'available' && !unit.stale;
export const statusOf = unit => unit.stale ? `${unit.status}, stale` : unit.status;

/**
 * @param {import('../workspace/city.js').City} city
 * @param {AbortSignal} signal
 * @returns {{element: Element, show: (state: object) => void}}
 */
export function liveMap(city, signal) {
  if (!CityMap.canDraw(city.shapes)) {
    const why = h('div', {}, h('h2', {}, 'This city has no map'), h('p', {}, 'Its zones have no coordinates. The lists still follow the units.'));
    return { element: h('section.stage.no-map', {}, why), show() {} };
  }

  const map = new CityMap(city.shapes, [], signal);
  const zones = new Map(city.zones.map(zone => [zone.id, zone]));
  const placeOf = unit => [unit, zones.get(unit.zone), city.site(unit.site)].find(place => place?.lat != null);

  function marker(unit) {
    const label = `${unit.id}: ${statusOf(unit)}`;
    return h(isFree(unit) ? 'span.unit' : 'span.unit.away', { role: 'img', 'aria-label': label, title: label }, unitSymbol(city.typeIndex(unit.type)));
  }

  function show({ units, coverage }) {
    const covering = zone => coverage.zones[zone].units;
    map.shade(zone => Colours[Math.min(covering(zone), Colours.length - 1)]);
    map.describe = (_, zone) => zone >= 0 && `${placeName(city.zones[zone])}: ${plural(covering(zone), 'free unit')} within the standard`;
    const onDuty = units.filter(unit => !['off-duty', 'unknown'].includes(unit.status) && placeOf(unit));
    const together = Map.groupBy(onDuty, unit => `${placeOf(unit).lat} ${placeOf(unit).lon}`);
    map.mark([...together.values()].map(here => ({ place: placeOf(here[0]), element: h('div.base', {}, here.map(marker)) })));
  }

  return { element: h('section.stage', { 'aria-label': 'Map' }, map.element, legend(city)), show };
}

function legend(city) {
  const ramp = h('div.ramp');
  fill(ramp, Labels.map(label => h('span', {}, h('i'), label)));
  ramp.querySelectorAll('i').forEach((swatch, index) => swatch.style.background = Colours[index]);
  return h('div.legend', {},
    h('div', {}, h('strong', {}, 'Free units within the standard'), ramp),
    h('div.keys', {},
      city.fleet.map((type, index) => h('span', {}, unitSymbol(index), type.name)),
      h('span', {}, h('span.away', {}, unitSymbol(city.fleet.length - 1)), 'not free')));
}
