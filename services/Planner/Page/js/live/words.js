// Units, calls and advice in words.
import { minutes, percent, placeName, signed } from '../format.js';
import { locale, t } from '../words.js';

/**
 * @typedef {import('../workspace/city.js').City} City
 * @typedef {Record<string, any>} Message One of the API's.
 */

/** @type {Record<string, string>} */
const Statuses = {
  available: t('available'),
  busy: t('busy'),
  'out-of-service': t('out-of-service'),
  'off-duty': t('off-duty'),
  unknown: t('unknown'),
  'to-scene': t('on its way'),
  'on-scene': t('on scene'),
  'to-hospital': t('taking a patient'),
  'at-hospital': t('at hospital'),
};

/** @param {Message} unit */
export const isFree = unit => unit.status === 'available' && !unit.stale;

/** @param {Message} unit */
export const statusOf = ({ status, phase, stale }) => (Statuses[phase ?? status] ?? status) + (stale ? `, ${t('stale')}` : '');

/**
 * A chance from a few hundred draws bears no decimal, and is never a certainty.
 * @param {number} chance
 */
export const roughly = chance => chance < 0.01 ? '< 1%' : chance > 0.99 ? '> 99%' : `${Math.round(100 * chance)}%`;

/** @param {string | number} time */
export const timeOf = time => new Date(time).toLocaleTimeString(locale);

/** @type {(city: City, id: string) => string} */
export const zoneName = (city, id) => placeName(city.zones.find(zone => zone.id === id) ?? { id });

/** @type {(city: City, id: string) => string} */
export const siteName = (city, id) => city.site(id) ? city.siteName(id) : id;

/**
 * What to do, in a line. Undefined where no base could be advised.
 * @param {City} city
 * @param {Message} advice
 */
export function headline(city, { kind, zone: id, candidates: [best], relocation, diversion }) {
  if (kind === 'call') {
    const zone = zoneName(city, id);
    if (diversion) {
      const units = { unit: diversion.unit.unit, other: diversion.replacement.unit, minutes: minutes(diversion.unit.minutes) };
      return t('Call in {zone}: divert {unit}, {minutes} away, and send {other} to call {call}.', { zone, call: diversion.call, ...units });
    }

    return best
      ? t('Call in {zone}: send {unit}, {minutes} away.', { zone, unit: best.unit, minutes: minutes(best.minutes) })
      : t('Call in {zone}: no unit is free.', { zone });
  }

  const move = relocation && { unit: relocation.unit, site: siteName(city, relocation.to) };
  return move && (kind === 'base' ? t('Freed: {unit} to {site}.', move) : t('Move up: {unit} to {site}.', move));
}

/**
 * @param {City} city
 * @param {Message} move The API's Relocation.
 */
export const moveFacts = (city, { from, minutes: drive, gain }) => [
  from != null && t('From {site}', { site: siteName(city, from) }),
  drive != null && t('Drive: {minutes}', { minutes: minutes(drive) }),
  t('Gain in expected coverage: {gain} points', { gain: signed(100 * gain, 1) ?? 0 }),
].filter(Boolean).join(' · ');

/**
 * The unit that advice on a call asks for, and then the others.
 * @param {Message} advice
 * @returns {Message[]}
 */
const choices = ({ candidates, diversion }) => diversion ? [diversion.unit, ...candidates] : candidates;

/** @param {Message} advice For a call. */
export function callFacts(advice) {
  const [best, ...others] = choices(advice);
  return [
    advice.priority != null && t('Priority {priority}', advice),
    best?.responseMinutes != null && t('On scene about {minutes} after the call, with a {chance} chance of being in time',
      { minutes: minutes(best.responseMinutes), chance: roughly(best.chanceInTime) }),
    best && t('Cost in expected coverage: {cost}', { cost: percent(best.coverageCost) }),
    others.length > 0 && t('Next: {step}', { step: others.map(each => `${each.unit} (${minutes(each.minutes)})`).join(', ') }),
  ].filter(Boolean).join(' · ');
}

/** @param {Message} advice For a call. */
export function callWarnings(advice) {
  const [[best], { sooner, diversion }] = [choices(advice), advice];
  return [
    best?.wrongType && t('{unit} is not of a type that this call needs.', best),
    [best, diversion?.replacement].map(each => each && !each.withinStandard && t('{unit} will probably be late.', each)),
    sooner
      && t('{unit} should be free in about {minutes}, and would be there sooner.', { ...sooner, minutes: minutes(sooner.freeInMinutes) }),
  ].flat().filter(Boolean);
}
