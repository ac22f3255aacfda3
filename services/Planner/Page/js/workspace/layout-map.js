// The draft on the map: zones shaded by its figures, and units that can be dragged from site to site.
import { select } from '../controls.js';
import { h } from '../dom.js';
import { unitSymbol } from '../map/symbols.js';
import { t } from '../words.js';
import { gainShading, inTimeShading } from './district-shading.js';
import { ShadedMap, noMap } from './shaded-map.js';
import { changes, levels } from './shading.js';
import { askToAdd, askToMove } from './unit-dialogs.js';

/** A hand slips this far in a click. */
const DragPixels = 12;
const SnapPixels = 60;

/**
 * @param {import('./draft.js').Draft} draft
 * @param {AbortSignal} signal
 */
export function layoutMap(draft, signal) {
  const { city } = draft;
  if (!ShadedMap.canDraw(city)) return noMap();
  const shaded = new ShadedMap(city, city.sites, signal);
  const { map } = shaded;
  const mode = select({ 'aria-label': t('What the map shows'), onchange: shade },
    [['levels', t('This layout')], ['changes', t('Who gains and who loses')]]);
  mode.hidden = city.current.length === 0;
  map.onDot = site => askToAdd(draft, site.id);

  function shade() {
    const { now, today, pending } = draft.figures;
    const forecast = draft.judged?.layout === draft.state.layout ? draft.judged.forecast : undefined;
    const wantsChanges = mode.value === 'changes';
    if (forecast && (forecast.difference || !wantsChanges)) {
      return shaded.show(wantsChanges ? gainShading(city, forecast) : inTimeShading(city, forecast.after), forecast.after);
    }
    if (pending) return;
    const standard = draft.state.conditions.standard ?? Math.max(...city.fleet.map(type => type.standardMinutes));
    shaded.show(now && (wantsChanges && today ? changes(now, today, city.hasOperations) : levels(now, standard, city.hasOperations)));
  }

  function mark() {
    map.mark(city.bases(draft.state.layout).filter(base => base.site.lat != null).map(({ site, placements }) => ({
      place: site,
      name: site.name ?? site.id,
      element: h(draft.state.lock.includes(site.id) ? 'div.base.locked' : 'div.base', { 'data-site': site.id },
        placements.map(placed => unit(draft, map, placed))),
    })));
  }

  draft.addEventListener('figures', shade);
  draft.addEventListener('change', mark);
  shade();
  map.element.append(h('div.mode', {}, mode));
  return shaded.stage(t('Drag a unit to another site, or click a site to add one.'));
}

function unit(draft, map, placed) {
  const { city } = draft;
  const label = t('{units} {type} at {site}', { ...placed, site: city.siteName(placed.site) });
  const button = h('button.unit', { 'aria-label': label, title: label, 'data-key': `${placed.site} ${placed.type}` },
    unitSymbol(city.typeIndex(placed.type), placed.units));
  let start = null;
  let dragged = false;

  // A base's symbols are wider than its site, and may cover a neighbour's.
  function target(event) {
    const under = document.elementsFromPoint(event.clientX, event.clientY).filter(element => !button.contains(element));
    const site = under.map(element => element.closest('.base')?.dataset.site).find(Boolean);
    return site ? map.dotOf(site) : map.nearestDot(map.pointOf(event), SnapPixels);
  }

  button.addEventListener('pointerdown', event => {
    if (event.button !== 0) return;
    [start, dragged] = [event, false];
    button.setPointerCapture(event.pointerId);
  });
  button.addEventListener('pointermove', event => {
    if (!start) return;
    const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
    if (!(dragged ||= Math.hypot(dx, dy) > DragPixels)) return;
    button.style.translate = `${dx}px ${dy}px`;
    const near = target(event);
    map.tell(near && city.siteName(near.dot.id), near?.at, true);
  });
  button.addEventListener('pointerup', event => {
    map.tell(null);
    const site = start && dragged && target(event)?.dot.id;
    if (site) draft.move(placed.type, placed.site, site);
  });
  button.addEventListener('lostpointercapture', () => {
    [start, button.style.translate] = [null, ''];
    map.tell(null);
  });
  // A click by the keyboard has no detail, and is never the end of a drag.
  button.addEventListener('click', event => (!dragged || event.detail === 0) && askToMove(draft, placed));
  return button;
}
