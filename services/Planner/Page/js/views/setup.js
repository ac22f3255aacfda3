// A city's set-up, step by step. Any step can be revisited, and each change is a new version.
import { at, call, download } from '../api.js';
import { h } from '../dom.js';
import { worded } from '../options/messages.js';
import { go, link } from '../router.js';
import { sectionsOf } from '../sections.js';
import { routingAccount } from '../setup/road-step.js';
import { Steps } from '../setup/steps.js';
import { sourceList, warningsOf } from '../sources.js';
import { Status } from '../status.js';
import { changeTable } from '../upload/changes.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';
import { doubts } from '../workspace/doubts.js';
import { keepUnsaved } from '../workspace/unsaved.js';

/**
 * The change that was just made, for the page that opens after it.
 * @type {{revision: any, before: string} | undefined}
 */
let lastChange;

/** @type {import('../router.js').View} */
export async function setupView({ city: id, step: key = 'log' }, signal) {
  if (!Object.hasOwn(Steps, key)) throw new Error(t('There is no such page.'));
  const [city, step, keys] = [await City.load(id, undefined, signal), Steps[key], Object.keys(Steps)];
  const [caveats, next] = [doubts(city, signal), keys[keys.indexOf(key) + 1]];
  const change = lastChange?.revision.version.version === city.version ? lastChange : undefined;
  lastChange = undefined;

  /** @param {object} [revision] */
  function onChanged(revision) {
    if (signal.aborted) return;
    keepUnsaved();
    lastChange = revision && { revision, before: city.version };
    dispatchEvent(new HashChangeEvent('hashchange'));
  }

  const sources = city.operations.sources.filter(({ part }) => key === 'log' || step.parts?.includes(part));
  const onwards = next
    ? h('a.button', { href: link('cities', id, 'setup', next) }, t('Next: {step}', { step: Steps[next].title }))
    : h('a.button.primary', { href: link('cities', id, 'validation') }, t('Next: {step}', { step: t('Does it match today?') }));
  return {
    title: city.title,
    sections: sectionsOf(id, 'setup'),
    element: h('div.page.setup', {},
      stepList(city, key),
      h('div.stack', {},
        caveats.element,
        change && account(city, key, change),
        h('section.card', {},
          h('h1', {}, step.title), h('p.lead', {}, step.lead),
          warningsOf(sources).map(warning => h('p.notice.warning', {}, worded(warning))),
          sourceList(sources),
          step.show({ city, signal, onChanged })),
        h('div.actions', {}, onwards))),
  };
}

/**
 * @param {City} city
 * @param {string} current
 */
function stepList(city, current) {
  const status = new Status();
  const take = () => status.runLong(t('Loading…'), work =>
    download(at('cities', city.id, 'files'), { query: { version: city.version, zip: true }, ...work }, `${city.id}.zip`));
  const item = (/** @type {string} */ key) => {
    const { text, isGuess } = Steps[key].state(city);
    return h('li', {}, h('a', { href: link('cities', city.id, 'setup', key), 'aria-current': key === current && 'step' },
      Steps[key].title, h(isGuess ? 'small.worse' : 'small', {}, text)));
  };
  return h('nav.steps', { 'aria-label': t('Steps of the set-up') },
    h('ol', {}, Object.keys(Steps).map(item)),
    h('div.actions', {},
      h('button', { onclick: take }, `↓ ${t('All tables')}`), h('a.button', { href: link('cities', city.id, 'versions') }, t('Versions'))),
    status.element);
}

/**
 * @param {City} city
 * @param {string} step
 * @param {{revision: any, before: string}} change
 */
function account(city, step, { revision: { files, notes, routing }, before }) {
  const status = new Status();
  const undo = () => status.run(t('Working…'), async () => {
    await city.checkForNewer();
    if (city.newer) throw new Error(t('The city has changed again since. Restore the version that you want under Versions.'));
    await call('POST', at('cities', city.id, 'versions', before, 'restore'), { body: {} });
    go('cities', city.id, 'setup', step);
  });
  const heading = h('h2', { tabindex: -1 }, before === city.version ? t('Nothing changed.') : t('Saved as a new version.'));
  requestAnimationFrame(() => heading.focus());
  return h('section.card.saved', {},
    heading,
    notes.map((/** @type {string} */ note) => h('p', {}, worded(note))),
    routing && routingAccount(routing),
    files.length > 0 && h('details', {}, h('summary', {}, t('What changed')), changeTable(files)),
    before !== city.version && h('button', { onclick: undo }, t('Undo this change')),
    status.element);
}
