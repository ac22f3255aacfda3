// The live view's words and figures.
import { busyLine, table } from '../controls.js';
import { fill, h } from '../dom.js';
import { minutes, percent, placeName } from '../format.js';
import { isFree, statusOf } from './live-map.js';

const LinesKept = 40;

/** @param {import('../workspace/city.js').City} city */
export function statePanel(city) {
  const [alarm, figures] = [h('div'), h('div', {}, busyLine('Waiting for the first update…'))];
  const tile = (label, value) => h('div', {}, h('dt', {}, label), h('dd.value', {}, value));

  function show({ units, coverage, alert }) {
    // Left alone while it stands, so that a screen reader says it once.
    if (Boolean(alert) !== alarm.hasChildNodes()) fill(alarm, alert && h('p.error', { role: 'alert' }, `Coverage is below ${percent(alert.level)}.`));
    fill(figures,
      h('dl.tiles', {},
        tile('Covered now', percent(coverage.coverage)),
        tile('Free units', `${units.filter(isFree).length} of ${units.length}`),
        coverage.types.length > 1 && coverage.types.map(type => tile(`Covered by ${type.type}`, percent(type.coverage)))),
      table(['Unit', 'Status', 'Base'], units.map(unit => [unit.id, statusOf(unit), h('span', { title: city.site(unit.site)?.name }, unit.site)])));
  }

  return { element: h('div.live', {}, h('h2', {}, 'Now'), alarm, figures), show };
}

/** @param {import('../workspace/city.js').City} city */
export function feedPanel(city) {
  const zones = new Map(city.zones.map(zone => [zone.id, placeName(zone)]));
  const [list, empty] = [h('ol.feed'), h('p.empty', {}, 'Nothing yet. Advice and alerts show here as they are given.')];

  function words({ advice, alert }) {
    if (alert) return `Coverage ${alert.raised ? 'fell to' : 'is back at'} ${percent(alert.coverage)}.`;
    if (advice.kind === 'call') {
      const [best] = advice.candidates;
      return `Call in ${zones.get(advice.zone)}: ${best ? `send ${best.unit}, ${minutes(best.minutes)} away` : 'no unit is free'}.`;
    }
    const move = advice.relocation;
    return move && `${advice.kind === 'base' ? 'Freed' : 'Move up'}: ${move.unit} to ${city.site(move.to) ? city.siteName(move.to) : move.to}.`;
  }

  function add(events) {
    for (const event of events) {
      const line = [...list.children].find(item => item.dataset.advice === event.response?.advice && event.response);
      if (line) line.querySelector('small').textContent = event.response.taken ? 'taken' : 'not taken';
      if (!(event.advice || event.alert) || !words(event)) continue;
      const time = h('time', {}, new Date(event.time).toLocaleTimeString('en-GB'));
      list.prepend(h('li', { 'data-advice': event.advice?.id, title: event.advice?.relocation?.reason }, time, ' ', words(event), ' ', h('small')));
      if (list.children.length > LinesKept) list.lastChild.remove();
      empty.remove();
    }
  }

  return { element: h('div', {}, h('h2', {}, 'Calls and advice'), empty, list), add };
}
