// The user's roles, so that the page offers only what the server would allow.
import { at, call } from './api.js';
import { listed } from './format.js';
import { session } from './session.js';
import { t } from './words.js';

/** @typedef {{city: string, role: 'VIEWER' | 'PLANNER' | 'DISPATCHER'}} Grant The city "*" is every city. */

/** @type {Record<Grant['role'], (where: string) => string>} */
const Roles = {
  VIEWER: where => t('a viewer in {where}', { where }),
  PLANNER: where => t('a planner in {where}', { where }),
  DISPATCHER: where => t('a dispatcher in {where}', { where }),
};

export class Grants {
  #grants;

  /** @param {Grant[]} grants */
  constructor(grants) {
    this.#grants = grants;
  }

  /** @param {AbortSignal} signal */
  static async load(signal) {
    return new Grants((await call('GET', at('grants'), { signal })).grants);
  }

  /** @param {string} [city] By default, any. */
  mayPlan(city) {
    return this.#has('PLANNER', city);
  }

  /** @param {string} city */
  mayDispatch(city) {
    return this.#has('DISPATCHER', city);
  }

  /**
   * @param {Grant['role']} role
   * @param {string} [city]
   */
  #has(role, city) {
    return this.#grants.some(grant => grant.role === role && (city === undefined || grant.city === '*' || grant.city === city));
  }

  /** The roles in a sentence; null where nobody signs in. */
  get description() {
    if (!session.settings.signIn) return null;
    const roles = [...new Set(this.#grants.map(grant => grant.role))].map(role => {
      const cities = this.#grants.filter(grant => grant.role === role).map(grant => grant.city);
      return Roles[role](cities.includes('*') ? t('every city') : listed(cities));
    });
    return roles.length > 0
      ? t('You are {roles}.', { roles: roles.join('; ') })
      : t('You have no role in any city. Ask whoever runs this service for one.');
  }
}
