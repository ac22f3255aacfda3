// A city's units, calls and coverage as its dispatch system reports them, with the outlook and the open advice.
import { at, call } from '../api.js';
import { h } from '../dom.js';
import { advicePanel } from '../live/advice-panel.js';
import { watchLive } from '../live/feed.js';
import { liveBar } from '../live/live-bar.js';
import { liveMap } from '../live/live-map.js';
import { statePanel } from '../live/state-panel.js';
import { translated } from '../options/translation.js';
import { go, link } from '../router.js';
import { sectionsOf } from '../sections.js';
import { titleOf } from '../upload/naming.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';

const NotSetUp = 9;

/** @type {import('../router.js').View} */
export async function liveView(params, signal) {
  const sections = sectionsOf(params.city, 'live');
  const settings = await call('GET', at('cities', params.city, 'dispatch', 'settings'), { signal })
    .catch(error => error.code === NotSetUp ? null : Promise.reject(error));
  if (!settings) {
    const { versions } = await call('GET', at('cities', params.city, 'versions'), { signal });
    return { title: titleOf(versions[0]), sections, element: notSetUp(params.city) };
  }

  const city = await City.load(params.city, settings.version, signal);
  const [bar, map, state, advice] = [liveBar(), liveMap(city, signal), statePanel(city), advicePanel(city, signal)];
  const panels = h('div.workspace', {},
    h('section.panel.ask', { 'aria-label': t('Now'), tabindex: 0 }, state.element),
    map.element,
    h('section.panel.layout', { 'aria-label': t('Calls and advice'), tabindex: 0 }, advice.element));

  /** @param {string} [reason] */
  function onSilence(reason) {
    bar.lost(reason);
    panels.classList.add('is-old');
  }

  /** @type {(update: any, isFirst: boolean) => void} */
  function onUpdate(update, isFirst) {
    // The zones and sites in hand are those of one version.
    if (update.state && update.state.version !== city.version) return go('cities', city.id, 'live');
    advice.show(update, isFirst);
    if (!update.state) return;
    for (const part of [bar, map, state]) part.show(update.state);
    panels.classList.remove('is-old');
  }

  watchLive(city.id, { onUpdate, onSilence }, signal).catch(async error => onSilence(await translated(error.message)));
  return { title: t('{city}, live', { city: city.title }), sections, element: h('div.live-view', {}, bar.element, panels) };
}

/** @param {string} city */
function notSetUp(city) {
  return h('div.page', {},
    h('h1', {}, t('No dispatch system reports for this city')),
    h('p', {}, t('Once one does, its units and coverage show here. To try it, play a call log into this server with alcance replay.')),
    h('a', { href: link('cities', city) }, t('Back to planning')));
}
