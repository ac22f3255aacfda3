// Numbers as the command line shows them, with the marks of the user's language.
import { language, locale, t } from './words.js';

/** @param {Intl.NumberFormatOptions} options */
const numbers = options => new Intl.NumberFormat(language, { useGrouping: 'always', ...options }).format;

/** @param {number} decimals */
const fixed = decimals => numbers({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });

const tenths = fixed(1);

export const count = fixed(0);
export const amount = numbers({ maximumFractionDigits: 2 });
export const compact = numbers({ notation: 'compact', maximumSignificantDigits: 3 });

/** @param {number} share */
export const percent = share => `${tenths(100 * share)}%`;

/** @param {number} value */
export const minutes = value => `${tenths(value)} min`;

/** @param {string} time */
export const when = time => new Date(time).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' });

/** @param {Iterable<string>} names */
export const listed = names => new Intl.ListFormat(locale).format(names);

/** @param {number} minute Of a day. */
export const clock = minute => [Math.floor(minute / 60), minute % 60].map(part => String(part).padStart(2, '0')).join(':');

/**
 * @param {number} day From 0 for Monday.
 * @param {'short' | 'long'} [weekday]
 */
export const dayName = (day, weekday = 'short') => new Date(2024, 0, 1 + day).toLocaleDateString(locale, { weekday }).replace('.', '');

const Nouns = {
  base: [t('base'), t('bases')],
  call: [t('call'), t('calls')],
  district: [t('district'), t('districts')],
  duty: [t('duty'), t('duties')],
  hospital: [t('hospital'), t('hospitals')],
  move: [t('move'), t('moves')],
  priority: [t('priority'), t('priorities')],
  row: [t('row'), t('rows')],
  site: [t('site'), t('sites')],
  step: [t('step'), t('steps')],
  unit: [t('unit'), t('units')],
  vehicle: [t('vehicle'), t('vehicles')],
  warning: [t('warning'), t('warnings')],
  zone: [t('zone'), t('zones')],
  'free unit': [t('free unit'), t('free units')],
  'logged call': [t('logged call'), t('logged calls')],
};

/**
 * @param {number} number
 * @param {keyof typeof Nouns} noun
 */
export const plural = (number, noun) => `${count(number)} ${Nouns[noun][number === 1 ? 0 : 1]}`;

/**
 * A zone, a site or a hospital.
 * @param {{id: string, name?: string}} place
 */
export const placeName = place => place.name ? `${place.name} (${place.id})` : place.id;

/**
 * A change with its sign, or null where it rounds to nothing.
 * @param {number} change
 * @param {number} decimals
 */
export function signed(change, decimals) {
  const size = fixed(decimals)(Math.abs(change));
  return /[1-9]/.test(size) ? (change > 0 ? '+' : '−') + size : null;
}
