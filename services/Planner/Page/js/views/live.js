// A city's units and coverage as its dispatch system reports them, with the latest calls and advice. It only watches.
import { at, call, stream } from '../api.js';
import { fill, h } from '../dom.js';
import { liveMap } from '../live/live-map.js';
import { feedPanel, statePanel } from '../live/live-panels.js';
import { link } from '../router.js';
import { sectionsOf } from '../sections.js';
import { busyLine, errorBox } from '../status.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';

const [NotSetUp, OutOfRange, Unavailable] = [9, 11, 14];

/** @type {import('../router.js').View} */
export async function liveView(params, signal) {
  const settings = await call('GET', at('cities', params.city, 'dispatch', 'settings'), { signal })
    .catch(error => error.code === NotSetUp ? null : Promise.reject(error));
  if (!settings) return { title: params.city, sections: sectionsOf(params.city, 'live'), element: notSetUp(params.city) };

  const city = await City.load(params.city, settings.version, signal);
  const [map, state, feed, notice] = [liveMap(city, signal), statePanel(city), feedPanel(city), h('div')];

  async function watch() {
    for (let after; !signal.aborted;) {
      try {
        const query = { zones: true, ...after && { after } };
        for await (const update of stream(at('cities', city.id, 'dispatch', 'watch'), { query, signal })) {
          // The zones and sites in hand are those of one version.
          if (update.state && update.state.version !== city.version) return location.reload();
          after = update.sequence;
          fill(notice);
          feed.add(update.events);
          if (update.state) [map, state].forEach(part => part.show(update.state));
        }
      } catch (error) {
        if (signal.aborted) return;
        if (error.code !== Unavailable && error.code !== OutOfRange) return fill(notice, errorBox(error));
        if (error.code === OutOfRange) after = undefined;
      }
      fill(notice, busyLine(t('Reconnecting. What you see may be out of date.')));
      await new Promise(resolve => setTimeout(resolve, 2000));
    }
  }

  watch();
  return {
    title: t('{city}, live', { city: city.title }),
    sections: sectionsOf(city.id, 'live'),
    element: h('div.workspace', {},
      h('section.panel.ask', { 'aria-label': t('Now'), tabindex: 0 }, notice, state.element),
      map.element,
      h('section.panel.layout', { 'aria-label': t('Calls and advice'), tabindex: 0 }, feed.element)),
  };
}

function notSetUp(city) {
  return h('div.page', {},
    h('h1', {}, t('No dispatch system reports for this city')),
    h('p', {}, t('Once one does, its units and coverage show here. To try it, play a call log into this server with alcance replay.')),
    h('a', { href: link('cities', city) }, t('Back to planning')));
}
