// A city's saved scenarios and earlier studies.
import { at, call, newId } from '../api.js';
import { Status, ask, field } from '../controls.js';
import { fill, h } from '../dom.js';
import { when } from '../format.js';
import { go, link } from '../router.js';
import { studyName } from './questions.js';

const StudiesListed = 15;
const States = { RUNNING: 'running', FAILED: 'failed', CANCELLED: 'cancelled' };

/** @param {import('./draft.js').Draft} draft */
export function libraryPanel(draft) {
  const { city } = draft;
  const [status, saved, earlier] = [new Status(), h('div'), h('div')];
  const ticked = new Set();
  let scenarios = [];

  async function refresh() {
    try {
      const [kept, { studies }] = await Promise.all([
        call('GET', at('cities', city.id, 'scenarios')),
        call('GET', at('cities', city.id, 'studies'), { query: { pageSize: StudiesListed } }),
      ]);
      scenarios = kept.scenarios;
      fill(saved, scenarios.length === 0 ? h('p.empty', {}, 'Save a layout to keep it, link to it and compare it.') : [
        h('ul.list', {}, scenarios.map(scenarioRow)),
        h('button', { onclick: compare, 'data-key': 'compare' }, city.current.length > 0 ? 'Compare with today' : 'Compare'),
      ]);
      fill(earlier, studies.length > 0 && [h('h2', {}, 'Studies'), h('ul.list', {}, studies.map(studyRow))]);
    } catch (error) {
      status.run('', () => Promise.reject(error));
    }
  }

  const compare = () => status.run('Starting…', () => {
    const layouts = scenarios.filter(({ id }) => ticked.has(id)).map(({ name, layout }) => ({ name, layout })).reverse();
    if (layouts.length === 0) throw new Error('Tick the scenarios to compare.');
    return city.startStudy('Comparison', { compare: { layouts, conditions: draft.state.conditions } });
  });

  function scenarioRow({ id, name, version, saveTime }) {
    const onchange = ({ target }) => target.checked ? ticked.add(id) : ticked.delete(id);
    const remove = () => ask(`Delete “${name}”?`, h('p', {}, 'Its link will no longer work.'), {
      'Delete the scenario': async () => {
        await call('DELETE', at('cities', city.id, 'scenarios', id));
        if (location.hash === link('cities', city.id, 'scenarios', id)) go('cities', city.id);
        else await refresh();
      },
    });
    return h('li', {},
      h('input', { type: 'checkbox', checked: ticked.has(id), onchange, 'aria-label': `Compare ${name}`, 'data-key': `tick ${id}` }),
      entry(link('cities', city.id, 'scenarios', id), name, saveTime, version),
      h('button.quiet', { onclick: remove, 'aria-label': `Delete ${name}` }, 'Delete'));
  }

  function studyRow(study) {
    const [{ id, state, version, createTime }, name] = [study, studyName(study)];
    return h('li', {}, entry(link('cities', city.id, 'studies', id), name, createTime, version), h('small', {}, States[state]));
  }

  function entry(href, name, time, version) {
    return h('div.grow', {},
      h('a', { href, 'aria-current': location.hash === href && 'page', 'data-key': href }, name),
      h('small', {}, when(time), version !== city.version && ' · another version of the city'));
  }

  function save() {
    const own = scenarios.find(({ id }) => location.hash === link('cities', city.id, 'scenarios', id));
    const put = id => async ({ name }) => {
      const { layout, lock, conditions } = draft.state;
      await call('PUT', at('cities', city.id, 'scenarios', id), { body: { version: city.version, name, layout, lock, conditions } });
      go('cities', city.id, 'scenarios', id);
    };
    const name = field('Name', h('input', { name: 'name', required: true, maxlength: 200 }));
    const replace = own && { [`Replace “${own.name}”`]: put(own.id) };
    name.control.value = own?.name ?? '';
    ask('Save this layout', name, { 'Save as new': put(newId()), ...replace });
  }

  return { element: h('div.library', {}, h('h2', {}, 'Scenarios'), saved, status.element, earlier), refresh, save };
}
