// Importing a call log: the file, its columns, and an account of what was read.
import { at, call, toMessage } from '../api.js';
import { field, table, valuesIn } from '../controls.js';
import { fill, h } from '../dom.js';
import { count, plural } from '../format.js';
import { optionsOf } from '../options/catalogue.js';
import { worded } from '../options/messages.js';
import { link } from '../router.js';
import { sourceList, warningsOf } from '../sources.js';
import { Status } from '../status.js';
import { t } from '../words.js';
import { confirmReplacing } from './changes.js';
import { LogForm } from './log-form.js';
import { checkSize, findCity, nameField } from './naming.js';
import { TextLog } from './text-log.js';

/** @typedef {{name: string, city: string, newest?: {city: string, name: string}}} Target The city that the log is for. */

/**
 * @param {AbortSignal} signal
 * @param {{id: string, title: string}} [known] The city, where the user need not name it.
 */
export function logImport(signal, known) {
  const [status, next] = [new Status(), h('div')];
  const picker = h('input', { type: 'file', required: true, 'data-field': 'log', onchange: () => fill(next) });

  /** @returns {Promise<Target>} */
  async function target() {
    if (known) return { name: known.title, city: known.id, newest: { city: known.id, name: known.title } };
    const name = first.elements.name.value.trim();
    return { name, .../** @type {any} */ (await findCity(name)) };
  }

  const onsubmit = status.submitLong(t('Reading the header…'), async work => {
    const [file] = picker.files;
    const text = await TextLog.open(file);
    if (!text) checkSize([file]);
    const body = { log: await toMessage(text?.head() ?? file, file.name), sheet: text ? undefined : valuesIn(first).sheet };
    const inspection = await call('POST', at('cities', (await target()).city, 'call-log', 'columns'), { body, ...work });
    const form = new LogForm(inspection, await optionsOf('ImportCallLogRequest'));
    fill(next, mapping({ file, text, sheet: body.sheet }, inspection, form, target, signal));
  }, signal);
  const first = h('form.card', { onsubmit },
    h('h2', {}, t('1. Choose the log')),
    h('div.fields', {},
      !known && nameField(),
      field(t('Log'), picker, t('CSV, gzipped or not; a workbook; Parquet; or a zip of several files.')),
      field(t('Sheet'), h('input', { name: 'sheet', 'data-field': 'sheet' }), t('For a workbook with several.'))),
    h('p.hint', {}, t('Of a CSV file, only the header and the columns that you choose leave this computer.'), ' ',
      t('Any other file is sent whole, and is not stored: save it as CSV first if it holds patients’ names.')),
    h('button.primary', {}, t('Read its columns')),
    status.element);
  return h('div.stack', {}, first, next);
}

/**
 * @param {{file: File, text: TextLog | null, sheet?: string}} log
 * @param {{header: string[], warnings: string[]}} inspection
 * @param {LogForm} form
 * @param {() => Promise<Target>} target
 * @param {AbortSignal} signal
 */
function mapping({ file, text, sheet }, { header, warnings }, form, target, signal) {
  const [status, result] = [new Status(), h('div')];
  const keep = h('input', { type: 'checkbox', checked: true });
  const onsubmit = status.submitLong(t('Importing the log, and fitting the model…'), async work => {
    fill(result);
    const { fields, files, used } = form.read();
    const log = await text?.only([...header.keys()].filter(column => used.includes(header[column]))) ?? file;
    checkSize([log, ...files.map(other => other.file)]);
    const { name, city, newest } = await target();

    /** @type {Record<string, unknown>} */
    const body = { ...fields, name, sheet, log: await toMessage(log, file.name), keepService: Boolean(newest) && keep.checked };
    for (const other of files) body[other.key] = await toMessage(other.file);
    const preview = () => call('POST', at('cities', city, 'call-log', 'preview'), { body, ...work });
    if (newest && !await confirmReplacing(newest, await preview())) return;
    fill(result, account(await call('POST', at('cities', city, 'call-log'), { body, ...work })));
    result.scrollIntoView({ block: 'nearest' });
  }, signal);
  return h('div.stack', {},
    h('form.card', { onsubmit },
      h('h2', {}, t('2. Check the columns')),
      warnings.map(warning => h('p.notice.warning', {}, worded(warning))),
      form.element,
      h('p', {}, h('label.choice', {}, keep, t('If the city is here already, keep its stations, fleet and layout'))),
      h('button.primary', {}, t('Import')), status.element),
    result);
}

/**
 * @typedef {{reason: string, rows: number, firstRows: number[]}} Drop
 * @param {{dropped: Drop[], notes: string[], warnings: string[]} & Record<string, any>} response The API's ImportCallLogResponse.
 */
function account({ version, rowsRead, rowsKept, calls, dropped, notes, sources, warnings: doubts }) {
  const which = (/** @type {Drop} */ { rows, firstRows }) => firstRows.join(', ') + (rows > firstRows.length ? ', …' : '');
  const warnings = [...doubts, ...warningsOf(sources)];
  const used = count(dropped.reduce((rows, drop) => rows - drop.rows, rowsKept));
  const sizes = { rows: plural(rowsRead, 'row'), used, calls: plural(calls, 'call'), zones: plural(version.zones, 'zone') };
  return h('section.card', {},
    h('h2', {}, t('3. What was read')),
    h('p', { role: 'status' }, t('{rows} read and {used} used: {calls} in {zones}.', sizes)),
    dropped.length > 0
      && table([t('Dropped for'), t('Rows'), t('Which')], dropped.map(drop => [worded(drop.reason), count(drop.rows), which(drop)])),
    warnings.map(warning => h('p.notice.warning', {}, worded(warning))),
    h('ul.notes', {}, notes.filter(note => !warnings.includes(note)).map(note => h('li', {}, worded(note)))),
    sourceList(sources),
    h('div.actions', {},
      h('a.button.primary', { href: link('cities', version.city, 'setup', 'stations') }, t('Next: {step}', { step: t('Stations') })),
      h('a.button', { href: link('cities', version.city) }, t('Open the city'))));
}
