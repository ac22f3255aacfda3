// The name that a new city is stored under, and the limit on what is sent.
import { field } from '../controls.js';
import { h } from '../dom.js';

const MostBytes = 60 * 2 ** 20;

export function nameField() {
  return field('City', h('input', { name: 'name', required: true, maxlength: 64 }), 'A city that is here already gets a new version.');
}

/** "São José" is "sao-jose", as on the command line. */
export function cityId(title) {
  const id = title.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().match(/[a-z0-9]+/g)?.join('-').slice(0, 64);
  if (!id) throw new Error('The city’s name needs a letter from a to z, or a digit.');
  return id;
}

/** @param {Blob[]} files */
export function checkSize(files) {
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  if (bytes <= MostBytes) return;
  throw new Error(`These files come to ${Math.ceil(bytes / 2 ** 20)} MB, and the page sends at most 60. The command line takes more.`);
}
