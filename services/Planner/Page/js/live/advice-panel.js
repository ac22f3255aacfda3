// The advice that is open, to take or decline, and what became of the rest.
import { at, call } from '../api.js';
import { fill, h } from '../dom.js';
import { worded } from '../options/messages.js';
import { Status } from '../status.js';
import { t } from '../words.js';
import { callFacts, callWarnings, headline, moveFacts, timeOf } from './words.js';

/** @typedef {import('./words.js').Message} Message */

const LinesKept = 40;

/**
 * @param {import('../workspace/city.js').City} city
 * @param {AbortSignal} signal
 */
export function advicePanel(city, signal) {
  const [open, earlier, status] = [h('div.open-advice'), h('ol.feed'), new Status()];

  /** By their ids. @type {Map<string, Message>} */
  const known = new Map();

  /** @type {Message[]} */
  let current = [];
  let shown = '';

  /** How far the server's clock is ahead of this computer's. An event must not come from the server's future. */
  let lead = 0;

  /** @type {(advice: Message, taken: boolean) => void} */
  const respond = ({ id }, taken) => status.run(t('Sending…'), async () => {
    const events = [{ time: new Date(Date.now() + lead).toISOString(), response: { advice: id, taken } }];
    const { refused } = await call('POST', at('cities', city.id, 'dispatch', 'events'), { body: { events }, signal });
    if (refused.length > 0) throw Object.assign(new Error(refused[0].message), { isOurs: false });
  });

  /** @param {Message} advice */
  const card = advice => h('article.advice', { 'data-advice': advice.id },
    h('h3', {}, headline(city, advice)),
    h('p', {}, h('time', {}, timeOf(advice.time)), ' · ', advice.relocation ? moveFacts(city, advice.relocation) : callFacts(advice)),
    advice.relocation ? h('p', {}, worded(advice.relocation.reason)) : callWarnings(advice).map(text => h('p.notice.warning', {}, text)),
    advice.notes.map((/** @type {string} */ note) => h('p.notice.warning', {}, worded(note))),
    city.mayDispatch && h('div.actions', {},
      h('button.primary', { onclick: () => respond(advice, true), 'data-key': `take ${advice.id}` }, t('Take it')),
      h('button', { onclick: () => respond(advice, false), 'data-key': `decline ${advice.id}` }, t('Decline'))));

  function draw() {
    // Buttons are drawn anew only when the advice changes, so that no click falls between two updates.
    const ids = `${current.length} ${current.map(({ id }) => id).join()}`;
    if (ids !== shown) fill(open, current.length > 0 ? current.map(card) : h('p.empty', {}, t('No advice is open.')));
    shown = ids;
    const all = [...known.values()].sort((a, b) => b.time.localeCompare(a.time));
    for (const { id } of all.slice(2 * LinesKept)) known.delete(id);
    const past = all.filter(advice => !current.some(({ id }) => id === advice.id) && headline(city, advice)).slice(0, LinesKept);
    fill(earlier, past.map(advice => h('li', {}, h('time', {}, timeOf(advice.time)), ' ', headline(city, advice), ' ',
      h('small', {}, advice.taken == null ? t('expired') : advice.taken ? t('taken') : t('not taken')))));
  }

  /**
   * @param {Message} update
   * @param {boolean} isFirst Of a connection, so that some events may have been missed.
   */
  function show({ events, state, time }, isFirst) {
    lead = Date.parse(time) - Date.now();
    for (const { advice, response } of events) {
      if (advice) known.set(advice.id, advice);
      if (response) Object.assign(known.get(response.advice) ?? {}, { taken: response.taken });
    }

    // A call goes before any move.
    current = (state?.advice ?? current).toSorted((/** @type {Message} */ a, /** @type {Message} */ b) =>
      Number(b.kind === 'call') - Number(a.kind === 'call'));
    draw();
    if (!isFirst) return;

    // The list only fills in the past. If it does not come, the bar tells of the outage.
    call('GET', at('cities', city.id, 'dispatch', 'advice'), { signal }).then(({ advice }) => {
      for (const each of advice) known.set(each.id, { ...each, taken: each.taken ?? known.get(each.id)?.taken });
      draw();
    }, () => {});
  }

  return { element: h('div', {}, h('h2', {}, t('Open advice')), status.element, open, h('h2', {}, t('Earlier advice')), earlier), show };
}
