// Edits that have not been saved, by the address at which they were made. They last as long as the tab.

const Key = 'alcance.drafts';

/** @typedef {Record<string, any>} Edits A layout's, a roster's or a table's, as the address has one or the other. */

/** @returns {Record<string, Edits>} */
const all = () => JSON.parse(sessionStorage.getItem(Key) ?? '{}');

/** @returns {Edits | undefined} */
export const unsavedHere = () => all()[location.hash];

/** @param {Edits} [edits] Without them, those of this address are forgotten. */
export function keepUnsaved(edits) {
  sessionStorage.setItem(Key, JSON.stringify({ ...all(), [location.hash]: edits }));
}

/**
 * The addresses in a city that have some.
 * @param {string} home The city's own address.
 */
export const unsavedIn = home => Object.keys(all()).filter(address => address === home || address.startsWith(`${home}/`));
