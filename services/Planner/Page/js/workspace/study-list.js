// A city's studies, the newest first: what each was asked, whether it still runs, and ways to rename and delete it.
import { at, call } from '../api.js';
import { ask, confirm, field } from '../controls.js';
import { fill, h } from '../dom.js';
import { when } from '../format.js';
import { optionsOf } from '../options/catalogue.js';
import { go, link } from '../router.js';
import { Status } from '../status.js';
import { t } from '../words.js';
import { givenIn, studyName } from './questions.js';

const PageSize = 15;
const MostAtOnce = 1000;
const PollMilliseconds = 3000;

/** @type {Record<string, string>} */
const States = { RUNNING: t('running'), FAILED: t('failed'), CANCELLED: t('cancelled') };

/** @typedef {{id: string, title: string, state: string, version: string, createTime: string, spec: Record<string, any>}} Study */

/**
 * A link to a study or a scenario, with its date.
 * @param {import('./city.js').City} city
 * @param {{href: string, name: string, time: string, version: string, more?: string}} saved
 */
export function entry(city, { href, name, time, version, more }) {
  return h('div.grow', {},
    h('a', { href, 'aria-current': location.hash === href && 'page', 'data-key': href }, name),
    h('small', {}, when(time), version !== city.version && ` · ${t('another version of the city')}`),
    more && h('small', {}, more));
}

/**
 * @param {import('./city.js').City} city
 * @param {AbortSignal} signal
 */
export function studyList(city, signal) {
  const [status, list] = [new Status(), h('div')];
  let [wanted, turn, timer] = [PageSize, 0, 0];

  async function load() {
    /** @type {Study[]} */
    const studies = [];
    let pageToken = '';
    do {
      const query = { pageSize: Math.min(MostAtOnce, wanted - studies.length), pageToken };
      const page = await call('GET', at('cities', city.id, 'studies'), { query, signal });
      studies.push(...page.studies);
      pageToken = page.nextPageToken;
    } while (pageToken && studies.length < wanted);
    return { studies, hasOlder: Boolean(pageToken) };
  }

  async function refresh() {
    const own = ++turn;
    const { studies, hasOlder } = await load();
    if (own !== turn) return;
    const show = () => own === turn && fill(list, studies.length > 0 && [
      h('h2', {}, t('Studies')),
      h('ul.list.studies', {}, studies.map(row)),
      hasOlder && h('button', { onclick: more, 'data-key': 'older' }, t('Show older studies')),
    ]);
    show();

    // The labels of options come from a Solver, and the list does not wait for one.
    optionsOf('Problem').then(show, () => {});
    clearTimeout(timer);
    if (studies.some(study => study.state === 'RUNNING')) timer = setTimeout(poll, PollMilliseconds);
  }

  function poll() {
    if (!signal.aborted) refresh().catch(() => { timer = setTimeout(poll, PollMilliseconds); });
  }

  function more() {
    wanted += 2 * PageSize;
    status.run(t('Loading…'), refresh);
  }

  /** @param {Study} study */
  function rename(study) {
    const title = field(t('Title'), h('input', { name: 'title', required: true, maxlength: 200, value: studyName(study) }));
    ask(t('Rename the study'), title, {
      [t('Rename it')]: async body => {
        const renamed = await call('POST', at('cities', city.id, 'studies', study.id, 'rename'), { body });
        city.dispatchEvent(new CustomEvent('renamed', { detail: renamed }));
        await refresh();
      },
    });
  }

  /** @param {Study} study */
  const remove = study => status.run(t('Deleting…'), async () => {
    if (!await confirm(t('Delete {name}?', { name: studyName(study) }), h('p', {}, t('This cannot be undone.')), t('Delete it'))) return;
    await call('DELETE', at('cities', city.id, 'studies', study.id));
    if (location.hash === link('cities', city.id, 'studies', study.id)) go('cities', city.id);
    else await refresh();
  });

  /** @param {Study} study */
  function row(study) {
    const [name, href] = [studyName(study), link('cities', city.id, 'studies', study.id)];
    const attributes = { onclick: () => rename(study), 'aria-label': t('Rename {name}', { name }), 'data-key': `rename ${study.id}` };
    return h('li', {},
      entry(city, { href, name, time: study.createTime, version: study.version, more: givenIn(study.spec) }),
      h('small', {}, States[study.state]),
      city.mayPlan && h('button.quiet', attributes, t('Rename')),
      city.mayPlan && study.state !== 'RUNNING'
        && h('button.quiet', { onclick: () => remove(study), 'aria-label': t('Delete the study {name}', { name }) }, '×'));
  }

  return { element: h('div', {}, list, status.element), refresh };
}
