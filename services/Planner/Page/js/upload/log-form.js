// The second step of an import: which column is which, and what the agency knows beyond its log.
import { field, select, valuesIn } from '../controls.js';
import { h } from '../dom.js';
import { controlsFor, valuesOf } from '../options/option-control.js';
import { t } from '../words.js';

/** @type {Record<string, string>} */
const RoleLabels = {
  call: t('Call number'),
  unit: t('Unit'),
  base: t('Unit’s base'),
  priority: t('Priority'),
  type: t('Type of unit'),
  date: t('Date, if apart from the times'),
  received: t('Call received'),
  dispatched: t('Unit dispatched'),
  'en-route': t('Unit on its way'),
  'on-scene': t('Unit on scene'),
  'left-scene': t('Unit left the scene'),
  'at-hospital': t('Unit at hospital'),
  available: t('Unit free again'),
  hospital: t('Hospital'),
  district: t('District'),
  lat: t('Latitude'),
  lon: t('Longitude'),
  location: t('Both coordinates in one'),
  x: t('Easting (x)'),
  y: t('Northing (y)'),
  zone: t('Zone’s name'),
};

/** @type {[string, string][]} */
const Dates = [
  ['', t('As the log shows')], ['day-first', t('Day first')], ['month-first', t('Month first')], ['year-first', t('Year first')],
];

/** @type {[string, string][]} */
const Decimals = [['', t('As the log shows')], ['point', t('Point: 1.5')], ['comma', t('Comma: 1,5')]];

/** The files that may go with a log: each one's field, label and hint. */
const Files = [
  ['zones', t('Zones'), t('Polygons or points: a table, GeoJSON, KML, a GeoPackage or a zipped shapefile.')],
  ['sites', t('Sites'), t('By default every zone’s centre.')],
  ['fleet', t('Fleet'), t('By default estimated from the log.')],
  ['hospitals', t('Hospitals'), t('By default inferred from the log.')],
  ['roster', t('Roster'), t('By default inferred from the log.')],
];

/** @param {string} name A field of one word, which is its JSON key too. */
const named = name => ({ name, 'data-field': name });

export class LogForm {
  /** @type {[string, HTMLSelectElement][]} */
  #roles;

  /** @type {HTMLInputElement[]} */
  #pickers = Files.map(([name]) => h('input', { type: 'file', ...named(name) }));

  #declared;
  #more;

  /**
   * @param {{header: string[], roles: string[], columns: Record<string, string>}} inspection
   * @param {import('../options/catalogue.js').Option[]} options Those of the API's ImportCallLogRequest.
   */
  constructor({ header, roles, columns }, options) {
    /** @type {[string, string][]} */
    const names = [...new Set(header)].filter(Boolean).map(name => [name, name]);
    this.#roles = roles.map(role => [role, select({}, [['', t('Not read')], ...names], columns[role])]);

    // The first step has asked for the city's name.
    this.#declared = controlsFor(options.filter(option => option.field !== 'name'));
    this.#more = h('div.fields', {},
      field(t('Keep only rows where'),
        select({ name: 'keepColumn', 'data-field': 'keep' }, [['', t('Every row is kept')], ...names], '')),
      field(t('is one of'), h('input', { name: 'keepValues' }), t('Values, with commas between them.')),
      Files.map(([, label, hint], index) => field(label, this.#pickers[index], hint)),
      this.#declared.map(control => control.element),
      field(t('Standards by priority'), h('input', { ...named('standards'), placeholder: '3=10,2=20' }),
        t('Minutes, the most urgent first.')),
      field(t('Coordinate system'), h('input', { ...named('crs'), placeholder: 'EPSG:31983' }), t('Where x and y are not degrees.')),
      field(t('Dates'), select(named('dates'), Dates, '')),
      field(t('Decimal mark'), select(named('decimal'), Decimals, '')));
    const choices = this.#roles.map(([role, choice]) => field(RoleLabels[role] ?? role, choice));
    this.element = h('div', {},
      h('div.fields', { 'data-field': 'columns', 'data-label': t('Check the columns') }, choices),
      h('details', {}, h('summary', {}, t('Rows, zones, sites and fleet')), this.#more));
  }

  /** The fields of the request, the files that go with it, and the names of the columns that it reads. */
  read() {
    const { keepColumn, keepValues, ...given } = valuesIn(this.#more);
    if (!keepColumn !== !keepValues) throw new Error(t('To keep only some rows, give both the column and its values.'));
    const keep = keepColumn ? [{ column: keepColumn, values: String(keepValues).split(',').map(value => value.trim()) }] : [];
    const columns = Object.fromEntries(this.#roles.map(([role, choice]) => [role, choice.value]));
    const used = [...Object.values(columns), keepColumn].filter(Boolean);
    if (used.length === 0) throw new Error(t('Choose at least the columns that say where each call was.'));
    const files = this.#pickers.flatMap(picker => [...picker.files ?? []].map(file => ({ key: picker.name, file })));
    return { fields: { ...given, ...valuesOf(this.#declared), columns, keep }, files, used };
  }
}
