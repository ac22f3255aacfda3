// The name that a new city is stored under, and the limit on what is sent.
import { at, call } from '../api.js';
import { field } from '../controls.js';
import { h } from '../dom.js';
import { t } from '../words.js';

const MostBytes = 60 * 2 ** 20;

export function nameField() {
  const hint = t('If a city has this name, you are asked before it is replaced.');
  return field(t('City'), h('input', { name: 'name', required: true, maxlength: 64 }), hint);
}

/**
 * The identifier that a name stands for, and the newest version of that city if there is one.
 * @returns {Promise<{city: string, newest?: object}>}
 */
export const findCity = name => call('GET', at('city-names'), { query: { name: name.normalize() } });

/** Files that a program uploads with no name in their settings are all called "City". */
export const titleOf = ({ city, name }) => name === 'City' ? city : name;

/** @param {Blob[]} files */
export function checkSize(files) {
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  if (bytes <= MostBytes) return;
  const size = Math.ceil(bytes / 2 ** 20);
  throw new Error(t('These files come to {size} MB, and the page sends at most 60. The command line takes more.', { size }));
}
