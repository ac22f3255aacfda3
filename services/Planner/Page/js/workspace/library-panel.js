// A city's saved scenarios and earlier studies.
import { at, call, newId } from '../api.js';
import { ask, field } from '../controls.js';
import { fill, h } from '../dom.js';
import { go, link } from '../router.js';
import { Status } from '../status.js';
import { t } from '../words.js';
import { entry, studyList } from './study-list.js';
import { keepUnsaved } from './unsaved.js';

/**
 * @param {import('./draft.js').Draft} draft
 * @param {AbortSignal} signal
 */
export function libraryPanel(draft, signal) {
  const { city } = draft;
  const [status, saved, earlier] = [new Status(), h('div'), studyList(city, signal)];
  const ticked = new Set();
  let scenarios = [];

  async function refresh() {
    try {
      [{ scenarios }] = await Promise.all([call('GET', at('cities', city.id, 'scenarios')), earlier.refresh()]);
      const none = city.mayPlan ? t('Save a layout to keep it, link to it and compare it.') : t('No layout has been saved.');
      fill(saved, scenarios.length === 0 ? h('p.empty', {}, none) : [
        h('ul.list', {}, scenarios.map(scenarioRow)),
        city.mayPlan
          && h('button', { onclick: compare, 'data-key': 'compare' }, city.current.length > 0 ? t('Compare with today') : t('Compare')),
      ]);
    } catch (error) {
      status.run('', () => Promise.reject(error));
    }
  }

  const compare = () => status.run(t('Starting…'), () => {
    const layouts = scenarios.filter(({ id }) => ticked.has(id)).map(({ name, layout }) => ({ name, layout })).reverse();
    if (layouts.length === 0) throw new Error(t('Tick the scenarios to compare.'));
    return city.startStudy(t('Comparison'), { compare: { layouts, conditions: draft.state.conditions } });
  });

  function scenarioRow({ id, name, version, saveTime }) {
    const onchange = ({ target }) => target.checked ? ticked.add(id) : ticked.delete(id);
    const remove = () => ask(t('Delete “{name}”?', { name }), h('p', {}, t('Its link will no longer work.')), {
      [t('Delete the scenario')]: async () => {
        await call('DELETE', at('cities', city.id, 'scenarios', id));
        if (location.hash === link('cities', city.id, 'scenarios', id)) go('cities', city.id);
        else await refresh();
      },
    }, { isRisky: true });
    const label = t('Compare {name}', { name });
    return h('li', {},
      city.mayPlan && h('input', { type: 'checkbox', checked: ticked.has(id), onchange, 'aria-label': label, 'data-key': `tick ${id}` }),
      entry(city, { href: link('cities', city.id, 'scenarios', id), name, time: saveTime, version }),
      city.mayPlan && h('button.quiet', { onclick: remove, 'aria-label': t('Delete {name}', { name }) }, t('Delete')));
  }

  function save() {
    const own = scenarios.find(({ id }) => location.hash === link('cities', city.id, 'scenarios', id));
    const put = id => async ({ name }) => {
      const { layout, lock, conditions } = draft.state;
      await call('PUT', at('cities', city.id, 'scenarios', id), { body: { version: city.version, name, layout, lock, conditions } });
      keepUnsaved();
      go('cities', city.id, 'scenarios', id);
    };
    const name = field(t('Name'), h('input', { name: 'name', required: true, maxlength: 200 }));
    const replace = own && { [t('Replace “{name}”', { name: own.name })]: put(own.id) };
    name.control.value = own?.name ?? '';
    ask(t('Save this layout'), name, { [t('Save as new')]: put(newId()), ...replace });
  }

  return { element: h('div.library', {}, h('h2', {}, t('Scenarios')), saved, status.element, earlier.element), refresh, save };
}
