import { at, call, toMessage } from '../api.js';
import { ask, field, select, valuesIn } from '../controls.js';
import { h } from '../dom.js';
import { plural, when } from '../format.js';
import { Grants } from '../grants.js';
import { go, link } from '../router.js';
import { Status } from '../status.js';
import { confirmReplacing } from '../upload/changes.js';
import { checkSize, findCity, nameField, titleOf } from '../upload/naming.js';
import { t } from '../words.js';
import { unsavedIn } from '../workspace/unsaved.js';

const Example = 'duque-de-caxias';
const Decimals = [['', t('As the files show')], ['point', t('Point: 1.5')], ['comma', t('Comma: 1,5')]];

/** @type {import('../router.js').View} */
export async function citiesView(_, signal) {
  const [{ cities }, grants] = await Promise.all([call('GET', at('cities'), { signal }), Grants.load(signal)]);
  const isShared = version => cities.filter(other => titleOf(other) === titleOf(version)).length > 1;
  const hasExample = cities.some(({ city }) => city === Example);
  return {
    element: h('div.page', {},
      h('h1', {}, t('Where should the ambulances stand?')),
      h('p.lead', {}, t('Open a city, ask a question, and see what each layout delivers once its units are busy.')),
      h('h2', {}, t('Your cities')),
      grants.description && h('p.hint', {}, grants.description),
      cities.length > 0
        ? h('ul.list.card', {}, cities.map(version => row(version, grants.mayPlan(version.city), isShared(version))))
        : h('p.empty', {}, t('There is no city yet.'),
          grants.mayPlan() && ` ${t('Start with the example, your own tables or a call log.')}`),
      grants.mayPlan() && [
        h('h2', {}, t('Add a city')),
        h('div.cards', {}, (hasExample || grants.mayPlan(Example)) && example(hasExample), callLog(), upload(signal)),
      ]),
  };
}

/** @param {boolean} isShared Another city has the same name, so the identifier is shown too. */
function row({ city, name, zones, sites, units, uploadTime }, mayPlan, isShared) {
  const title = titleOf({ city, name }) + (isShared ? ` (${city})` : '');
  const remove = () => ask(t('Delete {name}?', { name: title }), h('p', {}, t('Its versions, studies and scenarios go for good.')), {
    [t('Delete the city')]: async () => {
      await call('DELETE', at('cities', city));
      go();
    },
  }, { isRisky: true });
  const way = (to, text, label) => h('a.button.quiet', { href: link('cities', city, to), 'aria-label': label }, text);
  return h('li', {},
    h('div.grow', {},
      h('a', { href: link('cities', city) }, title),
      h('small', {}, [plural(zones, 'zone'), plural(sites, 'site'), plural(units, 'unit'), when(uploadTime)].join(' · '),
        unsavedIn(link('cities', city)).map(href => [' · ', h('a', { href }, t('Unsaved edits'))]))),
    way('setup', t('Set up'), t('Set up {name}', { name: title })),
    way('versions', t('Versions'), t('Versions of {name}', { name: title })),
    way('live', t('Live'), t('Watch {name} live', { name: city })),
    mayPlan && h('button.quiet', { onclick: remove, 'aria-label': t('Delete {name}', { name: title }) }, t('Delete')));
}

function example(isThere) {
  const status = new Status();
  const open = () => status.run(t('Opening…'), async () => {
    // A city of that name may be the user's own, and must not get the example as its newest version.
    if (!isThere) await call('POST', at('cities', Example, 'example'), { body: {} });
    go('cities', Example);
  });
  return h('section.card', {},
    h('h3', {}, t('The example')),
    h('p', {}, t('Duque de Caxias, near Rio de Janeiro: its zones, candidate sites, travel times and nine ambulances.')),
    h('button.primary', { onclick: open }, t('Open the example')),
    status.element);
}

function upload(signal) {
  const status = new Status();
  const picker = h('input', { type: 'file', multiple: true, required: true });
  const onsubmit = status.submitLong(t('Reading the files…'), async work => {
    const { name, decimal } = valuesIn(form);
    checkSize([...picker.files]);
    const files = await Promise.all([...picker.files].map(file => toMessage(file)));
    const [{ city, newest }, body] = [await findCity(name), { files, decimal, name }];
    const changes = newest && await call('POST', at('cities', city, 'preview'), { body, ...work });
    if (changes && !await confirmReplacing(newest, changes)) return;
    await call('PUT', at('cities', city), { body, ...work });
    go('cities', city);
  }, signal);
  const form = h('form.card', { onsubmit },
    h('h3', {}, t('Your own tables')),
    nameField(),
    field(t('Files'), picker,
      t('zones.csv, sites.csv and fleet.csv, with any of times.csv, current.csv and settings.csv; or one workbook.')),
    field(t('Decimal mark'), select({ name: 'decimal', 'data-field': 'decimal' }, Decimals)),
    h('button', {}, t('Upload the city')),
    status.element);
  return form;
}

function callLog() {
  return h('section.card', {},
    h('h3', {}, t('A call log')),
    h('p', {}, t('An export from your dispatch system, with a row for each call or unit sent. You choose which of its columns are read.')),
    h('a.button', { href: link('call-log') }, t('Import a call log')));
}
