// The live view's words and figures.
import { table } from '../controls.js';
import { fill, h } from '../dom.js';
import { minutes, percent, placeName } from '../format.js';
import { translated } from '../options/translation.js';
import { busyLine } from '../status.js';
import { locale, t } from '../words.js';
import { isFree, statusOf } from './live-map.js';

const LinesKept = 40;

/** @param {import('../workspace/city.js').City} city */
export function statePanel(city) {
  const [alarm, figures] = [h('div'), h('div', {}, busyLine(t('Waiting for the first update…')))];
  const tile = (label, value) => h('div', {}, h('dt', {}, label), h('dd.value', {}, value));

  function show({ units, coverage, alert }) {
    // Left alone while it stands, so that a screen reader says it once.
    const warning = alert && h('p.error', { role: 'alert' }, t('Coverage is below {level}.', { level: percent(alert.level) }));
    if (Boolean(alert) !== alarm.hasChildNodes()) fill(alarm, warning);
    fill(figures,
      h('dl.tiles', {},
        tile(t('Covered now'), percent(coverage.coverage)),
        tile(t('Free units'), t('{some} of {all}', { some: units.filter(isFree).length, all: units.length })),
        coverage.types.length > 1 && coverage.types.map(type => tile(t('Covered by {type}', type), percent(type.coverage)))),
      table([t('Unit'), t('Status'), t('Base')],
        units.map(unit => [unit.id, statusOf(unit), h('span', { title: city.site(unit.site)?.name }, unit.site)])));
  }

  return { element: h('div.live', {}, h('h2', {}, t('Now')), alarm, figures), show };
}

/** @param {import('../workspace/city.js').City} city */
export function feedPanel(city) {
  const zones = new Map(city.zones.map(zone => [zone.id, placeName(zone)]));
  const [list, empty] = [h('ol.feed'), h('p.empty', {}, t('Nothing yet. Advice and alerts show here as they are given.'))];

  function words({ advice, alert }) {
    const coverage = alert && percent(alert.coverage);
    if (alert) return alert.raised ? t('Coverage fell to {coverage}.', { coverage }) : t('Coverage is back at {coverage}.', { coverage });
    if (advice.kind === 'call') {
      const [[best], zone] = [advice.candidates, zones.get(advice.zone)];
      return best
        ? t('Call in {zone}: send {unit}, {minutes} away.', { zone, unit: best.unit, minutes: minutes(best.minutes) })
        : t('Call in {zone}: no unit is free.', { zone });
    }
    const { unit, to } = advice.relocation ?? {};
    const move = unit && { unit, site: city.site(to) ? city.siteName(to) : to };
    return move && (advice.kind === 'base' ? t('Freed: {unit} to {site}.', move) : t('Move up: {unit} to {site}.', move));
  }

  function add(events) {
    for (const event of events) {
      const line = [...list.children].find(item => item.dataset.advice === event.response?.advice && event.response);
      if (line) line.querySelector('small').textContent = event.response.taken ? t('taken') : t('not taken');
      if (!(event.advice || event.alert) || !words(event)) continue;
      const time = h('time', {}, new Date(event.time).toLocaleTimeString(locale));
      const item = h('li', { 'data-advice': event.advice?.id }, time, ' ', words(event), ' ', h('small'));
      if (event.advice?.relocation?.reason) translated(event.advice.relocation.reason).then(reason => { item.title = reason; });
      list.prepend(item);
      if (list.children.length > LinesKept) list.lastChild.remove();
      empty.remove();
    }
  }

  return { element: h('div', {}, h('h2', {}, t('Calls and advice')), empty, list), add };
}
