// What the server says of its options and models. The forms are built from this.
import { at, call } from '../api.js';
import { language } from '../words.js';

/**
 * @typedef {object} Option The API's OptionDescription.
 * @property {string} message The message that has it, such as "Problem".
 * @property {string} field Its name in errors and notes.
 * @property {string} key Its JSON key.
 * @property {string} group
 * @property {string} label
 * @property {string} help
 * @property {string} kind
 * @property {string} value What stands for its value, such as "MIN" or "A,B".
 * @property {string[]} choices
 * @property {number} [least]
 * @property {number} [above]
 * @property {number} [most]
 * @property {number} [below]
 * @property {string[]} models The models that honour it.
 * @property {string[]} honouredBy The methods and policies that do.
 */

/** @typedef {{name: string, summary: string, isSearch: boolean, countsBases: boolean, hasShifts: boolean}} Model */

/** @type {Option[]} */
let loaded = [];

/**
 * Keeps an answer for the life of the page. A failure is not kept, so the next call asks again.
 * @template T
 * @param {() => Promise<T>} ask
 * @returns {() => Promise<T>}
 */
export function once(ask) {
  /** @type {Promise<T> | undefined} */
  let answer;
  return () => {
    answer ??= ask().catch(error => {
      answer = undefined;
      throw error;
    });
    return answer;
  };
}

/** @type {() => Promise<Model[]>} */
export const loadModels = once(async () => (await call('GET', at('models'), { query: { language } })).models);

const loadOptions = once(async () => {
  loaded = (await call('GET', at('options'), { query: { language } })).options;
  return loaded;
});

/** @param {string} message Such as "Problem". */
export async function optionsOf(message) {
  return (await loadOptions()).filter(option => option.message === message);
}

/**
 * A field's declared label, or else its name in words.
 * @param {string} field
 */
export const declaredLabel = field => loaded.find(option => option.field === field)?.label ?? field.replaceAll('_', ' ');
