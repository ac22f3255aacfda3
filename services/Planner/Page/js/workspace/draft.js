// The layout being worked on, with its history and its figures. The panels and the map all follow it.
import { at, call } from '../api.js';
import { t } from '../words.js';
import { keepUnsaved } from './unsaved.js';

/** @typedef {{site: string, type: string, units: number, serviceMinutes?: number}} Placement */
/** @typedef {{name: string, layout: Placement[], lock: string[], conditions: object, edited?: boolean, study?: string}} State */

export const EarlierAnswer = t('The answer to an earlier question');

/** The exact hypercube of this many units takes no time that a user would notice. */
const MostUnitsAtOnce = 15;

/** Fires `change` when the layout changes, and `figures` when its evaluation begins or ends. */
export class Draft extends EventTarget {
  /** @type {State} */
  state = { name: t('An empty layout'), layout: [], lock: [], conditions: {} };

  /** The API's evaluations of this layout and of today's, or why there is none. */
  figures = { now: null, today: null, error: null, pending: false, isRough: false };

  /** What the model of operations expects of one layout, by district. @type {{layout: Placement[], forecast: object} | undefined} */
  judged;

  #past = [];
  #future = [];
  #today = new Map();
  #request = new AbortController();

  /**
   * @param {import('./city.js').City} city
   * @param {AbortSignal} signal
   */
  constructor(city, signal) {
    super();
    this.city = city;
    signal.addEventListener('abort', () => this.#request.abort());
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** Shows another layout. Undo brings back the one before. */
  open(name, layout, more = {}) {
    this.#change({ name, layout, lock: this.state.lock, study: undefined, ...more, edited: false });
  }

  /**
   * Brings back the edits that this tab had at this address, unless the city has since lost one of their sites or types.
   * @param {State} [kept]
   */
  recover(kept) {
    if (kept?.layout.every(({ site, type }) => this.city.site(site) && this.city.typeIndex(type) >= 0)) this.#change(kept);
  }

  /** Keeps another study's answer from passing for that of the one now shown. It is no step to undo. */
  leaveAnswerOf(other) {
    if (!this.state.study || this.state.study === other) return;
    this.#become({ ...this.state, name: EarlierAnswer, study: undefined });
  }

  /** Moves one unit. With no origin it is added, and with no destination it is removed. */
  move(type, from, to) {
    if (from === to) return;
    const layout = structuredClone(this.state.layout);
    const find = site => layout.find(placed => placed.site === site && placed.type === type);
    if (from != null) find(from).units--;
    if (to != null && find(to)) find(to).units++;
    else if (to != null) layout.push({ site: to, type, units: 1 });
    this.#change({ layout: layout.filter(placed => placed.units > 0), edited: true });
  }

  toggleLock(site) {
    const { lock } = this.state;
    this.#change({ lock: lock.includes(site) ? lock.filter(other => other !== site) : [...lock, site], edited: true });
  }

  setConditions(conditions) {
    if (JSON.stringify(conditions) !== JSON.stringify(this.state.conditions)) this.#change({ conditions });
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** A large fleet's exact figures take a second or more, so the approximation's are shown until they come. */
  async evaluate() {
    this.#request.abort();
    const { signal } = this.#request = new AbortController();
    const { layout, conditions } = this.state;
    const isLarge = this.city.isCongested(conditions) && layout.reduce((sum, placed) => sum + placed.units, 0) > MostUnitsAtOnce;
    this.#report({ pending: true });
    try {
      for (const step of isLarge ? [{ ...conditions, method: 'approx' }, conditions] : [conditions]) {
        const today = this.#evaluateToday(step, signal);
        const answers = await Promise.all([layout === this.city.current ? today : this.#evaluate(layout, step, signal), today]);
        if (signal.aborted) return;
        this.#report({ now: answers[0], today: answers[1], error: null, pending: false, isRough: step !== conditions });
      }
    } catch (error) {
      if (!signal.aborted) this.#report({ now: null, error, pending: false });
    }
  }

  async #evaluateToday(conditions, signal) {
    const key = JSON.stringify(conditions);
    if (!this.#today.has(key)) this.#today.set(key, await this.#evaluate(this.city.current, conditions, signal));
    return this.#today.get(key);
  }

  async #evaluate(layout, conditions, signal) {
    const body = { version: this.city.version, layout, conditions };
    return layout.length === 0 ? null : call('POST', at('cities', this.city.id, 'evaluate'), { body, signal });
  }

  #report(figures) {
    Object.assign(this.figures, figures);
    this.dispatchEvent(new Event('figures'));
  }

  #change(changes) {
    const next = { ...this.state, ...changes };
    next.lock = next.lock.filter(site => next.layout.some(placed => placed.site === site));
    if (JSON.stringify(next) === JSON.stringify(this.state)) return;
    if (this.state.layout.length > 0 || next.edited) this.#past.push(this.state);
    this.#future = [];
    this.#become(next);
  }

  #travel(from, to) {
    if (from.length === 0) return;
    to.push(this.state);
    this.#become(from.pop());
  }

  #become(state) {
    const was = this.state;
    this.state = state;
    if (state.edited || was.edited) keepUnsaved(state.edited ? state : undefined);
    if (state.layout !== was.layout || state.conditions !== was.conditions) this.evaluate();
    this.dispatchEvent(new Event('change'));
  }
}
