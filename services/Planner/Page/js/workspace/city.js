// One version of a city, and the questions about it that several panels ask.
import { at, call, newId } from '../api.js';
import { placeName } from '../format.js';
import { Grants } from '../grants.js';
import { go } from '../router.js';
import { titleOf } from '../upload/naming.js';
import { t } from '../words.js';

/**
 * @typedef {{id: string, name?: string, lat?: number, lon?: number}} Place
 * @typedef {Place & {isNew: boolean, capacity?: number, fixedCost: number, costPerUnit: number}} Site
 * @typedef {{unit: string, type: string, site: string, days: string, start: string, hours: number}} Duty
 */

/** Fires `renamed` with a study that has a new title. */
export class City extends EventTarget {
  /** @param {string} [version] By default the newest. */
  static async load(id, version, signal) {
    const asked = call('GET', at('cities', id), { query: { version: version ?? '' }, signal });
    const [stored, grants] = await Promise.all([asked, Grants.load(signal)]);
    const shapes = await call('GET', at('cities', id, 'map'), { query: { version: stored.version.version }, signal });
    return new City(stored, shapes, grants);
  }

  #sites;

  /** The newest version, where this is not it. @type {{uploadTime: string} | null} */
  newer = null;

  /** The user has chosen to ask on this version though there is a newer one. */
  asksOlder = false;

  constructor({ version, content, givesTimes }, shapes, grants) {
    super();
    /** @type {string} */
    this.id = version.city;
    /** @type {string} */
    this.version = version.version;
    /** @type {string[]} */
    this.warnings = version.warnings;
    /** @type {(Place & {district?: string})[]} */
    this.zones = content.zones;
    /** @type {Site[]} */
    this.sites = content.sites;
    /** @type {Record<string, any>[]} */
    this.fleet = content.fleet;
    /** @type {import('./draft.js').Placement[]} */
    this.current = content.current;
    /** @type {{priorities: any[], hospitals: any[], roster: Duty[], sources: import('../sources.js').Source[]}} */
    this.operations = content.operations ?? { priorities: [], hospitals: [], roster: [], sources: [] };
    /** @type {number} */
    this.loggedCalls = version.loggedCalls;
    /** @type {boolean} */
    this.givesTimes = givesTimes;
    this.title = titleOf(version);
    this.shapes = shapes;
    this.mayPlan = grants.mayPlan(this.id);
    this.mayDispatch = grants.mayDispatch(this.id);
    this.hasCallRate = content.periodDays != null && this.zones.some(zone => zone.calls != null);
    this.hasOperations = this.operations.priorities.length + this.operations.roster.length > 0;
    this.hasOwnRoster = this.operations.roster.length > 0 && this.evidenceOf('roster') === 'given';
    this.#sites = new Map(this.sites.map(site => [site.id, site]));
  }

  /** Where a part of the model of operations came from. A table with no stated source was typed. */
  evidenceOf(part) {
    return this.operations.sources.find(source => source.part === part)?.evidence ?? 'given';
  }

  site(id) {
    return this.#sites.get(id);
  }

  siteName(id) {
    return placeName(this.site(id)) + (this.site(id).isNew ? `, ${t('to build')}` : '');
  }

  typeIndex(name) {
    return this.fleet.findIndex(type => type.name === name);
  }

  isCongested(conditions) {
    return this.hasCallRate || conditions.callsPerHour != null;
  }

  /** A layout's placements by site, in the order of the city's sites and fleet. */
  bases(layout) {
    const used = new Set(layout.map(placed => placed.site));
    return this.sites.filter(site => used.has(site.id)).map(site => ({
      site,
      placements: layout.filter(placed => placed.site === site.id).sort((a, b) => this.typeIndex(a.type) - this.typeIndex(b.type)),
    }));
  }

  /** @param {AbortSignal} [signal] */
  async checkForNewer(signal) {
    const [newest] = (await call('GET', at('cities', this.id, 'versions'), { signal })).versions;
    this.newer = newest.version === this.version ? null : newest;
  }

  /** Replaces one table, unless another version has come since this one. */
  replace(table, request, work) {
    return call('PUT', at('cities', this.id, 'tables', table), { body: { ...request, version: this.version }, ...work });
  }

  /** Starts a study, on whichever version is the newest when it arrives. */
  createStudy(title, spec) {
    const body = { version: this.asksOlder ? this.version : '', requestId: newId(), title: [...title].slice(0, 100).join(''), spec };
    return call('POST', at('cities', this.id, 'studies'), { body });
  }

  /** Starts a study, and opens it. */
  async startStudy(title, spec) {
    go('cities', this.id, 'studies', (await this.createStudy(title, spec)).id);
  }
}
