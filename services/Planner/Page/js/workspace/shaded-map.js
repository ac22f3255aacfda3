// A city on the map, with its districts, hospitals and names, its zones shaded by some figure, and the legend.
import { fill, h } from '../dom.js';
import { placeName } from '../format.js';
import { CityMap } from '../map/city-map.js';
import { hospitalSymbol, unitSymbol } from '../map/symbols.js';
import { t } from '../words.js';
import { districtsOf, hasDistricts, ownName } from './districts.js';
import { NoData } from './shading.js';

/** @typedef {import('./city.js').City} City */

const Unshaded = '#e3e7eb';

export const noMap = () => h('section.stage.no-map', {}, h('div', {},
  h('h2', {}, t('This city has no map')),
  h('p', {}, t('Its zones have no coordinates. Add the columns lat and lon to zones.csv and sites.csv, and upload it again.')),
  h('p', {}, t('Questions, tables, plots and the report work without them.'))));

export class ShadedMap {
  #city;
  #legend = h('div.legend');
  #sites;
  #showsUnits;

  /** @param {City} city */
  static canDraw = city => CityMap.canDraw(city.shapes);

  /**
   * @param {City} city
   * @param {import('./city.js').Site[]} sites Those to mark with a dot.
   * @param {AbortSignal} signal
   */
  constructor(city, sites, signal, { showsUnits = true } = {}) {
    this.#showsUnits = showsUnits;
    this.#city = city;
    this.#sites = sites;
    this.map = new CityMap(city.shapes, /** @type {any[]} */ (sites.filter(site => site.lat != null)), signal);
    this.map.landmark(city.operations.hospitals.map(hospital => {
      const name = this.#guessesHospitals ? t('Guessed hospital') : hospital.name ?? hospital.id;
      return { place: hospital, name, element: h('div.hospital', { role: 'img', 'aria-label': name }, hospitalSymbol()) };
    }));
    this.show();
  }

  get #guessesHospitals() {
    return this.#city.evidenceOf('hospitals') === 'assumed';
  }

  /**
   * @param {import('./shading.js').Shading | null} [shading]
   * @param {import('../charts/service-plots.js').Figures} [figures] Those that it is of, where they are by district.
   */
  show(shading, figures) {
    const [city, isNamed] = [this.#city, hasDistricts(this.#city)];
    const values = city.zones.map((_, zone) => shading?.value(zone) ?? null);
    const districts = districtsOf(city, figures).map(({ name, zones }) => ({ name: isNamed ? ownName(name) : '', zones }));
    this.map.name(districts, city.zones.map(zone => zone.name));
    this.map.shade(zone => !shading ? Unshaded : values[zone] === null ? NoData : shading.colours[shading.classOf(values[zone], zone)]);
    this.map.describe = (/** @type {any} */ site, zone) => {
      if (site || zone < 0) return site ? placeName(site) + (site.isNew ? `, ${t('to build')}` : '') : null;
      const { district } = city.zones[zone];
      const where = placeName(city.zones[zone]) + (district == null ? '' : `, ${ownName(district)}`);
      return shading ? `${where}: ${values[zone] === null ? shading.noFigure : shading.say(values[zone], zone)}` : where;
    };
    fill(this.#legend, shading && ramp(shading), this.#keys(shading && values.includes(null) ? shading.noFigure : ''));
  }

  /**
   * The map with its legend and remarks.
   * @param {string} hint
   */
  stage(hint) {
    const { shapes } = this.#city;
    const unplaced = this.#sites.filter(site => site.lat == null).length;
    const remarks = [
      hint,
      shapes.drawnAroundPoints && t('A zone is drawn as the ground nearest to its point.'),
      unplaced > 0 && t('Sites with no coordinates, and so not shown: {unplaced}.', { unplaced }),
      ...shapes.unreadableFiles.map((/** @type {string} */ file) => t('{file} is not GeoJSON in degrees, and is left out.', { file })),
    ];
    return h('section.stage', { 'aria-label': t('Map') },
      this.map.element, this.#legend, h('p.hint', {}, remarks.filter(Boolean).join(' ')));
  }

  /** @param {string} noFigure */
  #keys(noFigure) {
    const { fleet, operations } = this.#city;
    return h('div.keys', {},
      this.#showsUnits && fleet.map((type, index) => h('span', {}, unitSymbol(index, ''), type.name)),
      operations.hospitals.length > 0 && h('span', {}, hospitalSymbol(), t('hospital')),
      this.#sites.length > 0 && h('span', {}, h('i.site'), t('site')),
      this.#sites.some(site => site.isNew) && h('span', {}, h('i.site.new'), t('to build')),
      noFigure && h('span', {}, swatch(NoData), noFigure));
  }
}

/** @param {string} colour */
function swatch(colour) {
  const element = h('i');
  element.style.background = colour;
  return element;
}

/** @param {import('./shading.js').Shading} shading */
function ramp({ title, colours, labels }) {
  return h('div', {}, h('strong', {}, title), h('div.ramp', {}, colours.map((colour, at) => h('span', {}, swatch(colour), labels[at]))));
}
