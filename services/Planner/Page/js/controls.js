// Forms, dialogs and tables.
import { h } from './dom.js';
import { Status } from './status.js';
import { t } from './words.js';

/** A control under its label. */
export function field(label, control, hint) {
  return h('label.field', {}, h('span', {}, label), control, hint && h('small', {}, hint));
}

/**
 * @param {object} attributes
 * @param {string[][]} options Values and their labels.
 * @param {string} [chosen]
 */
export function select(attributes, options, chosen) {
  return h('select', attributes, options.map(([value, label]) => h('option', { value, selected: value === chosen }, label)));
}

export function numberInput(attributes) {
  return h('input', { type: 'number', step: 'any', min: 0, ...attributes });
}

/** The named controls within an element that are filled in, with numbers as numbers. */
export function valuesIn(element) {
  const filled = [...element.querySelectorAll('[name]')].filter(control => control.type !== 'file' && control.value !== '');
  return Object.fromEntries(filled.map(control => [control.name, control.type === 'number' ? control.valueAsNumber : control.value]));
}

/** A table whose first column names each row. With a key, it keeps the focus when it is drawn anew. */
export function table(head, rows, key = '') {
  const row = ([first, ...rest]) => h('tr', {}, h('th', { scope: 'row' }, first), rest.map(cell => h('td', {}, cell)));
  return h('div.scroll', { tabindex: 0, role: 'group', 'aria-label': t('Table'), 'data-key': key || null }, h('table', {},
    h('thead', {}, h('tr', {}, head.map(title => h('th', { scope: 'col' }, title)))),
    h('tbody', {}, rows.map(row))));
}

/**
 * A modal form. It stays open, with the reason, if its action fails.
 * @param {string} title
 * @param {import('./dom.js').Child} body
 * @param {Record<string, (values: Record<string, any>) => any>} actions By the labels of their buttons; Enter takes the first.
 * @param {{isRisky?: boolean}} [options] A risky one opens with the focus on Cancel.
 * @returns {HTMLDialogElement}
 */
export function ask(title, body, actions, { isRisky } = {}) {
  const status = new Status();
  const onsubmit = status.submit('Working…', async (form, button) => {
    await actions[button.textContent](valuesIn(form));
    dialog.close();
  });
  const dialog = h('dialog', { 'aria-label': title, onclose: () => dialog.remove() }, h('form', { onsubmit },
    h('h2', {}, title), body, status.element,
    h('div.actions', {},
      Object.keys(actions).map((label, index) => h(index === 0 ? 'button.primary' : 'button', {}, label)),
      h('button.quiet', { type: 'button', autofocus: isRisky, onclick: () => dialog.close() }, t('Cancel')))));
  document.getElementById('view').append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Whether the user chooses to go ahead with something risky.
 * @param {string} title
 * @param {import('./dom.js').Child} body
 * @param {string} action
 * @returns {Promise<boolean>}
 */
export function confirm(title, body, action) {
  return new Promise(resolve => {
    ask(title, body, { [action]: () => resolve(true) }, { isRisky: true }).addEventListener('close', () => resolve(false));
  });
}
