// The roster being worked on. The week's chart and the map follow it.
import { keepUnsaved, unsavedHere } from '../workspace/unsaved.js';

/** @typedef {import('../workspace/city.js').Duty} Duty */

/** Fires `change`. Edits stay with their address until they are simulated, saved or undone. */
export class RosterDraft extends EventTarget {
  /** @type {Duty[][]} */
  #steps;

  #city;

  /**
   * @param {import('../workspace/city.js').City} city
   * @param {Duty[]} duties
   */
  constructor(city, duties) {
    super();
    this.#city = city;
    this.#steps = [duties];

    /** @type {Duty[] | undefined} */
    const kept = unsavedHere()?.duties;
    if (kept?.every(({ site, type }) => (!site || city.site(site)) && city.typeIndex(type) >= 0)) this.#steps.push(kept);
  }

  get city() {
    return this.#city;
  }

  get duties() {
    return this.#steps[this.#steps.length - 1];
  }

  get isEdited() {
    return this.#steps.length > 1;
  }

  /**
   * Starts from other duties, with any edits still on top.
   * @param {Duty[]} duties
   */
  open(duties) {
    this.#steps[0] = duties;
    this.dispatchEvent(new Event('change'));
  }

  /** @param {Duty[]} duties */
  set(duties) {
    this.#steps.push(duties);
    this.#changed();
  }

  /**
   * @param {number} at Past the last, to add one.
   * @param {Duty} [duty] None, to remove it.
   */
  put(at, duty) {
    this.set(this.duties.toSpliced(at, 1, ...duty ? [duty] : []));
  }

  undo() {
    if (this.isEdited) this.#steps.pop();
    this.#changed();
  }

  #changed() {
    keepUnsaved(this.isEdited ? { duties: this.duties } : undefined);
    this.dispatchEvent(new Event('change'));
  }
}
