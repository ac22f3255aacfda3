// Maps on which a table's rows are placed and moved. The table does the same by keyboard.
import { h } from '../dom.js';
import { hospitalSymbol, unitSymbol } from '../map/symbols.js';
import { t } from '../words.js';
import { ShadedMap } from '../workspace/shaded-map.js';

/**
 * @typedef {import('../workspace/city.js').City} City
 * @typedef {import('./table-editor.js').TableEditor} TableEditor
 */

const DragPixels = 6;

/**
 * To about a metre.
 * @param {{lat: number, lon: number}} place
 */
const rounded = ({ lat, lon }) => ({ lat: Number(lat.toFixed(5)), lon: Number(lon.toFixed(5)) });

/**
 * For a table with lat and lon. The rows on the editor's page can be dragged, and the rest are dots.
 * @param {City} city
 * @param {TableEditor} editor
 * @param {boolean} areHospitals
 * @param {AbortSignal} signal
 */
export function placesMap(city, editor, areHospitals, signal) {
  if (!ShadedMap.canDraw(city)) return undefined;
  const shaded = new ShadedMap(city, [], signal, { showsUnits: false });
  const { map } = shaded;

  /** @param {any} row */
  function marker(row) {
    const element = h('div.pin', { 'data-place': row.id }, areHospitals ? hospitalSymbol() : h('i'));
    element.addEventListener('pointerdown', (/** @type {PointerEvent} */ start) => {
      const away = (/** @type {PointerEvent} */ event) => [event.clientX - start.clientX, event.clientY - start.clientY];
      element.setPointerCapture(start.pointerId);
      element.onpointermove = (/** @type {PointerEvent} */ event) => {
        element.style.transform = `translate(${away(event).map(pixels => `${pixels}px`).join()})`;
      };
      element.onpointercancel = show;
      element.onpointerup = (/** @type {PointerEvent} */ event) => Math.hypot(...away(event)) > DragPixels
        ? editor.update(row, rounded(map.placeAt(map.pointOf(event))))
        : editor.turnTo(row);
    });
    return { place: row, name: row.name ?? row.id, element };
  }

  function show() {
    const isPlaced = (/** @type {any} */ { lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
    map.dot(/** @type {any[]} */ (editor.rows.filter(isPlaced)));
    map.mark(editor.shown.filter(isPlaced).map(marker));
  }

  if (areHospitals) map.landmark([]);
  map.onGround = place => editor.add(rounded(place));
  map.onDot = row => editor.turnTo(row);
  editor.addEventListener('change', show);
  show();
  return shaded.stage(t('Click the map to add one, or drag one to move it.'));
}

/**
 * For a table of site, type and units.
 * @param {City} city
 * @param {TableEditor} editor
 * @param {AbortSignal} signal
 */
export function layoutEditorMap(city, editor, signal) {
  if (!ShadedMap.canDraw(city)) return undefined;
  const shaded = new ShadedMap(city, city.sites, signal);

  /** @param {string} site */
  function addAt(site) {
    const type = editor.rows[editor.rows.length - 1]?.type ?? city.fleet[0].name;
    const row = editor.rows.find(each => each.site === site && each.type === type);
    if (row) editor.update(row, { units: (row.units ?? 0) + 1 });
    else editor.add({ site, type });
  }

  function show() {
    const known = /** @type {any[]} */ (editor.rows.filter(({ type, units }) => city.typeIndex(type) >= 0 && units > 0));
    shaded.map.mark(city.bases(known).filter(({ site }) => site.lat != null).map(({ site, placements }) => ({
      place: /** @type {any} */ (site),
      name: site.name ?? site.id,
      element: h('div.base', { onclick: () => addAt(site.id) },
        placements.map((/** @type {any} */ { type, units }) => h('span.unit', {}, unitSymbol(city.typeIndex(type), units)))),
    })));
  }

  shaded.map.onDot = (/** @type {any} */ site) => addAt(site.id);
  editor.addEventListener('change', show);
  show();
  return shaded.stage(t('Click a site to add a unit of the last row’s type.'));
}
