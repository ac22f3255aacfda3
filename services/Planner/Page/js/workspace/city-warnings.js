// What is doubtful in a city's data. It stands above every answer, since every answer rests on that data.
import { h } from '../dom.js';
import { plural } from '../format.js';
import { worded } from '../options/messages.js';
import { t } from '../words.js';

/** @param {{warnings: string[]}} city */
export function cityWarnings({ warnings }) {
  return warnings.length > 0 && h('details.notice.warning.city-warnings', { open: true },
    h('summary', {}, t('{warnings} about this city’s data', { warnings: plural(warnings.length, 'warning') })),
    h('ul.notes', {}, warnings.map(warning => h('li', {}, worded(warning)))));
}
