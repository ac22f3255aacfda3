// Whether a city's model has been held against its log, which comes before any advice.
import { at, call } from '../api.js';
import { fill, h } from '../dom.js';
import { link } from '../router.js';
import { t } from '../words.js';
import { VerdictNames } from '../workspace/service-summary.js';

/** @typedef {import('../workspace/city.js').City} City */

/**
 * The newest validation of this version, if one is among the city's recent studies and has not failed.
 * @param {City} city
 * @param {AbortSignal} signal
 * @returns {Promise<import('../workspace/study-frame.js').Study | undefined>}
 */
export async function lastValidation(city, signal) {
  /** @type {{studies: import('../workspace/study-list.js').Study[]}} */
  const { studies } = await call('GET', at('cities', city.id, 'studies'), { signal });
  const found = studies.find(({ spec, version, state }) =>
    spec.validate && version === city.version && (state === 'SUCCEEDED' || state === 'RUNNING'));
  return found && call('GET', at('cities', city.id, 'studies', found.id), { signal });
}

/**
 * Stands above a form that asks for advice.
 * @param {City} city
 * @param {AbortSignal} signal
 */
export function matchNotice(city, signal) {
  const element = h('div');

  /** @param {import('../workspace/study-frame.js').Study} [study] */
  function show(study) {
    /** @type {keyof typeof VerdictNames | undefined} */
    const verdict = study?.result?.validate.verdict;
    const href = study ? link('cities', city.id, 'studies', study.id) : link('cities', city.id, 'validation');
    fill(element, h(verdict === 'GOOD' ? 'p.notice.match' : 'p.notice.match.warning', {},
      h('a', { href }, t('Does it match today?')), ' ',
      verdict ? t('Verdict: {verdict}.', { verdict: VerdictNames[verdict] }) : t('Look at that before you ask for advice.')));
  }

  if (city.loggedCalls > 0) lastValidation(city, signal).then(show, () => {});
  return element;
}
