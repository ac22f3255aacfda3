// One of a city's tables, to edit cell by cell. Its rows are numbered as in the file, so that the server's messages point at them.
import { fill, h } from '../dom.js';
import { count } from '../format.js';
import { t } from '../words.js';
import { keepUnsaved, unsavedHere } from '../workspace/unsaved.js';

/**
 * @typedef {Record<string, any>} Row
 * @typedef {object} Column
 * @property {string} key
 * @property {string} label
 * @property {boolean} [isNumber]
 * @property {boolean} [required]
 * @property {[string, string][]} [choices] Values to suggest, with their labels.
 * @property {boolean} [isHidden] It is written back as it came.
 */

const RowsOnPage = 40;

/** The header is the file's first row. */
const FirstRow = 2;

/** Fires `change`. A row's `guesses` are shown in its empty cells, and are not saved. */
export class TableEditor extends EventTarget {
  element = h('div.editor');
  isEdited = false;

  #page = 0;
  #name;
  #newRow;
  #isRanked;

  /**
   * @param {string} name The table's.
   * @param {Column[]} columns
   * @param {Row[]} rows
   * @param {(rows: Row[]) => Row} newRow
   */
  constructor(name, columns, rows, newRow, { isRanked = false } = {}) {
    super();
    this.#isRanked = isRanked;
    const kept = unsavedHere();
    this.#name = name;
    this.#newRow = newRow;
    this.columns = columns;
    this.isEdited = kept?.table === name;

    /** @type {Row[]} */
    this.rows = this.isEdited ? kept?.rows : structuredClone(rows);
    this.#show();
  }

  /** The rows on the page that is shown. */
  get shown() {
    return this.rows.slice(this.#page * RowsOnPage, (this.#page + 1) * RowsOnPage);
  }

  /** @param {Row} [values] */
  add(values) {
    this.update(this.rows[this.rows.push(this.#newRow(this.rows)) - 1], values);
  }

  /**
   * @param {Row} row
   * @param {Row} [values]
   */
  update(row, values) {
    Object.assign(row, values);
    this.#edited();
    this.turnTo(row);
  }

  /** @param {Row} row */
  turnTo(row) {
    const at = this.rows.indexOf(row);
    this.#turn(Math.floor(at / RowsOnPage));
    this.element.querySelector(`[data-key^="${at} "]`)?.focus({ preventScroll: true });
  }

  /** @param {Row[]} rows */
  #keepOnly(rows) {
    this.rows = rows;
    this.#edited();
    this.#turn(Math.max(0, Math.min(this.#page, Math.ceil(rows.length / RowsOnPage) - 1)));
    if (!this.element.contains(document.activeElement)) this.element.querySelector('[data-key=add]').focus();
  }

  /** @param {number} page */
  #turn(page) {
    this.#page = page;
    this.#show();
    this.dispatchEvent(new Event('change'));
  }

  #edited() {
    this.isEdited = true;
    keepUnsaved({ table: this.#name, rows: this.rows });
  }

  /**
   * @param {Row} row
   * @param {number} at
   * @param {Column} column
   */
  #cell(row, at, { key, label, isNumber, required, choices }) {
    const input = h('input', {
      ...isNumber && { type: 'number', step: 'any' },
      value: row[key],
      placeholder: row.guesses?.[key],
      required,
      list: choices && `choices-${key}`,
      'aria-label': t('{column}, row {row}', { column: label, row: at + FirstRow }),
      'data-key': `${at} ${key}`,
      oninput: () => {
        row[key] = input.value === '' ? undefined : isNumber ? input.valueAsNumber : input.value;
        this.#edited();
        this.dispatchEvent(new Event('change'));
      },
    });
    return h('td', {}, input);
  }

  #show() {
    const [columns, first] = [this.columns.filter(column => !column.isHidden), this.#page * RowsOnPage];
    const last = first + this.shown.length;

    /** @type {(key: string, text: string, onclick: () => void, more?: object) => Element} */
    const button = (key, text, onclick, more) => h('button', { type: 'button', 'data-key': key, onclick, ...more }, text);

    /** @type {(row: Row, at: number) => Element} */
    const line = (row, at) => h('tr', {},
      h('th', { scope: 'row' }, at + FirstRow),
      columns.map(column => this.#cell(row, at, column)),
      h('td', {},
        button(`remove ${at}`, '×', () => this.#keepOnly(this.rows.toSpliced(at, 1)),
          { class: 'quiet', 'aria-label': t('Remove row {row}', { row: at + FirstRow }) }),
        this.#isRanked && at > 0 && button(`up ${at}`, '↑', () => this.#keepOnly(this.rows.toSpliced(at - 1, 2, row, this.rows[at - 1])),
          { class: 'quiet', 'aria-label': t('Move row {row} up', { row: at + FirstRow }) })));
    const scrolled = this.element.querySelector('.scroll')?.scrollTop ?? 0;
    fill(this.element,
      this.rows.length > 0 && h('div.scroll', {}, h('table', {},
        h('thead', {},
          h('tr', {}, [t('Row'), ...columns.map(({ label }) => label)].map(label => h('th', { scope: 'col' }, label)), h('td'))),
        h('tbody', {}, this.shown.map((row, index) => line(row, first + index))))),
      columns.map(({ key, choices }) => choices
        && h('datalist', { id: `choices-${key}` }, choices.map(([value, label]) => h('option', { value }, label)))),
      h('div.actions', {},
        button('add', t('Add a row'), () => this.add()),
        this.rows.length > 1 && button('clear', t('Remove every row'), () => this.#keepOnly([])),
        this.rows.length > RowsOnPage && [
          button('earlier', t('Earlier rows'), () => this.#turn(this.#page - 1), { disabled: first === 0 }),
          button('later', t('Later rows'), () => this.#turn(this.#page + 1), { disabled: last === this.rows.length }),
          h('small', {}, t('{some} of {all}', { some: `${count(first + 1)}–${count(last)}`, all: count(this.rows.length) })),
        ]));
    this.element.querySelector('.scroll')?.scrollTo(0, scrolled);
    this.element.querySelector('tr:focus-within')?.scrollIntoView({ block: 'nearest' });
  }
}
