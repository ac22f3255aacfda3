// Says when what is open was made on data that has since been replaced.
import { h } from '../dom.js';
import { when } from '../format.js';
import { link } from '../router.js';
import { t } from '../words.js';

/** @param {import('./city.js').City} city */
export function newerData(city) {
  const { newer } = city;
  if (!newer) return null;
  const choice = h('input', { type: 'checkbox', checked: city.asksOlder, onchange: () => { city.asksOlder = choice.checked; } });
  return h('div.notice.warning', { role: 'status' },
    h('p', {}, h('strong', {}, t('This is older data.')), ' ', t('The city was updated on {time}.', { time: when(newer.uploadTime) }), ' ',
      t('The map and its figures show the older version, and a new question uses the newest.'), ' ',
      h('a', { href: link('cities', city.id) }, t('Open the newest'))),
    city.mayPlan && h('label.choice', {}, choice, t('Ask on this older version')));
}
