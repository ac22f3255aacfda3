// The pages of a city, in the order in which a study goes through them.
import { h } from './dom.js';
import { link } from './router.js';
import { t } from './words.js';

const Sections = {
  setup: t('Set up'),
  validation: t('Does it match today?'),
  '': t('Layouts'),
  'what-if': t('What if'),
  rosters: t('Rosters'),
  tuning: t('Rules'),
  live: t('Live'),
};

/**
 * @param {string} city
 * @param {string} current The last part of the address of the one that is shown.
 */
export const sectionsOf = (city, current) => h('nav', { 'aria-label': t('Pages of this city') },
  Object.entries(Sections).map(([to, name]) =>
    h('a', { href: to ? link('cities', city, to) : link('cities', city), 'aria-current': to === current && 'page' }, name)));
