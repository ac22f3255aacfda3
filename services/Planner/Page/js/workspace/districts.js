// A city's districts. Where it has none, a simulation reports on the areas around today's bases.
import { worded } from '../options/messages.js';
import { t } from '../words.js';

/** @typedef {import('./city.js').City} City */

/** @param {City} city */
export const hasDistricts = city => city.zones.some(zone => zone.district != null);

/**
 * A district's name is the user's, and an area's is the service's.
 * @param {City} city
 * @param {string} name
 */
export const districtName = (city, name) => hasDistricts(city) ? ownName(name) : worded(name);

/** @param {string} name */
export const ownName = name => /^\d+$/.test(name) ? t('District {name}', { name }) : name;

/**
 * Each with the positions of its zones.
 * @param {City} city
 * @param {import('../charts/service-plots.js').Figures} [figures]
 * @returns {{name: string, zones: number[]}[]}
 */
export function districtsOf(city, figures) {
  if (!hasDistricts(city)) return figures?.districts.map(({ name, zones }) => ({ name, zones })) ?? [];

  /** @type {Map<string, number[]>} */
  const zones = new Map();
  city.zones.forEach(({ district }, zone) => {
    if (district != null) zones.set(district, zones.get(district) ?? []).get(district)?.push(zone);
  });
  return [...zones].map(([name, own]) => ({ name, zones: own }));
}
