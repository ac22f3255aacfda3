// A city's versions, of which any can be made the newest again, and the record of who changed what.
import { at, call } from '../api.js';
import { confirm, table } from '../controls.js';
import { h } from '../dom.js';
import { plural, when } from '../format.js';
import { Grants } from '../grants.js';
import { go, link } from '../router.js';
import { sectionsOf } from '../sections.js';
import { Status } from '../status.js';
import { confirmChanges } from '../upload/changes.js';
import { titleOf } from '../upload/naming.js';
import { t } from '../words.js';

/**
 * @typedef {object} Version
 * @property {string} city
 * @property {string} version
 * @property {string} name
 * @property {number} zones
 * @property {number} sites
 * @property {number} units
 * @property {number} loggedCalls
 * @property {string} uploadTime
 * @property {string[]} warnings
 */

/** @param {Version} version */
const sizeOf = ({ zones, sites, units, loggedCalls, warnings }) => [
  plural(zones, 'zone'), plural(sites, 'site'), plural(units, 'unit'),
  loggedCalls > 0 && plural(loggedCalls, 'logged call'), warnings.length > 0 && plural(warnings.length, 'warning'),
].filter(Boolean).join(' · ');

/** @type {import('../router.js').View} */
export async function versionsView({ city }, signal) {
  /** @type {[{versions: Version[]}, Grants]} */
  const [{ versions }, grants] = await Promise.all([call('GET', at('cities', city, 'versions'), { signal }), Grants.load(signal)]);
  const [status, title] = [new Status(), titleOf(versions[0])];

  /** @param {Version} earlier */
  const restore = earlier => status.run(t('Comparing…'), async () => {
    const changes = await call('GET', at('cities', city, 'versions', earlier.version, 'changes'), { signal });
    const question = t('Restore the version of {time}?', { time: when(earlier.uploadTime) });
    if (!await confirmChanges(question, changes, t('Restore it'))) return;
    await call('POST', at('cities', city, 'versions', earlier.version, 'restore'), { body: {} });
    go('cities', city, 'versions');
  });

  /** @param {Version} earlier */
  const remove = earlier => status.run(t('Deleting…'), async () => {
    const question = t('Delete the version of {time}?', { time: when(earlier.uploadTime) });
    if (!await confirm(question, h('p', {}, t('This cannot be undone.')), t('Delete it'))) return;
    await call('DELETE', at('cities', city, 'versions', earlier.version));
    go('cities', city, 'versions');
  });

  const rows = versions.map((version, index) => h('li', {},
    h('div.grow', {},
      when(version.uploadTime), titleOf(version) !== title && `, ${t('named {name}', { name: titleOf(version) })}`,
      h('small', {}, `${version.version.slice(0, 8)} · ${sizeOf(version)}`)),
    index === 0 ? h('strong', {}, t('Newest')) : grants.mayPlan(city) && [
      h('button', { onclick: () => restore(version), 'aria-label': t('Restore {version}', { version: version.version.slice(0, 8) }) },
        t('Restore…')),
      h('button', { onclick: () => remove(version), 'aria-label': t('Delete {name}', { name: version.version.slice(0, 8) }) },
        t('Delete…')),
    ]));

  /** @type {Record<string, string>[]} */
  const changes = grants.mayPlan(city) ? (await call('GET', at('cities', city, 'changes'), { signal })).changes : [];
  return {
    title,
    sections: sectionsOf(city, 'versions'),
    element: h('div.page', {},
      h('h1', {}, t('Versions')),
      h('p.lead', {}, t('New questions use the newest. Each study and scenario keeps the version that it was made on.')),
      h('ul.list.card.versions', {}, rows),
      status.element,
      changes.length > 0 && h('details', {}, h('summary', {}, t('The latest changes')), table([t('When'), t('Who'), t('What')],
        changes.map(({ time, who, action, subject }) => [when(time), who, `${action} ${subject}`]))),
      h('a.button', { href: link('cities', city) }, t('Open the city'))),
  };
}
