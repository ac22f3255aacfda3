// The map through the day: who is on duty where, how each district fares, and who gains and who loses.
import { select, table } from '../controls.js';
import { fill, h } from '../dom.js';
import { clock, dayName, percent } from '../format.js';
import { unitSymbol } from '../map/symbols.js';
import { t } from '../words.js';
import { gainInWords, gainOf, gainShading, inTimeShading, shareOf } from '../workspace/district-shading.js';
import { districtName } from '../workspace/districts.js';
import { ShadedMap, noMap } from '../workspace/shaded-map.js';
import { DayMinutes, isOnAt } from './duties.js';

/**
 * @typedef {import('../charts/service-plots.js').Figures} Figures
 * @typedef {{after: Figures, before?: Figures, difference?: Figures, names: string[]}} Forecast
 */

/**
 * @param {import('./roster-draft.js').RosterDraft} draft
 * @param {AbortSignal} signal
 */
export function hourMap(draft, signal) {
  const { city } = draft;
  const shaded = ShadedMap.canDraw(city) ? new ShadedMap(city, [], signal) : undefined;
  const slider = h('input', { type: 'range', min: 0, max: 23, value: 12, oninput: slid, 'aria-label': t('Time of day') });
  const day = select({ onchange: show, 'aria-label': t('Day') }, [...Array(7).keys()].map(at => [String(at), dayName(at, 'long')]));
  const wholeDay = h('input', { type: 'checkbox', checked: true, onchange: show });
  const mode = select({ onchange: show, 'aria-label': t('What the map shows') },
    [['changes', t('Who gains and who loses')], ['levels', t('Reached in time')]]);
  const [time, whole, numbers] = [h('output'), h('label.choice', {}, wholeDay, t('Figures for the whole day')), h('div')];
  const districts = h('details', {}, h('summary', {}, t('The numbers')), numbers);

  /** @type {Forecast | undefined} */
  let forecast;

  function slid() {
    wholeDay.checked = false;
    show();
  }

  function show() {
    const at = slider.valueAsNumber;
    const hour = wholeDay.checked ? undefined : at;
    time.value = `${clock(60 * at)}–${clock(60 * at + 60)}`;
    slider.setAttribute('aria-valuetext', time.value);
    mode.hidden = !forecast?.difference;
    whole.hidden = districts.hidden = !forecast || forecast.after.districts.length === 0;
    fill(numbers, forecast && districtTable(city, forecast, hour));
    const shows = forecast?.difference && mode.value === 'changes' ? gainShading(city, forecast, hour) : undefined;
    shaded?.show(whole.hidden || !forecast ? undefined : shows ?? inTimeShading(city, forecast.after, hour), forecast?.after);
    shaded?.map.mark(markers(draft, DayMinutes * Number(day.value) + 60 * at + 30));
  }

  draft.addEventListener('change', show);
  shaded?.map.element.append(h('div.mode', {}, mode));
  show();
  const hint = t('The symbols are the units on duty at that time. The figures of an hour are for all days of the week together.');
  return {
    element: h('div.hour-map', {}, h('div.time-of-day', {}, day, slider, time, whole), shaded?.stage(hint) ?? noMap(), districts),

    /** @param {Forecast} [figures] */
    show(figures) {
      forecast = figures;
      show();
    },
  };
}

/**
 * @param {import('./roster-draft.js').RosterDraft} draft
 * @param {number} minute Of the week.
 */
function markers({ city, duties }, minute) {
  const onDuty = duties.filter(duty => isOnAt(duty, minute));
  return city.sites.filter(site => site.lat != null && onDuty.some(duty => duty.site === site.id)).map(site => {
    const symbols = city.fleet.map(({ name: type }, index) => {
      const units = onDuty.filter(duty => duty.site === site.id && duty.type === type).length;
      const label = t('{units} {type} at {site}', { units, type, site: city.siteName(site.id) });
      return units > 0 && h('span.unit', { role: 'img', 'aria-label': label, title: label }, unitSymbol(index, units));
    });
    return { place: /** @type {any} */ (site), name: site.name ?? site.id, element: h('div.base', {}, symbols) };
  });
}

/**
 * From the greatest loss to the greatest gain.
 * @param {import('../workspace/city.js').City} city
 * @param {Forecast} forecast
 * @param {number} [hour]
 */
function districtTable(city, forecast, hour) {
  const { after, before, difference, names } = forecast;
  const sides = difference ? [before, after] : [after];
  const rows = after.districts.map(({ name }) => ({ name, gain: difference && gainOf(forecast, name, hour) }))
    .sort((a, b) => (a.gain?.value ?? 0) - (b.gain?.value ?? 0));
  return table([t('District'), ...difference ? [...names, t('Change')] : [names[1]]], rows.map(({ name, gain }) => [
    districtName(city, name),
    ...sides.map(figures => shareOf(figures, name, hour)).map(share => share === undefined ? t('too few calls') : percent(share)),
    ...difference ? [gain && gainInWords(gain)] : [],
  ]));
}
