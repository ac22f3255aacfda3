// Moving, removing and adding a unit without dragging it: for the keyboard, and for a city with no map.
import { ask, field, select } from '../controls.js';
import { t } from '../words.js';

const siteChoice = (city, chosen) => select({ name: 'site' }, city.sites.map(({ id }) => [id, city.siteName(id)]), chosen);

/** @param {import('./draft.js').Draft} draft */
export function askToMove(draft, { site, type }) {
  const area = document.activeElement.closest('.map') ?? document.querySelector('.panel.layout');
  let now = site;
  const moveTo = to => draft.move(type, site, now = to);
  const title = t('One {type} at {site}', { type, site: draft.city.siteName(site) });
  const dialog = ask(title, field(t('Move to'), siteChoice(draft.city, site)), {
    [t('Move it')]: values => moveTo(values.site),
    [t('Remove it')]: () => moveTo(null),
  });

  // The button that opened the dialog has been drawn anew, so the focus follows the unit.
  dialog.addEventListener('close', () => {
    const unit = area.querySelector(`[data-key="${CSS.escape(`${now ?? site} ${type}`)}"]`);
    (unit ?? document.querySelector('.panel.layout [data-key=undo]'))?.focus();
  });
}

/** @param {import('./draft.js').Draft} draft */
export function askToAdd(draft, site) {
  const types = draft.city.fleet.map(({ name }) => [name, name]);
  const fields = [field(t('Type'), select({ name: 'type' }, types, types.at(-1)[0])), field(t('Site'), siteChoice(draft.city, site))];
  ask(t('Add a unit'), fields, {
    [t('Add it')]: values => draft.move(values.type, null, values.site),
  });
}
