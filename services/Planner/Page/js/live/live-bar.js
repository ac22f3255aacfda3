// What a dispatch room must never miss: how old the screen is, whether it is a replay, and any alert. It stays in view.
import { fill, h } from '../dom.js';
import { count, percent } from '../format.js';
import { t } from '../words.js';
import { timeOf } from './words.js';

export function liveBar() {
  const [updated, replay] = [h('span.updated', {}, t('Waiting for the first update…')), h('strong.replay', { hidden: true })];
  const [silence, alarm] = [h('div'), h('div')];
  let last = 0;
  replay.textContent = t('Replay: these are not real units');

  /**
   * An alert is left alone while it stands, so that a screen reader says it once.
   * @param {HTMLElement} place
   * @param {string} [text]
   */
  function say(place, text = '') {
    if (place.textContent !== text) fill(place, text && h('p.error', { role: 'alert' }, text));
  }

  return {
    element: h('div.live-bar', {}, updated, replay, silence, alarm),

    /** @param {import('./words.js').Message} state */
    show({ alert, foreseen, replay: isReplay }) {
      last = Date.now();
      fill(updated, t('Updated at {time}', { time: timeOf(last) }));
      replay.hidden = !isReplay;
      say(silence);
      const ahead = foreseen && { level: percent(foreseen.level), minutes: count(foreseen.inMinutes) };
      say(alarm, alert
        ? t('Coverage is below {level}.', { level: percent(alert.level) })
        : ahead && t('Coverage is expected to fall below {level} within {minutes} minutes.', ahead));
    },

    /** @param {string} [reason] Why it will not be tried again. */
    lost(reason) {
      const since = last ? t('No update since {time}. What you see is out of date.', { time: timeOf(last) }) : t('No update has come.');
      say(silence, `${since} ${reason ?? t('Reconnecting…')}`);
    },
  };
}
