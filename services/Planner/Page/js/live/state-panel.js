// Coverage, the outlook, the open calls and the units.
import { Shares, linePlot } from '../charts/plots.js';
import { table } from '../controls.js';
import { fill, h } from '../dom.js';
import { listed, percent, placeName } from '../format.js';
import { worded } from '../options/messages.js';
import { t } from '../words.js';
import { isFree, roughly, statusOf, timeOf, zoneName } from './words.js';

/** @typedef {import('./words.js').Message} Message */

const ZonesNamed = 3;

/** @type {(label: string, value: string) => Element} */
const tile = (label, value) => h('div', {}, h('dt', {}, label), h('dd.value', {}, value));

/** @param {import('../workspace/city.js').City} city */
export function statePanel(city) {
  const [figures, outlook, lists] = [h('div'), h('div.outlook'), h('div')];
  let shown = '';

  /** @param {Message} state */
  function show({ units, coverage, calls, forecast }) {
    fill(figures, h('dl.tiles', {},
      tile(t('Covered now'), percent(coverage.coverage)),
      tile(t('Free units'), t('{some} of {all}', { some: units.filter(isFree).length, all: units.length })),
      coverage.types.length > 1
        && coverage.types.map((/** @type {Message} */ type) => tile(t('Covered by {type}', type), percent(type.coverage)))));
    if (shown !== (forecast?.time ?? '')) fill(outlook, forecast && ahead(city, forecast));
    shown = forecast?.time ?? '';
    fill(lists,
      calls.length > 0 && table([t('Open call'), t('Priority'), t('Since')],
        calls.map((/** @type {Message} */ call) => [zoneName(city, call.zone), call.priority, timeOf(call.receiveTime)]), 'calls'),
      table([t('Unit'), t('Status'), t('Base')],
        units.map((/** @type {Message} */ unit) => [unit.id, statusOf(unit), city.site(unit.site)?.name ?? unit.site]), 'units'));
  }

  return { element: h('div.live', {}, h('h2', {}, t('Now')), figures, outlook, lists), show };
}

/**
 * @param {import('../workspace/city.js').City} city
 * @param {{time: string, steps: Message[], noFreeUnit: number[], uncovered: number[], notes: string[]}} forecast
 */
function ahead(city, { time, steps, noFreeUnit, uncovered, notes }) {
  const exposed = (/** @type {number} */ zone) => uncovered[zone] * (/** @type {Message} */ (city.zones[zone]).calls ?? 0);
  const worst = [...uncovered.keys()].filter(zone => exposed(zone) > 0).sort((a, b) => exposed(b) - exposed(a)).slice(0, ZonesNamed);
  return [
    h('h2', {}, t('The next two hours')),
    h('dl.tiles', {},
      tile(t('Chance of no free unit, in the next hour'), roughly(noFreeUnit[0])),
      tile(t('In the hour after'), roughly(noFreeUnit[1]))),
    linePlot({
      title: t('Coverage to expect'),
      across: t('Minutes from now'),
      points: steps.map(step => step.minutes),
      marks: [0, 30, 60, 90, 120],
      series: [{ name: t('If no unit is moved'), values: steps.map(step => step.coverage) }],
      unit: Shares,
    }),
    worst.length > 0
      && h('p.hint', {}, t('The most calls at risk are in {zones}.', { zones: listed(worst.map(zone => placeName(city.zones[zone]))) })),
    h('p.hint', {}, t('Simulated at {time}, in the model of operations.', { time: timeOf(time) }),
      city.loggedCalls === 0 && ` ${t('Not checked against a log.')}`),
    h('ul.notes', {}, notes.map(note => h('li', {}, worded(note)))),
  ];
}
