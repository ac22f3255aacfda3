// What replacing a city would change, shown before anything is stored.
import { confirm, table } from '../controls.js';
import { h } from '../dom.js';
import { count } from '../format.js';
import { worded } from '../options/messages.js';
import { t } from '../words.js';
import { titleOf } from './naming.js';

/**
 * @typedef {{name: string, wasThere: boolean, stays: boolean, rowsAdded: number, rowsRemoved: number, rowsChanged: number}} FileChange
 * @typedef {{files: FileChange[], warnings: string[]}} Changes
 */

/** @param {FileChange} change */
function inWords({ wasThere, stays, rowsAdded, rowsRemoved, rowsChanged }) {
  if (!stays) return h('strong', {}, t('Removed'));
  if (!wasThere) return t('New');
  const rows = [
    rowsAdded > 0 && t('{rows} added', { rows: count(rowsAdded) }),
    rowsRemoved > 0 && t('{rows} removed', { rows: count(rowsRemoved) }),
    rowsChanged > 0 && t('{rows} changed', { rows: count(rowsChanged) }),
  ].filter(Boolean);
  return rows.length > 0 ? t('Rows: {changes}', { changes: rows.join(', ') }) : t('Changed');
}

/** @param {FileChange[]} files */
export function changeTable(files) {
  const lossesFirst = [...files].sort((a, b) => Number(a.stays) - Number(b.stays));
  return table([t('File'), t('Change')], lossesFirst.map(file => [file.name, inWords(file)]));
}

/**
 * @param {{city: string, name: string}} newest
 * @param {Changes} changes
 */
export const confirmReplacing = (newest, changes) =>
  confirmChanges(t('Replace {name}?', { name: titleOf(newest) }), changes, t('Replace it'));

/**
 * @param {string} title
 * @param {Changes} changes
 * @param {string} action The label of the button that goes ahead.
 * @returns {Promise<boolean>}
 */
export function confirmChanges(title, { files, warnings }, action) {
  return confirm(title, [
    files.length > 0 ? changeTable(files) : h('p', {}, t('Nothing would change.')),
    warnings.map(warning => h('p.notice.warning', {}, worded(warning))),
    h('p.hint', {}, t('The present version is kept, and can be restored under Versions.')),
  ], action);
}
