// Moving, removing and adding a unit without dragging it: for the keyboard, and for a city with no map.
import { ask, field, select } from '../controls.js';

const siteChoice = (city, chosen) => select({ name: 'site' }, city.sites.map(({ id }) => [id, city.siteName(id)]), chosen);

/** @param {import('./draft.js').Draft} draft */
export function askToMove(draft, { site, type }) {
  ask(`One ${type} at ${draft.city.siteName(site)}`, field('Move to', siteChoice(draft.city, site)), {
    'Move it': values => draft.move(type, site, values.site),
    'Remove it': () => draft.move(type, site, null),
  });
}

/** @param {import('./draft.js').Draft} draft */
export function askToAdd(draft, site) {
  const types = draft.city.fleet.map(({ name }) => [name, name]);
  ask('Add a unit', [field('Type', select({ name: 'type' }, types, types.at(-1)[0])), field('Site', siteChoice(draft.city, site))], {
    'Add it': values => draft.move(values.type, null, values.site),
  });
}
