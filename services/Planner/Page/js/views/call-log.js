import { h } from '../dom.js';
import { logImport } from '../upload/log-import.js';
import { t } from '../words.js';

/** @type {import('../router.js').View} */
export async function callLogView(_, signal) {
  const title = t('Import a call log');
  return { title, element: h('div.page.stack', {}, h('h1', {}, title), logImport(signal)) };
}
